/** Outcomes for each kind of node: by degree, by hyper-coreness, by class, or by the size of its groups. */
import * as E from 'fp-ts/lib/Either.js';
import type { Complex, Structure } from '../complex/complex.js';
import { withDistinctRows } from '../complex/temporal/timeline.js';
import { namedCommunitiesOn } from '../engine/classes.js';
import { scoresOf } from '../engine/ranking.js';
import { isRedrawn, type Source } from '../engine/source.js';
import { refusal, type Validated } from '../model/errors.js';
import type { ModelOptions } from '../model/options.js';
import { estimateShare } from '../numerics/interval.js';
import { groupBy } from '../numerics/lists.js';
import type { KindResult, Outcome, Summary } from '../schema/estimates.js';

export type Kinds =
  | { readonly by: 'degree' | 'core' | 'size'; readonly names?: undefined }
  | { readonly by: 'class'; readonly names: readonly string[]; readonly numbers: Int32Array };

export function kindsOn(
  source: Source,
  options: ModelOptions & { readonly by?: Kinds['by'] },
): Validated<Kinds | undefined> {
  const { by } = options;
  if (by === undefined) return E.right(undefined);
  if (by === 'size' && isRedrawn(source))
    return refusal('with `redraw` a node is in groups of all sizes by turns; leave out `by` size');
  if (by !== 'class')
    return source.kind === 'well-mixed'
      ? refusal(`the nodes of a well-mixed system are all alike; leave out \`by\` ${by}`)
      : E.right({ by });
  const classes = namedCommunitiesOn(source, options);
  return classes
    ? E.right({ by, ...classes })
    : refusal('`by` class needs nodes that have one; give `classes`, or `communities`');
}

/** A node counts once for each of its groups, so this is the mean share within a group of each size. */
function sizesIn({ nodeShares = [], everInfected = [] }: Outcome, on: Complex): number[][] {
  const isEver = new Uint8Array(on.nodes);
  for (const node of everInfected) isEver[node] = 1;
  return withDistinctRows(on).simplices.flatMap((members, i) => {
    const meanOf = (values: ArrayLike<number>): number =>
      members.reduce((sum, node) => sum + values[node], 0) / members.length;
    return members.length > 0
      ? [[i + 2, members.length, Math.min(1, Math.max(0, meanOf(nodeShares))), meanOf(isEver)]]
      : [];
  });
}

/** What a run on this structure gives for each kind, from what it gave for each node. */
export function kindsIn(outcome: Outcome, kinds: Kinds, on: Structure): number[][] {
  const { nodeShares = [], everInfected = [] } = outcome;
  if (kinds.by === 'size') return sizesIn(outcome, on as Complex);
  const scores = kinds.by === 'class' ? kinds.numbers : scoresOf(on as Complex, kinds.by);
  const totals = new Map<number, [nodes: number, share: number, ever: number]>();
  const totalOf = (node: number) => {
    const kind = Math.round(1000 * scores[node]) / 1000;
    return totals.get(kind) ?? (totals.set(kind, [0, 0, 0]).get(kind) as [number, number, number]);
  };
  nodeShares.forEach((share, node) => {
    const total = totalOf(node);
    total[0]++;
    total[1] += share;
  });
  for (const node of everInfected) totalOf(node)[2]++;
  return Array.from(totals, ([kind, [nodes, share, ever]]) => [
    kind,
    nodes,
    Math.min(1, Math.max(0, share / nodes)),
    ever / nodes,
  ]);
}

/**
 * The share among all the nodes of a kind, whose number may differ from run to run. Each run stands for its deviation from that
 * ratio, weighted by its nodes, which gives the error of a ratio of two sums.
 */
function pooled(rows: readonly (readonly number[])[], column: number): Summary {
  const nodes = rows.reduce((sum, row) => sum + row[1], 0);
  const mean = rows.reduce((sum, row) => sum + row[1] * row[column], 0) / nodes;
  const values = rows.map((row) => mean + ((row[column] - mean) * row[1] * rows.length) / nodes);
  return { ...estimateShare(values), mean };
}

export function estimateKinds(outcomes: readonly Outcome[], names: readonly string[] | undefined): KindResult[] {
  const byKind = groupBy(
    outcomes.flatMap(({ kinds = [] }) => kinds),
    ([kind]) => kind,
  );
  return [...byKind]
    .sort(([a], [b]) => a - b)
    .map(([kind, rows]) => ({
      kind: names?.[kind] ?? kind,
      nodes: rows.reduce((sum, [, nodes]) => sum + nodes, 0) / outcomes.length,
      rho: pooled(rows, 2),
      ...(outcomes[0].finalSize !== undefined && { finalSize: pooled(rows, 3) }),
    }));
}
