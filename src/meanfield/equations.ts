/**
 * The mean-field equations of any list of reactions. With x the share of each state, a spontaneous reaction carries the flow
 * rate · x_from. A contagion carries x_from · ρ Q(ρ), where ρ is the share in its driving states and Q is the force of force.ts.
 */
import { type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { Integrator, type Vector } from '../numerics/ode.js';
import { forceOf } from './force.js';

/** Shares of the nodes, by the name of their state. */
export type Shares = Readonly<Record<string, number | undefined>>;

export interface Equations {
  /** The rates of its contagions are rescaled, and those of its spontaneous reactions are per unit of the same time. */
  readonly reactions: Reactions;
  /** Q of each contagion. */
  readonly forces: readonly ((rho: number) => number)[];
  /** The nodes that at time 0 are neither susceptible nor among the seeds. */
  readonly initial: Shares;
}

export const equationsFor = (reactions: Reactions, unit: number, initial: Shares = {}): Equations => ({
  reactions: { ...reactions, spontaneous: reactions.spontaneous.map((each) => ({ ...each, rate: each.rate / unit })) },
  forces: reactions.contagions.map(({ infections, rule }) => forceOf(infections, rule)),
  initial,
});

export const sumOver = (mask: ArrayLike<number>, values: Vector): number =>
  values.reduce((sum, value, state) => (mask[state] ? sum + value : sum), 0);

/** The places in the solver's vector. The shares follow, by state. */
const [LOG_SCALE, LOG_UNTOUCHED, AREA, SHARES] = [0, 1, 2, 3];

/**
 * A solution over time. The active states are held relative to their total, and that as its logarithm, which keeps a tiny seed
 * accurate and makes the decay to zero a straight line.
 */
export class Course {
  readonly solver: Integrator;
  /** For each state, whether it is held relative to the total. None is if contagion can arise from nothing. */
  private readonly isScaled: Uint8Array;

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
    const scale = sumOver(this.isScaled, shares) || 1;
    const held = shares.map((share, state) => (this.isScaled[state] ? share / scale : share));
    const fastest = forces.reduce((sum, force) => sum + force(rho0), 1);
    this.solver = new Integrator(
      (y) => this.slope(y),
      [Math.log(scale), Math.log(untouched), 0, ...held],
      0.01 / fastest,
    );
  }

  get shares(): number[] {
    return this.sharesAt(this.solver.state);
  }

  get rho(): number {
    return Math.min(1, sumOver(this.equations.reactions.isInfectious, this.shares));
  }

  /** The integral of ρ so far. */
  get area(): number {
    return this.solver.state[AREA];
  }

  /** The share that has ever left the first state. */
  get reached(): number {
    return -Math.expm1(this.solver.state[LOG_UNTOUCHED]);
  }

  private sharesAt(y: Vector): number[] {
    const scale = Math.min(1, Math.exp(y[LOG_SCALE]));
    const shares = y.slice(SHARES).map((held, state) => (this.isScaled[state] ? held * scale : held));
    const left = shares.reduce((rest, share) => rest - share, 1);
    shares[SUSCEPTIBLE] = this.equations.reactions.isRecurrent ? left : Math.exp(y[LOG_UNTOUCHED]);
    return shares;
  }

  private slope(y: Vector): Vector {
    const { isScaled } = this;
    const { reactions, forces } = this.equations;
    const shares = this.sharesAt(y);
    const held = y.slice(SHARES).with(SUSCEPTIBLE, shares[SUSCEPTIBLE]);
    const change = shares.map(() => 0);
    let leaving = 0;
    /** `scaled` is the flow over the total of the active states. */
    function carry({ from, to }: { from: number; to: number }, perNode: number, scaled: number): void {
      change[from] -= isScaled[from] ? scaled : perNode * shares[from];
      change[to] += isScaled[to] ? scaled : perNode * shares[from];
      if (from === SUSCEPTIBLE) leaving += perNode;
    }
    for (const reaction of reactions.spontaneous) carry(reaction, reaction.rate, reaction.rate * held[reaction.from]);
    reactions.contagions.forEach((contagion, i) => {
      const rho = Math.min(1, sumOver(contagion.drives, shares));
      const force = forces[i](rho);
      carry(contagion, rho * force, shares[contagion.from] * force * sumOver(contagion.drives, held));
    });
    const growth = sumOver(isScaled, change) / (sumOver(isScaled, held) || 1);
    const relative = change.map((rate, state) => (isScaled[state] ? rate - growth * held[state] : rate));
    return [growth, -leaving, sumOver(reactions.isInfectious, shares), ...relative.with(SUSCEPTIBLE, 0)];
  }
}
