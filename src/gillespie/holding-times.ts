/**
 * Time averages with no clock. A stretch with n proposals of a Poisson process has n + 1 gaps, which are unit exponentials
 * scaled to fill it. The g gaps that were spent at one count add up to a gamma variate of shape g. So the integrals of
 * count and count² have their exact joint distribution from one draw for each count, in place of one for each proposal.
 */
import type { Trajectory } from '../engine/trajectory.js';
import { gamma } from '../numerics/random/distributions.js';
import type { Stream } from '../numerics/random/stream.js';

export class HoldingTimes {
  private clock = 0;
  private area = 0;
  private areaOfSquare = 0;

  constructor(private readonly stream: Stream) {}

  add(count: number, gaps: number): void {
    if (gaps === 0) return;
    const length = gamma(this.stream, gaps);
    this.clock += length;
    this.area += count * length;
    this.areaOfSquare += count * count * length;
  }

  /**
   * Brings the trajectory to the end of the stretch. If the stretch was cut short at a proposal, with so many gaps `unspent`,
   * that is the time of this proposal.
   */
  close(trajectory: Trajectory, until: number, unspent: number): void {
    const { time } = trajectory;
    const scale = (until - time) / (this.clock + (unspent > 0 ? gamma(this.stream, unspent) : 0));
    trajectory.time = unspent > 0 ? Math.min(until, time + this.clock * scale) : until;
    if (trajectory.window.isOpen)
      trajectory.window.addAreas(trajectory.time, this.area * scale, this.areaOfSquare * scale);
  }
}
