/**
 * Thresholds of a finite system. It always dies out in the end, so each is defined by a horizon: the value at which
 * half of the runs are still alive at tMax. Survival grows with every rate and with the seed, so there is one such value.
 * An SIR run always ends, and there an outbreak takes the place of survival.
 */
import { degreesOf, extentOfSource, type Source } from '../../engine/source.js';
import { type Shares, totalOf } from '../../meanfield/equations.js';
import { type Family, familyOf, firstWith, hasHysteresis, takesOff } from '../../meanfield/family.js';
import { densityIn, type Field, fixedPointsIn, isGeneral } from '../../meanfield/field.js';
import { withRate } from '../../meanfield/thresholds.js';
import { strongestOf } from '../../model/extent.js';
import { OUTBREAK } from '../../model/history.js';
import { hasNoEndemicState, shapeOf, type Variant } from '../../model/presets.js';
import { tracksOutbreak } from '../../model/reactions.js';
import { tidy } from '../../numerics/lists.js';
import type { Threshold } from '../../schema/results.js';
import type { PointOptions } from '../../study/study.js';
import type { RescaledRates } from '../shared/options.js';
import { rateAxes } from '../shared/points.js';
import { directionOfAll, forAllOrders } from '../shared/system.js';
import type { SearchAxis } from './crossing.js';

/** The share that is left for the seeds. */
export const everyoneBeside = (initial?: Shares): number => tidy(1 - totalOf(initial));

/** The rate that is varied. */
export interface Varied {
  readonly family: Pick<Family, 'at' | 'lowerEdge' | 'onsetFrom'>;
  /** The value that was given for it, if any; and a value of its usual size. */
  readonly given: number | undefined;
  readonly unit: number;
  readonly pointAt: (value: number) => PointOptions;
  /** The values that the model allows. */
  readonly least: number;
  readonly most: number;
  readonly isFalling?: boolean;
}

export function variedIn(
  source: Source,
  { betaAll, vary, engine, ...rates }: RescaledRates & { betaAll?: number; vary: number; engine?: string },
  field: Field,
): Varied {
  const { rates: lambdas, mu } = field;
  /** `beta` has the raw rates that a value of 1 adds. A probability per step may not pass 1, also on a drawn complex whose degree is below the average. */
  function rangeOf(beta: readonly number[]) {
    const strongest = Math.max(
      ...beta.map((rate, i) => rate && strongestOf({ order: i + 1, rate }, field.variant, extentOfSource(source))),
    );
    const ceiling = (source.kind === 'random' ? 0.5 : 0.999) / strongest;
    return { least: 0, most: engine === 'discrete' && ceiling > 0 ? ceiling : Infinity };
  }
  if (betaAll === undefined)
    return {
      family: familyOf(field, vary),
      given: rateAxes(rates)[vary - 1]?.[0],
      unit: 1,
      pointAt: (value) => ({ lambdas: withRate(lambdas, vary, value) }),
      ...rangeOf(withRate([], vary, mu / degreesOf(source)(vary))),
    };
  const direction = directionOfAll(source, mu);
  return {
    family: familyOf(field, direction),
    given: betaAll,
    unit: 1 / direction.reduce((sum, rate, i) => sum + rate * (i + 1), 0),
    pointAt: (value) => ({ beta: forAllOrders(source, value), betaAll: value }),
    ...rangeOf(forAllOrders(source, 1)),
  };
}

/** `initial` has the nodes that begin in other states than the first and that of the seeds. */
export function searchesOn(
  source: Source,
  variant: Variant,
  varied: Varied,
  rho0: number,
  initial: Shares | undefined,
) {
  const { family, given, unit, least, isFalling } = varied;
  const others = initial && { initial: Object.entries(initial).map(([name, share]) => `${name}=${share}`) };
  const pointAt = (value: number): PointOptions => ({ ...varied.pointAt(value), ...others });
  const everyone = everyoneBeside(initial);
  const byFinalSize = hasNoEndemicState(variant);
  const edge = family.lowerEdge();
  const rateAxis = (start: number, theory: number): SearchAxis => ({
    least,
    isFalling,
    guess: 2 * Math.max(unit, Math.min(theory, 10 * edge)),
    most: Math.min(1000 * Math.max(unit, 1), varied.most),
    round: Number,
    pointAt: (value) => ({ ...pointAt(value), rho0: start }),
  });
  const seedAxis: SearchAxis = {
    least: 1 / source.nodes,
    guess: everyone * (byFinalSize ? 0.5 : 1),
    most: everyone * (byFinalSize ? 0.5 : 1),
    round: (value) => Math.min(everyone, Math.round(value * source.nodes) / source.nodes),
    pointAt: (value) => ({ ...pointAt(given ?? 0), rho0: value }),
  };
  function barrier(): number | null {
    const here = family.at(given ?? 0);
    if (!tracksOutbreak(shapeOf(here.variant)) && !isGeneral(here))
      return densityIn(here, 1e-9) > 0 ? 0 : (fixedPointsIn(here)[1]?.rho ?? null);
    const seed = takesOff(here, 1e-9) ? 0 : firstWith((start) => takesOff(here, start), seedAxis.most);
    return seed < Infinity ? seed : null;
  }
  const isBistable = !byFinalSize && (isFalling ? family.onsetFrom(1e-6) < edge / 1.001 : hasHysteresis(family));
  const onset = family.onsetFrom(rho0);
  const alive = `half of the runs ${byFinalSize ? `infect over ${100 * OUTBREAK}% of the nodes at risk` : 'are alive at t-max'}`;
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
      axis: rateAxis(everyone, edge),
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

export function doubtAbout({ id, estimate, low, high, curve, isFalling }: Threshold): string[] {
  if (estimate === null)
    return [
      `${id}: fewer than half of the runs ${isFalling ? 'die' : 'survive'} at any value up to ${curve[curve.length - 1].value}`,
    ];
  return low === null || high === null
    ? [`${id}: the runs did not find both ends of the interval; raise \`runs\``]
    : [];
}
