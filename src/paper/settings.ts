/** The paper's way of simulating, as its code has it. */
import type { Estimate, Sweep } from '../experiment/estimate.js';
import type { SweepOptions } from '../experiment/study.js';
import { evenlySpaced } from '../model/schedule.js';
import type { Source } from '../model/source.js';
import type { Datum } from '../plot/figure.js';
import { withErrorBar } from '../report/curves.js';

export interface Lab {
  readonly quick: boolean;
  readonly seed: number;
  readonly sweep: (options: SweepOptions) => Promise<Sweep>;
}

/** A curve over λ: its λΔ and its ρ0. */
export type Curve = readonly [lambdaDelta: number, rho0: number];

export const settingsOf = ({ quick, seed }: Lab) =>
  ({ engine: 'discrete', mu: 0.05, tMax: quick ? 1500 : 6000, window: 100, runs: quick ? 8 : 120, seed }) as const;

export function describeSettings(lab: Lab): string {
  const { mu, tMax, window, runs, seed } = settingsOf(lab);
  return `Discrete time, μ = ${mu}, last ${window} of ${tMax} steps, ${runs} runs, seed ${seed}; Mean ± standard error, over the surviving runs where two or more survive`;
}

/** As the paper's code does, leaves out the extinct runs once two survive. The figure's data keeps the plain mean too. */
export const asInThePaper = (x: number, { rho, rhoSurvivors, extinctFraction }: Estimate): Datum => ({
  ...withErrorBar(x, rhoSurvivors && rhoSurvivors.stderr !== null ? rhoSurvivors : rho),
  extra: { rhoAllRuns: rho.mean, rhoSurvivors: rhoSurvivors?.mean, extinctFraction },
});

export async function sweepCurves(
  lab: Lab,
  structure: Source,
  curves: readonly Curve[],
  [from, to] = [0.2, 2.2],
): Promise<Sweep['points']> {
  const points = curves.flatMap(([lambdaDelta, rho0]) =>
    evenlySpaced(from, to, 30).map((lambda) => ({ lambdas: [lambda, lambdaDelta], rho0 })),
  );
  return (await lab.sweep({ ...settingsOf(lab), structure, points })).points;
}
