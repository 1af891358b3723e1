import { simplexName } from '../complex/complex.js';

/** Order 0 is recovery, and −1 is waning. */
export const reactionName = ({ order, andAbove }: { readonly order: number; readonly andAbove?: boolean }): string =>
  andAbove ? `groups of ${order + 1} or more` : order > 0 ? simplexName(order) : order < 0 ? 'waning' : 'recovery';
