/** What is asked of a refined theory, answered from its equations. */
import { degreesOf, extentOfSource, type Source } from '../engine/source.js';
import { seeded } from '../engine/state.js';
import { refuse } from '../model/errors.js';
import { strongestOf } from '../model/extent.js';
import { type Clock, infectionsOf, type Reactions } from '../model/reactions.js';
import { factorOf } from '../model/rule.js';
import { stabilityAt } from '../numerics/stability.js';
import { forEach, within, type Work } from '../numerics/work.js';
import type { FixedPoint } from '../schema/estimates.js';
import type { Line } from './balance.js';
import type { Along, Calculation } from './calculation.js';
import { Continuation, VANISHING } from './continuation.js';
import { totalOf, type Shares } from './equations.js';
import { namesNodes, type Seeding, Solution } from './flow.js';
import { withTrueEdge } from './lower-edge.js';
import { jumpAlong } from './onset-jump.js';
import { type Closure, noConvergence, scaleForces, settle } from './self-consistency.js';
import { withRate } from './thresholds.js';
import type { Transition } from './transition.js';

/** A method on one structure. */
export interface MethodOnStructure {
  readonly closure: Closure;
  readonly source: Source;
  readonly clock: Clock;
  /** The nodes of each community or class. One of them may be infected while the others are not. */
  readonly parts: readonly Int32Array[];
  readonly warn: (message: string) => void;
  /** What has been worked out, for other points that lie on the same line. */
  readonly branches: Map<string, Continuation>;
  readonly thresholds: Map<string, Transition | number>;
}

/** A threshold is looked for up to so many times the usual rate. */
const FURTHEST = 1000;
/** The numbers that the branches which are kept may hold for each of their states, together. */
const ROOM = 2e6;

/** Next to a threshold the iteration creeps. So a search for a further state ends after so many rounds, if it is near a known one. */
const MOST_PROBING_ROUNDS = 3000;

const BROKEN =
  'breaks off as it is followed, as it does where parts of a structure switch one by one; some folds, and some states between the lowest and the highest, may be missing';
const TOO_STIFF = 'are too stiff, or swing too often, to be followed';

/** `reactions` are those of a preset, with raw rates. Their rule must hold for all orders, also those without a rate. */
export class RefinedCalculation implements Calculation {
  readonly finalSize?: Calculation['finalSize'];
  readonly densities?: Calculation['densities'];
  private readonly beta: readonly number[];
  private readonly mu: number;
  private states: { readonly all: FixedPoint[]; readonly isComplete: boolean } | undefined;

  constructor(
    private readonly setting: MethodOnStructure,
    private readonly reactions: Reactions,
    private readonly isOneRate: boolean,
  ) {
    this.beta = reactions.infections.reduce((rates: number[], { order, rate }) => withRate(rates, order, rate), []);
    this.mu = reactions.recovery.rate;
    if (setting.closure.flow) this.densities = (seeding, times) => this.densitiesFrom(seeding, times);
    if (!reactions.isRecurrent) this.finalSize = (seeding) => this.finalSizeFrom(seeding);
  }

  /** The raw rates `base` + rate · `direction`, on which `given` is the rate of this point. */
  private lineThrough(
    base: readonly number[],
    direction: readonly number[],
    given = 0,
  ): Line & { key: string; given: number } {
    const {
      setting: { closure, source, clock },
      reactions,
      mu,
    } = this;
    const infections = infectionsOf(direction);
    const unit = mu / infections.reduce((sum, { order, rate }) => sum + rate * degreesOf(source)(order), 0);
    const strongest = Math.max(...infections.map((each) => strongestOf(each, reactions, extentOfSource(source))));
    const most = Math.min(
      given > FURTHEST * unit ? 10 * given : FURTHEST * unit,
      clock === 'discrete' ? 1 / strongest : Infinity,
    );
    const ratesAt = (rate: number): number[] =>
      Array.from(
        { length: Math.max(base.length, direction.length) },
        (_, i) => (base[i] ?? 0) + rate * (direction[i] ?? 0),
      );
    const at = (rate: number) => closure.stationary({ ...reactions, infections: infectionsOf(ratesAt(rate)) });
    const canInvade = infectionsOf(ratesAt(1)).some(({ order }) => factorOf(reactions.rule, order, 1) > 0);
    return {
      at,
      unit,
      most,
      canInvade,
      given,
      key: JSON.stringify([infectionsOf(base), infections, most, reactions.spontaneous, reactions.rule]),
    };
  }

  /** Nothing, if the structure has no group on which that rate acts. */
  private lineAlong(along: Along, beta = this.beta) {
    const { source } = this.setting;
    const degreeOf = degreesOf(source);
    if (along === 'all') {
      const all = Array.from({ length: extentOfSource(source).highestOrder ?? 0 }, (_, i) =>
        Number(degreeOf(i + 1) > 0),
      );
      return all.includes(1) ? this.lineThrough([], all, Math.max(0, ...beta)) : undefined;
    }
    const perLambda = this.mu / degreeOf(along);
    return perLambda < Infinity
      ? this.lineThrough(withRate(beta, along, 0), withRate([], along, perLambda), (beta[along - 1] ?? 0) / perLambda)
      : undefined;
  }

  private branchOn(line: Line & { key: string }): Continuation {
    const { branches } = this.setting;
    const branch = branches.get(line.key) ?? new Continuation(line);
    branches.set(line.key, branch);
    for (const key of [...branches.keys()].slice(0, -Math.ceil(ROOM / (branch.unknowns + 1e3)))) branches.delete(key);
    return branch;
  }

  private *findStates(): Work<NonNullable<typeof this.states>> {
    const {
      setting: { closure, parts, warn },
      reactions,
      beta,
    } = this;
    if (!reactions.isRecurrent || beta.length === 0) {
      const { onset } = beta.length > 0 ? yield* this.transitionOn(this.ownLine(), 0) : { onset: Infinity };
      const excess = beta.length > 0 ? this.ownLine().given / onset - 1 : -1;
      return {
        all: [{ rho: 0, stability: stabilityAt(excess, 1e-9) }],
        isComplete: true,
      };
    }
    const line = this.ownLine();
    const branch = this.branchOn(line);
    const { states, isAbove } = yield* within(0, 0.9, branch.statesAt(line.given));

    const [theory, flow] = [closure.stationary(reactions), closure.flow?.(reactions)];
    function* add(forces: Float64Array): Work<boolean> {
      const probe = yield* within(0.9, 0.9, settle(theory, forces, states, { mostRounds: MOST_PROBING_ROUNDS }));
      const isCreeping =
        probe === undefined && states.some((state) => Math.abs(state.rho - theory.density(forces)) < 0.003);
      if (isCreeping) return false;
      const rho =
        probe ?? (yield* within(0.9, 0.9, settle(theory, forces, states))) ?? noConvergence('a stationary state');
      if (states.some((state) => Math.abs(state.rho - rho) <= 1e-5 * rho)) return false;
      states.push({ rho, stability: 'stable' });
      states.sort((a, b) => a.rho - b.rho);
      return true;
    }
    // The iteration finds the highest state from above, and the lowest from below, whether or not they lie on the branch.
    const isNewHighest = yield* add(theory.forcesAt(1));

    const isNewLowest =
      states[0].stability === 'unstable' &&
      (states.length > 2 || !branch.isWhole) &&
      (yield* add(theory.forcesAt(1e-4)));
    const isWhole = branch.isWhole && !isNewLowest && (isAbove || !isNewHighest);
    if (!isWhole) warn(BROKEN);
    let isAside = false;
    for (const nodes of flow && parts.length > 1 && states.length > 1 ? parts : [])
      if (flow && (yield* add(flow.forcesIn(flow.start({ rho0: 0, state: seeded(reactions, nodes) }))))) isAside = true;
    if (isAside)
      warn(
        'misses the states in which only some communities or classes are infected; those that grow from a single one are listed, but not their folds and unstable states',
      );
    return { all: states, isComplete: isWhole && !isAside };
  }

  /** The line on which the states of this point are found: that of its thresholds, if the point lies inside it. */
  private ownLine() {
    const line = this.lineAlong(this.isOneRate ? 'all' : 1);
    return line && line.given > 0 ? line : this.lineThrough([], this.beta, 1);
  }

  *fixedPoints(): Work<FixedPoint[]> {
    this.states ??= yield* this.findStates();
    return this.states.all;
  }

  private solutionFrom(seeding: Seeding): Solution | undefined {
    const flow = this.setting.closure.flow?.(this.reactions);
    return flow && new Solution(flow, seeding, this.setting.clock, this.mu);
  }

  /** The iteration is quicker than the equations, but parts its basins elsewhere. So the equations are followed until it has no doubt. */
  *stationaryDensity(seeding: Seeding): Work<number> {
    if (seeding.rho0 === 0 || !this.reactions.isRecurrent) return 0;
    const states = yield* within(0, 0.9, this.fixedPoints());
    const lasting = states.filter(({ stability }) => stability !== 'unstable');
    if (lasting.length === 1 && this.states?.isComplete && !namesNodes(seeding)) return lasting[0].rho;
    const theory = this.setting.closure.stationary(this.reactions);
    function* reached(forces: Float64Array, factor: number): Work<number> {
      return (
        (yield* within(0.9, 0.9, settle(theory, scaleForces(theory, forces, factor), states))) ??
        noConvergence('a stationary state')
      );
    }
    const solution = this.solutionFrom(seeding);
    if (!solution) return yield* reached(theory.forcesAt(seeding.rho0), 1);
    // Immunity builds up only in time.
    for (let time = this.reactions.states.length > 2 ? 40 : 0; time < 700; time = 2 * time || 2.5) {
      if (!(yield* within(0.9, 0.9, solution.at(time)))) break;
      const margin = time > 0 ? 1 + 1 / Math.sqrt(time) : 2;
      const low = yield* reached(solution.forces(), 1 / margin);
      if (low === states.at(-1)?.rho) return low;
      const high = yield* reached(solution.forces(), margin);
      if (Math.abs(high - low) <= 1e-5 * high) return high;
    }
    return yield* reached(solution.forces(), 1);
  }

  private *densitiesFrom(seeding: Seeding, times: readonly number[]): Work<number[]> {
    const { mu } = this;
    const solution = this.solutionFrom(seeding) as Solution;
    return yield* forEach(times, function* (time) {
      return (
        (yield* solution.at(time * mu))?.rho ?? refuse(`these equations ${TOO_STIFF} to t = ${time}; lower \`tMax\``)
      );
    });
  }

  private *finalSizeFrom(seeding: Seeding): Work<number> {
    const last = yield* (this.solutionFrom(seeding) as Solution).lastSusceptible();
    if (last === undefined)
      return refuse(`these equations ${TOO_STIFF} to the end of the outbreak; try another \`method\``);
    return seeding.rho0 > 0 ? Math.max(0, 1 - last - totalOf(seeding.initial)) : 0;
  }

  private *transitionOn(line: Line & { key: string }, order: number): Work<Transition> {
    const { thresholds } = this.setting;
    if (!thresholds.has(line.key) && this.reactions.isRecurrent) {
      const branch = this.branchOn(line);
      const followed = yield* within(0, 0.8, branch.transition(order));
      const corrected = yield* within(0.8, 1, withTrueEdge(line, followed, order));
      thresholds.set(line.key, corrected ?? followed);
      if (corrected ?? !branch.isWhole) this.setting.warn(BROKEN);
    } else if (!thresholds.has(line.key)) {
      const branch = new Continuation(line);
      const onset = branch.limited(yield* branch.rateAt(VANISHING));
      thresholds.set(
        line.key,
        Number.isNaN(onset) ? noConvergence('the onset') : { onset, lowerEdge: onset, folds: [], branches: [] },
      );
    }
    return thresholds.get(line.key) as Transition;
  }

  *transition(along: Along, initial?: Shares): Work<Transition | undefined> {
    if (!this.reactions.isRecurrent && totalOf(initial) > 0) return undefined;
    const line = this.lineAlong(along);
    return line && (yield* this.transitionOn(line, along === 'all' ? 0 : along));
  }

  *folds(order: number): Work<Transition['folds']> {
    const { thresholds, warn } = this.setting;
    const line = this.reactions.isRecurrent && this.lineAlong(order);
    if (!line) return [];
    const key = `folds ${line.key}`;
    if (!thresholds.has(key)) {
      const branch = new Continuation(line);
      thresholds.set(key, yield* branch.transition(order));
      if (!branch.isWhole) warn(BROKEN);
    }
    return (thresholds.get(key) as Transition).folds;
  }

  *jumpRate(): Work<number | undefined> {
    const [first, second] = [this.lineAlong(1), this.lineAlong(2, withRate(this.beta, 1, 0))];
    if (!first || !second || !this.reactions.isRecurrent) return undefined;
    const {
      setting: { thresholds, branches, source },
      mu,
    } = this;
    const lineAt = (lambdaDelta: number) =>
      this.lineAlong(1, withRate(this.beta, 2, (lambdaDelta * mu) / degreesOf(source)(2))) as Line;
    const key = `jump ${second.key}`;
    if (!thresholds.has(key))
      thresholds.set(key, yield* jumpAlong(lineAt, second.most, branches.get(first.key) ?? new Continuation(first)));
    return thresholds.get(key) as number;
  }
}
