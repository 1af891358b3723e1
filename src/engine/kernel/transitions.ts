/**
 * The bands of a single run in continuous time, for any rule and up to three states.
 *
 * In each state of a row, lay the rates of its susceptible members end to end. The row is proposed at the longest such
 * sum, which is cut into bands wherever any state has a joint. So within a band each state has one outcome, in a table.
 */
import type { Complex } from '../../complex/complex.js';
import type { Model } from '../../model/model.js';
import { type Infection, RECOVERY, SUSCEPTIBLE } from '../../model/reactions.js';
import { factorOf } from '../../model/rule.js';
import { AliasTable } from '../../numerics/random/alias.js';
import { INFECTED } from '../support.js';
import { type Band, type BandTable, type Family, familyOf, tableOf } from './bands.js';
import { type Columns, VOID } from './embedded-complex.js';
import { CHANGED_BIT, COUNT_BIT, MEMBER_BIT } from './layout.js';

/** The states of three nodes, in the order of the table. */
const TRIPLES = Array.from({ length: 43 }, (_, i) => [i & 3, (i >> 2) & 3, i >> 4]);

/** One member takes a new state; or with −1, none does. */
function transition(states: readonly number[], member: number, to: number): number {
  const [x, y, z] = member < 0 ? states : states.with(member, to);
  const change = member < 0 ? 0 : (to & 1) - (states[member] & 1);
  const marks = member < 0 ? 0 : (1 << CHANGED_BIT) | (member << MEMBER_BIT) | (change << COUNT_BIT);
  return x | (y << 8) | (z << 16) | marks;
}

const known = new Map<string, { width: number; effect: number[] }[]>();

/** The first `members` nodes of a row count. `factors` has the rate for each susceptible one, by the infected among them. */
function cut(members: number, factors: readonly number[]) {
  const joints = factors.flatMap((factor, sick) => Array.from({ length: members - sick }, (_, k) => (k + 1) * factor));
  const levels = [...new Set([0, ...joints])].sort((a, b) => a - b);
  const effectAt = (level: number): number[] =>
    TRIPLES.map((states) => {
      const own = states.slice(0, members);
      const factor = own.includes(VOID) ? 0 : factors[own.filter((state) => state === INFECTED).length];
      const open = [...own.keys()].filter((member) => own[member] === SUSCEPTIBLE);
      return transition(states, open.find((_, k) => level <= (k + 1) * factor) ?? -1, INFECTED);
    });
  const key = factors.join();
  const bands =
    known.get(key) ?? levels.slice(1).map((level, i) => ({ width: level - levels[i], effect: effectAt(level) }));
  known.set(key, bands);
  return bands;
}

/** By the state that a node leaves, and the one that it enters. */
const EFFECTS = [0, 1, 2].map((from) =>
  [0, 1, 2].map((to) => TRIPLES.map((states) => transition(states, states[0] === from ? 0 : -1, to))),
);

const ownBands = ({ spontaneous }: Model, familyFor: (order: number) => Family): Band[] =>
  spontaneous.map(({ from, to, rate }, k) => {
    const family = familyFor(RECOVERY - k);
    return { ...family, rate: family.rows * rate, effect: EFFECTS[from][to] };
  });

const aliases = new WeakMap<Float64Array, AliasTable>();

function aliasOf(weights: Float64Array): AliasTable {
  const table = aliases.get(weights) ?? new AliasTable(weights.slice());
  aliases.set(weights, table);
  return table;
}

/** Every row proposes. Above triangles the kernel knows only the paper's rule. */
export function denseTable(model: Model<Complex>): BandTable {
  const { structure, infections, rule } = model;
  const tables: AliasTable[] = [];
  const bandsOf = ({ order, rate }: Infection): Band[] => {
    const family = familyOf(structure, order);
    const weight = structure.weights ? (tables[order - 1] = aliasOf(structure.weights[order - 1])).total : family.rows;
    const factors = Array.from({ length: order + 1 }, (_, sick) => factorOf(rule, order, sick));
    const parts = order > 2 ? [{ width: 1, effect: [] }] : cut(order + 1, factors);
    return parts.map(({ width, effect }) => ({ ...family, effect, rate: weight * rate * width }));
  };
  const bands = [...ownBands(model, (order) => familyOf(structure, order)), ...infections.flatMap(bandsOf)];
  return { ...tableOf(bands), ...(structure.weights && { aliases: tables }) };
}

/** One infected node proposes, and a row is one of its columns. It bears its share of each simplex's rate. */
export function listedTable(model: Model<Complex>, { firsts }: Columns): BandTable {
  const familyFor = (order: number): Family => {
    const at = Math.max(RECOVERY, order);
    return { order, rows: firsts[at + 1] - firsts[at], base: 4 * firsts[at], stride: 4 };
  };
  const bandsOf = ({ order, rate }: Infection): Band[] => {
    const family = familyFor(order);
    const factors = Array.from(
      { length: order },
      (_, others) => factorOf(model.rule, order, others + 1) / (others + 1),
    );
    return cut(order, factors).map(({ width, effect }) => ({ ...family, effect, rate: family.rows * rate * width }));
  };
  return tableOf([...ownBands(model, familyFor), ...model.infections.flatMap(bandsOf)]);
}
