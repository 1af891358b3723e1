/** The parameters that a sweep may vary beside the rescaled rates and ρ0. */
import { ofOrder } from '../model/names.js';

/** Their values, by name. */
export type Setting = Readonly<Record<string, number | string>>;

/** The name that results have for what a user wrote, such as kDelta for k-delta or k2, or tMax for t-max. */
export function settingNamed(text: string, options: readonly string[]): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const word = plain(text);
  const [, family, order] = /^(k|beta|lambda)(delta|[1-9]\d?)?$/.exec(word) ?? [];
  if (family) return ofOrder(family, order === 'delta' ? 2 : Number(order ?? 1));
  return word === 'n' ? 'N' : options.find((name) => plain(name) === word);
}

export type NamedAxes<Value = number> = readonly (readonly [name: string, values: readonly Value[]])[];

/** The first axis changes fastest. */
export const combinations = <Value>(axes: NamedAxes<Value>): Readonly<Record<string, Value>>[] =>
  axes.reduce<Record<string, Value>[]>(
    (earlier, [name, values]) => values.flatMap((value) => earlier.map((setting) => ({ ...setting, [name]: value }))),
    [{}],
  );
