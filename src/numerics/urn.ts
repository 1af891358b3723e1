/**
 * What a sample says of the mean of further runs, whatever the shape of their distribution. They are drawn from a Pólya urn, which
 * holds one ball for each value seen and one more at the top of what is possible, and which gets a copy of each ball that
 * is drawn. The extra ball stands for all that the sample happened to miss. For values of 0 and 1 this is Fisher's exact
 * test, and for one further run it is the test by ranks.
 *
 * The urn makes all counts (c₁, c₂, …) of the balls equally likely. So the chance of a high mean falls as e^(−I), where I is
 * the entropy lost by the most even counts that have this mean. Those are c = 1/(e^(a + θ·gap) − 1), as for bosons.
 */
import { bisect } from './bisect.js';

const RELATIVE_TOLERANCE = 1e-6;

/** Where a rising function passes zero, between two positive ends. */
const rootOf = (excess: (x: number) => number, low: number, high: number): number =>
  Math.exp(bisect(Math.log(low), Math.log(high), (log) => excess(Math.exp(log)) > 0, RELATIVE_TOLERANCE));

const entropyOf = (count: number): number => (count > 0 ? Math.log1p(count) + count * Math.log1p(1 / count) : 0);

/** The mean of `draws` further runs exceeds this with a chance of `rate` at most. */
export function highestMean(values: readonly number[], top: number, draws: number, rate: number): number {
  const gaps = [0, ...values.map((value) => Math.max(0, top - value))];
  const atTop = gaps.filter((gap) => gap === 0).length;
  let allAtTop = 1;
  for (let i = 0; i < draws && allAtTop > rate && atTop < gaps.length; i++) allAtTop *= (atTop + i) / (gaps.length + i);
  if (allAtTop > rate) return top;

  const widest = gaps.reduce((a, b) => Math.max(a, b));
  function countsAt(tilt: number): number[] {
    const growths = gaps.map((gap) => Math.expm1((tilt * gap) / widest));
    const countOf = (growth: number, first: number): number => first / (1 + growth * (1 + first));
    const excess = (first: number): number => growths.reduce((sum, growth) => sum + countOf(growth, first), -draws);
    const first = rootOf(excess, draws / gaps.length, draws);
    const scale = draws / (excess(first) + draws);
    return growths.map((growth) => scale * countOf(growth, first));
  }
  const even = gaps.length * entropyOf(draws / gaps.length);
  const surprise = (tilt: number): number => countsAt(tilt).reduce((lost, count) => lost - entropyOf(count), even);
  const counts = countsAt(rootOf((tilt) => surprise(tilt) + Math.log(rate), 1e-9, 1e6));
  return top - counts.reduce((sum, count, i) => sum + count * gaps[i], 0) / draws;
}
