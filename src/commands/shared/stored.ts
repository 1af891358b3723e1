/** A stored result or shard as an argument: the object, or the path of its file. */
import { nodeOnly } from './node-only.js';
import { fail, invalidParameter } from '../../model/errors.js';
import type { Part, Result } from '../../schema/results.js';
import type { Drawable } from '../../schema/reports.js';
import { described, isObject } from '../../schema/kinds.js';

function checkObject(value: unknown, what: string): void {
  if (!isObject(value) || !('formatVersion' in value))
    fail(invalidParameter(`give ${what} or the path of one, not ${described(value)}`));
}

export async function resultFrom(given: Result | string): Promise<Result> {
  if (typeof given === 'string') return (await import('../../study/store/read-result.js')).readResult(given);
  checkObject(given, 'a result');
  return (await import('../../study/store/schemas.js')).asResult(given);
}

export async function drawableFrom(given: Drawable | string): Promise<Drawable> {
  if (typeof given === 'string') return (await import('../../study/store/read-result.js')).readDrawable(given);
  checkObject(given, 'a result');
  return (await import('../../study/store/schemas.js')).asDrawable(given);
}

export async function partFrom(given: Part | string): Promise<Part> {
  if (typeof given === 'string') return (await nodeOnly.stored()).readPart(given);
  checkObject(given, 'a shard');
  return (await import('../../study/store/schemas.js')).asPart(given, given.records);
}
