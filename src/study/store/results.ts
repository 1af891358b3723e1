/** What the commands give, as it is stored in JSON. A field, once released, stays. */
import type { Components } from '../../complex/statistics.js';
import type { CountLaw } from '../../exact/chain.js';
import type { Estimate, SeriesRow } from '../estimate.js';
import { type Coordinates, fieldFor } from '../outline.js';
import type { ReadingReport } from '../../io/read-complex.js';
import type { Field } from '../../meanfield/field.js';
import type { FixedPoint, Regime } from '../../meanfield/fixed-points.js';
import type { Method } from '../../meanfield/methods.js';
import type { Fold } from '../../meanfield/thresholds.js';
import { orThrow } from '../../model/errors.js';
import { DEFAULT_MU } from '../../model/model.js';
import { type Variant, variantOf, withModelSetting } from '../../model/presets.js';
import type { Outcome } from '../../engine/outcome.js';

export const FORMAT_VERSION = 1;

type Value = string | number | boolean | readonly (string | number)[];

/** The options that decide the numbers, with the defaults filled in. A `structure` stands as a text that names it. */
export type Parameters = Readonly<Record<string, Value | readonly Readonly<Record<string, Value>>[] | undefined>>;

export interface StructureSummary {
  readonly kind: 'complex' | 'well-mixed' | 'random';
  readonly nodes: number;
  /** From order 1. For a random ensemble, its averages. */
  readonly meanDegrees: readonly number[];
  /** If weights are used: the mean weight of all simplices that hold a node. Rescaled rates use these. */
  readonly meanStrengths?: readonly number[];
}

/** Results of version 0.1 have only the path and the hash. */
export interface InputSummary extends Partial<Pick<ReadingReport, 'format' | 'columns'>> {
  readonly path: string;
  readonly sha256: string;
}

/** What every result says about itself. */
export interface Envelope<Command extends string = string> {
  /** The version of the stored format. */
  readonly formatVersion: number;
  /** The product's version. */
  readonly version: string;
  readonly command: Command;
  readonly parameters: Parameters;
  /** Null if nothing was drawn at random. */
  readonly seed: number | null;
  /** The file that was read, if any. */
  readonly input: InputSummary | null;
  readonly structure: StructureSummary | null;
  /** What was assumed or ignored, and what makes the numbers doubtful. Results of version 0.1 lack it. */
  readonly warnings?: readonly string[];
}

/** What a refined theory says at one point. */
export interface Forecast {
  readonly method: Method;
  readonly rho: number;
  readonly fixedPoints: readonly FixedPoint[];
  /** In SIR. */
  readonly finalSize?: number;
}

export interface PointResult extends Estimate {
  /** The refined theory that `method` names. */
  readonly theory?: Forecast;
  readonly series: readonly (SeriesRow & { readonly meanField?: number })[];
  /** With `perRun`: each run's own outcome, in the order of the runs. */
  readonly perRun?: readonly Outcome[];
}

export interface RunResult extends Envelope<'run'>, PointResult {
  readonly seed: number;
  /** True if each event was listened to, by `events` or `onEvent`. That uses the seed otherwise, so `rerun` must listen too. */
  readonly logged?: boolean;
}

export interface SweepResult extends Envelope<'sweep'> {
  readonly seed: number;
  /** Whether points of one run shared their randomness. Each point is exact and runs are independent all the same. */
  readonly correlatedPoints: boolean;
  readonly points: readonly PointResult[];
}

export interface TheoryPoint extends Coordinates {
  readonly fixedPoints: readonly FixedPoint[];
  readonly regime: Regime;
  /** The stationary density that the method reaches from `rho0`. */
  readonly rho: number;
  /** In SIR, the share that it ever infects. */
  readonly finalSize?: number;
  /** Of mean field, whatever the method. λDc and ρ*₂± are of the paper's model; the latter are null where they are no densities, or D is above 2. */
  readonly thresholds: {
    /** The theory that they are of. Results before version 0.4 lack it. */
    readonly method?: Method;
    readonly lambdaC: number | null;
    readonly lambdaDc: number | null;
    readonly rhoMinus: number | null;
    readonly rhoPlus: number | null;
    readonly folds: readonly Fold[];
    /** With `betaAll`, in place of λc: the lowest β with an endemic state. Its folds have the order 0. */
    readonly betaC?: number;
  };
  readonly series: readonly { readonly t: number; readonly rho: number }[];
}

/** With one point, its fields stand at the top level too. */
export type TheoryResult = Envelope<'theory'> &
  Partial<TheoryPoint> & { readonly method: Method; readonly points: readonly TheoryPoint[] };

export interface InfoResult extends Envelope<'info'> {
  readonly nodes: number;
  /** From order 1, as are the next two. */
  readonly simplexCounts: readonly number[];
  readonly meanDegrees: readonly number[];
  readonly degreeDistributions: readonly (readonly { readonly degree: number; readonly nodes: number }[])[];
  /** For a hypergraph that is described whole: how many nodes lie in each number of groups, of any size. */
  readonly groupsPerNode?: readonly { readonly degree: number; readonly nodes: number }[];
  readonly components: Components;
  readonly reading: ReadingReport | null;
  /** With `nodeDegrees`: each node's degrees from order 1, its strengths if weights are used, and its community if it has one. */
  readonly nodeDegrees?: readonly {
    readonly node: string;
    readonly degrees: readonly number[];
    readonly strengths?: readonly number[];
    readonly community?: number;
  }[];
}

export interface ExactResult extends Envelope<'exact'> {
  /** At t-max. These three are null where a well-mixed system is too large for its transient law. */
  readonly rho: { readonly mean: number; readonly sd: number } | null;
  readonly extinctFraction: number | null;
  readonly distribution: readonly number[] | null;
  /** With immunity: the share ever infected by t-max, and the chance of each number of such nodes. */
  readonly finalSize?: {
    readonly mean: number;
    readonly sd: number;
    readonly stderr: 0;
    readonly distribution: readonly number[];
  };
  readonly series: readonly ({
    readonly t: number;
    readonly finalSize?: { readonly mean: number; readonly sd: number };
  } & Omit<CountLaw, 'probabilities' | 'finalSize'>)[];
  readonly quasiStationary: {
    readonly mean: number;
    readonly sd: number;
    readonly susceptibility: number;
    readonly distribution: readonly number[] | null;
  } | null;
  /** The natural logarithm. */
  readonly logMeanExtinctionTime: number | null;
  /** The chance of reaching the highest stable density of mean field before dying out. */
  readonly endemic: { readonly rho: number; readonly chance: number } | null;
}

/** A mean with its 95% interval. */
export interface Interval {
  readonly mean: number;
  readonly stderr: number;
  readonly low: number;
  readonly high: number;
}

export interface Difference extends Interval {
  /** Whether the interval leaves out zero. */
  readonly significant: boolean;
}

export interface Comparison extends Coordinates, Pick<Estimate, 'unsettled' | 'split' | 'bias'> {
  /** The stationary density on each clock. In SIR it is the final size, here and below but for `series`. */
  readonly continuous: Interval;
  readonly discrete: Interval;
  /** Discrete less continuous. */
  readonly difference: Difference;
  /** The discrete clock at each step, from the longest. A step is μ, in units of the lifetime 1/μ. */
  readonly steps: readonly { readonly step: number; readonly rho: Interval; readonly difference: Difference }[];
  /** The least-squares line through those, at step 0. */
  readonly extrapolated: { readonly rho: Interval; readonly difference: Difference };
  /** Discrete less mean field, as continuous less mean field (structure) plus discrete less continuous (time step). */
  readonly gap: { readonly total: number; readonly structure: number; readonly timeStep: number };
  readonly series: readonly { readonly t: number; readonly continuous: Interval; readonly discrete: Interval }[];
}

export interface CompareResult extends Envelope<'compare'> {
  readonly points: readonly Comparison[];
}

export interface Threshold {
  readonly id: 'onset' | 'lower-edge' | 'critical-mass' | 'infinite-size';
  readonly definition: string;
  /** Null if fewer than half of the runs survive anywhere in the range searched. */
  readonly estimate: number | null;
  /** A 95% confidence interval. An end is null if the runs did not find it. */
  readonly low: number | null;
  readonly high: number | null;
  readonly meanField: number | null;
  /** The share of runs alive at tMax, or in SIR with an outbreak, for each value tried in the last round. Empty for `infinite-size`. */
  readonly curve: readonly { readonly value: number; readonly survival: number }[];
}

/** The rate at which the quasi-stationary ⟨ρ²⟩/⟨ρ⟩² of one size falls to 1.2, and ρ there. */
export interface SizeThreshold {
  readonly nodes: number;
  readonly estimate: number;
  readonly stderr: number;
  readonly rho: number;
  readonly rhoStderr: number;
  readonly curve: readonly {
    readonly value: number;
    readonly rho: number;
    readonly momentRatio: number;
    readonly susceptibility: number;
  }[];
}

export interface Scaling {
  readonly sizes: readonly SizeThreshold[];
  /** Their thresholds as limit + amplitude · N^−exponent. */
  readonly fit: { readonly limit: number; readonly amplitude: number; readonly exponent: number } | null;
  /** The y in ρ ∝ N^−y over the three largest sizes, with its 95% interval. */
  readonly densityExponent: { readonly estimate: number; readonly low: number; readonly high: number } | null;
  /** Continuous if y is surely above 1/3, and discontinuous if it is surely below 1/6. */
  readonly transition: 'continuous' | 'discontinuous' | 'undecided';
}

export interface ThresholdResult extends Envelope<'threshold'> {
  readonly thresholds: readonly Threshold[];
  /** If not, `onset` and `lower-edge` measure one threshold in two ways, and their gap is no hysteresis. SIR has none. */
  readonly bistableInMeanField?: boolean;
  /** With `sizes`. */
  readonly scaling?: Scaling;
}

export type Result =
  RunResult | SweepResult | TheoryResult | InfoResult | ExactResult | CompareResult | ThresholdResult;

/** The model of a result, whose parameters were checked when it was made. */
export const variantIn = ({ parameters }: Pick<Envelope, 'parameters'>): Variant => orThrow(variantOf(parameters));

/** Mean field at one of its points, if there is recovery. */
export const fieldAt = (
  { parameters }: Pick<Envelope, 'parameters'>,
  point: Pick<Coordinates, 'lambdas' | 'over' | 'immune0'>,
  mu = point.over?.mu ?? Number(parameters.mu ?? DEFAULT_MU),
): Field | null => fieldFor(withModelSetting(parameters, point.over), point, mu);
