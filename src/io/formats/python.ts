/** Groups as Python prints them: tuples, lists or sets, one a line or all in one list or dictionary. */
import { fail, Failure, invalidParameter } from '../../model/errors.js';
import { ask } from '../ambiguity.js';
import { checkGroupLayout, chosenLayout } from '../columns/chosen.js';
import { type Layout, roleAt } from '../columns/roles.js';
import { sensibleLayout } from '../columns/sense.js';
import { type Format, weightFrom } from './format.js';
import { labelOfValue, PythonText, type Value } from './python-literal.js';

interface Printed {
  readonly members: readonly Value[];
  readonly weight?: string;
  /** A set has no columns. */
  readonly isOrdered: boolean;
}

const textOf = (value: Value | undefined): string | undefined => (value && 'text' in value ? value.text : undefined);

/** A weight stands by itself, or in a dictionary of attributes. */
const weightIn = (value: Value | undefined): string | undefined =>
  textOf(value?.kind === 'dictionary' ? value.entries.find(([key]) => textOf(key) === 'weight')?.[1] : value);

/** (1, 2, 3), (1, 2, {'weight': 4}) or ((1, 2, 3), 4). */
function groupIn(value: Value, weight?: Value): Printed | undefined {
  if (!('items' in value)) return undefined;
  const { items, kind } = value;
  const [first, last] = [items[0], items.at(-1)];
  const isWeight = last?.kind === 'number' || last?.kind === 'dictionary';
  if (!weight && items.length === 2 && 'items' in first && isWeight) return groupIn(first, last);
  const members = last?.kind === 'dictionary' ? items.slice(0, -1) : items;
  if (!members.every((member) => 'text' in member)) return undefined;
  return { members, weight: weightIn(weight ?? items[members.length]), isOrdered: kind === 'sequence' && !weight };
}

/** In {1: [2, 3], 2: [1], 3: [1]} each key stands in the lists of its own members, as the nodes of a graph do. */
function isAdjacency(entries: readonly (readonly [Value, Value])[]): boolean {
  const lists = new Map(
    entries.map(([key, value]) => [textOf(key), new Set('items' in value ? value.items.map(textOf) : [])]),
  );
  const isMutual = [...lists].every(
    ([key, list]) => !list.has(key) && [...list].every((other) => lists.get(other)?.has(key)),
  );
  return isMutual && [...lists.values()].some(({ size }) => size > 0);
}

function groupsIn(source: PythonText, isTold: boolean): Printed[] {
  const groups: Printed[] = [];
  const refuse = (): never => source.refuse('this is not a group of labels, such as (1, 2, 3)');
  while (source.token !== '') {
    const value = source.value();
    if (!source.startsLine && (source.token === ',' || source.token === ':')) source.take();
    const weight = !source.startsLine && /^[\d.+-]/.test(source.token) ? source.value() : undefined;
    const group = groupIn(value, weight);
    if (group) groups.push(group);
    else if (groups.length > 0 || source.token !== '') refuse();
    else if (value.kind !== 'dictionary')
      return ('items' in value ? value.items : refuse()).map((item) => groupIn(item) ?? refuse());
    else if (!isTold && isAdjacency(value.entries)) {
      ask("the dictionary's keys are members of each other's lists", [
        ['the neighbours of each node', 'the graph as an edge list'],
        ['named groups', '`inputFormat` python'],
      ]);
    } else return value.entries.map(([key, item]) => groupIn(key, item) ?? groupIn(item) ?? refuse());
  }
  return groups;
}

/** What JSON cannot hold: a set, a tuple, a single quote, NumPy's blanks, a bare group, or a second value. */
function isPython(opening: string): boolean {
  const bare = opening.replace(/"(?:[^"\\\n]|\\.)*("|$)/g, '""');
  if (/^\{\s*"/.test(bare)) return /^\{\s*""\s*[,}]/.test(bare);
  if (/^\[\s*\{\s*""\s*:|^(\[\s*\]|\{\s*\})\s*$/.test(bare)) return false;
  if (/^\[\s*\[/.test(bare)) return /['({]|\d[ \t]+\d/.test(bare);
  if (/^[[{]/.test(bare)) return true;
  // A label may start with a bracket too, so the first line must be one value, and at most a weight after it.
  if (!/^(\w+)?\(/.test(bare)) return false;
  try {
    const source = new PythonText(opening);
    const isGroup = !('text' in source.value());
    return (
      isGroup && (source.startsLine || source.token === ',' || source.token === ':' || /^\d*\.\d+$/.test(source.token))
    );
  } catch (error) {
    if (error instanceof Failure) return /^(\w+\(|\()[([{]/.test(bare);
    throw error;
  }
}

const SAMPLE_GROUPS = 2000;

export const python: Format = {
  claims: ({ opening }) => isPython(opening),
  takes: ['columns'],
  read({ text }, { columns, inputFormat }, sink) {
    const groups = groupsIn(new PythonText(text), inputFormat !== undefined);
    const step = Math.ceil(groups.length / SAMPLE_GROUPS);
    const sample = groups
      .filter((_, i) => i < SAMPLE_GROUPS || i % step === 0)
      .map(({ members }) => members.map((member) => String(textOf(member))));
    const width = sample.reduce((most, { length }) => Math.max(most, length), 0);
    const hasColumns = groups.every(({ isOrdered, weight }) => isOrdered && weight === undefined);
    // networkx gives weighted links as (u, v, w), so tuples are tested like the rows of a table.
    const layout: Layout = columns
      ? checkGroupLayout(chosenLayout(columns, { lastLine: 0, names: [] }, width, []))
      : hasColumns
        ? sensibleLayout([], sample, sink.notes, { isTold: inputFormat !== undefined, asNodes: '`columns` nodes' })
        : ['nodes'];
    if (layout.includes('group') || layout.includes('members'))
      fail(invalidParameter('in groups that Python printed, `columns` can only tell nodes from what is not'));
    for (const [at, { members, weight }] of groups.entries()) {
      const roles = members.map((_, i) => roleAt(layout, i, members.length));
      const labels = members.flatMap((member, i) => (roles[i] === 'node' ? (labelOfValue(member) ?? []) : []));
      sink.add(labels, weightFrom(weight ?? textOf(members[roles.indexOf('weight')]), sink, `group ${at + 1}`));
    }
    return { columns: layout };
  },
};
