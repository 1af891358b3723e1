/**
 * Where the equations of any list of reactions lead, found by following them. stationary.ts does better for the lists of the
 * presets, whose stationary states follow from ρ alone.
 */
import { remembering } from '../model/history.js';
import {
  appliesTo,
  type Contagion,
  type Flags,
  type Reactions,
  type Spontaneous,
  SUSCEPTIBLE,
} from '../model/reactions.js';
import { meanOf } from '../numerics/lists.js';
import type { Vector } from '../numerics/ode.js';
import { type Step, stepOf } from './discrete-map.js';
import { Course, equationsFor, type Shares, sumOver } from './equations.js';

/** The same reactions with a copy of each state for each class, and the way between the two sets of shares. */
export interface Unfolded {
  readonly reactions: Reactions;
  /** Each class that has nodes, with its share of all. */
  readonly classes: readonly { readonly number: number; readonly share: number }[];
  /** Every class gets its part of each state. */
  spread(shares: Vector): number[];
  fold(shares: Vector): number[];
}

export function unfold(given: Reactions): Unfolded {
  const { states, contagions, spontaneous, classes: { sizes } = { sizes: [1] } } = given;
  const nodes = sizes.reduce((sum, size) => sum + size);
  const classes = sizes.flatMap((size, number) => (size > 0 ? { number, share: size / nodes } : []));
  const repeated = (flags: Flags): Flags => classes.flatMap(() => flags);
  const copies = <Each extends Contagion | Spontaneous>(list: readonly Each[]): Each[] =>
    classes.flatMap(({ number }, i) =>
      list
        .filter((each) => appliesTo(each, number))
        .map((each) => ({ ...each, from: each.from + i * states.length, to: each.to + i * states.length })),
    );
  return {
    classes,
    reactions: {
      ...given,
      states: classes.flatMap(({ number }) => states.map((name) => `${name} ${number}`)),
      contagions: copies(contagions).map((each) => ({ ...each, drives: repeated(each.drives) })),
      spontaneous: copies(spontaneous),
      isInfectious: repeated(given.isInfectious),
      isInfected: repeated(given.isInfected),
      isActive: repeated(given.isActive),
    },
    spread: (shares) => classes.flatMap((own) => shares.map((share) => share * own.share)),
    fold: (shares) =>
      states.map((_, state) => classes.reduce((sum, _, i) => sum + shares[state + i * states.length], 0)),
  };
}

/** The share of every state at time 0. */
export function firstShares({ states, seedState }: Reactions, rho0: number, initial: Shares = {}): number[] {
  const shares = states.map((name, state) =>
    state === SUSCEPTIBLE ? 0 : (initial[name] ?? 0) + (state === seedState ? rho0 : 0),
  );
  return shares.with(
    SUSCEPTIBLE,
    Math.max(
      0,
      shares.reduce((left, share) => left - share, 1),
    ),
  );
}

/** dx/dt, for reactions whose contagions are rescaled. */
export function driftOf(reactions: Reactions): (shares: Vector) => Vector {
  const { forces } = equationsFor(reactions, 1);
  return (shares) => {
    const change = shares.map(() => 0);
    function carry({ from, to }: Contagion | Spontaneous, perNode: number): void {
      change[from] -= perNode * shares[from];
      change[to] += perNode * shares[from];
    }
    for (const each of reactions.spontaneous) carry(each, each.rate);
    reactions.contagions.forEach((each, i) => {
      const rho = Math.max(0, Math.min(1, sumOver(each.drives, shares)));
      carry(each, rho * forces[i](rho));
    });
    return change;
  };
}

/** The share that is ever infected along the `Path` of these arguments. */
export function finalSizeAlong(reactions: Reactions, start: Vector, degrees?: readonly number[]): number {
  const { model, origins, everMarked } = remembering(reactions, reactions.isInfected, start);
  const extended = origins.map((_, state) => start[state] ?? 0);
  const { shares } = new Path(model, extended, degrees).limit();
  return Math.min(
    1,
    everMarked((state) => shares[state]),
  );
}

/** The slowest and the fastest of the rescaled rates. */
export function paceOf({ contagions, spontaneous }: Reactions): { slowest: number; fastest: number } {
  const forces = contagions.map(({ infections }) => infections.reduce((sum, { rate }) => sum + rate, 0));
  const rates = [...forces, ...spontaneous.map(({ rate }) => rate)].filter((rate) => rate > 0);
  return rates.length > 0 ? { slowest: Math.min(...rates), fastest: Math.max(...rates) } : { slowest: 1, fastest: 1 };
}

export interface Limit {
  readonly shares: Vector;
  /** If not, the shares are averages over a long time, as on a limit cycle. */
  readonly isSettled: boolean;
}

/** In units of the slowest reaction. */
const HORIZON = 2000;
const MOST_STEPS = 1e6;
/** Drifts relative to the fastest reaction: one at which the shares rest, and one at which they only creep, as at a threshold. */
const [RESTING, CREEPING] = [1e-10, 1e-6];
/** What is left of a share that decays to 0, when all else is at rest. */
const TRACE = 1e-7;

/** The shares over time, from these. `given` has its contagions rescaled and its own unit of time; with `degrees`, it counts steps. */
export class Path {
  private readonly unfolded: Unfolded;
  private readonly drift: Step;
  private readonly pace: ReturnType<typeof paceOf>;
  private readonly course: Course | undefined;
  private readonly step: Step | undefined;
  private shares: Vector;
  private steps = 0;

  constructor(given: Reactions, start: Vector, degrees?: readonly number[]) {
    this.unfolded = unfold(given);
    const { reactions, spread } = this.unfolded;
    const step = degrees && stepOf(reactions, degrees);
    this.step = step;
    this.shares = spread(start);
    this.pace = paceOf(reactions);
    this.drift = step ? (shares) => step(shares).map((share, i) => share - shares[i]) : driftOf(reactions);
    const initial = Object.fromEntries(reactions.states.map((name, state) => [name, state && this.shares[state]]));
    this.course = step ? undefined : new Course(equationsFor(reactions, 1, initial), 0);
  }

  /** Times must ascend. Nothing, if the equations are too stiff or swing for too long to be followed that far. */
  at(time: number): Vector | undefined {
    const { course, step } = this;
    if (course) {
      const hasArrived = course.solver.advance(time, () => this.isAtRest(course.shares));
      this.shares = course.shares;
      if (!hasArrived && !this.isAtRest(this.shares)) return undefined;
    }
    for (; step && this.steps + 1 <= time && (this.steps % 16 > 0 || !this.isAtRest(this.shares)); this.steps++) {
      if (this.steps > MOST_STEPS) return undefined;
      this.shares = step(this.shares);
    }
    return this.unfolded.fold(this.shares).map((share) => Math.max(0, Math.min(1, share)));
  }

  limit(): Limit {
    const samples: Vector[] = [];
    let before = this.shares;
    for (let i = 1; i <= 1000 && !this.isAtRest(this.shares); i++) {
      before = this.shares;
      // The golden ratio keeps the samples out of step with any cycle.
      const found = this.at(((i + ((i * 0.618034) % 1)) * HORIZON) / 1000 / this.pace.slowest);
      if (!found) break;
      samples.push(found);
    }
    const last = this.unfolded.fold(this.shares);
    if (this.speedAt(this.shares) < CREEPING)
      return {
        shares: this.extrapolated(before).map((share) => (share < TRACE ? 0 : Math.min(1, share))),
        isSettled: true,
      };
    const later = [...samples.slice(samples.length >> 1), last];
    return { shares: last.map((_, state) => meanOf(later.map((shares) => shares[state]))), isSettled: false };
  }

  /** At a threshold a small share decays like 1/t. Its relative decay is then linear in itself, which shows where that will stop. */
  private extrapolated(before: Vector): Vector {
    const { shares } = this;
    const [earlier, now] = [before, shares].map((values) => this.drift(values).map((change, i) => change / values[i]));
    const fading = shares.findIndex((share, i) => share > TRACE && share < 0.01 && now[i] < 0 && share < before[i]);
    if (fading < 0 || this.isAtRest(shares)) return this.unfolded.fold(shares);
    const untilGone = shares[fading] / (before[fading] - shares[fading]);
    const further =
      now[fading] > earlier[fading] ? Math.min(untilGone, now[fading] / (earlier[fading] - now[fading])) : untilGone;
    return this.unfolded.fold(shares.map((share, i) => share + further * (share - before[i])));
  }

  private speedAt(shares: Vector): number {
    return Math.max(...this.drift(shares).map(Math.abs)) / Math.sqrt(this.pace.fastest * this.pace.slowest);
  }

  /** A tiny share hardly moves, and may yet be growing. */
  private isAtRest(shares: Vector): boolean {
    const { fastest, slowest } = this.pace;
    return this.drift(shares).every(
      (change, i) =>
        Math.abs(change) <= RESTING * fastest &&
        (change <= 1e-6 * slowest * shares[i] || shares[i] <= 0 || shares[i] > 1e-3),
    );
  }
}
