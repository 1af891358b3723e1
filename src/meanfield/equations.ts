/**
 * The mean-field equations of any list of reactions. With x the share of each state, a spontaneous reaction carries the flow
 * rate · x_from. A contagion carries x_from · ρ Q(ρ), where ρ is the share in its driving states and Q is the force of force.ts.
 */
import { type Flags, IMMUNISED, type Reactions, returnsToFirstState, SUSCEPTIBLE } from '../model/reactions.js';
import { Integrator } from '../numerics/ode.js';
import { forceOf } from './force.js';

/** Shares of the nodes, by the name of their state. */
export type Shares = Readonly<Record<string, number | undefined>>;

export const totalOf = (shares: Shares = {}): number =>
  Object.values(shares).reduce((sum: number, share = 0) => sum + share, 0);

export interface Equations {
  /** The rates of its contagions are rescaled, and those of its spontaneous reactions are per unit of the same time. */
  readonly reactions: Reactions;
  /** Q of each contagion. */
  readonly forces: readonly ((rho: number) => number)[];
  /** The nodes that at time 0 are neither susceptible nor among the seeds. */
  readonly initial: Shares;
  /** The share of the nodes that can change at all. */
  readonly room: number;
  /** The share that is susceptible once a vanishing seed is all that is infected. Where immunity lasts, those immune at first stay so. */
  readonly susceptible: number;
  /** On the discrete clock: the length of a step, which moves the shares by that much of their flows. */
  readonly step?: number;
}

export const equationsFor = (reactions: Reactions, unit: number, initial: Shares = {}): Equations => ({
  reactions: { ...reactions, spontaneous: reactions.spontaneous.map((each) => ({ ...each, rate: each.rate / unit })) },
  forces: reactions.contagions.map(({ infections, rule }) => forceOf(infections, rule)),
  initial,
  room: 1 - (initial[IMMUNISED] ?? 0),
  susceptible: 1 - (reactions.isRecurrent ? (initial[IMMUNISED] ?? 0) : totalOf(initial)),
});

export function sumOver(mask: Flags, values: ArrayLike<number>): number {
  let sum = 0;
  for (let state = 0; state < mask.length; state++) if (mask[state]) sum += values[state];
  return sum;
}

/** The solver's vector has the share of each state but the first, in whose place stands the logarithm of those never infected. Two more follow. */
const LOG_UNTOUCHED = SUSCEPTIBLE;
const [LOG_SCALE, AREA] = [-2, -1];

/**
 * A solution over time. The active states are held relative to their total, and that as its logarithm, which keeps a tiny seed
 * accurate and makes the decay to zero a straight line.
 */
export class Course {
  readonly solver: Integrator;
  /** For each state, whether it is held relative to the total. None is if contagion can arise from nothing. */
  private readonly isScaled: Flags;
  private readonly scratch: number[] = [];
  private readonly isFirstStateRefilled: boolean;

  constructor(
    private readonly equations: Equations,
    rho0: number,
  ) {
    const { reactions, forces, initial } = equations;
    const { states, isActive, seedState } = reactions;
    const shares = states.map((name, state) => (initial[name] ?? 0) + (state === seedState ? rho0 : 0));
    const untouched = Math.max(
      1e-300,
      shares.reduce((left, share) => left - share, 1),
    );
    this.isScaled = isActive.map((active) => active & ~isActive[SUSCEPTIBLE]);
    this.isFirstStateRefilled = returnsToFirstState(reactions);
    const scale = sumOver(this.isScaled, shares) || 1;
    const held = shares.map((share, state) => (this.isScaled[state] ? share / scale : share));
    const fastest = forces.reduce((sum, force) => sum + force(rho0), 1);
    this.solver = new Integrator(
      (y, change) => this.slope(y, change),
      Float64Array.of(...held.with(LOG_UNTOUCHED, Math.log(untouched)), Math.log(scale), 0),
      0.01 / fastest,
    );
  }

  get shares(): number[] {
    return this.sharesAt(this.solver.state, []);
  }

  get rho(): number {
    return Math.min(1, sumOver(this.equations.reactions.isInfectious, this.shares));
  }

  /** The integral of ρ so far. */
  get area(): number {
    return Number(this.solver.state.at(AREA));
  }

  /** The share that has never left the first state. */
  get untouched(): number {
    return Math.exp(this.solver.state[LOG_UNTOUCHED]);
  }

  /** The share that has left it, or began elsewhere. It keeps its digits when it is tiny. */
  get touched(): number {
    return -Math.expm1(this.solver.state[LOG_UNTOUCHED]);
  }

  private sharesAt(y: Float64Array, shares: number[]): number[] {
    const { isScaled } = this;
    const scale = Math.min(1, Math.exp(y[y.length + LOG_SCALE]));
    shares[SUSCEPTIBLE] = 1;
    for (let state = 1; state < isScaled.length; state++) {
      shares[state] = isScaled[state] ? y[state] * scale : y[state];
      shares[SUSCEPTIBLE] -= shares[state];
    }
    if (!this.isFirstStateRefilled) shares[SUSCEPTIBLE] = Math.exp(y[LOG_UNTOUCHED]);
    return shares;
  }

  /** Adds a reaction that takes each node at the rate `perNode`. `scaled` is its flow over the total of the active states. */
  private carry(change: Float64Array, from: number, to: number, perNode: number, scaled: number): void {
    const flow = perNode * this.scratch[from];
    if (from === SUSCEPTIBLE) change[LOG_UNTOUCHED] -= perNode;
    else change[from] -= this.isScaled[from] ? scaled : flow;
    if (to !== SUSCEPTIBLE) change[to] += this.isScaled[to] ? scaled : flow;
  }

  private slope(y: Float64Array, change: Float64Array): void {
    const { isScaled } = this;
    const { reactions, forces } = this.equations;
    const shares = this.sharesAt(y, this.scratch);
    change.fill(0);
    for (const { from, to, rate } of reactions.spontaneous) this.carry(change, from, to, rate, rate * y[from]);
    for (let i = 0; i < forces.length; i++) {
      const { from, to, drives } = reactions.contagions[i];
      const rho = Math.max(0, Math.min(1, sumOver(drives, shares)));
      const force = forces[i](rho);
      this.carry(change, from, to, rho * force, shares[from] * force * sumOver(drives, y));
    }
    const growth = sumOver(isScaled, change) / (sumOver(isScaled, y) || 1);
    for (let state = 1; state < isScaled.length; state++) if (isScaled[state]) change[state] -= growth * y[state];
    change[y.length + LOG_SCALE] = growth;
    change[y.length + AREA] = sumOver(reactions.isInfectious, shares);
  }
}
