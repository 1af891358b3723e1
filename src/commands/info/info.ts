/** What is this structure like, and how was it read? */
import { type Complex, labelOf, meanDegree, ordersUpTo, simplexCount, type Structure } from '../../complex/complex.js';
import { canFindCores, hyperCoreness } from '../../complex/cores.js';
import { nestedShares, overlapOf } from '../../complex/overlap.js';
import { communityOf } from '../../complex/shaped/shape.js';
import {
  componentsOf,
  degreeDistribution,
  groupsPerNode,
  nodeDegrees,
  nodeStrengths,
} from '../../complex/statistics.js';
import { activityOf } from '../../complex/temporal/activity.js';
import { withDistinctRows } from '../../complex/temporal/timeline.js';
import { extentOfSource, timelineOf } from '../../engine/source.js';
import { orReject, refuse } from '../../model/errors.js';
import type { InfoResult } from '../../schema/results.js';
import { namesEnsemble, sizesIn } from '../resolve/ensembles.js';
import { envelopeOf } from '../resolve/envelope.js';
import { resolveStructure, warnOfUnusedSeed } from '../resolve/structure.js';
import { Context } from '../shared/context.js';
import type { StructureOptions } from '../shared/options.js';
import { INFO, INFO_OPTIONS, type InfoOptions } from './options.js';

const MOST_DEGREES = 2e7;

/** The highest order of a structure that needs no reading. */
export function ownOrder(options: StructureOptions): number {
  const { structure } = options;
  if (!structure) return namesEnsemble(options) ? sizesIn(options)[1].length - 1 : 0;
  return extentOfSource(structure).highestOrder ?? 0;
}

function degreesByNode(
  complex: Complex,
  orders: readonly number[],
  communities: number | undefined,
  context: Context,
): InfoResult['nodeDegrees'] {
  if (complex.nodes * orders.length > MOST_DEGREES)
    refuse(
      `\`nodeDegrees\` would list ${complex.nodes} nodes with ${orders.length} degrees each; lower \`order\` or N`,
    );
  const degrees = orders.map((order) => nodeDegrees(complex, order));
  const coreness = canFindCores(complex) && hyperCoreness(complex);
  if (!coreness)
    context.warnings.add(
      'the hyper-coreness is left out, since there are too many groups or too large ones; `maxGroupSize` drops the largest',
    );
  const strengths = complex.weights && orders.map((order) => nodeStrengths(complex, order));
  return Array.from({ length: complex.nodes }, (_, node) => ({
    node: String(labelOf(complex, node)),
    degrees: degrees.map((all) => all[node]),
    ...(strengths && { strengths: strengths.map((all) => all[node]) }),
    ...(communities && { community: communityOf(node, complex.nodes, communities) }),
    ...(coreness && { hyperCoreness: coreness[node] }),
  }));
}

export async function answerInfo(options: InfoOptions, context: Context): Promise<InfoResult> {
  const isWhole =
    options.order === undefined &&
    (options.degrees !== undefined || (options.complex !== undefined && options.hypergraph)) &&
    !(options.structure ?? options.fillCliques);
  const wanted = isWhole ? undefined : (options.order ?? Math.max(2, ownOrder(options)));
  const loaded = await orReject(
    resolveStructure(options, { order: wanted, single: true, ignoreDirection: true }, context),
  );
  const order = wanted ?? Math.max(2, ownOrder({ structure: loaded.source }));
  warnOfUnusedSeed(options, loaded, context.warnings);
  context.warnings.ofUnused(
    options,
    ['redraw', 'startTime', ...(options.timeOrder === 'static' ? [] : (['timeOrder'] as const))],
    'on a description, which is that of the groups as given',
  );
  const structure = withDistinctRows(loaded.source as Structure);
  const timeline = timelineOf(loaded.source);
  const { nodes } = structure;
  const orders = ordersUpTo(order);
  const explicit = structure.kind === 'complex';
  if (!explicit)
    context.warnings.ofUnused(
      options,
      ['nodeDegrees'],
      'on a well-mixed system, whose nodes all have the mean degrees',
    );
  const communities = options.structure?.kind === 'random' ? options.structure.shape?.communities : options.communities;
  return context.finish({
    ...envelopeOf('info', INFO, { ...options, order: wanted }, loaded),
    warnings: context.warnings.all,
    nodes,
    simplexCounts: orders.map((w) => simplexCount(structure, w)),
    meanDegrees: orders.map((w) => meanDegree(structure, w)),
    components: explicit ? componentsOf(structure) : { count: 1, largest: nodes, isolated: Number(nodes === 1) },
    reading: loaded.reading,
    degreeDistributions: orders.map((w) =>
      explicit ? degreeDistribution(structure, w) : [{ degree: meanDegree(structure, w), nodes }],
    ),
    ...(explicit && { overlaps: orders.map((w) => overlapOf(structure, w)), nested: nestedShares(structure, order) }),
    ...(timeline && { activity: activityOf(timeline) }),
    ...(isWhole && explicit && { groupsPerNode: groupsPerNode(structure) }),
    ...(options.nodeDegrees && explicit && { nodeDegrees: degreesByNode(structure, orders, communities, context) }),
  });
}

/** Describes a structure: its counts, degrees and components, and what reading it changed. */
export const info = async (options: InfoOptions = {}): Promise<InfoResult> =>
  answerInfo(...Context.open('info', options, INFO_OPTIONS));
