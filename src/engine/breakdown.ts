/** What needs each change of each node: the shares of the states within the classes, and the distribution of ρ over the window. */
import type { NamedClasses } from '../model/measures.js';
import type { Model } from '../model/model.js';
import { SUSCEPTIBLE } from '../model/reactions.js';
import { startSize } from './start.js';
import type { State } from './state.js';

/** Past so many nodes, neighbouring counts share a bin. */
const MOST_BINS = 1000;

export const countsInBin = (nodes: number): number => Math.ceil(nodes / MOST_BINS);

/** The nodes of each class in each state, class after class. */
class ClassCensus {
  private readonly sizes: readonly number[];
  readonly states: number;

  constructor(
    { states }: Model,
    readonly classes: NamedClasses,
  ) {
    const sizes = classes.names.map(() => 0);
    for (const number of classes.numbers) sizes[number]++;
    [this.sizes, this.states] = [sizes, states.length];
  }

  /** Of a state that names its nodes. */
  of(state: State): Float64Array {
    const { states, classes, sizes } = this;
    const counts = new Float64Array(sizes.length * states);
    sizes.forEach((size, number) => (counts[number * states + SUSCEPTIBLE] = size));
    state.forEach((nodes, own) => {
      for (const node of typeof nodes === 'number' ? [] : nodes) {
        counts[classes.numbers[node] * states + own]++;
        counts[classes.numbers[node] * states + SUSCEPTIBLE]--;
      }
    });
    return counts;
  }

  /** For each class, the share of each state. */
  sharesOf(counts: Float64Array): number[][] {
    return this.sizes.map((size, number) =>
      Array.from(counts.subarray(number * this.states, (number + 1) * this.states), (count) =>
        Math.max(0, Math.min(1, count / size || 0)),
      ),
    );
  }
}

/** Means over time, from states that each stand for a while, or from a first state and its changes. */
export class Breakdown {
  private readonly inClasses: Float64Array;
  private readonly inBins = new Map<number, number>();
  private length = 0;
  /** While it follows changes: the counts, since when they stand, and when it began. */
  private counts: Float64Array = new Float64Array(0);
  private count = 0;
  private since = 0;
  private opening = 0;

  constructor(
    private readonly model: Model,
    readonly census: ClassCensus | undefined,
    private readonly hasDistribution: boolean,
  ) {
    this.inClasses = new Float64Array((census?.classes.names.length ?? 0) * model.states.length);
  }

  private countIn(state: State): number {
    const { isInfectious, structure } = this.model;
    const first = isInfectious[SUSCEPTIBLE];
    return state.reduce(
      (sum: number, part, own) => sum + startSize(part) * (isInfectious[own] - first),
      first * structure.nodes,
    );
  }

  private addCount(count: number, length: number): void {
    const bin = Math.floor(count / countsInBin(this.model.structure.nodes));
    if (this.hasDistribution && length > 0) this.inBins.set(bin, (this.inBins.get(bin) ?? 0) + length);
    this.length += length;
  }

  add(state: State, length: number): void {
    this.census?.of(state).forEach((count, at) => (this.inClasses[at] += length * count));
    this.addCount(this.countIn(state), length);
  }

  open(state: State, time: number): void {
    [this.counts, this.count] = [this.census?.of(state) ?? this.counts, this.countIn(state)];
    this.since = this.opening = time;
  }

  /** `time` is that from which the change counts. */
  noteMove(time: number, node: number, from: number, to: number): void {
    const { census, counts, inClasses, model } = this;
    this.addCount(this.count, time - this.since);
    this.since = time;
    this.count += model.isInfectious[to] - model.isInfectious[from];
    if (!census) return;
    const first = census.classes.numbers[node] * census.states;
    counts[first + from]--;
    counts[first + to]++;
    inClasses[first + from] += time - this.opening;
    inClasses[first + to] -= time - this.opening;
  }

  /** A window of no length is its one state. */
  close(time: number): void {
    const length = time - this.opening || 1;
    this.counts.forEach(
      (count, at) => (this.inClasses[at] = (time > this.opening ? this.inClasses[at] : 0) + length * count),
    );
    this.addCount(this.count, time > this.opening ? time - this.since : 1);
  }

  get byClass(): number[][] | undefined {
    return this.census?.sharesOf(this.inClasses.map((area) => area / this.length));
  }

  /** Each bin that was visited, with its share of the time. */
  get distribution(): number[][] | undefined {
    const bins = [...this.inBins].sort(([a], [b]) => a - b);
    return this.hasDistribution ? bins.map(([bin, length]) => [bin, length / this.length]) : undefined;
  }
}

/** The fields that it adds to the outcome of a run, with the shares of the classes at each time. */
export const brokenDown = (breakdown: Breakdown | undefined, classSeries: readonly number[][][]) => ({
  ...(breakdown?.distribution && { distribution: breakdown.distribution }),
  ...(breakdown?.byClass && { classShares: breakdown.byClass, classSeries }),
});

/** Makes one for each run, or nothing if none is needed. */
export function breakdownsOf(model: Model, hasDistribution = false): (() => Breakdown) | undefined {
  const classes = model.measures?.classes;
  const census = classes && new ClassCensus(model, classes);
  return census || hasDistribution ? () => new Breakdown(model, census, hasDistribution) : undefined;
}
