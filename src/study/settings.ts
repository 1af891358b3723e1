/** The parameters that a sweep may vary beside the rescaled rates and ρ0. */
import { ofOrder } from '../model/names.js';
import type { Option } from '../schema/option.js';
import { AUGMENTATION, IMMUNITY, RESHAPING, SYSTEM, TEMPORAL } from '../schema/options.js';

/** Their values, by name. */
export type Setting = Readonly<Record<string, number>>;

/** These have the name of their option. */
export const PLAIN_SETTINGS = Object.entries<Option>({
  ...SYSTEM,
  ...RESHAPING,
  ...AUGMENTATION,
  ...TEMPORAL,
  ...IMMUNITY,
}).flatMap(([name, entry]) => (entry.isSweepable && entry.syntax !== 'numbers' ? name : []));

/** The name that results have for what a user wrote, such as kDelta for k-delta or k2. */
export function settingNamed(text: string): string | undefined {
  const word = text.toLowerCase().replace(/[\s_-]/g, '');
  const [, family, order] = /^(k|beta)(delta|[1-9]\d?)?$/.exec(word) ?? [];
  if (family) return ofOrder(family, order === 'delta' ? 2 : Number(order ?? 1));
  return word === 'n' ? 'N' : [...PLAIN_SETTINGS, 'rule'].find((name) => name === word);
}

export type NamedAxes = readonly (readonly [name: string, values: readonly number[]])[];

/** The first axis changes fastest. */
export const combinations = (axes: NamedAxes): Setting[] =>
  axes.reduce<Setting[]>(
    (earlier, [name, values]) => values.flatMap((value) => earlier.map((setting) => ({ ...setting, [name]: value }))),
    [{}],
  );
