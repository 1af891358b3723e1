/** How finely a log gives its times. What it has shown so far always errs on the coarse side. */

/** Significant digits, and single precision, are coarser at later times. So each stretch of one exponent is apart. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  /** All its times so far are whole multiples of 1/scale. */
  scale: number;
  shortestGap: number;
}

/** A double has no more digits than this. */
const FINEST = 1e-14;

export class Rounding {
  /** Whether two events of a run had one time. Then the grid may be any, such as that of 0.25, and gaps tell it. */
  private hasTies = false;
  private readonly stretches = new Map<number, Stretch>();
  private current: Stretch = { from: 0, to: 0, scale: 1, shortestGap: Infinity };

  /** The width of the interval of true times that this one may stand for. `gap` is the time since the last event. */
  widthAt(time: number, gap: number): number {
    if (time < this.current.from || time >= this.current.to) this.current = this.stretchOf(time);
    const { current } = this;
    if (gap === 0) this.hasTies = true;
    else if (gap < current.shortestGap && time - gap >= current.from) current.shortestGap = gap;
    for (let units; (units = time * current.scale) < 1 / FINEST; current.scale *= 10)
      if (Math.abs(units - Math.round(units)) <= 1e-15 * units) break;
    const byGaps = this.hasTies ? (current.shortestGap < Infinity ? current.shortestGap : gap) : 0;
    return Math.max(1 / current.scale, FINEST * time, byGaps);
  }

  private stretchOf(time: number): Stretch {
    const [binary, decimal] = [2 ** Math.floor(Math.log2(time)), 10 ** Math.floor(Math.log10(time))];
    const from = Math.max(binary, decimal);
    const stretch = this.stretches.get(from) ?? {
      from,
      to: Math.min(2 * binary, 10 * decimal),
      scale: 1,
      shortestGap: Infinity,
    };
    this.stretches.set(from, stretch);
    return stretch;
  }
}
