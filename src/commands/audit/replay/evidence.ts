/** What all runs of a log add up to. */
import type { ImpossibleEvent } from '../../../schema/reports.js';
import { Likelihood } from './likelihood.js';
import { Rounding } from './rounding.js';
import { isForked, type Subject } from './subject.js';
import type { Tallies } from './tallies.js';
import type { Wording } from './wording.js';

/** The terms that make one change. A log does not say which of them acted, so their rates are estimated together. */
export interface Family {
  readonly terms: readonly number[];
  /** Of the events whose exposures the log shows. */
  readonly likelihood: Likelihood | undefined;
  /** Of those whose order rounding hides: as they were replayed, and in the two extreme orders. */
  readonly readings: readonly Likelihood[];
}

/** The profile likelihood of more rates of a declared model than this takes too long. */
export const MOST_ESTIMATED = 12;

export class Evidence {
  events = 0;
  /** The runs that were alive at their last event, when it is not known how long they went on. */
  openRuns = 0;
  /** Rows that repeat a change of the same step, as when two sources each log it. */
  repeats = 0;
  /** Whether all times are whole numbers. */
  isWhole = true;
  impossibleCount = 0;
  firstImpossible: ImpossibleEvent | undefined;
  /** At `from × states + to`. In steps the ways out of one state compete, so that their chances do not add and are not estimated. */
  readonly families: readonly Family[];
  /** For each term, the exposures of all nodes, integrated over all times. */
  readonly exposures: Float64Array;
  /** For each term, by how much rounded times may have moved those. */
  readonly doubts: Float64Array;
  readonly rounding = new Rounding();
  /** The stated rate of each term. Where each run has its own complex, and so its own β, it is that of the first run. */
  stated: readonly number[] | undefined;

  /** Without tallies, no rates were stated. */
  constructor(
    readonly subject: Subject,
    readonly wording: Wording,
    readonly tallies: Tallies | undefined,
  ) {
    const { states, terms, clock } = subject;
    this.exposures = new Float64Array(terms.length);
    this.doubts = new Float64Array(terms.length);
    this.families = [...states.keys()].flatMap((from) =>
      states.map((_, to) => {
        const own = [...terms.keys()].filter((i) => terms[i].reaction.from === from && terms[i].reaction.to === to);
        const isFew = own.length <= MOST_ESTIMATED || new Set(own.map((i) => terms[i].reaction)).size === 1;
        const isEstimated = isFew && !(clock === 'discrete' && isForked(subject, from));
        const [likelihood, ...readings] = Array.from({ length: isEstimated ? 4 : 0 }, () => new Likelihood(own.length));
        return { terms: own, likelihood, readings };
      }),
    );
  }
}
