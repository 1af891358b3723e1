/** A study in parts. Shard I of K takes the runs whose number leaves I when divided by K. */
import type { Outline, Shard } from '../schema/parts.js';

export const WHOLE: Shard = { index: 0, count: 1 };

export function unitsOfShard({ runs, passes }: Outline, { index, count }: Shard): number[] {
  const units: number[] = [];
  for (let run = index; run < runs; run += count) passes.forEach((_, pass) => units.push(run * passes.length + pass));
  return units;
}
