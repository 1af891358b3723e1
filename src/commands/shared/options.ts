/** The options that several commands share. Each has the name of its flag, in camel case. */
import type { Label } from '../../complex/complex.js';
import type { ContactOptions } from '../../complex/contacts.js';
import type { ComplexOptions } from '../../complex/groups.js';
import type { ShapeOptions } from '../../complex/shaped/shape.js';
import type { EngineName } from '../../study/engines.js';
import type { EnsembleOptions } from '../../study/study.js';
import type { FormatOptions } from '../../io/formats/options.js';
import type { Method } from '../../meanfield/methods.js';
import type { ModelOptions } from '../../model/presets.js';
import type { TimeOptions } from '../../engine/schedule.js';
import type { ObservationOptions } from '../../engine/simulation.js';
import type { Source } from '../../engine/source.js';

/** A structure from a file. It needs Node, or `files`. */
export interface FileOptions extends Omit<ComplexOptions, 'order'>, FormatOptions, Omit<ContactOptions, 'order'> {
  /** The path of a complex in any supported format; `-` is standard input. */
  readonly complex?: string;
  /** The path of a list of timed contacts. */
  readonly contacts?: string;
  /** Make it this many times as large, by the simplicial configuration model. */
  readonly augment?: number;
  /** The moves that `augment` tries for each membership. Default 20. */
  readonly mixing?: number;
}

/** A random ensemble: one of `rsc`, `scaleFree` and `regular`, which give N and then the mean degrees from order 1. */
export interface EnsembleChoice extends Omit<ShapeOptions, 'regular' | 'exponent'>, Pick<ComplexOptions, 'hypergraph'> {
  /** The paper's random complex. Default `[2000, 20, 6]`. */
  readonly rsc?: readonly number[];
  /** One whose expected degrees have the tail P(k) ∝ k^−γ. */
  readonly scaleFree?: readonly number[];
  /** That γ, above 2. Default 2.5. */
  readonly exponent?: number;
  /** One in which every node has just these degrees. */
  readonly regular?: readonly number[];
}

/** One of `structure`, a random ensemble, `wellMixed`, `complex` and `contacts`. */
export interface StructureOptions extends FileOptions, EnsembleChoice {
  /** A complex, a well-mixed system, or a random ensemble, from which each run draws its own complex. */
  readonly structure?: Source;
  /** Draw one complex from the ensemble for all runs. Default false. */
  readonly fixedComplex?: boolean;
  /** The complete complex on this many nodes. */
  readonly wellMixed?: number;
  /** Let the weights of a file multiply the rates. A group without one has 1, and those of a repeated group add. Default false. */
  readonly weighted?: boolean;
}

/** A number, a list, or a range as the command takes it: `'0.2:1.6:15'`. */
export type Axis = number | readonly number[] | string;

export interface RescaledRates<Value = number> {
  /** λ = β⟨k⟩/μ, for links. */
  readonly lambda?: Value | null;
  /** λΔ = βΔ⟨kΔ⟩/μ, for triangles. */
  readonly lambdaDelta?: Value | null;
  /** The rescaled rates of any orders, as `{ 3: 6.75 }` or `['3=6.75']`. */
  readonly lambdaOrder?: Readonly<Record<number, Value>> | readonly string[];
  /** The rescaled rates of one point, from order 1: λ, λΔ, λ₃, … */
  readonly lambdas?: readonly number[] | null;
}

/** The rates and the start. An order left out has the rate 0. */
export interface Point<Value = number> extends RescaledRates<Value> {
  /** Raw rates β_ω from order 1, in place of rescaled ones. */
  readonly beta?: readonly number[];
  /** One raw rate for the groups of every size. A file then needs `hypergraph`. */
  readonly betaAll?: Value;
  /** The share of nodes infected at first: the nearest whole number of them, placed anew each run. Default 0.4. */
  readonly rho0?: Value;
  /** The labels of the nodes infected at first, in place of `rho0`. */
  readonly infected?: readonly Label[];
}

/** Every combination of the axes, with λ changing fastest and ρ0 slowest. */
export interface Grid extends Point<Axis> {
  /** The points one by one, in place of axes. What a point leaves out is taken from beside this list. */
  readonly points?: readonly Point[];
}

export interface ClockOptions extends ModelOptions {
  /** The recovery rate μ. Default 0.05. */
  readonly mu?: number;
  /** The length of a run. Default 300/μ; for SIR without `dt`, until nobody is infected. */
  readonly tMax?: number;
  /** `gillespie` (the default) and `next-reaction` have continuous time, and `discrete` has the paper's steps. */
  readonly engine?: EngineName;
  /** A whole number from 0 to 2⁵³ − 1. Default: drawn, and reported in the result. */
  readonly seed?: number;
}

export interface Progress {
  /** The share of the whole command that is done. It never falls, and is an estimate until it is 1. */
  readonly done: number;
  /** What is being done now, such as `simulating`. */
  readonly activity: string;
  /** More about it, where there is more: `verify` names the check, and counts the failures. */
  readonly detail?: string;
}

export interface Control {
  /** Stops the work between two runs or steps. The promise then rejects with an `Interrupted` failure. */
  readonly signal?: AbortSignal;
  /** Hears how far the work has come. */
  readonly onProgress?: (progress: Progress) => void;
  /** Hears each warning as it arises. Without it, those about options and files go to standard error, once each. */
  readonly onWarning?: (message: string) => void;
  /** Hears what is merely of interest, such as that a checkpoint was found. */
  readonly onNote?: (message: string) => void;
}

export interface MemoryOption {
  /** The memory that the job may take, in bytes or as `'8G'`. Default: what is free within the job's limits. */
  readonly memory?: number | string;
}

export interface Execution extends Control, MemoryOption {
  /** The most threads to use, or `'all'` for one a core. It needs Node. Default: work in the calling thread. */
  readonly workers?: number | 'all';
}

export type PlacementOption = Pick<EnsembleOptions, 'start'>;

/** Of `run` and `sweep`. */
export interface JobOptions
  extends StructureOptions, ClockOptions, TimeOptions, ObservationOptions, PlacementOption, Execution {
  /** Independent runs at each point. Default 20. */
  readonly runs?: number;
  /** Give each run's own outcome too. Default false. */
  readonly perRun?: boolean;
  /** A refined theory to give beside each estimate. Mean field is always there. */
  readonly method?: Method;
  /** The path of a file that saves finished runs. The same call again resumes, with the file's seed if none is given. */
  readonly checkpoint?: string;
  /** If a job without a checkpoint is stopped, save its runs to a temporary one, which the failure names. Default false. */
  readonly rescue?: boolean;
}
