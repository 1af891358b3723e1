/** What rates need to know of the structure on which they act. */
import { heaviestOf, meanDegree, meanStrength, type Structure } from '../complex/complex.js';
import { type Neighbourhoods, neighbourhoodsOf } from '../complex/neighbours.js';
import type { Infection } from './reactions.js';
import { largestFactor, type Rule } from './rule.js';

/** By order, the mean strength of a node and the largest weight. */
export interface Extent {
  readonly degreeOf: (order: number) => number;
  readonly heaviestOf?: (order: number) => number;
  /** A well-mixed system has none. */
  readonly highestOrder?: number;
  /** They are counted only if a rate depends on them. */
  readonly neighbourhoods?: () => Neighbourhoods;
  readonly isRedrawn?: boolean;
}

export const extentOf = (structure: Structure): Extent => ({
  degreeOf: (order) => meanStrength(structure, order),
  heaviestOf: (order) => heaviestOf(structure, order),
  neighbourhoods: () => neighbourhoodsOf(structure, (order) => meanDegree(structure, order)),
  ...(structure.kind === 'complex' && { highestOrder: structure.simplices.length, isRedrawn: !!structure.redraw }),
});

/** The largest rate at which one simplex of a family acts on one member. */
export const strongestOf = (
  { order, rate }: Infection,
  { rule }: { readonly rule?: Rule },
  { heaviestOf }: Extent,
): number => rate * (heaviestOf?.(order) ?? 1) * largestFactor(rule, order);
