/** The distribution of a chain whose complex changes: each epoch has a chain of its own. */
import type { Complex, Timeline } from '../complex/complex.js';
import { Cursor, periodOf, snapshotOf } from '../complex/temporal/timeline.js';
import { within, type Work } from '../numerics/work.js';
import { type Chain, type CountLaw, evolve, type Reading, readLaw, STRETCH } from './chain.js';

/** The chains that are kept may have so many states together. */
const MOST_KEPT = 2 ** 19;
/** A period that moves less probability than this has reached the state that repeats. */
const SETTLED = 1e-15;

export function* lawsOverTimeline(
  complex: Complex,
  chainOn: (snapshot: Complex) => Chain,
  start: Float64Array,
  times: readonly number[],
  read?: Reading,
): Work<CountLaw[]> {
  const timeline = complex.timeline as Timeline;
  const [cursor, period, kept] = [new Cursor(timeline), periodOf(timeline), new Map<string, Chain>()];
  function chainAt(time: number): Chain {
    cursor.seek(time);
    const key = cursor.isThere.join('');
    const chain = kept.get(key) ?? chainOn(snapshotOf(complex, cursor));
    if (kept.size * chain.states < MOST_KEPT) kept.set(key, chain);
    return chain;
  }
  const first = chainAt(0);
  const onClock = first.clock === 'discrete' ? Math.floor : Number;
  const last = times.at(-1) || 1;
  const laws: CountLaw[] = [];
  let [law, time] = [start, 0];
  for (const until of times.map((each) => onClock(each))) {
    for (let [mark, before] = [time + period, law]; time < until;) {
      const chain = chainAt(time);
      const end = Math.min(until, mark, cursor.end, time + STRETCH[chain.clock] / chain.tickRate);
      law = yield* within(time / last, end / last, evolve(chain, law, (end - time) * chain.tickRate));
      time = end;
      yield time / last;
      if (time < mark) continue;
      if (
        law.reduce((sum, p, state) => sum + Math.abs(p - before[state]), 0) <
        SETTLED * Math.max(16, cursor.timeline.times.length)
      )
        time += period * Math.floor((until - time) / period);
      [mark, before] = [time + period, law];
    }
    laws.push(readLaw(first, law, read));
  }
  return laws;
}
