/** The theories that `method` names. */
import { meanFieldOn, takesClock } from '../../meanfield/methods.js';
import type { Clock } from '../../model/reactions.js';
import { type Method, METHODS } from '../../schema/options.js';
import { clockIn, type Experiment } from '../../study/experiment.js';
import type { Methods } from '../shared/methods.js';
import type { Warnings } from '../shared/warnings.js';
import type { Given } from './question.js';

type Naming = Pick<Given, 'method'>;

/** `all` stands for those of this clock. */
const methodsNamed = ({ method }: Naming, clock: Clock): Method[] =>
  method === 'all' ? METHODS.filter((each) => takesClock(each, clock)) : [method ?? []].flat();

/** The same, where mean field is that of the clock. */
export const methodsOnClock = (options: Naming, clock: Clock): Method[] => [
  ...new Set(methodsNamed(options, clock).map((method) => (method === 'mean-field' ? meanFieldOn(clock) : method))),
];

/** Those that stand beside runs. The mean field of their clock is always there, and `isMeanFieldApart` names it once more. */
export function methodsBeside(
  options: Naming,
  experiment: Experiment,
  warnings: Warnings,
  isMeanFieldApart = false,
): Methods {
  const clock = clockIn(experiment);
  const list = (isMeanFieldApart ? methodsOnClock : methodsNamed)(options, clock);
  for (const method of list.filter((each) => each !== 'mean-field' && !takesClock(each, clock)))
    warnings.add(
      `\`method\` ${method} is for the other clock than that of \`engine\` ${experiment.schedule.engine}, so the two differ by the time step too`,
    );
  return { list, areOptional: options.method === 'all', doubts: 'plain' };
}
