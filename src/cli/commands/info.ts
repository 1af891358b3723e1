import { meanDegree, ordersUpTo, simplexCount, type Structure } from '../../complex/complex.js';
import { componentsOf, degreeDistribution } from '../../complex/statistics.js';
import type { InfoResult } from '../../report/results.js';
import type { Flags } from '../flags.js';
import { envelopeOf } from '../parameters.js';
import { loadStructure } from '../structure.js';

export async function info(flags: Flags): Promise<InfoResult> {
  const { order = Math.max(2, (flags.rsc?.length ?? 0) - 1) } = flags;
  const loaded = await loadStructure(flags, { order, single: true, ignoreDirection: true });
  const structure = loaded.source as Structure;
  const { nodes } = structure;
  const orders = ordersUpTo(order);
  const explicit = structure.kind === 'complex';
  return {
    ...envelopeOf('info', { ...flags, order }, loaded),
    nodes,
    simplexCounts: orders.map((w) => simplexCount(structure, w)),
    meanDegrees: orders.map((w) => meanDegree(structure, w)),
    components: explicit ? componentsOf(structure) : { count: 1, largest: nodes, isolated: Number(nodes === 1) },
    reading: loaded.reading,
    degreeDistributions: orders.map((w) =>
      explicit ? degreeDistribution(structure, w) : [{ degree: meanDegree(structure, w), nodes }],
    ),
  };
}
