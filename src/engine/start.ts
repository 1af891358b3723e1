/** Who is infected at time 0. */
import * as E from 'fp-ts/lib/Either.js';
import type { Label } from '../complex/complex.js';
import { unless, type Validated } from '../model/errors.js';
import { tidy } from '../numerics/lists.js';
import type { Options } from '../schema/option.js';
import { START } from '../schema/options.js';

export const DEFAULT_RHO0 = START.rho0.default;

export type StartOptions = Options<typeof START>;

/** A number of nodes to pick at random, or the nodes themselves. */
export type Start = number | Int32Array;

export const startSize = (start: Start): number => (typeof start === 'number' ? start : start.length);

export const countFor = (share: number, nodes: number): number => Math.round(tidy(share * nodes));

/** The share that is really infected at first, since that is a whole number of nodes. */
export const actualShare = (rho0: number, nodes: number): number => countFor(rho0, nodes) / nodes;

export interface Population {
  readonly nodes: number;
  readonly labels?: readonly Label[];
}

/** pandas and NumPy write the whole number 3 as 3.0 or 3.000e+00 once their column has held a gap. */
function asWholeNumber(spelling: string): string {
  const value = /^-?\d+[.,]\d*(e\+?\d+)?$/i.test(spelling) ? Number(spelling.replace(',', '.')) : NaN;
  return Number.isSafeInteger(value) ? String(value) : spelling;
}

/**
 * A label matches itself, or failing that one that is spelt the same, since the command line has only text and an accent has two
 * codes; or failing that, one that is the same whole number.
 */
export function finderFor({ nodes, labels }: Population, wanted: readonly Label[]): (label: Label) => number {
  const spellingOf = (label: Label): string => String(label).normalize();
  const meaningOf = (label: Label): string => asWholeNumber(spellingOf(label));
  if (!labels)
    return (label) =>
      /^(0|[1-9]\d*)$/.test(meaningOf(label)) && Number(meaningOf(label)) < nodes ? Number(meaningOf(label)) : -1;
  const alike = new Map(wanted.map((label): [string, number[]] => [meaningOf(label), []]));
  labels.forEach((label, node) => alike.get(meaningOf(label))?.push(node));
  return (label) => {
    const candidates = alike.get(meaningOf(label)) ?? [];
    return (
      candidates.find((node) => labels[node] === label) ??
      candidates.find((node) => spellingOf(labels[node]) === spellingOf(label)) ??
      candidates[0] ??
      -1
    );
  };
}

const MOST_NAMED = 10;

/** In ascending order, each once. `option` is what gave the labels. */
export function nodesLabelled(population: Population, wanted: readonly Label[], option: string): Validated<Int32Array> {
  const { nodes, labels } = population;
  const found = wanted.map(finderFor(population, wanted));
  const unknown = wanted.filter((_, i) => found[i] < 0).map((label) => `"${label}"`);
  const others = unknown.length > MOST_NAMED ? ` and ${unknown.length - MOST_NAMED} more` : '';
  const known = labels ? `such as ${labels.slice(0, 3).join(', ')}` : `0 to ${nodes - 1}`;
  return unless(
    [
      unknown.length > 0 &&
        `\`${option}\`: no node is labelled ${unknown.slice(0, MOST_NAMED).join(', ')}${others}; use the complex's labels, ${known}${wanted.length === 1 && /\.\w{2,4}$/.test(String(wanted[0])) && option !== 'startFrom' ? `, or name a file with \`${option}File\`` : ''}`,
    ],
    () => Int32Array.from(new Set(found)).sort(),
  );
}

export function startOf(population: Population, { rho0, infected }: StartOptions): Validated<Start> {
  const { nodes } = population;
  if (!infected) {
    const share = rho0 ?? DEFAULT_RHO0;
    const count = countFor(share, nodes);
    const inRange = share >= 0 && share <= 1;
    return unless(
      [
        !inRange && `\`rho0\` must lie from 0 to 1, not ${share}`,
        inRange &&
          count === 0 &&
          `\`rho0\` ${share} of ${nodes} nodes rounds to no node; give at least 1/${nodes}, or name nodes with \`infected\``,
      ],
      () => count,
    );
  }
  return E.flatMap(
    unless(
      [
        rho0 !== undefined && 'give `rho0` or `infected`, not both',
        infected.length === 0 && '`infected` names no node; give at least one label',
      ],
      () => infected,
    ),
    (wanted) => nodesLabelled(population, wanted, 'infected'),
  );
}
