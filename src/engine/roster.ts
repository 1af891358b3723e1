/**
 * Names for the nodes of a well-mixed run. The engines hold only a count. If someone watches single nodes, each change
 * goes to a node picked uniformly from those that could make it, which by symmetry is exact.
 */
import { NO_ROWS } from '../complex/complex.js';
import type { Stream } from '../numerics/random/stream.js';
import { RECOVERY, type Trajectory, WANING } from './trajectory.js';

export class Roster {
  /** The infected nodes, then the susceptible ones, and last the immune. */
  private readonly nodes: Int32Array;

  constructor(
    private readonly trajectory: Trajectory,
    private readonly stream: Stream,
  ) {
    const { infected, immune, immuneCount } = trajectory;
    this.nodes = infected.length > 0 ? new Int32Array(infected.length) : NO_ROWS;
    for (let node = 0, front = 0, back = infected.length - immuneCount, end = back; node < infected.length; node++) {
      this.nodes[infected[node] ? front++ : immuneCount > 0 && immune[node] ? end++ : --back] = node;
    }
  }

  infect(time: number, count: number, order: number): void {
    const { trajectory, nodes } = this;
    if (nodes.length === 0) {
      trajectory.reached += count;
      return trajectory.shift(time, count);
    }
    for (let i = 0; i < count; i++) {
      const first = trajectory.count;
      trajectory.flip(time, this.move(first + this.stream.below(this.firstImmune() - first), first), order);
    }
  }

  /** The `spared` nodes that were infected last cannot be picked. */
  recover(time: number, count: number, spared = 0): void {
    const { trajectory } = this;
    if (this.nodes.length === 0) {
      if (trajectory.hasImmunity) trajectory.immuneCount += count;
      return trajectory.shift(time, -count);
    }
    for (let i = 0; i < count; i++) {
      const eligible = trajectory.count - spared;
      this.move(this.stream.below(eligible), eligible - 1);
      const node = this.move(eligible - 1, trajectory.count - 1);
      if (trajectory.hasImmunity) this.move(trajectory.count - 1, this.firstImmune() - 1);
      trajectory.flip(time, node, RECOVERY);
    }
  }

  /** A run with waning always names its nodes, to know which of them have been infected before. */
  wane(time: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const first = this.firstImmune();
      this.trajectory.flip(time, this.move(first + this.stream.below(this.nodes.length - first), first), WANING);
    }
  }

  private firstImmune(): number {
    return this.nodes.length - this.trajectory.immuneCount;
  }

  private move(from: number, to: number): number {
    const node = this.nodes[from];
    this.nodes[from] = this.nodes[to];
    return (this.nodes[to] = node);
  }
}
