/**
 * How each of the paper's results is measured. A design names some probes, each a short ensemble of runs, and makes the
 * estimate from their responses y as centre + Σ aᵢyᵢ / Σ bᵢyᵢ. A run's response is its mean ρ at the probe's times, less
 * ρ0. Times are in lifetimes 1/μ.
 */
import {
  criticalLambda,
  criticalTopRate,
  densityOverTime,
  endemicRoots,
  fixedPoints,
  folds,
} from '../../src/theory.js';
import { range } from '../structures.js';

export interface Probe {
  readonly lambdas: readonly number[];
  readonly rho0: number;
  readonly times: readonly number[];
}

export interface Design {
  readonly probes: readonly Probe[];
  readonly centre: number;
  readonly numerator: readonly number[];
  /** Without it, the denominator is 1. */
  readonly denominator?: readonly number[];
}

export interface Probing {
  /** How far apart probes stand, relative to their centre. */
  readonly spread: number;
  /** True on explicit complexes, where events cost more and runs are kept short. */
  readonly brief: boolean;
  /** True for the limit that the design stands for: probes close together, and long waits. It is never simulated. */
  readonly ideal: boolean;
}

export interface Measurement {
  readonly id: string;
  readonly claim: string;
  /** The paper's value. */
  readonly expected: () => number;
  readonly design: (setting: Probing) => Design;
  /** What it takes to resolve a low density: this many times the usual nodes, or the complete complex. */
  readonly nodeFactor?: number;
  readonly wellMixedOnly?: boolean;
  /** Its runs last so long that a quick suite leaves it out. */
  readonly isSlow?: boolean;
  /** The name of one of the paper's main results, which get the most runs. */
  readonly quantity?: string;
}

const spreadOf = ({ spread, ideal }: Probing): number => (ideal ? spread / 100 : spread);
const onlyOrder = (order: number, rate: number): number[] => range(order).map((i) => (i === order - 1 ? rate : 0));
const sixDigits = (value: number): number => Number(value.toPrecision(6));

const density = (probe: Probe): Design => ({ probes: [probe], centre: probe.rho0, numerator: [1] });

/** The density at which a run comes to rest. `settling` is a few relaxation times. */
const stationary = (
  id: string,
  what: string,
  lambdas: number[],
  rho0: number,
  settling: number,
  expected: () => number,
): Measurement => ({
  id,
  claim: `${what} at λ = ${lambdas.join(', ')}, reached from ρ0 = ${rho0}`,
  expected,
  design: ({ ideal, brief }) =>
    density({
      lambdas,
      rho0,
      times: range(brief ? 2 : 6).map((i) => settling * ((ideal ? 8 : brief ? 0.7 : 1) + i / 5)),
    }),
});

/** The rate at which a run that starts at ρ0 neither grows nor shrinks, between a probe on each side of it. */
function balance(ratesAt: (rate: number) => number[], centre: number, rho0: number, setting: Probing): Design {
  const reach = centre * spreadOf(setting);
  const probes = [-1, 1].map((side) => ({
    lambdas: ratesAt(centre + side * reach),
    rho0,
    times: [setting.brief ? 0.3 : 0.5],
  }));
  return { probes, centre, numerator: [-reach, -reach], denominator: [-1, 1] };
}

/** At the density of a fold the balancing rate is least, so an error in that density matters only at second order. */
const foldRate = (
  id: string,
  claim: string,
  ratesAt: (rate: number) => number[],
  rate: number,
  rho: number,
  quantity?: string,
): Measurement => ({
  id,
  claim,
  expected: () => rate,
  quantity,
  design: (setting) => balance(ratesAt, rate, rho, setting),
});

/** At λDc the density that decays least is the one to which the endemic state jumps: the top of a parabola. */
const jump = (order: number): Measurement => ({
  id: `jump-${order}`,
  claim: `At λDc the density jumps to 1 − 1/D, for D = ${order}`,
  expected: () => 1 - 1 / order,
  design({ ideal, brief }) {
    const centre = 1 - 1 / order;
    const reach = ((ideal ? 0.003 : brief ? 0.8 : 0.35) * Math.sqrt(order - 1)) / order / Math.sqrt(order);
    const probes = [-1, 0, 1].map((side) => ({
      lambdas: onlyOrder(order, criticalTopRate(order)),
      rho0: centre + side * reach,
      times: [brief ? 0.3 : 0.5],
    }));
    return { probes, centre, numerator: [-reach / 2, 0, reach / 2], denominator: [-1, 2, -1] };
  },
});

const onset = (lambdaDelta: number): Measurement => ({
  id: `onset-${lambdaDelta}`,
  claim: `A small seed starts to grow at λ = 1, for λΔ = ${lambdaDelta}`,
  expected: () => criticalLambda(lambdaDelta),
  nodeFactor: 3,
  design: (setting) =>
    balance(
      (rate) => [rate, lambdaDelta],
      1,
      setting.ideal ? 1e-6 : setting.brief ? 0.03 : setting.spread / 10,
      setting,
    ),
});

const roots = (lambda: number, lambdaDelta: number) => endemicRoots(lambda, lambdaDelta) ?? { minus: NaN, plus: NaN };

/** The seed that neither grows nor shrinks, between a smaller one and a larger one. */
const criticalMass = (lambda: number, lambdaDelta: number): Measurement => ({
  id: `critical-mass-${lambda}-${lambdaDelta}`,
  claim: `ρ*₂₋ parts the seeds that shrink from those that grow, at λ = ${lambda}, λΔ = ${lambdaDelta}`,
  expected: () => roots(lambda, lambdaDelta).minus,
  quantity: `ρ*₂₋ at λ = ${lambda}, λΔ = ${lambdaDelta}`,
  design(setting) {
    const centre = roots(lambda, lambdaDelta).minus;
    const reach = centre * spreadOf(setting);
    const times = [setting.brief ? 0.3 : 3];
    const probes = [-1, 1].map((side) => ({ lambdas: [lambda, lambdaDelta], rho0: centre + side * reach, times }));
    return { probes, centre, numerator: [-reach, -reach], denominator: [-1, 1] };
  },
});

const trajectory = (id: string, lambdas: number[], rho0: number, time: number): Measurement => ({
  id: `ode-${id}`,
  claim: `ρ(t) follows the mean-field equation, at μt = ${time} from ρ0 = ${rho0}, λ = ${lambdas.join(', ')}`,
  expected: () => densityOverTime(lambdas, rho0, [time], 1)[0],
  design: () => density({ lambdas, rho0, times: [time] }),
});

const endemic = (lambda: number, lambdaDelta: number, rho0: number, settling: number): Measurement => ({
  ...stationary(
    `endemic-${lambda}-${lambdaDelta}`,
    'ρ*₂₊',
    [lambda, lambdaDelta],
    rho0,
    settling,
    () => roots(lambda, lambdaDelta).plus,
  ),
  quantity: `ρ*₂₊ at λ = ${lambda}, λΔ = ${lambdaDelta}`,
});

const TWO_STATES = [1.03, 0, 4];
const [thirdOrderFold] = folds([0.5, 0, 0], 3);

export const measurements: readonly Measurement[] = [
  endemic(1.5, 2.5, 0.8, 2.5),
  { ...endemic(0.75, 2.5, 0.6, 12), wellMixedOnly: true },
  { ...criticalMass(0.75, 2.5), wellMixedOnly: true },
  criticalMass(0.1, 5),
  ...[1.5, 2, 2.5].map((delta) =>
    foldRate(
      `lambda-c-${delta}`,
      `The endemic state appears at λc = 2√λΔ − λΔ, for λΔ = ${delta}`,
      (rate) => [rate, delta],
      criticalLambda(delta),
      1 - 1 / Math.sqrt(delta),
      `λc at λΔ = ${delta}`,
    ),
  ),
  ...[0, 0.8].map(onset),
  // Above a continuous onset the density is as small as the distance from it.
  ...[endemic(1.1, 0.5, 0.16, 25), endemic(1.2, 0.5, 0.3, 15)].map((measurement) => ({
    ...measurement,
    wellMixedOnly: true,
    isSlow: true,
  })),
  ...[2, 3, 4, 5].flatMap((order) => [
    foldRate(
      `lambda-dc-${order}`,
      `The endemic state appears at λDc = ${sixDigits(criticalTopRate(order))}, for D = ${order}`,
      (rate) => onlyOrder(order, rate),
      criticalTopRate(order),
      1 - 1 / order,
      `λDc for D = ${order}`,
    ),
    jump(order),
  ]),
  foldRate(
    'fold-3',
    'For D = 3 and λ = 0.5 the endemic state appears at λ₃ = 5.545',
    (rate) => [0.5, 0, rate],
    thirdOrderFold.rate,
    thirdOrderFold.rho,
  ),
  stationary(
    'two-states-high',
    'The higher of two endemic states',
    TWO_STATES,
    0.6,
    4,
    () => fixedPoints(TWO_STATES)[3].rho,
  ),
  {
    ...stationary(
      'two-states-low',
      'The lower of two endemic states',
      TWO_STATES,
      0.05,
      60,
      () => fixedPoints(TWO_STATES)[1].rho,
    ),
    wellMixedOnly: true,
    isSlow: true,
    nodeFactor: 4,
  },
  trajectory('rise', [1.5, 2.5], 0.2, 1),
  trajectory('decay', [0.3, 1.5], 0.9, 1),
];
