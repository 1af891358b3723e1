/** Finite-size scaling: from the thresholds of several sizes to that of an infinite system, and to the kind of its transition. */
import type { Scaling, SizeThreshold, Threshold } from '../../schema/results.js';
import { type Experiment, rescheduled } from '../../study/experiment.js';
import type { Context } from '../shared/context.js';
import type { SearchAxis } from './crossing.js';
import { decayOf, limitOf } from './extrapolate.js';
import { MOMENT_RATIO, pseudoThreshold } from './pseudo-threshold.js';
import { outbreakThreshold } from './single-seeds.js';

/** One size: what is simulated, and along which rate. */
export interface Sized {
  readonly experiment: Experiment;
  readonly axis: SearchAxis;
}

/**
 * ρ at the threshold of each size falls like N^−y. In mean field y is 1/2 if the transition is continuous, 1/3 at the
 * tricritical point, and tends to 0 if ρ jumps.
 */
const [CONTINUOUS_ABOVE, JUMP_BELOW] = [1 / 3, 1 / 6];

/** On the exact distributions of well-mixed systems from N = 250 to 4,000, one power misses the limit by up to these shares of the way. */
const CORRECTIONS = { continuous: 0.1, otherwise: 0.3 };

const DEFINITION = `the limit for large N of the rate at which the quasi-stationary ⟨ρ²⟩/⟨ρ⟩² falls to ${MOMENT_RATIO}`;

const OF_OUTBREAKS =
  'the limit for large N of the rate at which one seed infects 2 N^(1/3) of N susceptible nodes on average';

function kindOfTransition(decay: Scaling['densityExponent']): Scaling['transition'] {
  if (decay && decay.low > CONTINUOUS_ABOVE) return 'continuous';
  return decay && decay.high < JUMP_BELOW ? 'discontinuous' : 'undecided';
}

/** `systems` ascend in size. In a model that ends by itself, the threshold `isOutbreak` from one seed, and the kind of transition is not judged. */
export async function scalingOf(
  systems: readonly Sized[],
  meanField: number | null,
  isOutbreak: boolean,
  context: Context,
): Promise<{ thresholds: Threshold[]; scaling: Scaling }> {
  const parts = context.split(systems.map(({ experiment }) => experiment.structure.nodes));
  const sizes: SizeThreshold[] = [];
  let isAlways = false;
  const what = isOutbreak ? 'epidemic' : 'endemic state';
  for (const [i, { experiment, axis }] of systems.entries()) {
    const last = sizes.at(-1)?.curve.map(({ value }) => value);
    const range = last ? ([2 * last[0] - last[4], last[4]] as const) : ([axis.least, axis.guess] as const);
    // Each size has its own random numbers, as the fit assumes.
    const found = await (isOutbreak ? outbreakThreshold : pseudoThreshold)(
      rescheduled(experiment, { seed: experiment.schedule.seed + 100 * i }),
      axis,
      range,
      parts[i],
    );
    isAlways = found === 'always';
    if (typeof found !== 'string') sizes.push(found);
    else
      context.warnings.add(
        `at N = ${experiment.structure.nodes} there is ${isAlways ? `an ${what} even where the varied rate is 0` : `no ${what} at any rate up to ${axis.most}`}, so that size is left out`,
      );
  }
  const about = {
    id: 'infinite-size',
    definition: isOutbreak ? OF_OUTBREAKS : DEFINITION,
    meanField,
    curve: [],
  } as const;
  if (sizes.length < 3 || isAlways) {
    if (!isAlways) context.warnings.add('fewer than three sizes have a threshold, so there is nothing to extrapolate');
    return {
      thresholds: [{ ...about, estimate: isAlways ? 0 : null, low: null, high: null }],
      scaling: { sizes, fit: null, densityExponent: null, transition: 'undecided' },
    };
  }
  const { runs } = systems[0].experiment.schedule;
  const decay = isOutbreak
    ? null
    : decayOf(
        sizes.slice(-3).map(({ nodes, rho: value, rhoStderr: stderr }) => ({ nodes, value, stderr })),
        runs,
      );
  const transition = kindOfTransition(decay);
  const { estimate, low, high, ...fit } = limitOf(
    sizes.map(({ nodes, estimate: value, stderr }) => ({ nodes, value, stderr })),
    runs,
    transition === 'continuous' ? CORRECTIONS.continuous : CORRECTIONS.otherwise,
    // The critical window of a random graph has a width of N^(−1/3).
    isOutbreak ? 1 / 3 : undefined,
  );
  if (decay && transition === 'undecided')
    context.warnings.add(
      'these sizes do not tell a continuous transition from a small jump; give larger `sizes`, or more `runs`',
    );
  if (sizes.length === 3)
    context.warnings.add('three sizes always fit the three numbers of the distribution; give more `sizes` to test it');
  const rate = (value: number): number => Math.max(0, value);
  return {
    thresholds: [{ ...about, estimate: rate(estimate), low: rate(low), high: rate(high) }],
    scaling: { sizes, fit: { limit: estimate, ...fit }, densityExponent: decay, transition },
  };
}
