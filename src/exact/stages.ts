import type { Reactions } from '../model/model.js';

/** A stage that a node passes through: the one that follows it, and the rate of leaving, unless groups decide that. */
export interface Stage {
  readonly next: number;
  readonly rate?: number;
}

export const [NEVER, INFECTED] = [0, 1];

/** With waning, a node that is susceptible again has a stage of its own, so that a state tells who was ever infected. */
export function stagesOf({ recovery, immunity }: Reactions): Stage[] {
  const first = [{ next: INFECTED }, { next: immunity ? 2 : NEVER, rate: recovery.rate }];
  if (!immunity) return first;
  return immunity.waning > 0
    ? [...first, { next: 3, rate: immunity.waning }, { next: INFECTED }]
    : [...first, { next: 2, rate: 0 }];
}
