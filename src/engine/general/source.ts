/**
 * The general methods, which serve every rule, weights and immunity on both clocks. A _channel_ is a node, which recovers
 * or loses its immunity, or a group, which infects. A source proposes changes as a Poisson process, and some of its
 * proposals are void. Continuous time makes each change at once. A discrete step throws a Poisson number of proposals
 * at the old state: what is hit at a rate of −ln(1 − p) is hit at least once with the chance p.
 */
import type { Model } from '../../model/model.js';
import { factorsOf } from '../../model/rule.js';
import type { Stream } from '../../numerics/random/stream.js';

export interface ChangeSource {
  /** Takes up the trajectory as it stands. */
  load(): void;
  /** Proposals per unit time, until the next change. */
  rate(): number;
  /** The node that would change, or −1. `order` then says how, as `Trajectory.flip` takes it. */
  propose(stream: Stream): number;
  readonly order: number;
  /** In a step: visits the changes whose chance is too high to be proposed. Gives how many channels had such a chance. */
  tryLikely?(stream: Stream, visit: (node: number, order: number) => void): number;
  /** Hears that the trajectory has changed this node. */
  changed(node: number): void;
}

/** The most that a group's factor, times its susceptible members, can be. */
export const peakOf = ({ rule }: Model, order: number): number =>
  factorsOf(rule, order).reduce((most, factor, i) => Math.max(most, factor * (order + 1 - i)), 0);
