/** A stored result or shard as an argument: the object, or the path of its file. */
import * as TE from '../../bundled/task-either.js';
import { attempt, attemptTask, type Effect, refusal } from '../../model/errors.js';
import { described, isObject } from '../../schema/kinds.js';
import type { Part } from '../../schema/parts.js';
import type { Drawable } from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';
import { readDrawable, readResult } from '../../study/store/read-result.js';
import { asDrawable, asPart, asResult } from '../../study/store/schemas.js';
import { nodeOnly } from './node-only.js';

const fromObject = <A>(value: unknown, what: string, check: (stored: Record<string, unknown>) => A): Effect<A> =>
  TE.fromEither(
    isObject(value) && 'formatVersion' in value
      ? attempt(() => check(value))
      : refusal(`give ${what} or the path of one, not ${described(value)}`),
  );

export const resultFrom = (given: Result | string): Effect<Result> =>
  typeof given === 'string' ? readResult(given) : fromObject(given, 'a result', asResult);

export const drawableFrom = (given: Drawable | string): Effect<Drawable> =>
  typeof given === 'string' ? readDrawable(given) : fromObject(given, 'a result', asDrawable);

export const partFrom = (given: Part | string): Effect<Part> =>
  typeof given === 'string'
    ? TE.flatMap(attemptTask(nodeOnly.stored), ({ readPart }) => readPart(given))
    : fromObject(given, 'a shard', (stored) => asPart(stored, stored.records));
