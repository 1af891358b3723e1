/** Which term made an event depends on the order, which rounding hides. So the rates are estimated in each reading of that order. */
import type { Evidence, Family } from './evidence.js';
import type { Placed } from './sequencer.js';

interface Terms {
  readonly evidence: Evidence;
  readonly hazards: Float64Array;
  readonly scalesOf: ReadonlyMap<Family, readonly number[]>;
}

const furthestFrom = (own: number, others: readonly number[]): number =>
  Math.max(...others.map((other) => Math.abs(other - own)));

/** The tests of the rates allow for the furthest reading. Where an event finds no place in an extreme order, it counts there as it was replayed. */
export function recordReadings(
  replayed: readonly Placed[],
  extremes: readonly (readonly Placed[])[],
  { evidence: { tallies }, hazards, scalesOf }: Terms,
): void {
  const readings = [replayed, ...extremes].map((events) => {
    const placed = new Set(events.flatMap(({ rows }) => rows));
    return [...events, ...replayed.filter(({ rows }) => !rows.some((row) => placed.has(row)))];
  });
  const [observed, ...others] = readings.map((events, reading) => {
    const byTerm = hazards.map(() => 0);
    for (const { family, exposures } of events) {
      family.readings[reading]?.record(exposures, 0, scalesOf.get(family) ?? []);
      const total = family.terms.reduce((sum, term, i) => sum + hazards[term] * exposures[i], 0);
      family.terms.forEach((term, i) => (byTerm[term] += (hazards[term] * exposures[i]) / total || 0));
    }
    return byTerm;
  });
  if (!tallies) return;
  observed.forEach((events, term) => {
    const elsewhere = others.map((other) => other[term]);
    tallies.rates.allow(term, furthestFrom(events, elsewhere));
  });
  const counts = readings.map(({ length }) => length);
  tallies.countDoubt += furthestFrom(replayed.length, counts);
}
