/** From the sums over the runs of each seed to the result of `influence`. */
import { endsByItself } from '../model/options.js';
import { estimateProportion, intervalAround } from '../numerics/interval.js';
import { meanOf } from '../numerics/lists.js';
import { rankCorrelation, ranked } from '../numerics/ranks.js';
import { summarise } from '../numerics/summary.js';
import type { Summary } from '../schema/estimates.js';
import type { Header, UnitRecord } from '../schema/parts.js';

/** `ceiling` gives the size that an unseen run may have, from the largest of all that were seen. */
function estimatesOf(
  { seeds = [], parameters, outline: { nodes } }: Header,
  records: readonly UnitRecord[],
  ceiling: (largestSeen: number) => number,
): Required<Summary>[] {
  const runs = Number(parameters.runs);
  const [sums, squares, largest] = [0, 0, 0].map(() => new Float64Array(seeds.length));
  for (const { tallies = [] } of records.toSorted((a, b) => a.unit - b.unit))
    for (const [seed, sum, square, most] of tallies) {
      sums[seed] += sum;
      squares[seed] += square;
      largest[seed] = Math.max(largest[seed], most);
    }
  const isOutbreak = endsByItself(parameters);
  const unit = isOutbreak ? nodes : 1;
  const furthest = ceiling(largest.reduce((a, b) => Math.max(a, b)) / nodes);
  return seeds.map(({ members }, i) => {
    const sd = runs > 1 ? Math.sqrt(Math.max(0, squares[i] - sums[i] ** 2 / runs) / (runs - 1)) / unit : null;
    const summary = { mean: sums[i] / runs / unit, sd, stderr: sd === null ? null : sd / Math.sqrt(runs) };
    if (!isOutbreak) return { ...summary, ...estimateProportion(sums[i], runs) };
    const least = members.length / nodes;
    const estimate = intervalAround(summary, runs, [least, largest[i] / nodes], [least, furthest]);
    return { ...estimate, low: Math.max(least, estimate.low) };
  });
}

export function influenceIn(header: Header, records: readonly UnitRecord[]) {
  const { seeds = [], immune, parameters } = header;
  const estimates = estimatesOf(header, records, () => 1);
  const means = estimates.map(({ mean }) => mean);
  // Ranks are among the outbreaks that occur. An end that no run of any seed has shown would blur them all alike.
  const ranks = ranked(estimatesOf(header, records, Number), Number(parameters.runs));
  const quantity = endsByItself(parameters) ? 'finalSize' : 'survival';
  const rows = seeds.map(({ members, ...facts }, i) => ({
    members,
    found: { [quantity]: estimates[i], ...ranks[i], ...facts },
  }));
  const spread = summarise(means).sd;
  return {
    ...(parameters.groupSeeds
      ? { groups: rows.map(({ members, found }) => ({ members, ...found })) }
      : { nodes: rows.map(({ members: [node], found }) => ({ node, ...found })) }),
    ...(immune && { immune }),
    rankCorrelation: {
      degree: rankCorrelation(
        means,
        seeds.map(({ degree }) => degree),
      ),
      hyperCoreness: rankCorrelation(
        means,
        seeds.map(({ hyperCoreness = 0 }) => hyperCoreness),
      ),
    },
    noiseShare:
      spread && estimates[0].stderr !== null
        ? Math.min(1, meanOf(estimates.map(({ stderr }) => Number(stderr) ** 2)) / spread ** 2)
        : null,
  };
}
