/** The theories that `method` names, set up on a structure. */
import * as E from 'fp-ts/lib/Either.js';
import type { Source } from '../../engine/source.js';
import type { Calculation } from '../../meanfield/calculation.js';
import { calculator, takesClock } from '../../meanfield/methods.js';
import type { Dynamics } from '../../model/dynamics.js';
import { orThrow, type Validated } from '../../model/errors.js';
import type { ModelOptions } from '../../model/options.js';
import type { Clock } from '../../model/reactions.js';
import type { Options } from '../../schema/option.js';
import { type Method, METHODS, type SAMPLING } from '../../schema/options.js';
import { type EngineName, engines } from '../../study/engines.js';
import type { Warnings } from './warnings.js';

export type MethodOptions = Options<Pick<typeof SAMPLING, 'method'>> & Pick<ModelOptions, 'nodeClasses'>;

/** `all` stands for those of this clock. */
export function methodsNamed({ method }: MethodOptions, clock: Clock): Method[] {
  return method === 'all' ? METHODS.filter((each) => takesClock(each, clock)) : [method ?? []].flat();
}

/** The same, where mean field is that of the clock. */
export const methodsOnClock = (options: MethodOptions, clock: Clock): Method[] => [
  ...new Set(
    methodsNamed(options, clock).map((method) =>
      clock === 'discrete' && method === 'mean-field' ? 'discrete-map' : method,
    ),
  ),
];

/** The mean field beside a result is always that of its clock. */
export function warnOfOtherClock(methods: readonly Method[], engine: EngineName, warnings: Warnings): void {
  const { clock } = engines[engine];
  for (const method of methods.filter((each) => each !== 'mean-field' && !takesClock(each, clock)))
    warnings.add(
      `\`method\` ${method} is for the other clock than that of \`engine\` ${engine}, so the two differ by the time step too`,
    );
}

export interface Theorist {
  readonly method: Method;
  readonly calculate: (rates: Dynamics) => Calculation;
}

/** The rates that must be solved on one structure. */
export interface Problem {
  readonly source: Source;
  readonly seed: number;
  readonly rates: readonly Dynamics[];
  /** If it has a clock of its own. */
  readonly clock?: Clock;
}

/** For each problem, its theories. One that cannot take them all is refused, or left out of `all`. */
export function theoristsFor(
  methods: readonly Method[],
  problems: readonly Problem[],
  options: MethodOptions,
  clock: Clock,
  warnings: Warnings,
): Theorist[][] {
  const able = methods.flatMap((method) => {
    const heard: string[] = [];
    let warn = (message: string): void => void heard.push(message);
    const calculators = problems.map(({ source, seed, clock: own = clock }) =>
      calculator(source, {
        method,
        clock: own,
        seed,
        nodeClasses: options.nodeClasses,
        warn: (message) => warn(message),
      }),
    );
    const failure = problems
      .flatMap(({ rates }, i): Validated<Calculation>[] => rates.map(calculators[i]))
      .find(E.isLeft);
    if (failure && options.method !== 'all') orThrow(failure);
    if (failure) warnings.note(`left out: ${failure.left[0].message.replace(/; .*/, '')}`);
    if (failure) return [];
    // Mean field stands beside every result, and its limits are told only to those who ask for it.
    warn = (message) => void ((options.method ?? method !== 'mean-field') && warnings.add(message));
    heard.forEach(warn);
    return [calculators.map((calculate): Theorist => ({ method, calculate: (rates) => orThrow(calculate(rates)) }))];
  });
  return problems.map((_, i) => able.map((theorists) => theorists[i]));
}
