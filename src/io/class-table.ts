/** The file of `classes`: a row for each node, with its label and its class. SocioPatterns' metadata files are of this form. */
import { badInput, type Effect, refuse } from '../model/errors.js';
import { groupBy } from '../numerics/lists.js';
import type { NodeClass } from '../schema/reactions.js';
import { ask, type Choice } from './ambiguity.js';
import type { Row } from './cells.js';
import { isIndexName, namesOver, placesOf, wordOf } from './column-names.js';
import { unguarded } from './csv.js';
import type { Notes } from './decode.js';
import { about, type Decoding, readText } from './input.js';
import { isMissing, labelIn } from './labels.js';
import { commentOf, numberIn, quoted, tableOf } from './table.js';

export interface ClassReading extends Decoding {
  /** The column of the node and that of its class, by name or by number from 1. */
  readonly classColumns?: readonly (string | number)[];
  /** The classes that the model names. NA is one only if it is among them. */
  readonly named: readonly string[];
  /** How many nodes the structure has, and how many of them some cells name. It is asked only where the header leaves a doubt. */
  readonly match: (cells: readonly string[]) => Promise<{ nodes: number; found: number }>;
  readonly notes: Notes;
}

const NODE = /^(node|vertex|person|agent|individual|student|participant)?(id|label|name|index|no|number)?s?$|^i$/;
/** The surest first. */
const CLASS = [
  /^(node)?class(es|name|label|id)?$/,
  /^(community|department|dept|category|role|status|type|block|cluster|group|kind)(id|name|label)?$/,
];

const namesNode = (name: string): boolean => !/^(|unnamed0)$/.test(wordOf(name)) && NODE.test(wordOf(name));
const classColumn = (cells: readonly string[]): number => placesOf(CLASS, cells).find((place) => place >= 0) ?? -1;

/** The header, if there is one, and the rows below it. */
function bodyOf(rows: readonly Row[], comment: Row | undefined, chosen: readonly string[], notes: Notes) {
  const isNamed = ({ cells }: Row): boolean => cells.length > 1 && (classColumn(cells) >= 0 || cells.some(namesNode));
  // A first row such as "i,old" names a node, unless words stand above numbers.
  const isOverNumbers = (i: number): boolean => {
    const hasNumber = ({ cells }: Row): boolean => cells.some((cell) => !Number.isNaN(numberIn(cell)));
    // pandas heads a series that has no name with an empty cell and a 0.
    return (
      rows[i].cells.join() === ',0' ||
      (rows.length > i + 1 && !hasNumber(rows[i]) && rows.slice(i + 1, i + 50).every(hasNumber))
    );
  };
  const isHeader = ({ cells }: Row, i: number): boolean =>
    cells.length > 1 &&
    (isOverNumbers(i) ||
      cells.some((cell) => chosen.includes(cell)) ||
      (classColumn(cells) >= 0 && (cells.some(namesNode) || isIndexName(cells[0]))));
  const top = rows.slice(0, 5);
  const named = top.findIndex((row, i) => isHeader(row, i) && isNamed(row));
  const at = named >= 0 ? named : top.findIndex(isHeader);
  const header =
    rows[at] ?? (comment && isNamed(comment) && comment.cells.length === rows[0].cells.length ? comment : undefined);
  const first =
    at >= 0
      ? at + 1
      : Math.max(
          0,
          top.findIndex(({ cells }) => cells.length > 1),
        );
  const above = rows.slice(0, at >= 0 ? at : first);
  if (above.length > 0) notes(`passed over as a title: ${above.map(quoted).join(', ')}`);
  const below = rows.slice(first).filter(({ cells }) => cells.join() !== header?.cells.join());
  return { names: header ? namesOver(header, below[0]) : [], below };
}

type Body = ReturnType<typeof bodyOf>;

const columnsOf = ({ names, below }: Body): number[] => [
  ...Array(below.reduce((most, { cells }) => Math.max(most, cells.length), names.length)).keys(),
];

/** The columns that may hold the class, the likeliest first. */
function classColumnsBeside(node: number, body: Body): number[] {
  const { names } = body;
  if (classColumn(names) >= 0) return [classColumn(names)];
  const others = columnsOf(body).filter((i) => i !== node && !(i in names && isIndexName(names[i]) && i === 0));
  return names.length > 0 ? others : [...others.filter((i) => i > node), ...others].slice(0, 1);
}

const choiceOf = ({ names }: Body, node: number, nodeClass: number): Choice => {
  const [nodes, classes] = [node, nodeClass].map((column) =>
    /^\D\w*$/.test(names[column] ?? '') ? names[column] : column + 1,
  );
  return [`nodes in column ${nodes} and classes in ${classes}`, `\`classColumns\` ${nodes},${classes}`];
};

/** The column whose cells are the labels of the structure. */
async function nodeColumn(body: Body, { match }: ClassReading): Promise<number> {
  const { names, below } = body;
  const columns = columnsOf(body).filter((column) => column !== classColumn(names));
  if (columns.length === 1) return columns[0];
  const cellsOf = (column: number): string[] => below.map(({ cells }) => unguarded(cells[column] ?? ''));
  // A column of classes repeats itself where the rows differ.
  const rows = new Set(below.map(({ cells }) => cells.join())).size;
  const distinct = columns.filter((column) => new Set(cellsOf(column)).size >= 0.9 * rows);
  if (distinct.length < 2)
    return distinct.at(0) ?? columns.find((column) => namesNode(names[column] ?? '')) ?? columns[0];
  const matches = [];
  for (const column of distinct) matches.push({ column, ...(await match(cellsOf(column))) });
  const best = Math.max(...matches.map(({ found }) => found));
  const isWhole = best === Math.min(rows, matches[0].nodes);
  const fitting = matches.filter(({ found }) => found >= (isWhole ? best : 0.8 * best)).map(({ column }) => column);
  // The numbers of the rows give way to a column that is called node; and of two columns that are the same, either will do.
  const named = fitting.filter((column) => !(column in names && isIndexName(names[column])));
  const likely = named.length === 1 && namesNode(names[named[0]] ?? '') ? named : fitting;
  const different = [...groupBy(likely, (column) => cellsOf(column).join()).values()].map(([column]) => column);
  if (different.length > 1 && best > 0 && columnsOf(body).length > 2)
    ask(
      'several columns hold labels of the structure',
      different.map((node) => choiceOf(body, node, classColumnsBeside(node, body)[0])),
    );
  return different[0];
}

async function layoutOf(body: Body, reading: ClassReading): Promise<number[]> {
  const { names } = body;
  const { classColumns, notes } = reading;
  if (classColumns) {
    const columns = classColumns.map((name) =>
      names.includes(String(name)) ? names.indexOf(String(name)) : Number(name) - 1,
    );
    if (new Set(columns).size === 2 && columns.length === 2 && columns.every((column) => column in columnsOf(body)))
      return columns;
    refuse(
      `\`classColumns\` must name the node and the class, among the columns ${(names.length > 0 ? names : columnsOf(body).map((i) => i + 1)).join(', ')}`,
    );
  }
  const node = await nodeColumn(body, reading);
  const classes = classColumnsBeside(node, body);
  if (classes.length === 0) badInput('no column holds the class; call one class');
  if (classes.length > 1)
    ask(
      'the header does not say which column holds the class',
      classes.slice(0, 5).map((column) => choiceOf(body, node, column)),
    );
  const isPlain = namesNode(names[node] ?? '') && CLASS[0].test(wordOf(names[classes[0]] ?? ''));
  if (!isPlain && columnsOf(body).filter((i) => !(i in names && isIndexName(names[i]))).length > 2)
    notes(`the file was read with ${choiceOf(body, node, classes[0])[0]}; \`classColumns\` overrules that`);
  return [node, classes[0]];
}

export const readClasses = (path: string, reading: ClassReading): Effect<NodeClass[]> =>
  about(path, async () => {
    const { notes, named, classColumns = [] } = reading;
    const table = tableOf((await readText(path, reading)).text);
    const rows = [...table];
    if (!rows.some(({ cells }) => cells.length > 1))
      badInput('a table of classes needs two columns: a node, and its class');
    const chosen = classColumns.map(String).filter((name) => !/^\d+$/.test(name));
    const body = bodyOf(rows, commentOf(table).at(0), chosen, notes);
    const columns = await layoutOf(body, reading);
    const classes = new Map<string, string>();
    for (const row of body.below) {
      const [label, name] = columns.map((place) => unguarded(row.cells[place] ?? '').normalize());
      if (label === '') badInput(`${quoted(row)} has no node`, row.line);
      if (name === '' || (isMissing(name) && !named.includes(name))) continue;
      if ((classes.get(label) ?? name) !== name)
        badInput(`node ${label} is in the classes ${classes.get(label)} and ${name}; give each node one`, row.line);
      classes.set(label, name);
    }
    if (classes.size === 0) badInput('no row gives a node its class');
    const names = [...new Set(classes.values())];
    const looks = (name: string): string =>
      name
        .normalize('NFKC')
        .toLowerCase()
        .replace(/^[\s.,;]+|[\s.,;]+$/g, '');
    const alike = [...groupBy(names, looks).values()].find(({ length }) => length > 1);
    if (alike)
      notes(
        `the classes ${alike.map((name) => JSON.stringify(name)).join(' and ')} are kept apart; if they are one, spell them alike`,
      );
    return Array.from(
      groupBy(classes.keys(), (label) => String(classes.get(label))),
      ([name, labels]) => ({ class: name, nodes: labels.map(labelIn) }),
    );
  });
