/**
 * Thresholds of a finite system. It always dies out in the end, so each is defined by a horizon: the value at which
 * half of the runs are still alive at tMax. Survival grows with every rate and with the seed, so there is one such value.
 * An SIR run always ends, and there an outbreak takes the place of survival.
 */
import type { Executor } from '../experiment/executor.js';
import type { PointOptions } from '../experiment/study.js';
import { familyOf, firstWith, OUTBREAK, takesOff } from '../meanfield/family.js';
import { densityIn, type Field, fixedPointsIn } from '../meanfield/field.js';
import { withRate } from '../meanfield/thresholds.js';
import { fail, invalidParameter, orThrow } from '../model/errors.js';
import { burnsOut, strongestOf } from '../model/model.js';
import { variantOf } from '../model/variant.js';
import { degreesOf, extentOfSource, type Source } from '../run/source.js';
import type { Threshold, ThresholdResult } from '../store/results.js';
import { EXECUTION, MODEL, order, rescaledRates, RUNS, STRUCTURE } from './accept.js';
import { Context } from './context.js';
import { locate, type SearchAxis } from './crossing.js';
import { envelopeOf } from './envelope.js';
import * as is from './kinds.js';
import type { ClockOptions, Execution, RescaledRates, StructureOptions } from './options.js';
import { checkSingle, pointsOf, rateAxes, warnOfRoundedStarts } from './points.js';
import { withDefaults } from './schedule.js';
import { directionOfAll, forAllOrders, structureUpTo, withRuleTable } from './system.js';

/** Giving the varied rate too adds the critical mass at that rate. */
export interface ThresholdOptions extends RescaledRates, StructureOptions, ClockOptions, Execution {
  /** The order whose rate is varied. Default 1, which is λ. */
  readonly vary?: number;
  /** Vary the one raw rate of all orders instead. The critical mass is that at this value. */
  readonly betaAll?: number;
  /** The small seed of the onset. Default: 0.01, or one node if that is more. */
  readonly rho0?: number;
  /** Runs at each value of the last round. Default 60. */
  readonly runs?: number;
}

export const THRESHOLD = {
  ...STRUCTURE,
  ...rescaledRates(is.number),
  betaAll: is.number,
  ...MODEL,
  vary: order,
  mu: is.number,
  rho0: is.number,
  ...RUNS,
};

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

function variedIn(
  source: Source,
  { betaAll, vary, mu, ...rates }: ThresholdOptions & { vary: number; mu: number },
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

function searchesOn(source: Source, field: Field, varied: Varied, rho0: number, isDiscrete: boolean) {
  const { given, unit, pointAt } = varied;
  const [family, isSir] = [familyOf(field, varied.direction), burnsOut(field.variant)];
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
    guess: isSir ? 0.5 : 1,
    most: isSir ? 0.5 : 1,
    round: (value) => Math.round(value * source.nodes) / source.nodes,
    pointAt: (value) => ({ ...pointAt(given ?? 0), rho0: value }),
  };
  function barrier(): number | null {
    const here = family.at(given ?? 0);
    if (!here.variant.immunity) return densityIn(here, 1e-9) > 0 ? 0 : (fixedPointsIn(here)[1]?.rho ?? null);
    const seed = takesOff(here, 1e-9) ? 0 : firstWith((start) => takesOff(here, start), seedAxis.most);
    return seed < Infinity ? seed : null;
  }
  const onset = family.onsetFrom(rho0);
  const alive = `half of the runs ${isSir ? `infect over ${100 * OUTBREAK}% of the other nodes` : 'are alive at t-max'}`;
  const searches: (false | (Pick<Threshold, 'id' | 'definition' | 'meanField'> & { axis: SearchAxis }))[] = [
    {
      id: 'onset',
      definition: `the rate at which ${alive}, from a share ${rho0} infected`,
      meanField: onset,
      axis: rateAxis(rho0, onset),
    },
    !isSir && {
      id: 'lower-edge',
      definition: `the rate at which ${alive}, from everyone infected`,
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
  return searches.filter((search) => search !== false);
}

function doubtAbout({ id, estimate, low, high, curve }: Threshold): string[] {
  if (estimate === null)
    return [`${id}: fewer than half of the runs survive at any value up to ${curve[curve.length - 1].value}`];
  return low === null || high === null
    ? [`${id}: the runs did not find both ends of the interval; raise \`runs\``]
    : [];
}

export async function answerThreshold(given: ThresholdOptions, context: Context): Promise<ThresholdResult> {
  const { vary = 1 } = given;
  checkSingle(given);
  const axes = rateAxes(given);
  const lambdas = Array.from({ length: Math.max(vary, axes.length) }, (_, i) => axes[i]?.[0] ?? 0);
  const settled = withDefaults(await withRuleTable(given, context), 60, context);
  const { mu, betaAll, engine } = settled;
  if (!(mu > 0)) fail(invalidParameter(`a threshold needs recovery; give \`mu\` above 0, not ${mu}`));
  if (betaAll !== undefined) context.idle(given, ['vary'], 'beside `betaAll`, which is the rate that is varied');
  const highest = betaAll === undefined ? lambdas.length : pointsOf(given, context).order;
  const loaded = await structureUpTo(settled, highest, false, context);
  const { source } = loaded;
  const options = { ...settled, vary, rho0: given.rho0 ?? Math.max(0.01, 1 / source.nodes) };
  warnOfRoundedStarts(source, [{ lambdas, rho0: given.rho0 }], context);
  const field = { rates: lambdas, mu, variant: orThrow(variantOf(options)) };
  if (burnsOut(field.variant)) context.note('SIR has no endemic state, and so no lower edge of bistability');
  const searches = searchesOn(source, field, variedIn(source, options, lambdas), options.rho0, engine === 'discrete');
  const parts = context.split(searches.map(() => 1));
  const thresholds: Threshold[] = [];
  for (const [i, { axis, ...about }] of searches.entries())
    thresholds.push({ ...about, ...(await locate({ ...options, structure: source }, axis, parts[i])) });
  const warnings = [...context.warnings, ...thresholds.flatMap(doubtAbout)];
  return context.finish({ ...envelopeOf('threshold', THRESHOLD, options, loaded), warnings, thresholds });
}

/** Measures the onset, the lower edge of bistability and the critical mass of a finite system. */
export const threshold = async (options: ThresholdOptions = {}, executor?: Executor): Promise<ThresholdResult> =>
  answerThreshold(...Context.open<ThresholdOptions>('threshold', options, { ...THRESHOLD, ...EXECUTION }, executor));
