/** What `verify`, `check`, `diff`, `audit` and `rerun` give, as it is stored in JSON. A field, once released, stays. */
import type { Envelope, Result } from './results.js';

export interface CheckRow {
  readonly id: string;
  readonly passed: boolean;
  readonly claim: string;
  /** These four are null if a simulator gave no usable answer. */
  readonly expected: number | null;
  readonly observed: number | null;
  readonly tolerance: number | null;
  /** The smallest true error that fails this row 99 times in 100. */
  readonly resolution: number | null;
  /** The command that repeats the row. Empty if no command can. */
  readonly replay: string;
  /** How a simulator failed to answer, if it did. */
  readonly fault?: string;
}

export interface CheckReport<Row extends CheckRow = CheckRow> {
  readonly passed: boolean;
  readonly seed: number;
  /** The chance that any row fails although all is right. */
  readonly falseAlarmRate: number;
  readonly checks: readonly Row[];
  readonly skipped: readonly { readonly id: string; readonly reason: string }[];
}

interface Agreement {
  readonly expected: number;
  readonly tolerance: number;
  readonly resolution: number;
  readonly passed: boolean;
}

export interface Judgement extends Agreement {
  readonly observed: number;
  /** For information only: on a sparse complex a right simulation is not on the mean-field curve. */
  readonly meanField: Agreement;
}

/** The share of runs that are alive, against that of the fresh runs. */
export interface SurvivalVerdict extends Agreement {
  readonly observed: number;
}

export interface DensityRow extends Omit<CheckRow, keyof Judgement>, Judgement {
  /** The line of the table, or the first of those that were pooled. */
  readonly line: number;
  readonly lambda: number;
  readonly lambdaDelta: number;
  /** The rescaled rates of all orders, from 1. Null when μ = 0. */
  readonly lambdas: readonly number[] | null;
  /** The one raw rate of all orders, if the rates were given so. */
  readonly betaAll?: number;
  readonly rho0: number;
  /** The time, if the row is of ρ(t). */
  readonly t: number | null;
  readonly mu: number;
  readonly nodes: number;
  readonly engine: string;
  /** The row passes from here to `high`. `tolerance` is the distance to the end on its own side. */
  readonly low: number;
  readonly high: number;
  /** What the table says of its own mean: which runs it is over, how many, and its standard error. */
  readonly over: 'all' | 'survivors';
  readonly runs: number | null;
  readonly stderr: number | null;
  /** If the table says how many of its runs survived. The row passes only if this does too. */
  readonly survival?: SurvivalVerdict;
  /** For a stored sweep: the way that its loop was going, and the values that `over` gave the point. */
  readonly direction?: 'up' | 'down';
  readonly setting?: Readonly<Record<string, number>>;
}

/** A mistake under which the whole table would pass. */
export interface Cause {
  readonly id: string;
  readonly description: string;
  /** The root mean square of what is then left between the rows and the simulation. */
  readonly distance: number;
}

export interface CheckResult extends Omit<Envelope<'check'>, 'seed'>, CheckReport<DensityRow> {
  /** Null if the rows were passed as such. */
  readonly table: { readonly path: string; readonly sha256: string } | null;
  /** How each column was read. */
  readonly columns: readonly { readonly name: string; readonly role: string }[];
  /** The best first. Null if the table passed, or if none were looked for. */
  readonly causes: readonly Cause[] | null;
}

export interface DiffRow extends CheckRow {
  /** The second less the first. */
  readonly difference: number | null;
  /** That difference in standard deviations between runs: Cohen's d. */
  readonly effectSize: number | null;
}

export interface DiffResult extends Envelope<'diff'>, Omit<CheckReport<DiffRow>, 'seed'> {
  /** Of the first result and of the second, as is the next. */
  readonly paths: readonly (string | null)[];
  readonly versions: readonly string[];
  /** All but seeds and numbers of runs. They do not fail the comparison by themselves. */
  readonly parameterDifferences: readonly { readonly name: string; readonly a: unknown; readonly b: unknown }[];
}

export interface RateEstimate {
  /** 0 for recovery, and −1 for waning. */
  readonly order: number;
  /** Under `betaAll`: it is the one rate of this order and all higher ones. */
  readonly andAbove?: true;
  /** The raw rate of greatest likelihood: β of that order, or μ. On the discrete clock it is a probability per step. */
  readonly estimate: number;
  /** The interval, at the report's `confidence`. */
  readonly low: number;
  readonly high: number;
  /** Null if no rates were stated. Where each run has its own random complex, all four are in terms of the first. */
  readonly stated: number | null;
}

export interface ClassResidual {
  /** The id of the row that tests this class. */
  readonly check: string;
  readonly label: string;
  /** Numbers of events. */
  readonly observed: number;
  readonly expected: number;
  readonly tolerance: number;
}

export interface AuditResult extends Envelope<'audit'>, Omit<CheckReport, 'seed'> {
  readonly log: {
    /** Both null if the events were passed as such. */
    readonly path: string | null;
    readonly sha256: string | null;
    /** How each column was read. */
    readonly columns: readonly { readonly name: string; readonly role: string }[];
    readonly runs: number;
    readonly events: number;
  };
  /** The first event that the model cannot make. */
  readonly impossible: ImpossibleEvent | null;
  /** Of each reaction that had a chance to act. */
  readonly rates: readonly RateEstimate[];
  /** The chance that one interval holds the true rate. */
  readonly confidence: number;
  /** Every class that had a chance; of single nodes, only the one furthest off. */
  readonly residuals: readonly ClassResidual[];
}

/** The report of `verify`, as far as its tables and figures read it. One of version 0.1 has no causes. */
export interface SuiteReport
  extends Omit<Envelope<'verify'>, 'seed'>, CheckReport<CheckRow & { readonly quantity?: string }> {
  readonly interrupted?: true;
  readonly causes?: readonly {
    readonly description: string;
    readonly simulators: readonly string[];
    readonly rows: readonly string[];
    readonly case: {
      readonly request: {
        readonly nodes: number;
        readonly simplices: readonly unknown[] | null;
        readonly runs: number;
      };
      readonly time: number | null;
      readonly law: readonly { readonly infected: number; readonly expected: number; readonly observed: number }[];
    } | null;
  }[];
}

export interface CheckList extends Envelope<'verify'> {
  readonly checks: readonly { readonly id: string; readonly claim: string; readonly skipped: string | null }[];
}

export interface RerunResult extends Envelope<'rerun'> {
  /** The path of the stored result, if it had one. */
  readonly path: string | null;
  readonly storedVersion: string;
  /** Whether every measured number is the same, and every calculated one is so to within rounding. */
  readonly identical: boolean;
  /** Whether it is identical, or is of another version and agrees in law. */
  readonly agrees: boolean;
  /** Of a simulation that another version made, and that is not identical. */
  readonly comparison: DiffResult | null;
  readonly differences: readonly { readonly field: string; readonly stored: unknown; readonly repeated: unknown }[];
}

/** What has a figure. */
export type Drawable = Result | CheckResult | AuditResult | SuiteReport;
export type Name = string | number;

export interface ImpossibleEvent {
  /** The line of the file, or the number of the row from 1. */
  readonly line: number;
  readonly run: string;
  readonly time: number;
  readonly node: Name;
  readonly event: 'infection' | 'recovery' | 'waning';
  readonly reason: string;
  /** The infected nodes of the whole system, just before. */
  readonly infectedCount: number;
  /** The number of simplices that hold the node, and of up to 50 of them the other members, the nearest to firing first. */
  readonly degree: number;
  readonly neighbourhood: readonly {
    readonly infected: readonly Name[];
    readonly susceptible: readonly Name[];
    readonly immune?: readonly Name[];
  }[];
}
