/** The theories that a command is asked for, set up on its structures. */
import * as E from 'fp-ts/lib/Either.js';
import { extentOfSource } from '../../engine/source.js';
import { doubtAbout } from '../../meanfield/assumptions.js';
import type { Listing } from '../../meanfield/fixed-points.js';
import { type Calculator, calculator, methodsAbleTo } from '../../meanfield/methods.js';
import type { Setting } from '../../meanfield/setting.js';
import type { measuring } from '../../meanfield/theory.js';
import type { Dynamics } from '../../model/dynamics.js';
import { orThrow } from '../../model/errors.js';
import { reactionsOf } from '../../model/model.js';
import type { Forecast } from '../../schema/estimates.js';
import type { Method } from '../../schema/options.js';
import { byName } from '../../study/outline.js';
import type { Warnings } from './warnings.js';

export interface Methods {
  readonly list: readonly Method[];
  /** Whether those that cannot take the model are left out. If not, they are refused. */
  readonly areOptional: boolean;
  /** What is said of a theory whose assumptions the structure breaks. Beside runs it names no better one, since the runs tell which that is. */
  readonly doubts: 'none' | 'plain' | 'with advice';
}

/** The rates that must be solved on one structure. */
export interface Task {
  readonly setting: Setting;
  readonly models: readonly Dynamics[];
}

export function warnOfDoubts(
  { method, setting, check }: Calculator,
  model: Dynamics,
  withAdvice: boolean,
  warn: (message: string) => void,
): void {
  const { source, clock } = setting;
  if (source.kind === 'well-mixed') return;
  const raw = E.getOrElse(() => orThrow(check(model)))(reactionsOf(model, extentOfSource(source), clock));
  const doubt = doubtAbout(
    method,
    source,
    raw,
    withAdvice ? methodsAbleTo(raw, setting).filter((other) => other !== method) : undefined,
  );
  if (doubt) warn(doubt);
}

/** For each task, its theories. One that cannot take all tasks is refused, or left out. */
export function calculatorsFor(
  { list, areOptional, doubts }: Methods,
  tasks: readonly Task[],
  warnings: Warnings,
): Calculator[][] {
  const warn = (message: string): void => warnings.add(message);
  const able = list.flatMap((method) => {
    const own = tasks.map(({ setting }) => calculator(method, setting, warn));
    const failure = tasks.flatMap(({ models }, i) => models.map(own[i].check)).find(E.isLeft);
    if (failure && !areOptional) orThrow(failure);
    if (failure) warnings.note(`left out: ${failure.left[0].message.replace(/; .*/, '')}`);
    if (failure) return [];
    for (const [i, { models }] of doubts === 'none' ? [] : tasks.entries())
      for (const model of models) warnOfDoubts(own[i], model, doubts === 'with advice', warn);
    return [own];
  });
  return tasks.map((_, i) => able.map((own) => own[i]));
}

/** With the names of the states, each has their shares. */
export const listedPoints = (
  { points, isComplete }: Listing,
  states?: readonly string[],
  measuredAt?: ReturnType<typeof measuring>,
): Pick<Forecast, 'fixedPoints' | 'completeness'> => ({
  fixedPoints: points.map((point) => ({
    rho: point.rho,
    stability: point.stability,
    ...(states && { stateShares: byName(states, point.shares) }),
    ...measuredAt?.(point),
  })),
  completeness: isComplete ? 'all' : 'at least',
});
