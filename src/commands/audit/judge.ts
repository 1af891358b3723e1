/** What `audit` needs of a kind of model: something that follows each run, and what that gathers. */

import { meanDegree, type Structure } from '../../complex/complex.js';
import { isDrawnForEachRun, realise, type Source } from '../../engine/source.js';
import { badInput } from '../../model/errors.js';
import type { AuditResult, RateEstimate } from '../../schema/reports.js';
import type { estimatesOf } from './replay/estimate.js';
import { Findings } from './replay/evidence.js';
import { Tests } from './replay/tests.js';
import type { Follower, Setting } from './runs.js';

/** The structure that each run of a log met. */
export class Structures {
  /** If the complex of the first run was drawn, its mean degrees. */
  drawn: number[] | undefined;
  private readonly shared: Follower | undefined;

  constructor(
    private readonly source: Source,
    private readonly seed = 0,
    private readonly replayOn: (structure: Structure) => Follower,
  ) {
    if (!isDrawnForEachRun(source)) this.shared = replayOn(source as Structure);
  }

  /** In an ensemble each run has a complex of its own, which its number gives again. */
  readonly replayFor = (run: string, line: number): Follower => {
    if (this.shared) return this.shared;
    if (!/^\d{0,9}$/.test(run))
      badInput(`run "${run}" has no number by which to draw its complex; if all share one, add \`fixedComplex\``, line);
    const structure = realise(this.source, this.seed, Number(run));
    if (structure.kind === 'complex' && !structure.timeline)
      this.drawn ??= structure.simplices.map((_, i) => meanDegree(structure, i + 1));
    return this.replayOn(structure);
  };
}

export interface Judge {
  readonly reading: Pick<Setting, 'subject' | 'words' | 'stateOfWord'>;
  readonly systems: Structures;
  readonly findings: Findings;
  /** Without them, no rates were stated. */
  readonly tallies: Tests | undefined;
  readonly skipped?: AuditResult['skipped'];
  /** It is given the estimator, which is slow to load. */
  estimates(estimator: typeof estimatesOf): RateEstimate[];
}
