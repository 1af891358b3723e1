/** What a column can hold, and the names that people give to such columns. */
import type { ROLES } from '../../schema/names.js';

export type Role = (typeof ROLES)[number];

/** The roles of a table's columns, from the first. Without `nodes`, any further columns are ignored. */
export type Layout = readonly Role[];

/** Case, punctuation, numbering and a unit in brackets do not matter. */
const wordOf = (cell: string): string => cell.toLowerCase().replace(/\(.*\)|[\s_.\d-]/g, '');

const END = /^(source|target|src|dst|from|to)(node|vertex)?(id|name|label|[a-d])?$/;

type Names = readonly (readonly [Role, RegExp])[];

const USUAL: Names = [
  ['weight', /^(weights?|w|count|strength|frequency|duration)$/],
  ['time', /^(t|time|times|timestamp|date|datetime|epoch|seconds)$/],
  ['group', /^(hyper)?(edges?|groups?|simplex|simplices|facets?|cliques?)(id|name|label)?$/],
  ['node', END],
  [
    'node',
    /^(nodes?|members?|vertex|vertices|persons?|participants?|users?|authors?|actors?|ids?|names?|labels?|col|column|n|[ijkuv])(id|name|label|[a-d])?$/,
  ],
];

/** These could be labels too, so they count only in a row that is known to be a header, and if the data agree. */
const LIKELY: Names = [
  ['index', /^(index|idx|unnamed:?|row(id|names?|number)?)$/],
  ['weight', /weight|^(wt|value|score|rating|sign|freq|counts|distance|similarity)$/],
  ['time', /^(unix|contact|start|event)?(time(stamp|step)?|ts|t)(s|ms|sec|start|utc|step)?$/],
  ['time', /^(start|begin|onset|when|step|frame|snapshot|window|tick|day)$/],
  [
    'node',
    /^(sender|recipient|receiver|caller|callee|ego|alter|head|tail|who|whom|(ind(ividual)?|student|agent|tag|badge|device|animal|subject|patient|pupil|visitor|attendee|guest|employee|[pu])(id|[ab])?)$/,
  ],
];

const roleAmong = (names: Names, cell: string): Role | undefined =>
  names.find(([, pattern]) => pattern.test(wordOf(cell)))?.[0];

/** What a column holds, if it has one of the usual names. */
export const roleOf = (cell: string): Role | undefined => roleAmong(USUAL, cell);

export const likelyRoleOf = (cell: string): Role | undefined => roleOf(cell) ?? roleAmong(LIKELY, cell);

/** One end of a link, by its very name. */
export const namesEnd = (cell: string): boolean => END.test(wordOf(cell));

/** R's and other tools' stand-ins, such as V1 and col2, say nothing of what a column holds. */
export const isPlaceholder = (cell: string): boolean => /^(v|x|var|col|column)[\s_.]?\d+$/i.test(cell);

/** Beside two columns of nodes, these describe the row. */
export const isVague = (cell: string): boolean => /^_*(id|name|label|n)$/i.test(cell);

export const namesGroup = (cell: string): boolean => roleOf(cell) === 'group' || /^[egh][_-]?\d+$/i.test(cell);

/** Whether the cells read like column names: two at least, and half of them, are the usual ones. */
export function areNames(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return filled.filter(roleOf).length >= Math.max(2, filled.length / 2);
}

/** The role of a column in a row of `count` cells. */
export function roleAt(layout: Layout, column: number, count: number): Role {
  const run = layout.indexOf('nodes');
  if (run < 0 || column < run) return layout[column] ?? 'ignored';
  const fromEnd = layout.length - (count - column);
  return fromEnd > run ? layout[fromEnd] : 'node';
}

export const columnsWith = (layout: readonly (Role | undefined)[], role: Role | undefined): number[] =>
  [...layout.keys()].filter((column) => layout[column] === role);

/** The option that gives this layout. */
export const optionFor = (layout: Layout): string => `\`columns\` ${layout.join()}`;
