/** The models that come with the library, and the options that choose one. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Options } from '../schema/option.js';
import { MODEL } from '../schema/options.js';
import { unless, type Validated } from './errors.js';
import { compile, type Reaction, type Reactions } from './reactions.js';
import { parseRule } from './rule-options.js';
import type { Rule } from './rule.js';

interface Parameters {
  readonly beta: readonly number[];
  readonly rule?: Rule;
  readonly mu: number;
  readonly waning?: number;
}

const PRESETS = {
  SIS: ({ beta, rule, mu }) => [
    { name: 'infection', from: 'S', to: 'I', by: ['I'], rates: beta, rule },
    { name: 'recovery', from: 'I', to: 'S', rate: mu },
  ],
  SIR: ({ beta, rule, mu }) => [
    { name: 'infection', from: 'S', to: 'I', by: ['I'], rates: beta, rule },
    { name: 'recovery', from: 'I', to: 'R', rate: mu },
  ],
  SIRS: ({ beta, rule, mu, waning = 0 }) => [
    { name: 'infection', from: 'S', to: 'I', by: ['I'], rates: beta, rule },
    { name: 'recovery', from: 'I', to: 'R', rate: mu },
    { name: 'waning', from: 'R', to: 'S', rate: waning },
  ],
} satisfies Record<string, (parameters: Parameters) => Reaction[]>;

export const PRESET_RATES = ['waning'] as const;

/** A model, but for its rates of infection and recovery. The empty one is the paper's. */
export interface Variant {
  readonly preset?: keyof typeof PRESETS;
  readonly rule?: Rule;
  /** The preset's further rates, each by the name of its option. */
  readonly rates?: Pick<Parameters, (typeof PRESET_RATES)[number]>;
}

export const reactionsFor = (
  { preset = 'SIS', rule, rates }: Variant,
  beta: readonly number[],
  mu: number,
): Reactions => compile(PRESETS[preset]({ ...rates, beta, rule, mu }));

const shapes = new Map<Variant['preset'], Reactions>();

/** The reactions apart from their rates and their rule. */
export function shapeOf({ preset }: Variant): Reactions {
  if (!shapes.has(preset)) shapes.set(preset, reactionsFor({ preset }, [], 1));
  return shapes.get(preset) as Reactions;
}

/** Whether each node is infected once at most, so that every run ends with nobody infected. */
export const hasNoEndemicState = (variant: Variant): boolean => !shapeOf(variant).isRecurrent;

/** A variant of the model. With none of these it is the paper's. */
export interface ModelOptions extends Options<typeof MODEL> {}

export function presetOf({ model, waning }: ModelOptions): Variant {
  if (model !== 'sir') return {};
  return waning ? { preset: 'SIRS', rates: { waning } } : { preset: 'SIR' };
}

/** The model that these options name, less its rule. */
export const endsByItself = (options: ModelOptions): boolean => hasNoEndemicState(presetOf(options));

export const variantOf = (options: ModelOptions): Validated<Variant> =>
  pipe(
    parseRule(options),
    E.flatMap((rule) =>
      unless(
        [
          options.waning !== undefined &&
            options.model !== 'sir' &&
            '`waning` is the loss of immunity, which needs `model` sir',
        ],
        () => ({ ...presetOf(options), ...(rule && { rule }) }),
      ),
    ),
  );

/** The options that choose this preset again. */
export const optionsNaming = ({ preset = 'SIS', rates }: Variant): Pick<ModelOptions, 'model' | 'waning'> =>
  preset === 'SIS' ? {} : { model: 'sir', ...rates };

/** The widest model that has the same states. A log that is audited against `model` sir may show that immunity wanes. */
export const widened = (variant: Variant): Variant =>
  variant.preset === 'SIR' ? { ...variant, preset: 'SIRS' } : variant;

/** Just these options, to pass them on. */
export const modelOptionsOf = (options: ModelOptions): ModelOptions =>
  Object.fromEntries(Object.entries(options).filter(([name]) => name in MODEL));

/** The options at one setting of a sweep, which may have its own waning, and its own number in the rule. */
export const withModelSetting = <Options extends ModelOptions>(
  options: Options,
  { rule, waning }: Readonly<Record<string, number | undefined>> = {},
): Options => ({
  ...options,
  ...(rule !== undefined && { rule: `${options.rule?.split(':')[0].trim()}:${rule}` }),
  ...(waning !== undefined && { waning }),
});

/** The refusal of an option that needs an endemic state. */
export const lacksEndemicState = (what: string, option: string): string =>
  `an SIR epidemic uses its nodes up, and so has no ${what}; leave out ${option}, or give \`waning\``;

/** The preset's further rates, for a step that is so many times as short. */
export const slowedBy = (factor: number, options: ModelOptions): ModelOptions =>
  Object.fromEntries(Object.entries(presetOf(options).rates ?? {}).map(([name, rate]) => [name, rate / factor]));
