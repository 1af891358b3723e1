import type { Complex } from '../../complex/complex.js';
import type { Stream } from '../../numerics/random/stream.js';
import type { Trajectory } from '../trajectory.js';
import type { BandTable } from './bands.js';
import { Kernel } from './kernel.js';
import { COUNT, EVENTS, LOG } from './layout.js';

/** The kernel with a single run in continuous time. */
export class RunKernel extends Kernel {
  /** Whether the trajectory needs each change. Otherwise it gets the totals, and the state at the end. */
  readonly isLogged: boolean;

  constructor(
    complex: Complex,
    table: BandTable,
    private readonly trajectory: Trajectory,
    stream: Stream,
  ) {
    super(complex, table, trajectory.states, stream);
    this.instance.integers[COUNT / 4] = trajectory.count;
    this.isLogged = trajectory.watched;
  }

  /** Passes on what the last batch did. Gives whether anyone is still infected. */
  report(): boolean {
    const { trajectory } = this;
    const { integers, reals } = this.instance;
    const events = integers[EVENTS / 4];
    if (this.isLogged) {
      for (let at = LOG / 4, end = at + 4 * events; at < end; at += 4)
        trajectory.flip(reals[at >> 1], integers[at + 2], integers[at + 3]);
    } else {
      trajectory.events += events;
      trajectory.setCount(integers[COUNT / 4]);
    }
    return trajectory.count > 0;
  }
}
