import type { Clock, Variant } from '../../../model/model.js';

/** What is audited. Simplices above `orders`, up to `highest`, share the rate of that order and count with it. */
export interface Subject extends Variant {
  readonly clock: Clock;
  readonly orders: number;
  readonly highest: number;
}
