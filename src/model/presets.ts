/** The models that come with the library: the lines for which their flags are shorthand. */
import { memoised } from '../numerics/memoised.js';
import type { DeclaredReaction, Declaration } from './declared/parse.js';
import {
  type Values,
  type Dynamics,
  withValues,
  reactionOfLine,
  ratesOfLine,
  compileLines,
  ruleOfLine,
} from './dynamics.js';
import { ofOrder } from './names.js';
import type { Reactions, Reaction } from './reactions.js';
import type { Rule } from './rule.js';

export type PresetName = 'SIS' | 'SIR' | 'SIRS';

/** A line that no user wrote has no place and no text. */
const UNWRITTEN = { line: 0, text: '', isOpenEnded: false };

/** `FROM -> TO @ PARAMETER`, where the parameter has the name of its option. */
const spontaneous = (name: string, from: string, to: string, parameter: string): DeclaredReaction => ({
  ...UNWRITTEN,
  from,
  to,
  rates: [parameter],
  shorthand: { name, flags: [`\`${parameter}\``] },
});

/** What follows the line `S -> I by I`. */
const PRESETS: Readonly<Record<PresetName, readonly DeclaredReaction[]>> = {
  SIS: [spontaneous('recovery', 'I', 'S', 'mu')],
  SIR: [spontaneous('recovery', 'I', 'R', 'mu')],
  SIRS: [spontaneous('recovery', 'I', 'R', 'mu'), spontaneous('waning', 'R', 'S', 'waning')],
};

export const PRESET_RATES = ['waning'] as const;

const declarationWith = (lines: readonly DeclaredReaction[], rule: Rule | undefined): Declaration => {
  const infection = { ...UNWRITTEN, from: 'S', to: 'I', by: ['I'], rates: [] };
  return {
    reactions: [{ ...infection, shorthand: { name: 'infection', rule, flags: [] } }, ...lines],
    defaults: new Map(),
  };
};

const underPapersRule = memoised((lines: readonly DeclaredReaction[]) => declarationWith(lines, undefined));

/** It has no rate of infection yet. */
export const presetModel = (name: PresetName, values: Values, rule?: Rule): Dynamics => ({
  declaration: rule ? declarationWith(PRESETS[name], rule) : underPapersRule(PRESETS[name]),
  values,
});

/** Of a model that flags gave. */
export const presetName = ({ declaration }: Dynamics): PresetName | undefined =>
  (Object.keys(PRESETS) as PresetName[]).find((name) => PRESETS[name].at(-1) === declaration.reactions.at(-1));

/** The rates of infection as flags give them: rescaled, raw, or one raw rate for all orders. */
export type FlagRates =
  | { /** Rescaled rates from order 1: λ, λΔ, λ₃, … */ readonly lambdas: readonly number[] }
  | {
      /** Raw rates β_ω, from order 1. */ readonly beta: readonly number[];
      /** The one rate of all orders, in place of those. */ readonly betaAll?: number;
    };

type Family = 'lambda' | 'beta' | 'betaAll';

function flagOf(family: Family, order: number): string {
  if (family !== 'lambda') return `\`${family}\``;
  return order > 2 ? `\`lambdaOrder\` ${order}` : `\`${ofOrder(family, order)}\``;
}

/** The points of a sweep share their lines, so that a thread is sent those once. */
const knownLines = memoised<Declaration, [], Map<string, Declaration>>(() => new Map());

function withParameters(declaration: Declaration, family: Family, names: readonly string[]): Declaration {
  const known = knownLines(declaration).get(names.join());
  if (known) return known;
  const [line, ...others] = declaration.reactions;
  const infection = {
    ...line,
    rates: names,
    isOpenEnded: family === 'betaAll',
    isRescaled: family === 'lambda',
    shorthand: { name: 'infection', rule: line.shorthand?.rule, flags: names.map((_, i) => flagOf(family, i + 1)) },
  };
  const made = { ...declaration, reactions: [infection, ...others] };
  knownLines(declaration).set(names.join(), made);
  return made;
}

function familyOfRates(rates: FlagRates): [Family, readonly number[]] {
  if (!('beta' in rates)) return ['lambda', rates.lambdas];
  return rates.betaAll === undefined ? ['beta', rates.beta] : ['betaAll', [rates.betaAll]];
}

/** A preset with these rates of infection. They become its parameters lambda, lambdaDelta, lambda3…, or beta…, or betaAll. */
export function withFlagRates(model: Dynamics, rates: FlagRates): Dynamics {
  const [family, values] = familyOfRates(rates);
  const names = values.map((_, i) => ofOrder(family, i + 1));
  return {
    ...withValues(model, Object.fromEntries(names.map((name, i) => [name, values[i]]))),
    declaration: withParameters(model.declaration, family, names),
  };
}

/** The reactions of a preset at these raw rates, unchecked, and under its rule whether or not that matters. */
export function presetReactions(model: Dynamics, beta: readonly number[]): Reactions {
  const { declaration } = model;
  const reactionFor = (line: DeclaredReaction): Reaction =>
    reactionOfLine(declaration, line, line.by ? beta : ratesOfLine(model, line), line.shorthand?.rule);
  return compileLines(model, declaration.reactions.map(reactionFor));
}

/** The widest model that has the same states. A log that is audited against `model` sir may show that immunity wanes. */
export const widened = (model: Dynamics): Dynamics =>
  presetName(model) === 'SIR' ? presetModel('SIRS', { ...model.values, waning: 0 }, ruleOfLine(model)) : model;
