/** Fixed points that are known only at some values of a parameter, joined into branches that meet at their folds. */
import type { FixedPoint } from '../schema/estimates.js';
import type { Datum } from './plot/figure.js';

export interface Sample {
  readonly x: number;
  readonly states: readonly FixedPoint[];
}

export interface Branch {
  readonly stable: boolean;
  readonly data: Datum[];
}

const endemicOf = ({ states }: Sample): FixedPoint[] => states.filter(({ rho }) => rho > 0);

/** Where a quantity that is `near` at x, and `far` one step further from the end, comes to 0; but not beyond `limit`. */
function vanishing(
  x: number,
  near: number,
  behind: number | undefined,
  far: number | undefined,
  limit: number,
): number {
  const found = behind !== undefined && Number(far) > near ? x + ((x - behind) * near) / (Number(far) - near) : NaN;
  return Number.isNaN(found) ? (x + limit) / 2 : Math.min(Math.max(x, limit), Math.max(Math.min(x, limit), found));
}

/**
 * How the states of `rich` that `poor` lacks come to their end between the two. The closest pairs meet in a fold, where their
 * distance goes like a square root. An odd one out is the lowest, and runs into ρ = 0. `behind` is the sample on the other side.
 */
function foldsBetween(rich: Sample, poor: Sample, behind: Sample | undefined): Map<FixedPoint, Datum[]> {
  const [here, there] = [endemicOf(rich), behind ? endemicOf(behind) : []];
  const further = (state: FixedPoint): number | undefined => there.at(here.indexOf(state) - here.length)?.rho;
  const [left, ends] = [[...here], new Map<FixedPoint, Datum[]>()];
  const excess = (): number => left.length - endemicOf(poor).length;
  if (excess() % 2 === 1) {
    const [lowest] = left.splice(0, 1);
    ends.set(lowest, [{ x: vanishing(rich.x, lowest.rho, behind?.x, further(lowest), poor.x), y: 0 }]);
  }
  while (excess() > 0) {
    const gaps = left.slice(1).map(({ rho }, i) => rho - left[i].rho);
    const [low, high] = left.splice(gaps.indexOf(Math.min(...gaps)), 2);
    const [gap, middle] = [high.rho - low.rho, (high.rho + low.rho) / 2];
    const [farLow, farHigh] = [Number(further(low)), Number(further(high))];
    const fold = vanishing(rich.x, gap ** 2, behind?.x, (farHigh - farLow) ** 2, poor.x);
    const slope = ((farHigh + farLow) / 2 - middle) / (Number(behind?.x) - rich.x) || 0;
    const arc = (side: number): Datum[] =>
      [7, 6, 5, 4, 3, 2, 1, 0].map((eighths) => {
        const x = fold + (rich.x - fold) * (eighths / 8) ** 2;
        return { x, y: middle + slope * (x - rich.x) + (side * gap * eighths) / 16 };
      });
    ends.set(low, arc(-1)).set(high, arc(1));
  }
  return ends;
}

/** The endemic branches. */
export function branchesThrough(unsorted: readonly Sample[]): Branch[] {
  const samples = [...new Map(unsorted.map((sample) => [sample.x, sample])).values()].sort((a, b) => a.x - b.x);
  const branches: Branch[] = [];
  let open: Branch[] = [];
  samples.forEach((sample, i) => {
    const [states, last, next] = [endemicOf(sample), samples[i - 1], samples[i + 1]];
    const born = last && states.length > endemicOf(last).length ? foldsBetween(sample, last, next) : undefined;
    const dying = next && states.length > endemicOf(next).length ? foldsBetween(sample, next, last) : undefined;
    open = states.flatMap((state) => {
      const [stable, datum] = [state.stability !== 'unstable', { x: sample.x, y: state.rho }];
      let branch = born?.has(state) ? undefined : open.shift();
      // A branch that loses its stability goes on as another.
      if (!branch || (branch.stable !== stable && state.stability !== 'marginal'))
        branches.push((branch = { stable, data: branch?.data.slice(-1) ?? born?.get(state)?.toReversed() ?? [] }));
      branch.data.push(datum, ...(dying?.get(state) ?? []));
      return dying?.has(state) ? [] : branch;
    });
  });
  return branches;
}
