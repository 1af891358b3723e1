/** What a check is. */
import type { Clock } from '../src/index.js';
import type { Effort, Reply, Request, Support } from './simulator.js';
import type { Margin } from './statistics.js';
import type { System } from './structures.js';

export type Level = 'quick' | 'default' | 'thorough';

/** One comparison. It passes if observed lies within the tolerance of expected. */
export interface Finding extends Margin {
  /** Tells the findings of one check apart. */
  readonly part?: string;
  readonly claim: string;
  readonly expected: number;
  readonly observed: number;
}

export interface Bench {
  readonly clock: Clock;
  readonly level: Level;
  readonly supports: Support;
  /** The factor on this check's sample sizes. */
  readonly effort: number;
  readonly seed: number;
  /** Each call has a seed of its own. */
  readonly simulate: (request: System & Pick<Request, 'runs'> & Partial<Pick<Request, 'window'>>) => Promise<Reply>;
}

export interface Check {
  readonly id: string;
  readonly claim: string;
  /** What a simulator must support, and the effort that sizes the samples. */
  readonly needs: Support;
  readonly budget: keyof Effort;
  /** The one clock to which it applies, if not both. */
  readonly clock?: Clock;
  run(bench: Bench): Promise<Finding[]>;
}

export const passes = ({ expected, observed, tolerance }: Finding): boolean =>
  Math.abs(observed - expected) <= tolerance;

const strain = (finding: Finding): number =>
  passes(finding) ? Math.abs(finding.observed - finding.expected) / finding.tolerance || 0 : Infinity;

/** The finding that comes closest to failing, to stand for them all. */
export const worst = (findings: readonly Finding[]): Finding =>
  findings.reduce((a, b) => (strain(b) > strain(a) ? b : a));

export const needsOf = ({ nodes, simplices, hypergraph, beta }: System): Support => ({
  maxOrder: beta.length,
  maxNodes: nodes,
  hypergraph,
  wellMixed: simplices === null,
});

export const scaled = (samples: number, { effort }: Bench): number => Math.max(50, Math.round(samples * effort));
