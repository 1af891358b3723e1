/** What is this structure like, and how was it read? */
import { meanDegree, ordersUpTo, simplexCount, type Structure } from '../complex/complex.js';
import { componentsOf, degreeDistribution } from '../complex/statistics.js';
import type { InfoResult } from '../store/results.js';
import { CONTROL, memory, order, seed, STRUCTURE } from './accept.js';
import { Context } from './context.js';
import { envelopeOf } from './envelope.js';
import type { Control, MemoryOption, StructureOptions } from './options.js';
import { loadStructure, warnOfIdleSeed } from './structure.js';

export interface InfoOptions extends StructureOptions, Control, MemoryOption {
  /** The highest order described. Default: 2, or that of `rsc` or `structure` if it is higher. */
  readonly order?: number;
  /** For a random ensemble, of which one complex is drawn, and for `augment`. Default: drawn, and reported. */
  readonly seed?: number;
}

export const INFO = { ...STRUCTURE, order, seed };

/** The highest order of a structure that needs no reading. */
export function ownOrder({ structure, rsc = [] }: StructureOptions): number {
  if (!structure) return rsc.length - 1;
  return structure.kind === 'complex'
    ? structure.simplices.length
    : structure.kind === 'random'
      ? structure.probabilities.length
      : 0;
}

export async function answerInfo(options: InfoOptions, context: Context): Promise<InfoResult> {
  const { order = Math.max(2, ownOrder(options)) } = options;
  const loaded = await loadStructure(options, { order, single: true, ignoreDirection: true }, context);
  warnOfIdleSeed(options, loaded, context);
  const structure = loaded.source as Structure;
  const { nodes } = structure;
  const orders = ordersUpTo(order);
  const explicit = structure.kind === 'complex';
  return context.finish({
    ...envelopeOf('info', INFO, { ...options, order }, loaded),
    warnings: context.warnings,
    nodes,
    simplexCounts: orders.map((w) => simplexCount(structure, w)),
    meanDegrees: orders.map((w) => meanDegree(structure, w)),
    components: explicit ? componentsOf(structure) : { count: 1, largest: nodes, isolated: Number(nodes === 1) },
    reading: loaded.reading,
    degreeDistributions: orders.map((w) =>
      explicit ? degreeDistribution(structure, w) : [{ degree: meanDegree(structure, w), nodes }],
    ),
  });
}

/** Describes a structure: its counts, degrees and components, and what reading it changed. */
export const info = async (options: InfoOptions = {}): Promise<InfoResult> =>
  answerInfo(...Context.open<InfoOptions>('info', options, { ...INFO, ...CONTROL, memory }));
