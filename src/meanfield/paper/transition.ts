/** The transition of the paper's model along the rate of one order, from its closed forms. */
import type { Transition } from '../solver/transition.js';
import { bistableWidthOf } from '../solver/transition.js';
import { branches, folds, lowerEdge } from './thresholds.js';

/** The values of the parameter are the rescaled rates over `scale`. */
export function papersTransition(lambdas: readonly number[], order: number, scale: number): Transition {
  const ofOthers = lambdas[0] > 1 ? 0 : Infinity;
  const [onset, edge, turns] = [order === 1 ? 1 : ofOthers, lowerEdge(lambdas, order), folds(lambdas, order)];
  const top =
    2 *
      Math.max(
        0,
        ...[onset, edge, lambdas[order - 1] ?? 0, ...turns.map(({ rate }) => rate)].filter(Number.isFinite),
      ) || 1;
  const all = branches(lambdas, order, 0, top);
  const scaled = ({ rate, rho }: { rate: number; rho: number }) => ({ rate: rate / scale, rho });
  return {
    onset: onset / scale,
    lowerEdge: edge / scale,
    bistableWidth: bistableWidthOf(all, top * (1 - 1e-9)) / scale,
    folds: turns.map(scaled),
    branches: all
      .filter(({ points }) => points.some(({ rho }) => rho > 0))
      .map(({ stable, points }) => ({ stable, points: points.map(scaled) })),
  };
}
