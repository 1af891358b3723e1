/** Assertions for a user's test files. Each throws an AssertionError that says what is off, and by how much. */
import { AssertionError } from 'node:assert';
import { bernstein, dkw } from '../../../verification/statistics.js';
import { orReject, orThrow, refuse } from '../../model/errors.js';
import { bandOf, type Precision } from '../../numerics/band.js';
import { FALSE_ALARM_RATE } from '../../numerics/error-rates.js';
import { isLopsided } from '../../numerics/interval.js';
import { summarise } from '../../numerics/summary.js';
import { offBy, shown } from '../../report/sheet.js';
import * as is from '../../schema/kinds.js';
import type { DiffResult } from '../../schema/reports.js';
import type { ExactResult, Result, TheoryResult } from '../../schema/results.js';
import { diff } from '../diff/diff.js';
import { DIFF, type DiffOptions } from '../diff/options.js';
import { accepted, argument } from '../shared/accept.js';
import { resultFrom } from '../shared/stored.js';

export type AssertionOptions = Pick<DiffOptions, 'tolerance' | 'falseAlarmRate'>;

/** What an assertion that holds was able to see. */
export interface Assurance {
  /** The smallest error in the mean density that would have failed 99 times in 100. */
  readonly resolution: number;
}

function optionsOf(who: string, given: AssertionOptions): Required<AssertionOptions> {
  return { tolerance: 0, falseAlarmRate: FALSE_ALARM_RATE, ...orThrow(accepted(who, given, DIFF)) };
}

function samplesOf(name: string, given: unknown, wanted: string, isValid: (value: number) => boolean): number[] {
  const values = [...orThrow(argument(name, given, is.numbers))];
  if (values.length < 2) refuse(`\`${name}\` needs one value for each run, and 2 runs or more`);
  const wrong = values.findIndex((value) => !isValid(value));
  return wrong < 0 ? values : refuse(`\`${name}\` must be ${wanted}, but run ${wrong} has ${values[wrong]}`);
}

const densitiesOf = (given: unknown): number[] =>
  samplesOf('densities', given, 'shares from 0 to 1', (rho) => rho >= 0 && rho <= 1);

function refute(finding: string, rate: number, advice: string): never {
  throw new AssertionError({
    message: `${finding}\nRight runs fail like this with a chance of ${rate} at most. ${advice}`,
  });
}

/**
 * Tests the numbers of infected nodes at t-max, one for each run, against their exact distribution: a result of `exact`, or the
 * probabilities of 0 to N infected. The bounds hold for any number of runs.
 */
export function assertExactLaw(
  counts: ArrayLike<number>,
  law: ExactResult | ArrayLike<number>,
  given: AssertionOptions = {},
): Assurance {
  const { tolerance, falseAlarmRate } = optionsOf('assertExactLaw', given);
  const chances = is.numbers.read(is.isObject(law) ? law.distribution : law) as number[] | undefined;
  if (
    !chances ||
    chances.some((chance) => chance < -1e-9) ||
    Math.abs(chances.reduce((sum, chance) => sum + chance, 0) - 1) > 1e-6
  )
    return refuse('`law` must be a result of exact that has a distribution, or probabilities that sum to 1');
  const nodes = chances.length - 1;
  const values = samplesOf(
    'counts',
    counts,
    `whole numbers of infected nodes, from 0 to ${nodes}`,
    (count) => count in chances,
  );
  const [runs, rate] = [values.length, falseAlarmRate / 3];
  const advice =
    'Check the rates, the start, the clock and the time at which the state is read; simplicial verify can name the reaction at fault.';

  const impossible = values.findIndex((count) => chances[count] * runs * (nodes + 1) < rate);
  if (impossible >= 0 && tolerance === 0)
    refute(
      `Run ${impossible} has ${values[impossible]} infected nodes, to which the exact distribution gives a chance of ${shown(chances[values[impossible]])}.`,
      falseAlarmRate,
      advice,
    );

  const expected = chances.reduce((sum, chance, count) => sum + (chance * count) / nodes, 0);
  const variance = chances.reduce((sum, chance, count) => sum + chance * (count / nodes - expected) ** 2, 0);
  const margin = bernstein(variance, Math.max(expected, 1 - expected), runs, rate);
  const observed = summarise(values).mean / nodes;
  if (Math.abs(observed - expected) > margin.tolerance + tolerance)
    refute(
      `The mean ρ of ${runs} runs is ${shown(observed)}, ${offBy(observed, expected)} the exact ${shown(expected)}; chance explains ${shown(margin.tolerance)}.`,
      falseAlarmRate,
      advice,
    );

  const seen = chances.map(() => 0);
  for (const count of values) seen[count]++;
  let [theirs, exact] = [0, 0];
  const shares = chances.map((chance, count) => ({
    count,
    theirs: (theirs += seen[count] / runs),
    exact: (exact += chance),
  }));
  const worst = shares.reduce((a, b) => (Math.abs(b.theirs - b.exact) > Math.abs(a.theirs - a.exact) ? b : a));
  if (Math.abs(worst.theirs - worst.exact) > dkw(runs, rate).tolerance + tolerance)
    refute(
      `A share ${shown(worst.theirs)} of ${runs} runs has ${worst.count} or fewer infected nodes, where the exact distribution has ${shown(worst.exact)}; chance explains ${shown(dkw(runs, rate).tolerance)}.`,
      falseAlarmRate,
      'The mean is right, so look at the waiting times, and at whether runs share random numbers.',
    );
  return { resolution: margin.resolution + tolerance };
}

/** Tests a value against the band that the user's own runs give it. */
function assertNear(
  values: number[],
  name: string,
  value: number,
  precision: Precision,
  { tolerance, falseAlarmRate }: Required<AssertionOptions>,
  advice: string,
): Assurance {
  const { mean, sd } = summarise(values);
  const died = values.filter((rho) => rho === 0).length;
  const isNormal = died === 0 && value > 0 && !isLopsided(mean, Number(sd));
  const { low, high, resolution } = bandOf(
    precision,
    { values, ...(!isNormal && { extremes: [0, 1] as const }) },
    falseAlarmRate,
  );
  if (value >= low - tolerance && value <= high + tolerance) return { resolution: Math.min(1, resolution + tolerance) };
  const allowed = `chance explains ${shown(value < low ? mean - low : high - mean)}${tolerance > 0 ? `, and the tolerance ${tolerance} more` : ''}`;
  return refute(
    `The mean ρ of ${values.length} runs is ${shown(mean)}, ${offBy(mean, value)} ${name} ${shown(value)}; ${allowed}.${died > 0 ? ` ${died} of them died out.` : ''}`,
    falseAlarmRate,
    advice,
  );
}

/** As many runs as make a mean exact. */
const ENDLESS = 1e6;

/**
 * Tests stationary densities, one for each run, against a theory: a number, or a result of `theory` at one point. A theory is
 * exact only in a limit, so give its own error as `tolerance`.
 */
export function assertTheory(
  densities: ArrayLike<number>,
  theory: TheoryResult | number,
  given: AssertionOptions = {},
): Assurance {
  const value = is.isObject(theory) ? (theory.command === 'theory' ? theory.rho : undefined) : theory;
  if (typeof value !== 'number' || !(value >= 0 && value <= 1))
    return refuse(`\`theory\` must be a density, or a result of theory at one point, not ${is.described(theory)}`);
  const advice =
    'On a sparse or small structure, or in discrete time, mean field itself is off by a few hundredths: choose a refined method, or give that as the tolerance.';
  return assertNear(
    densitiesOf(densities),
    "the theory's",
    value,
    { runs: ENDLESS },
    optionsOf('assertTheory', given),
    advice,
  );
}

const RENEW = 'If the change is meant, store the baseline again.';

function refuteDiff({ checks, skipped, parameterDifferences, falseAlarmRate }: DiffResult): void {
  const findings = [
    ...checks
      .filter(({ passed }) => !passed)
      .map(
        ({ claim, expected, observed, tolerance }) =>
          `${claim.replace('in the second', 'than in the baseline')}${expected === null ? '' : `: ${shown(observed)} against ${shown(expected)} ± ${shown(tolerance)}`}`,
      ),
    ...skipped
      .filter(({ reason }) => reason.startsWith('the second result lacks'))
      .map(({ reason }) => reason.replace('second ', '')),
  ];
  if (findings.length === 0) return;
  const changes = parameterDifferences.map(
    ({ name, a, b }) => `${name} was ${JSON.stringify(a)} and is ${JSON.stringify(b)}`,
  );
  const lines = [
    ...findings.slice(0, 10),
    ...(findings.length > 10 ? [`and ${findings.length - 10} more`] : []),
    ...changes,
  ];
  refute(`The result differs from the baseline:${lines.map((line) => `\n- ${line}`).join('')}`, falseAlarmRate, RENEW);
}

/**
 * Tests a result against a stored one, as `diff` does, and fails too if it lacks a point of the baseline. In place of a result
 * it takes stationary densities, one for each run; the baseline is then a result of one point.
 */
export async function assertBaseline(
  found: Result | ArrayLike<number>,
  baseline: Result | string,
  given: AssertionOptions = {},
): Promise<Assurance> {
  if (is.isObject(found)) {
    const report = await diff(baseline, found as Result, orThrow(accepted('assertBaseline', given, DIFF)));
    refuteDiff(report);
    const densities = report.checks.filter(({ id }) => !/\/(extinction.*|survival|.*series)$/.test(id));
    return { resolution: densities.length > 0 ? Math.max(...densities.map(({ resolution }) => resolution ?? 1)) : 1 };
  }
  const stored = await orReject(resultFrom(baseline));
  const points = stored.command === 'run' ? [stored] : stored.command === 'sweep' ? stored.points : [];
  if (points.length !== 1) refuse('a list of densities needs a baseline of one point, from run');
  const precision = { runs: Number(stored.parameters.runs), stderr: points[0].rho.stderr ?? undefined };
  return assertNear(
    densitiesOf(found),
    "the baseline's",
    points[0].rho.mean,
    precision,
    optionsOf('assertBaseline', given),
    RENEW,
  );
}
