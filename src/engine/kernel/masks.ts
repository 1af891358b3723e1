/**
 * The bands of lanes. A reaction is proposed at the largest rate that any lane has for it. That rate is cut into bands at
 * the rates of the other lanes, and a proposal acts in the lanes whose own rate covers its band. So each lane sees
 * exactly its own rate. A single run in steps is the case of one lane.
 */
import type { Complex } from '../../complex/complex.js';
import type { Model } from '../../model/model.js';
import { type Reactions, RECOVERY } from '../../model/reactions.js';
import { type Band, type BandTable, familyOf, tableOf } from './bands.js';
import { GROUPS, LINKS, RECOVERS } from './layout.js';

const rateOf = ({ infections, recovery }: Reactions, order: number): number =>
  order === RECOVERY ? recovery.rate : (infections.find((infection) => infection.order === order)?.rate ?? 0);

/** For the lanes whose count is above 0. `intensity` turns a model's rate into that of its proposals. */
export function maskTable(
  models: readonly Model<Complex>[],
  counts: readonly number[],
  intensity: (rate: number) => number,
): BandTable {
  const orders = new Set(models.flatMap(({ infections }) => infections.map(({ order }) => order)));
  const bandsOf = (order: number): Band[] => {
    const family = familyOf(models[0].structure, order);
    const rates = models.map((model, lane) => (counts[lane] > 0 ? intensity(rateOf(model, order)) : 0));
    const first = (([RECOVERS, LINKS][order] ?? GROUPS) - GROUPS) / 4;
    const lanes = [...rates.keys()].sort((a, b) => rates[b] - rates[a]);
    const effect = new Array<number>(12).fill(0);
    return lanes.flatMap((lane, i) => {
      effect[first + (lane >> 5)] |= 1 << lane;
      const width = rates[lane] - (i + 1 < lanes.length ? rates[lanes[i + 1]] : 0);
      return width > 0 ? { ...family, effect: [...effect], rate: family.rows * width } : [];
    });
  };
  return tableOf([RECOVERY, ...orders].sort((a, b) => a - b).flatMap(bandsOf));
}
