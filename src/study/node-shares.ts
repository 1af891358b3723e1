/** What each node went through, over all runs. */
import { estimateProportion, estimateShare } from '../numerics/interval.js';
import type { NodeShare, Outcome } from '../schema/estimates.js';

/** Gives the mean and its error for a node that so many runs infected. */
function firstTimesIn(outcomes: readonly Outcome[], nodes: number) {
  const [sums, squares] = [new Float64Array(nodes), new Float64Array(nodes)];
  for (const { everInfected = [], firstInfected = [] } of outcomes)
    everInfected.forEach((node, i) => {
      sums[node] += firstInfected[i];
      squares[node] += firstInfected[i] ** 2;
    });
  return (node: number, count: number) => ({
    firstInfected: count > 0 ? sums[node] / count : null,
    firstInfectedStderr:
      count > 1 ? Math.sqrt(Math.max(0, squares[node] - sums[node] ** 2 / count) / (count - 1) / count) : null,
  });
}

export function nodeSharesOf(outcomes: readonly Outcome[], nameOf: (node: number) => string): NodeShare[] {
  const nodes = outcomes[0].nodeShares?.length ?? 0;
  const remembering = outcomes.filter(({ everInfected }) => everInfected);
  const hits = new Int32Array(nodes);
  for (const { everInfected = [] } of remembering) for (const node of everInfected) hits[node]++;
  const isTimed = remembering.length > 0 && remembering.every(({ firstInfected }) => firstInfected);
  const firstTimes = isTimed ? firstTimesIn(remembering, nodes) : undefined;
  return Array.from(hits, (count, node) => {
    const shares = outcomes.map(({ nodeShares }) => nodeShares?.[node] ?? 0);
    const { mean: share, low, high } = estimateShare(shares);
    if (remembering.length === 0) return { node: nameOf(node), share, low, high };
    const ever = estimateProportion(count, remembering.length);
    const everInfected = { everInfected: ever.mean, everInfectedLow: ever.low, everInfectedHigh: ever.high };
    return { node: nameOf(node), share, low, high, ...everInfected, ...firstTimes?.(node, count) };
  });
}
