/** The thresholds that a diagram shows. */
import type { Branch, Diagram, Station } from './diagram.js';

export interface Transition {
  /** The value beyond which a vanishing seed grows. It is NaN if there is no healthy state. */
  readonly onset: number;
  /** The first value with an endemic state. In a model that ends by itself it is the onset. */
  readonly lowerEdge: number;
  /** The length of the range in which more than one state is stable. */
  readonly bistableWidth: number;
  readonly folds: readonly Pick<Station, 'rate' | 'rho'>[];
  /** The endemic ones. */
  readonly branches: readonly Branch[];
}

/** A branch that reaches `top` goes on for ever. */
export function bistableWidthOf(branches: readonly Branch[], top: number): number {
  const ranges = branches
    .filter(({ stable }) => stable)
    .map(({ points }) => points.map(({ rate }) => (rate >= top ? Infinity : rate)))
    .map((rates) => [Math.min(...rates), Math.max(...rates)]);
  const cuts = [...new Set(ranges.flat())].sort((a, b) => a - b);
  const isShared = (from: number, to: number): boolean =>
    to - from > 1e-7 * from && ranges.filter(([low, high]) => low <= from && to <= high).length > 1;
  return cuts.slice(1).reduce((sum, to, i) => (isShared(cuts[i], to) ? sum + to - cuts[i] : sum), 0);
}

/** `isFalling` says that the contagion weakens as the parameter grows. The range ends at `top`, which stands for infinity. */
export function transitionIn(diagram: Diagram, top: number, isRecurrent: boolean, isFalling = false): Transition {
  const { healthy, endemic, bifurcations } = diagram;
  function firstOf(branches: readonly Branch[]): number {
    const rates = branches.flatMap(({ points }) => points.map(({ rate }) => rate));
    const first = isFalling ? Math.max(0, ...rates) : Math.min(top, ...rates);
    return first < top ? first : Infinity;
  }
  const onset = healthy.length > 0 ? firstOf(healthy.filter(({ stable }) => !stable)) : NaN;
  const withoutShares = ({ rate, rho }: Station) => ({ rate, rho });
  return {
    onset,
    lowerEdge: isRecurrent ? firstOf(endemic) : onset,
    bistableWidth: bistableWidthOf([...healthy, ...endemic], top),
    folds: bifurcations
      .filter(({ kind }) => kind === 'fold')
      .sort((a, b) => a.rho - b.rho)
      .map(withoutShares),
    branches: endemic.map(({ stable, points }) => ({ stable, points: points.map(withoutShares) })),
  };
}
