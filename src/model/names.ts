import { simplexName } from '../complex/complex.js';

/** Order 0 is recovery, and −1 is waning. */
export const reactionName = ({ order, andAbove }: { readonly order: number; readonly andAbove?: boolean }): string =>
  andAbove ? `groups of ${order + 1} or more` : order > 0 ? simplexName(order) : order < 0 ? 'waning' : 'recovery';

/** As a column or an axis is named: beta, betaDelta, beta3, … */
export const ofOrder = (family: string, order: number): string => family + (['', 'Delta'][order - 1] ?? order);

/** The family and the order of a name such as betaDelta. */
export function orderIn(name: string): [family: string, order: number] | undefined {
  const [, family, order] = /^(lambda|beta|k)(|Delta|\d+)$/.exec(name) ?? [];
  return family ? [family, order === '' ? 1 : Number(order) || 2] : undefined;
}
