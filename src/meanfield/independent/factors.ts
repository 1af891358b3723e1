/** The mean factor of a group under any rule, where its members are independent. */
import { factorsOf, type Rule } from '../../model/rule.js';

/** The mean of value(k) when k is binomial. It sums outward from the mode, so n may be thousands. */
export function binomialMean(n: number, p: number, value: (k: number) => number): number {
  if (!(p > 0 && p < 1)) return value(p > 0 ? n : 0);
  const [mode, odds] = [Math.min(n, Math.floor((n + 1) * p)), p / (1 - p)];
  let [total, sum] = [1, value(mode)];
  for (let k = mode, weight = 1; k < n && weight > 1e-40; sum += weight * value(++k))
    total += weight *= (odds * (n - k)) / (k + 1);
  for (let k = mode, weight = 1; k > 0 && weight > 1e-40; sum += weight * value(--k))
    total += weight *= k / (odds * (n - k + 1));
  return sum / total;
}

/** The mean factor of a group whose other members are each infected with the chance ρ. */
export function meanFactor(rule: Rule | undefined, order: number, rho: number): number {
  const factors = factorsOf(rule, order);
  return rule ? binomialMean(order, rho, (i) => factors[i]) : rho ** order;
}

/** Its derivative by ρ. */
export function slopeOfMeanFactor(rule: Rule | undefined, order: number, rho: number): number {
  const factors = factorsOf(rule, order);
  return order * (rule ? binomialMean(order - 1, rho, (i) => factors[i + 1] - factors[i]) : rho ** (order - 1));
}

/** Numbers, with their derivatives along one direction if those are wanted. */
export interface Sloped {
  readonly values: Float64Array;
  readonly slopes: Float64Array | undefined;
}

/** In a larger group each of the other members counts with their mean chance, since the exact sum costs its size cubed. */
const LARGEST_EXACT = 32;

/** The distribution of the number infected, and its derivative. */
const [LAW, LAW_SLOPE] = [new Float64Array(LARGEST_EXACT + 1), new Float64Array(LARGEST_EXACT + 1)];

function byLinks(rows: Int32Array, factor: number, from: Float64Array, into: Float64Array): void {
  for (let at = 0; at < rows.length; at++) into[at] = factor * from[rows[at ^ 1]];
}

function byProducts(rows: Int32Array, size: number, { values, slopes }: Sloped, into: Sloped): void {
  for (let first = 0; first < rows.length; first += size)
    for (let target = first; target < first + size; target++) {
      let product = 1;
      let slope = 0;
      for (let other = first; other < first + size; other++) {
        if (other === target) continue;
        if (slopes) slope = slope * values[rows[other]] + product * slopes[rows[other]];
        product *= values[rows[other]];
      }
      into.values[target] = product;
      if (into.slopes) into.slopes[target] = slope;
    }
}

function byLaws(rows: Int32Array, size: number, factors: Float64Array, { values, slopes }: Sloped, into: Sloped): void {
  for (let target = 0; target < rows.length; target++) {
    const first = target - (target % size);
    LAW.fill(0, 0, size)[0] = 1;
    LAW_SLOPE.fill(0, 0, size);
    for (let other = first, count = 1; other < first + size; other++) {
      if (other === target) continue;
      const chance = values[rows[other]];
      for (let i = count++; i >= 0; i--) {
        const step = (i > 0 ? LAW[i - 1] : 0) - LAW[i];
        if (slopes)
          LAW_SLOPE[i] += slopes[rows[other]] * step + chance * ((i > 0 ? LAW_SLOPE[i - 1] : 0) - LAW_SLOPE[i]);
        LAW[i] += chance * step;
      }
    }
    let value = 0;
    let slope = 0;
    for (let i = 1; i < size; i++) {
      value += factors[i] * LAW[i];
      slope += factors[i] * LAW_SLOPE[i];
    }
    into.values[target] = value;
    if (into.slopes) into.slopes[target] = slope;
  }
}

function byMeans(
  rows: Int32Array,
  order: number,
  rule: Rule | undefined,
  { values, slopes }: Sloped,
  into: Sloped,
): void {
  for (let first = 0; first < rows.length; first += order + 1) {
    const members = rows.subarray(first, first + order + 1);
    const sum = members.reduce((all, member) => all + values[member], 0);
    const sumOfSlopes = members.reduce((all, member) => all + (slopes?.[member] ?? 0), 0);
    members.forEach((member, i) => {
      const mean = (sum - values[member]) / order;
      into.values[first + i] = meanFactor(rule, order, mean);
      if (slopes && into.slopes)
        into.slopes[first + i] = (slopeOfMeanFactor(rule, order, mean) * (sumOfSlopes - slopes[member])) / order;
    });
  }
}

/** For each entry of the rows, the mean factor of its group as it sees it. The entries are places in `chances`. */
export function factorsInRows(
  rows: Int32Array,
  order: number,
  rule: Rule | undefined,
  chances: Sloped,
  into: Sloped,
): void {
  const factors = factorsOf(rule, order);
  if (order === 1) {
    byLinks(rows, factors[1], chances.values, into.values);
    if (chances.slopes && into.slopes) byLinks(rows, factors[1], chances.slopes, into.slopes);
  } else if (order >= LARGEST_EXACT) byMeans(rows, order, rule, chances, into);
  else if (rule) byLaws(rows, order + 1, factors, chances, into);
  else byProducts(rows, order + 1, chances, into);
}

/** Room for so many numbers, which is made when it is first needed. */
export class Room {
  private readonly plain: Sloped;
  private sloped: Sloped | undefined;

  constructor(length: number) {
    this.plain = { values: new Float64Array(length), slopes: undefined };
  }

  /** With slopes if the other numbers have them. */
  like({ slopes }: Pick<Sloped, 'slopes'>): Sloped {
    if (!slopes) return this.plain;
    this.sloped ??= { values: this.plain.values, slopes: this.plain.values.slice() };
    return this.sloped;
  }
}
