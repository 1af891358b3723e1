/** What `run` and `sweep` ask beyond their experiment. */
import * as E from 'fp-ts/lib/Either.js';
import { isDrawnForEachRun } from '../../engine/source.js';
import type { Validated } from '../../model/errors.js';
import type { Envelope } from '../../schema/envelope.js';
import type { Coordinates } from '../../schema/estimates.js';
import { methodsBeside } from '../resolve/methods.js';
import type { Asking, Given } from '../resolve/question.js';
import type { Methods } from '../shared/methods.js';

export interface Asked {
  readonly methods: Methods;
  /** The order of the windows, if one was named. */
  readonly timeOrder?: Coordinates['timeOrder'];
  /** The result from whose states the runs start. */
  readonly origin?: Envelope;
}

export function askedOfRuns({ options, experiment, loaded, warnings }: Asking<Given>): Validated<Asked> {
  const methods = methodsBeside(options, experiment, warnings);
  const { placement } = experiment.start;
  if (methods.list.some((method) => method !== 'mean-field') && placement !== 'random')
    warnings.add(
      `the theories begin from random nodes, unlike \`start\` ${placement}; \`infected\` names the seeds for both`,
    );
  if (!isDrawnForEachRun(loaded.source) && loaded.defaults.seed === undefined)
    warnings.ofUnused(options, ['structureSeed'], 'where no complex is drawn');
  return E.right({ methods, timeOrder: options.timeOrder as Coordinates['timeOrder'], origin: options.origin });
}
