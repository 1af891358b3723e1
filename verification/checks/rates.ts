/**
 * One reaction alone. A _book_ of order ω has ω infected nodes for its spine, and each of its pages is one more node that
 * makes a simplex with them. The pages change independently, by a closed form. For recovery they are infected at first.
 */
import type { Clock } from '../../src/index.js';
import type { Cause } from '../causes.js';
import { type Bench, type Check, type Finding, needsOf, scaled } from '../check.js';
import { allowing, bernstein, sum } from '../statistics.js';
import { copiesOf, range, shapeOf, type System } from '../structures.js';

/** The chance that a node of a spine recovers during a run. It is not 0, which some simulators refuse. */
const STRAY = 4e-6;
/** The most nodes of a request, and pages of all its runs. */
const MOST = { nodes: 1000, pages: 150_000 };

export interface Trial {
  readonly order: number;
  readonly rate: number;
  readonly time: number;
}

/** The last node stands apart, so that never are all infected. */
function bookOf({ order, rate, time }: Trial, pages: number): System & { infected: number[] } {
  const groups = order ? range(pages).map((page) => [...range(order), order + page]) : [];
  return {
    ...shapeOf(order + pages + 1, groups),
    beta: range(Math.max(1, order)).map((i) => (i === order - 1 ? rate : 0)),
    mu: order ? STRAY / time : rate,
    infected: range(order || pages),
    times: [time],
  };
}

const chanceOf = ({ rate, time }: Trial, clock: Clock): number =>
  -Math.expm1(time * (clock === 'discrete' ? Math.log1p(-rate) : -rate));

/** The share of some `samples` pages that change, in as many books as fit a request. */
export async function shareOfPages(bench: Bench, trial: Trial, pages: number, samples: number, claim: string) {
  const { order, time } = trial;
  const book = bookOf(trial, pages);
  const copies = Math.max(1, Math.floor(Math.min(MOST.nodes, bench.supports.maxNodes ?? Infinity) / book.nodes));
  const [system, perRun] = [copiesOf(book, copies), copies * pages];
  const runs = Math.ceil(samples / perRun);
  let changed = 0;
  for (let done = 0, batch = Math.ceil(MOST.pages / perRun); done < runs; done += batch) {
    const { counts } = await bench.simulate({ ...system, runs: Math.min(batch, runs - done) });
    changed += (order ? 1 : -1) * sum(counts.map(([count]) => count - copies * book.infected.length));
  }
  const [expected, observed] = [chanceOf(trial, bench.clock), changed / (runs * perRun)];
  // A spine that breaks changes a whole book. Where books are many they are the independent terms; a few will not break.
  const stray = order && 2 * (order + 1) * STRAY;
  const terms = pages > 100 ? runs * perRun : runs * copies;
  const variance = (expected * (1 - expected) * terms) / (runs * perRun) + stray;
  const finding: Finding = { claim, expected, observed, ...allowing(bernstein(variance, 1, terms), stray) };
  const before = order || 1;
  const law = (share: number, after: number): number => (after === before ? 1 - share : share);
  const smallest = {
    request: { type: 'simulate' as const, ...bookOf(trial, 1), window: 0, runs: runs * perRun, seed: bench.seed },
    time,
    law: [order, order + 1].map((n) => ({ infected: n, expected: law(expected, n), observed: law(observed, n) })),
  };
  return { finding, smallest };
}

/** An error of 1% is this many standard errors: 5.5 for the tolerance, 3 to pass it 99 times in 100, and some to spare. */
const PRECISION = 8.8 / 0.01;
const PAGES = 8;

/** The waits at which an error in the rate shows most, and the relative error of the rate that one page gives. */
const BEST: Readonly<Record<Clock, Omit<Trial, 'order'> & { error: number }>> = {
  continuous: { rate: 0.4, time: 4, error: Math.sqrt(Math.expm1(1.6)) / 1.6 },
  discrete: { rate: 0.8, time: 1, error: 0.5 },
};

function rateCheck(order: number): Check {
  const name = ['recovery', 'link', 'triangle'][order] ?? `order-${order}`;
  const cause: Cause = (['recovery-rate', 'link-rate', 'triangle-rate'] as const)[order] ?? 'higher-rate';
  return {
    id: `exact/${name}-rate`,
    claim: `The ${name} rate is right to within 1%`,
    needs: needsOf(bookOf({ order, ...BEST.discrete }, 1)),
    budget: 'large',
    work: 3e6,
    async run(bench) {
      const { error, ...wait } = BEST[bench.clock];
      const pages = Math.min(PAGES, (bench.supports.maxNodes ?? Infinity) - order - 1);
      const claim = `the share of nodes that change where the ${name} reaction acts alone`;
      const samples = scaled((PRECISION * error) ** 2, bench);
      const { finding, smallest } = await shareOfPages(bench, { order, ...wait }, pages, samples, claim);
      return [{ ...finding, cause, case: smallest }];
    },
  };
}

export const rateChecks: readonly Check[] = range(6).map(rateCheck);
