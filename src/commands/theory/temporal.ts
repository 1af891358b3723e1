/** The onset on a complex that changes. */
import { type Complex, meanStrength, ordersUpTo } from '../../complex/complex.js';
import { isDrawnForEachRun } from '../../engine/source.js';
import { Propagator } from '../../meanfield/propagator.js';
import { ensure, orReject, orThrow } from '../../model/errors.js';
import { createModel, recoveryRateOf } from '../../model/model.js';
import { variantOf } from '../../model/presets.js';
import { factorOf } from '../../model/rule.js';
import type { Work } from '../../numerics/work.js';
import { RUNS } from '../../schema/options.js';
import type { TheoryResult } from '../../schema/results.js';
import { engines } from '../../study/engines.js';
import { dynamicsOf } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { envelopeOf } from '../shared/envelope.js';
import type { Point } from '../shared/options.js';
import { hasRates } from '../shared/points.js';
import { warnOfUnusedSeed } from '../shared/structure.js';
import { systemOf } from '../shared/system.js';
import { THEORY, type TheoryOptions } from './options.js';

type Sample = { rate: number; growthRate: number };

/** The growth rate rises with the rate, and nearly in a line. So false position, in the Illinois form, needs few values. */
function* onsetOf(
  growthAt: (rate: number) => Work<number>,
  guess: number,
  most: number,
): Work<{ onset: number; samples: Sample[] }> {
  const samples: Sample[] = [];
  function* sample(rate: number): Work<Sample> {
    samples.push({ rate, growthRate: yield* growthAt(rate) });
    yield Math.min(0.95, samples.length / 15);
    return { ...samples[samples.length - 1] };
  }
  let [low, high] = [yield* sample(0), yield* sample(Math.min(guess, most))];
  if (low.growthRate >= 0) return { onset: 0, samples };
  for (; high.growthRate < 0; [low, high] = [high, yield* sample(Math.min(most, 2 * high.rate))])
    if (high.rate === most) return { onset: Infinity, samples };
  for (let last = NaN, side = 0; ;) {
    const rate = (low.rate * high.growthRate - high.rate * low.growthRate) / (high.growthRate - low.growthRate);
    if (Math.abs(rate - last) <= 1e-6 * rate) {
      // These are for the figure.
      for (const share of [0.25, 0.5, 0.75, 1.25]) if (share * rate <= most) yield* sample(share * rate);
      return { onset: rate, samples };
    }
    const found = yield* sample((last = rate));
    if (Math.sign(found.growthRate) === side) (side > 0 ? low : high).growthRate /= 2;
    side = Math.sign(found.growthRate);
    if (side > 0) high = found;
    else low = found;
  }
}

export async function temporalOnset(options: TheoryOptions, context: Context): Promise<TheoryResult> {
  const [{ clock }, mu] = [engines[options.engine ?? RUNS.engine.default], recoveryRateOf(options)];
  orThrow(
    ensure(
      options.reactions !== undefined &&
        'with `temporal`, `method` quenched takes the model of the flags, and no `reactions`',
      !(mu > 0 && (clock === 'continuous' || mu < 1)) &&
        `an onset needs recovery that takes time; give \`mu\` above 0${clock === 'discrete' ? ' and below 1' : ''}`,
      (options.over ?? options.points) !== undefined &&
        'with `temporal`, `method` quenched gives one onset; leave out `over` and `points`',
    ),
  );
  context.warnIfUnused(
    options,
    ['rho0', 'infected', 'initial', 'dt', 'times', 'tMax', 'startTime'],
    'on an onset, which is that of a vanishing seed after a long time',
  );
  const { points, loaded } = await orReject(
    systemOf(hasRates(options as Point) ? options : { ...options, lambda: 1 }, context),
  );
  const complex = loaded.source as Complex;
  orThrow(
    ensure(
      isDrawnForEachRun(complex) &&
        options.startTime !== 'random' &&
        'the onset is that of one order of the windows; leave out `timeOrder` shuffled',
    ),
  );
  warnOfUnusedSeed(options, loaded, context);
  const dynamics = dynamicsOf(points[0], mu, orThrow(variantOf(options)));
  const { infections } = orThrow(createModel(complex, dynamics, clock));
  const orders = ordersUpTo(complex.simplices.length);
  const factors = orders.map((order) => factorOf(dynamics.variant?.rule, order, 1));
  const isOneRate = dynamics.betaAll !== undefined;
  const [unit, given] = [
    mu / meanStrength(complex, 1),
    orders.map((order) => infections.find((each) => each.order === order)?.rate ?? 0),
  ];
  orThrow(
    ensure(
      !isOneRate &&
        unit === Infinity &&
        'the complex has no links, whose rate is the one that is varied; give `betaAll`',
    ),
  );
  if (points.length > 1)
    context.warn(
      'the onset is that of the first point, along the rate of links or `betaAll`; the other values are not used',
    );

  const propagator = new Propagator(complex, mu, clock);
  function* growthAt(rate: number): Work<number> {
    const growth = yield* propagator.growthRate(
      factors.map((factor, i) => factor * (isOneRate ? rate : i === 0 ? rate * unit : given[i])),
    );
    if (!propagator.isSettled)
      context.warn('the power method did not come to rest, so the onset may be off in its third digit');
    return growth;
  }
  const guess = isOneRate
    ? mu / orders.reduce((sum, order) => sum + order * factors[order - 1] * meanStrength(complex, order), 1e-300)
    : 1;
  const most = Math.min(
    1e4 * guess,
    clock === 'discrete' ? 1 / (isOneRate ? Math.max(...factors) : unit * factors[0]) : Infinity,
  );
  const { onset, samples } = await context.perform('solving', onsetOf(growthAt, guess / 2, most));
  context.warn(
    '`method` quenched lets a node be infected again by those that it has just infected, so where the same few meet for long, simulations need a higher rate; threshold measures that',
  );
  // Only links can make the lower edge of the endemic state the onset itself.
  const edge = given.slice(1).some(Boolean) ? null : onset;
  return context.finish({
    ...envelopeOf('theory', THEORY, { ...options, mu }, loaded),
    warnings: context.warnings,
    method: 'quenched' as const,
    thresholds: {
      method: 'quenched' as const,
      onset,
      lambdaC: isOneRate ? null : edge,
      ...(isOneRate && edge !== null && { betaC: edge }),
      lambdaDc: null,
      rhoMinus: null,
      rhoPlus: null,
      folds: [],
    },
    growthRates: samples.sort((a, b) => a.rate - b.rate),
    points: [],
  });
}
