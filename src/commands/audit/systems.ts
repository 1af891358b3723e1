/** The structure and the rates that each run of a log met. */
import { meanDegree, ordersUpTo, type Structure } from '../../complex/complex.js';
import { realise, type Source } from '../../engine/source.js';
import { badInput, orThrow } from '../../model/errors.js';
import { type Dynamics, extentOf, reactionsOf } from '../../model/model.js';
import type { Evidence } from './replay/evidence.js';
import { Replay } from './replay/replay.js';

export class Systems {
  /** Of the first run: μ and then β of each order, and if its complex was drawn, the mean degrees. */
  stated: number[] | undefined;
  drawn: number[] | undefined;
  private readonly shared: Replay | undefined;

  constructor(
    private readonly source: Source,
    private readonly evidence: Evidence,
    private readonly rates: Dynamics | undefined,
    private readonly seed = 0,
  ) {
    if (source.kind !== 'random') this.shared = this.replayOn(source);
  }

  /** In an ensemble each run has a complex of its own, which its number gives again. */
  readonly replayFor = (run: string, line: number): Replay => {
    if (this.shared) return this.shared;
    if (!/^\d{0,9}$/.test(run))
      badInput(`run "${run}" has no number by which to draw its complex; if all share one, add \`fixedComplex\``, line);
    const structure = realise(this.source, this.seed, Number(run));
    if (structure.kind === 'complex') this.drawn ??= structure.simplices.map((_, i) => meanDegree(structure, i + 1));
    return this.replayOn(structure);
  };

  private replayOn(structure: Structure): Replay {
    const { evidence, rates } = this;
    if (!rates) return new Replay(structure, evidence);
    const { clock, orders, highest } = evidence.subject;
    const { infections, recovery } = orThrow(reactionsOf(rates, extentOf(structure), clock));
    const beta = ordersUpTo(orders).map((w) =>
      w === orders && highest > orders
        ? Number(rates.betaAll)
        : (infections.find(({ order }) => order === w)?.rate ?? 0),
    );
    this.stated ??= [recovery.rate, ...beta];
    return new Replay(structure, evidence, { beta, usualBeta: this.stated.slice(1) });
  }
}
