/**
 * The bands of lanes. A reaction is proposed at the largest rate that any lane has for it. That rate is cut into bands at
 * the rates of the other lanes, and a proposal acts in the lanes whose own rate covers its band. So each lane sees
 * exactly its own rate. A single run in steps is the case of one lane.
 */
import type { Complex } from '../complex/complex.js';
import type { Model, Reactions } from '../model/model.js';
import { RECOVERY } from '../run/trajectory.js';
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
    const levels = [...new Set(rates)].sort((a, b) => a - b);
    const first = (([RECOVERS, LINKS][order] ?? GROUPS) - GROUPS) / 4;
    return levels.map((level, i) => {
      const effect = new Array<number>(12).fill(0);
      rates.forEach((own, lane) => (effect[first + (lane >> 5)] |= Number(own >= level) << lane));
      return { ...family, effect, rate: family.rows * (level - (levels[i - 1] ?? 0)) };
    });
  };
  return tableOf([RECOVERY, ...orders].sort((a, b) => a - b).flatMap(bandsOf));
}
