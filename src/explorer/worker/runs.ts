/** One run on each clock, on the same complex. */
import { live, type LiveOptions, type LiveRates, type LiveRun, meanDegree, type Structure } from 'simplicial-contagion';

/** A larger complex is not drawn. */
const MOST_NODES_DRAWN = 600;
/** So that a large system still answers often. */
const MOST_MILLISECONDS = 25;
const SPARK = 0.01;

const quietly = { onWarning: () => {} };

export interface Loaded {
  readonly nodes: number;
  readonly meanDegrees: readonly number[];
  readonly warnings: readonly string[];
  readonly drawing?: { readonly links: Int32Array; readonly labels: readonly string[] };
}

/** Each pair is that of the continuous clock and of the discrete one. */
export interface Sample {
  readonly rho: readonly number[];
  readonly everInfected: readonly (number | undefined)[];
  readonly meanField: readonly number[];
}

export interface Frame {
  readonly samples: readonly Sample[];
  /** On the continuous clock: each node's state, and for each infection by a triangle its node and then the infectors. */
  readonly states?: Uint8Array;
  readonly fired: readonly (readonly number[])[];
}

let structure: Structure;
let runs: readonly LiveRun[] = [];
let lastRates = '';
let fired: number[][] = [];

const isDrawn = (): boolean => structure.kind === 'complex' && structure.nodes <= MOST_NODES_DRAWN;

const sample = (): Sample => ({
  rho: runs.map(({ rho }) => rho),
  everInfected: runs.map(({ everInfected }) => everInfected),
  meanField: runs.map(({ meanField }) => meanField),
});

const frameOf = (samples: readonly Sample[]): Frame => ({
  samples,
  fired: fired.splice(0),
  ...(isDrawn() && { states: runs[0].states() }),
});

export async function load(options: LiveOptions): Promise<Loaded> {
  const probe = await live({ ...options, lambda: 0, lambdaDelta: 0, rho0: 1, ...quietly });
  const found = (structure = probe.structure);
  const { nodes } = found;
  const drawing = found.kind === 'complex' &&
    isDrawn() && {
      links: found.simplices[0].slice(),
      labels: Array.from({ length: nodes }, (_, node) => String(found.labels?.[node] ?? node)),
    };
  return {
    nodes,
    meanDegrees: [1, 2].map((order) => meanDegree(found, order)),
    warnings: probe.warnings,
    ...(drawing && { drawing }),
  };
}

export async function start(options: LiveOptions, rates: LiveRates): Promise<Frame> {
  const common = { ...options, ...rates, structure, ...quietly };
  const onInfection = (_: number, node: number, infectors: readonly number[], order: number): void => {
    if (order === 2) fired.push([node, ...infectors]);
  };
  runs = [await live({ ...common, ...(isDrawn() && { onInfection }) }), await live({ ...common, engine: 'discrete' })];
  [lastRates, fired] = [JSON.stringify(rates), []];
  return frameOf([sample()]);
}

/** Up to `count` samples, `step` apart. With `seeds`, a run that has died out first gets a few infected nodes. */
export function advance(rates: LiveRates, step: number, count: number, seeds: boolean): Frame {
  // The discrete clock refuses all that the continuous one does, and more.
  if (JSON.stringify(rates) !== lastRates) for (const run of runs.toReversed()) run.setRates(rates);
  lastRates = JSON.stringify(rates);
  for (const run of runs) if (seeds && run.rho === 0) run.reseed(Math.max(SPARK, 1 / structure.nodes));
  const samples: Sample[] = [];
  for (
    const due = performance.now() + MOST_MILLISECONDS;
    samples.length < count && (samples.length === 0 || performance.now() < due);
  ) {
    for (const run of runs) run.advance(step);
    samples.push(sample());
  }
  return frameOf(samples);
}
