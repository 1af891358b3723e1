/** A simulator in the program that called `serve`, which answers each request over the same pipe. */
import { DESCRIBED } from '../../../verification/description.js';
import type { Reply, Request } from '../../../verification/simulator.js';

import { group, option, type Options } from '../../schema/option.js';
import { faultIn } from '../../schema/shapes.js';
import { refuse } from '../../model/errors.js';
import { anyObject, type Kind } from '../../schema/kinds.js';
import type { VerifyOptions } from './options.js';

export const CALLER = {
  simulator: option(DESCRIBED.name, 'Check a simulator of your own, in place of the engines.'),
  ...group(
    '',
    {
      clock: option(DESCRIBED.clock, 'Whether it has continuous time or synchronous steps.', { default: 'continuous' }),
      supports: option(
        anyObject(),
        'What it takes beyond links and triangles, such as maxOrder, hypergraph and events.',
      ),
      effortByKind: option(
        anyObject(),
        'Factors on the sample sizes of its exact, wellMixed, complex and large checks.',
      ),
    },
    { unusedWithout: 'simulator' },
  ),
};

const checked = <Value>(name: string, kind: Kind<Value>, value: unknown): Value | undefined =>
  value === undefined ? undefined : (kind.read(value) ?? refuse(`in \`${name}\`, ${faultIn(kind, value)}`));

/** The options of `verify`, with the caller's simulator if they name one. */
export function withCaller(
  {
    simulator: name,
    clock = CALLER.clock.default,
    supports,
    effortByKind,
    ...options
  }: Options<typeof CALLER> & VerifyOptions,
  simulate: (request: Request) => Promise<Reply>,
): VerifyOptions {
  if (name === undefined) return options;
  if (options.engine ?? options.engineCommand) refuse('give one of `simulator`, `engine` and `engineCommand`');
  const described = {
    supports: checked('supports', DESCRIBED.supports, supports),
    effort: checked('effortByKind', DESCRIBED.effort, effortByKind),
  };
  return { ...options, simulators: [{ name, clock, ...described, simulate }], replayFlags: `--engine-command ${name}` };
}
