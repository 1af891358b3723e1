/** A stored result or shard as an argument: the object, or the path of its file. */
import { host } from '#host';
import { fail, invalidParameter } from '../../model/errors.js';
import type { Part } from '../../study/store/parts.js';
import type { Drawable } from '../../study/store/reports.js';
import type { Result } from '../../study/store/results.js';
import { described, isObject } from '../../schema/kinds.js';

function checkObject(value: unknown, what: string): void {
  if (!isObject(value) || !('formatVersion' in value))
    fail(invalidParameter(`give ${what} or the path of one, not ${described(value)}`));
}

export async function resultFrom(given: Result | string): Promise<Result> {
  if (typeof given === 'string') return (await host.results()).readResult(given);
  checkObject(given, 'a result');
  return (await import('../../study/store/schemas.js')).asResult(given);
}

export async function drawableFrom(given: Drawable | string): Promise<Drawable> {
  if (typeof given === 'string') return (await host.results()).readDrawable(given);
  checkObject(given, 'a result');
  return (await import('../../study/store/schemas.js')).asDrawable(given);
}

export async function partFrom(given: Part | string): Promise<Part> {
  if (typeof given === 'string') return (await host.stored()).readPart(given);
  checkObject(given, 'a shard');
  return (await import('../../study/store/schemas.js')).asPart(given, given.records);
}
