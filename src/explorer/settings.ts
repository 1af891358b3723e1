/** What the controls hold, how the address keeps it, and what it is as the library's options. */
import type { LiveOptions } from 'simplicial-contagion';
import { RESHAPING, SYSTEM } from '../schema/options.js';

export const DEFAULTS = {
  lambda: 0.85,
  lambdaDelta: 2.5,
  rho0: SYSTEM.rho0.default,
  mu: SYSTEM.mu.default,
  structure: 'rsc',
  nodes: 500,
  k: 20,
  kDelta: 6,
  exponent: RESHAPING.exponent.default,
  communities: 4,
  closure: 0.5,
  rule: 'all',
  model: 'sis',
  /** In units of μ, so that the step changes nothing else. */
  waning: 0.5,
  seed: 1,
};

export type Settings = Readonly<typeof DEFAULTS>;

/** The ends of the two sliders, and of the axes of the diagrams. */
export const MOST = { lambda: 2, lambdaDelta: 4 };

/** A run goes on through a change of these. */
export const RATES: readonly string[] = ['lambda', 'lambdaDelta', 'mu'];

export const PRESETS: readonly { name: string; hint: string; settings: Partial<Settings> }[] = [
  {
    name: 'Hysteresis',
    hint: 'Drag λ slowly down until the contagion collapses, then up again: it needs a higher λ to come back than it did to stay.',
    settings: {},
  },
  {
    name: 'Plain SIS',
    hint: 'With no triangles at work, ρ grows smoothly from λ = 1, and takes the same path down again.',
    settings: { lambda: 1.4, lambdaDelta: 0, nodes: 2000 },
  },
  {
    name: 'Weak groups',
    hint: 'At λΔ = 0.8 the transition is steeper but still continuous; raise λΔ past 1 and watch the curve fold over.',
    settings: { lambda: 1.2, lambdaDelta: 0.8, nodes: 2000 },
  },
  {
    name: 'Critical mass',
    hint: 'These rates have two fates: move ρ₀ below and above the dashed branch to choose between them.',
    settings: { lambda: 0.75, rho0: 0.25, nodes: 2000 },
  },
  {
    name: 'Long steps',
    hint: 'Discrete steps lower ρ; drag the step μ towards 0, and the two clocks agree.',
    settings: { lambda: 1.5, mu: 0.5, nodes: 2000 },
  },
];

export const toAddress = (settings: Settings): string =>
  `#${new URLSearchParams(Object.entries(settings).map(([name, value]) => [name, String(value)]))}`;

/** What it does not have, or has as no number, is the default. `strangers` names those of the second kind. */
export function fromAddress(hash: string): { settings: Settings; strangers: string[] } {
  const entries = [...new URLSearchParams(hash.slice(1))].map(([name, text]) => {
    const usual = Object.hasOwn(DEFAULTS, name) ? DEFAULTS[name as keyof Settings] : undefined;
    const value = typeof usual === 'number' ? Number(text || NaN) : text;
    return { name, value, isSound: usual !== undefined && (typeof value === 'string' || Number.isFinite(value)) };
  });
  const sound = entries.flatMap(({ name, value, isSound }) => (isSound ? [[name, value] as const] : []));
  return {
    settings: { ...DEFAULTS, ...Object.fromEntries(sound) },
    strangers: entries.flatMap(({ name, isSound }) => (isSound ? [] : name)),
  };
}

/** `file` has the options that read the user's file. */
export function structureOf(
  { structure, nodes, k, kDelta, exponent, communities, closure }: Settings,
  file?: LiveOptions,
): LiveOptions {
  const sizes = [nodes, k, kDelta];
  const all: Record<string, LiveOptions | undefined> = {
    scaleFree: { scaleFree: sizes, exponent },
    regular: { regular: sizes },
    communities: { rsc: sizes, communities },
    closure: { rsc: sizes, closure },
    wellMixed: { wellMixed: nodes },
    file,
  };
  return all[structure] ?? { rsc: sizes };
}

export const ratesOf = ({ lambda, lambdaDelta, mu, model, waning }: Settings) => ({
  lambda,
  lambdaDelta,
  mu,
  ...(model === 'sirs' && { waning: Number((waning * mu).toPrecision(12)) }),
});

export const modelOf = ({ rule, model }: Settings): Pick<LiveOptions, 'rule' | 'model'> => ({
  ...(rule !== 'all' && { rule }),
  ...(model !== 'sis' && { model: 'sir' }),
});

/** The whole steps between two samples: about a tenth of a lifetime 1/μ. */
export const sampleStep = ({ mu }: Settings): number => Math.max(1, Math.round(0.1 / mu));

/** Whether a run has a final size in place of a stationary state. */
export const endsByItself = ({ model }: Settings): boolean => model === 'sir';
