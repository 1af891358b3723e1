/** What a format is. */
import type { Label } from '../../complex/complex.js';
import type { When } from '../../complex/temporal/timed-groups.js';
import { refuse } from '../../model/errors.js';
import type { Layout } from '../columns/roles.js';
import type { Notes } from '../decode.js';
import type { Table } from '../table.js';
import type { Calendar, Place } from '../time/calendar.js';
import type { FormatOptions, InputFormat } from './options.js';

/** Where a reader puts what it finds. */
export interface Sink {
  /** Takes a group. A group of one declares a node. The array may be reused afterwards. */
  readonly add: (group: readonly Label[], weight?: number, when?: When) => void;
  /** It has one if it wants the time of each group. */
  readonly calendar?: Calendar;
  /** The same for a large file, whose reader looks each label up only once. */
  readonly codeOf: (label: Label) => number;
  readonly addCodes: (codes: Int32Array, from: number, to: number, weight?: number, when?: When) => void;
  readonly notes: Notes;
  /** A weight that the model cannot use is an error if it is to use the weights. Otherwise a note says what was done `instead`. */
  readonly doubtWeight: (problem: string, instead: string | undefined, place?: Place) => void;
}

/** A file's text, and the views of it that several formats share. Each view is made when first needed. */
export interface InputFile {
  /** In lower case, without `.gz`. */
  readonly ending: string;
  readonly text: string;
  /** The start of the text, from its first line that is no comment. */
  readonly opening: string;
  readonly table: () => Table;
  readonly json: () => unknown;
}

/** What a reader has to say besides the groups. */
export interface Reading {
  /** If the reader found it to be another of the formats that it serves. */
  readonly format?: InputFormat;
  readonly directed?: boolean;
  /** Whether the file says that it holds a hypergraph, and so no simplicial complex. */
  readonly isHypergraph?: boolean;
  readonly columns?: Layout;
  readonly header?: readonly string[];
}

export interface Format {
  /** Whether the file shows, by positive evidence, that it is in this format. */
  readonly claims: (file: InputFile, options: FormatOptions) => boolean;
  /** The options that the reader heeds. */
  readonly takes?: readonly (keyof FormatOptions)[];
  readonly read: (file: InputFile, options: FormatOptions, sink: Sink) => Reading | Promise<Reading>;
}

/** Once for each of its times, if it has any. */
export function addAt(sink: Sink, group: readonly Label[], weight: number | undefined, whens: readonly When[]): void {
  for (const when of whens.length > 0 ? whens : [undefined]) sink.add(group, weight, when);
}

export function checkSample(sample: number | undefined, samples: number): void {
  if (sample === undefined || (Number.isInteger(sample) && sample >= 0 && sample < samples)) return;
  const holds = samples === 1 ? 'one complex; give 0' : `${samples} complexes; give 0 to ${samples - 1}`;
  refuse(`\`sample\` is ${sample}, but the file holds ${holds}`);
}

/** Which of a file's complexes to take. */
export function chooseSample(sample: number | undefined, samples: number, notes: Notes): number {
  checkSample(sample, samples);
  if (sample === undefined && samples > 1)
    notes(`the file holds ${samples} complexes, and the first was taken; choose with \`sample\``);
  return sample ?? 0;
}

/** What a reader says when it takes together what the file keeps apart. */
export const POOLED = {
  untimed: 'the times are ignored without `temporal`',
  times: 'the graph changes over time, and all that it ever holds is taken together',
  relations: 'the file has links of several relations, and all are taken together',
};

/** A decimal comma is allowed, and so is the hexadecimal form in which graph-tool writes a double. */
function numberFromText(text: string): number {
  const [, sign, whole, fraction = '', exponent] = /^(-?)0x([\da-f]+)(?:\.([\da-f]*))?p([+-]?\d+)$/i.exec(text) ?? [];
  if (exponent === undefined) return Number(text.replace(',', '.').replace('−', '-'));
  return parseInt(sign + whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}

/** The weight that an attribute or a cell gives. Anything but a finite number gives none. */
export function weightFrom(value: unknown, sink: Sink, place?: Place): number | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  if (typeof value === 'boolean') sink.notes('weights that are true or false were taken as 1 and 0');
  const isText = typeof value === 'string';
  const weight = isText ? numberFromText(value) : typeof value === 'object' ? NaN : Number(value);
  if (isText && /^[1-9]\d{0,2},\d{3}$/.test(value))
    sink.notes('the comma in a weight such as 1,200 was taken as a decimal mark; if it parts thousands, remove it');
  if (weight < 0 && Number.isFinite(weight)) sink.doubtWeight(`the weight ${weight} is negative`, undefined, place);
  if (Number.isFinite(weight)) return weight;
  const problem = `the weight ${JSON.stringify(value).slice(0, 40)} is not a finite number`;
  sink.doubtWeight(problem, 'weights that are not numbers were taken as 1', place);
  return undefined;
}
