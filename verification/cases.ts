/** A failure as something to debug: a request, with what should have come of it and what did. */
import type { Clock } from '../src/index.js';
import type { FailingCase, Reply, Request } from './simulator.js';
import { sum } from './statistics.js';
import { exactLaws, isSolvable } from './structures.js';

const MOST_SHOWN = 12;

export const sizeOf = ({ nodes, simplices }: Request): number => nodes + (simplices?.length ?? 0);

/** Of a small system, the distribution of the count at the time where the runs are furthest from it. */
export function caseOf(request: Request, clock: Clock, reply?: Reply): FailingCase {
  const message = { type: 'simulate' as const, ...request };
  if (!reply || request.nodes > MOST_SHOWN || !isSolvable(request)) return { request: message, time: null, law: [] };
  const { counts } = reply;
  const candidates = exactLaws(request, clock).map(({ probabilities }, i) => {
    const law = probabilities.map((expected, infected) => ({
      infected,
      expected,
      observed: counts.filter((run) => run[i] === infected).length / counts.length,
    }));
    return {
      time: request.times[i],
      law,
      gap: sum(law.map(({ expected, observed }) => Math.abs(expected - observed))),
    };
  });
  const { time, law } = candidates.reduce((a, b) => (b.gap > a.gap ? b : a));
  return { request: message, time, law: law.filter(({ expected, observed }) => expected > 5e-5 || observed > 0) };
}
