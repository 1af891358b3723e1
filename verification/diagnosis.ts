/** From failed rows to a few causes, each with the smallest case that shows it. */
import { sizeOf } from './cases.js';
import { type Cause, describeCause, rankOf, rootOf } from './causes.js';
import type { FailingCase } from './simulator.js';

export interface Diagnosis {
  /** The name of the fault. */
  readonly id: string;
  /** The likely fault, in a sentence or two. */
  readonly description: string;
  /** The simulators that show it. */
  readonly simulators: readonly string[];
  /** The ids of the failed rows that it would explain. The first is that of `case`. */
  readonly rows: readonly string[];
  /** The smallest request that shows it, if one was found. */
  readonly case: FailingCase | null;
}

export interface Symptom {
  readonly row: string;
  readonly simulator: string;
  readonly cause: Cause;
  readonly case: FailingCase | undefined;
}

/** The most basic cause first. */
export function diagnose(symptoms: readonly Symptom[]): Diagnosis[] {
  const foundIn = (name: string): Set<Cause> =>
    new Set(symptoms.filter(({ simulator }) => simulator === name).map(({ cause }) => cause));
  const found = new Map([...new Set(symptoms.map(({ simulator }) => simulator))].map((name) => [name, foundIn(name)]));
  const roots = symptoms.map(({ cause, simulator }) => rootOf(cause, found.get(simulator) ?? new Set()));
  return [...new Set(roots)]
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((id) => {
      const size = ({ cause, case: shown }: Symptom): number => (cause === id && shown ? sizeOf(shown.request) : 1e300);
      const own = symptoms.filter((_, i) => roots[i] === id).sort((a, b) => size(a) - size(b));
      return {
        id,
        description: describeCause(id),
        simulators: [...new Set(own.map(({ simulator }) => simulator))],
        rows: own.map(({ row }) => row),
        case: own[0].case ?? null,
      };
    });
}
