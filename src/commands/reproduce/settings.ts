/** The paper's way of simulating, as its code has it. */
import type { Source } from '../../engine/source.js';
import { evenlySpaced } from '../../numerics/lists.js';
import type { Style } from '../../report/plot/style.js';
import type { Estimate } from '../../schema/estimates.js';
import type { SweepGridOptions } from '../sweep/options.js';

export interface Lab {
  readonly quick: boolean;
  readonly seed: number;
  readonly style: Style;
  readonly sweep: (options: SweepGridOptions) => Promise<readonly Estimate[]>;
}

/** A curve over λ: its λΔ and its ρ0. */
export type Curve = readonly [lambdaDelta: number, rho0: number];

export const settingsOf = ({ quick, seed }: Lab) =>
  ({ engine: 'discrete', mu: 0.05, tMax: quick ? 1500 : 6000, window: 100, runs: quick ? 8 : 120, seed }) as const;

export function describeSettings(lab: Lab): string {
  const { mu, tMax, window, runs, seed } = settingsOf(lab);
  return `Discrete time, μ = ${mu}, last ${window} of ${tMax} steps, ${runs} runs, seed ${seed}; ${lab.style.means ? 'Means over all runs' : 'The states that the runs are in'}, ± standard error${lab.style.means ? '' : '; Arrows mark where most runs jump'}`;
}

export async function sweepCurves(
  lab: Lab,
  structure: Source,
  curves: readonly Curve[],
  lambdas = evenlySpaced(0.2, 2.2, 30),
): Promise<readonly Estimate[]> {
  const points = curves.flatMap(([lambdaDelta, rho0]) =>
    lambdas.map((lambda) => ({ lambdas: [lambda, lambdaDelta], rho0 })),
  );
  return lab.sweep({ ...settingsOf(lab), structure, points });
}
