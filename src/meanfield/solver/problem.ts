/** A theory at one set of rates and from one start, which also fixes what the reactions conserve. */
import { remembering } from '../../model/history.js';
import type { Reactions } from '../../model/reactions.js';
import type { Vector } from '../../numerics/ode.js';
import type { Work } from '../../numerics/work.js';
import { firstChances, firstShares, linkedStates, type Seeding, type Theory } from '../theory.js';
import { type System, systemOf } from './equations.js';
import { endOf, limitOf, type Stationary } from './limit.js';
import { fixedPointNear } from './newton.js';

/** The start, which the problems along one parameter share. */
interface Beginning {
  readonly shares: Vector;
  readonly chances: Float64Array;
  readonly vector: Float64Array;
}

function beginningOf(theory: Theory, reactions: Reactions, seeding: Seeding): Beginning {
  const chances = firstChances(reactions, seeding, theory.cohorts);
  const vector = seeding.carried ?? theory.vectorOf(reactions, chances);
  return { shares: firstShares(reactions, seeding.rho0, seeding.initial), chances, vector };
}

export interface Limit {
  readonly shares: Vector;
  /** If not, the shares are averages over a long time, as on a limit cycle. */
  readonly isSettled: boolean;
  /** Of a model that ends by itself: the share that is ever infected. */
  readonly finalSize?: number;
  /** The variables there, of any other model. */
  readonly x?: Float64Array;
  /** Those of a model that ends by itself, if a measure needs them. */
  readonly end?: Float64Array;
}

/** The variables of independent nodes, with each state that was split made one again. */
function joined(x: Float64Array, origins: readonly number[], states: number): Float64Array {
  const sums = new Float64Array((x.length / origins.length) * states);
  x.forEach((chance, i) => (sums[Math.floor(i / origins.length) * states + origins[i % origins.length]] += chance));
  return sums;
}

export class Problem {
  readonly system: System;

  constructor(
    readonly theory: Theory,
    readonly reactions: Reactions,
    readonly seeding: Seeding,
    readonly beginning = beginningOf(theory, reactions, seeding),
  ) {
    this.system = systemOf(theory.equationsOf(reactions, beginning.shares), beginning.vector);
  }

  /** With other rates. */
  with(reactions: Reactions): Problem {
    return new Problem(this.theory, reactions, this.seeding, this.beginning);
  }

  /** The start, changed in each cohort. `linked` says for each state which conserved total it is part of. */
  private changed(change: (chances: Float64Array, linked: readonly number[], cohort: number) => void): Float64Array {
    const { reactions, theory } = this;
    const [count, chances] = [reactions.states.length, this.beginning.chances.slice()];
    const linked = (reactions.classes?.sizes ?? [0]).map((_, nodeClass) => linkedStates(reactions, nodeClass));
    for (const cohort of theory.cohorts.shares.keys())
      change(
        chances.subarray(cohort * count, (cohort + 1) * count),
        linked[theory.cohorts.classes?.[cohort] ?? 0],
        cohort,
      );
    return chances;
  }

  /** Other variables with the same totals: each is shared out among its states by their weights. */
  rearranged(weightsIn: (cohort: number) => Vector): Float64Array {
    const chances = this.changed((own, linked, cohort) => {
      const weights = weightsIn(cohort);
      const [totals, sums] = [linked.map(() => 0), linked.map(() => 0)];
      linked.forEach((set, state) => {
        totals[set] += own[state];
        sums[set] += weights[state];
      });
      linked.forEach((set, state) => {
        if (sums[set] > 0) own[state] = (totals[set] * weights[state]) / sums[set];
      });
    });
    return this.theory.vectorOf(this.reactions, chances);
  }

  /**
   * The state from which a vanishing seed begins: the start with its active nodes taken back, and if the model has endemic states, at rest.
   * Nothing, if some nodes are active whatever happens.
   */
  *healthyState(): Work<Float64Array | undefined> {
    const { isActive, isRecurrent } = this.reactions;
    const chances = this.changed((own, linked) => {
      for (const state of linked.keys()) {
        const home = isActive[state] ? linked.findIndex((set, other) => set === linked[state] && !isActive[other]) : -1;
        if (home >= 0) [own[home], own[state]] = [own[home] + own[state], 0];
      }
    });
    if (!isActive.includes(1) || chances.some((chance, i) => chance > 0 && isActive[i % isActive.length]))
      return undefined;
    const x = this.theory.vectorOf(this.reactions, chances);
    return isRecurrent ? ((yield* fixedPointNear(this.system, x)) ?? x) : x;
  }

  /** `known` fixed points save time. */
  *limit(known: readonly Stationary[] = []): Work<Limit> {
    const { reactions, system, beginning } = this;
    if (reactions.isRecurrent) {
      const end = yield* limitOf(system, beginning.vector, known);
      return { ...end, shares: system.sharesOf(end.x) };
    }
    const { model, origins, everMarked } = remembering(reactions, reactions.isInfected, beginning.shares);
    const split = model === reactions ? this : new Problem(this.theory, model, this.seeding);
    const { x, isSettled } = yield* endOf(split.system, split.beginning.vector);
    const found = split.system.sharesOf(x);
    const shares = reactions.states.map((_, state) =>
      found.reduce((sum, share, own) => (origins[own] === state ? sum + share : sum), 0),
    );
    return {
      shares,
      isSettled,
      ...(reactions.measures?.classes && this.theory.chancesOf && { end: joined(x, origins, shares.length) }),
      finalSize: Math.min(
        1,
        everMarked((state) => found[state]),
      ),
    };
  }
}
