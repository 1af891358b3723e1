/**
 * Thresholds of a finite system. It always dies out in the end, so each is defined by a horizon: the value at which
 * half of the runs are still alive at tMax. Survival grows with every rate and with the seed, so there is one such value.
 * An SIR run always ends, and there an outbreak takes the place of survival.
 */
import { degreesOf, extentOfSource, type Source } from '../../engine/source.js';
import { familyOf, firstWith, hasHysteresis, OUTBREAK, takesOff } from '../../meanfield/family.js';
import { densityIn, type Field, fixedPointsIn } from '../../meanfield/field.js';
import { withRate } from '../../meanfield/thresholds.js';
import { strongestOf } from '../../model/model.js';
import { hasNoEndemicState, shapeOf } from '../../model/presets.js';
import { tracksOutbreak } from '../../model/reactions.js';
import type { Threshold } from '../../schema/results.js';
import type { PointOptions } from '../../study/study.js';
import type { RescaledRates } from '../shared/options.js';
import { rateAxes } from '../shared/points.js';
import { directionOfAll, forAllOrders } from '../shared/system.js';
import type { SearchAxis } from './crossing.js';

/** The rate that is varied. */
interface Varied {
  readonly direction: number | readonly number[];
  /** The value that was given for it, if any; and a value of its usual size. */
  readonly given: number | undefined;
  readonly unit: number;
  readonly pointAt: (value: number) => PointOptions;
  /** The raw rates that a value of 1 adds. */
  readonly beta: readonly number[];
}

export function variedIn(
  source: Source,
  { betaAll, vary, mu, ...rates }: RescaledRates & { betaAll?: number; vary: number; mu: number },
  lambdas: readonly number[],
): Varied {
  if (betaAll === undefined)
    return {
      direction: vary,
      given: rateAxes(rates)[vary - 1]?.[0],
      unit: 1,
      pointAt: (value) => ({ lambdas: withRate(lambdas, vary, value) }),
      beta: withRate([], vary, mu / degreesOf(source)(vary)),
    };
  const direction = directionOfAll(source, mu);
  return {
    direction,
    given: betaAll,
    unit: 1 / direction.reduce((sum, rate, i) => sum + rate * (i + 1), 0),
    pointAt: (value) => ({ beta: forAllOrders(source, value), betaAll: value }),
    beta: forAllOrders(source, 1),
  };
}

export function searchesOn(source: Source, field: Field, varied: Varied, rho0: number, isDiscrete: boolean) {
  const { given, unit, pointAt } = varied;
  const [family, byFinalSize] = [familyOf(field, varied.direction), hasNoEndemicState(field.variant)];
  const edge = family.lowerEdge();
  // A probability per step may not pass 1, also on a drawn complex whose degree is below the average.
  const strongest = Math.max(
    ...varied.beta.map((rate, i) => rate && strongestOf({ order: i + 1, rate }, field.variant, extentOfSource(source))),
  );
  const ceiling = (source.kind === 'random' ? 0.5 : 0.999) / strongest;
  const rateAxis = (start: number, theory: number): SearchAxis => ({
    least: 0,
    guess: 2 * Math.max(unit, Math.min(theory, 10 * edge)),
    most: Math.min(1000 * Math.max(unit, 1), isDiscrete && ceiling > 0 ? ceiling : Infinity),
    round: Number,
    pointAt: (value) => ({ ...pointAt(value), rho0: start }),
  });
  const seedAxis: SearchAxis = {
    least: 1 / source.nodes,
    guess: byFinalSize ? 0.5 : 1,
    most: byFinalSize ? 0.5 : 1,
    round: (value) => Math.round(value * source.nodes) / source.nodes,
    pointAt: (value) => ({ ...pointAt(given ?? 0), rho0: value }),
  };
  function barrier(): number | null {
    const here = family.at(given ?? 0);
    if (!tracksOutbreak(shapeOf(here.variant)))
      return densityIn(here, 1e-9) > 0 ? 0 : (fixedPointsIn(here)[1]?.rho ?? null);
    const seed = takesOff(here, 1e-9) ? 0 : firstWith((start) => takesOff(here, start), seedAxis.most);
    return seed < Infinity ? seed : null;
  }
  const isBistable = !byFinalSize && hasHysteresis(family);
  const onset = family.onsetFrom(rho0);
  const alive = `half of the runs ${byFinalSize ? `infect over ${100 * OUTBREAK}% of the other nodes` : 'are alive at t-max'}`;
  const searches: (false | (Pick<Threshold, 'id' | 'definition' | 'meanField'> & { axis: SearchAxis }))[] = [
    {
      id: 'onset',
      definition: `the rate at which ${alive}, from a share ${rho0} infected`,
      meanField: onset,
      axis: rateAxis(rho0, onset),
    },
    !byFinalSize && {
      id: 'lower-edge',
      definition: `the rate at which ${alive}, from everyone infected${isBistable ? '' : '; mean field has no bistability here'}`,
      meanField: edge,
      axis: rateAxis(1, edge),
    },
    given !== undefined && {
      id: 'critical-mass',
      definition: `the share infected at first from which ${alive}`,
      meanField: barrier(),
      axis: seedAxis,
    },
  ];
  return {
    searches: searches.filter((search) => search !== false),
    ...(!byFinalSize && { bistableInMeanField: isBistable }),
  };
}

export function doubtAbout({ id, estimate, low, high, curve }: Threshold): string[] {
  if (estimate === null)
    return [`${id}: fewer than half of the runs survive at any value up to ${curve[curve.length - 1].value}`];
  return low === null || high === null
    ? [`${id}: the runs did not find both ends of the interval; raise \`runs\``]
    : [];
}
