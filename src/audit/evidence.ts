import { simplexName } from '../complex/complex.js';
import type { Clock, Variant } from '../model/model.js';
import type { ImpossibleEvent } from './impossible.js';
import { Likelihood } from './likelihood.js';
import type { Tallies } from './tallies.js';

/** What is audited. Simplices above `orders`, up to `highest`, share the rate of that order and count with it. */
export interface Subject extends Variant {
  readonly clock: Clock;
  readonly orders: number;
  readonly highest: number;
}

/** Order 0 is recovery, and −1 is waning. */
export const reactionName = ({ order, andAbove }: { readonly order: number; readonly andAbove?: boolean }): string =>
  andAbove ? `groups of ${order + 1} or more` : order > 0 ? simplexName(order) : order < 0 ? 'waning' : 'recovery';

/** What all runs of a log add up to. Without tallies, no rates were stated. */
export class Evidence {
  readonly infections: Likelihood;
  readonly recoveries = new Likelihood(1);
  readonly wanings = new Likelihood(1);
  events = 0;
  /** The runs that were alive at their last event, when it is not known how long they went on. */
  openRuns = 0;
  /** Rows that repeat a change of the same step, as when two sources each log it. */
  repeats = 0;
  /** Whether all times are whole numbers. */
  isWhole = true;
  impossibleCount = 0;
  firstImpossible: ImpossibleEvent | undefined;

  constructor(
    readonly subject: Subject,
    readonly tallies: Tallies | undefined,
  ) {
    this.infections = new Likelihood(subject.orders);
  }
}
