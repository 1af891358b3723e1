/** What a format is. */
import type { Label } from '../../complex/complex.js';
import { fail, invalidParameter } from '../../model/errors.js';
import type { Layout } from '../columns/roles.js';
import type { Notes } from '../decode.js';
import type { Table } from '../table.js';
import type { FormatOptions, InputFormat } from './options.js';

/** Where a reader puts what it finds. */
export interface Sink {
  /** Takes a group. A group of one declares a node. The array may be reused afterwards. */
  readonly add: (group: readonly Label[], weight?: number) => void;
  /** The same for a large file, whose reader looks each label up only once. */
  readonly codeOf: (label: Label) => number;
  readonly addCodes: (codes: Int32Array, from: number, to: number, weight?: number) => void;
  readonly notes: Notes;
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

export function checkSample(sample: number | undefined, samples: number): void {
  if (sample === undefined || (Number.isInteger(sample) && sample >= 0 && sample < samples)) return;
  const holds = samples === 1 ? 'one complex; give 0' : `${samples} complexes; give 0 to ${samples - 1}`;
  fail(invalidParameter(`\`sample\` is ${sample}, but the file holds ${holds}`));
}

/** Which of a file's complexes to take. */
export function chooseSample(sample: number | undefined, samples: number, notes: Notes): number {
  checkSample(sample, samples);
  if (sample === undefined && samples > 1)
    notes(`the file holds ${samples} complexes, and the first was taken; choose with \`sample\``);
  return sample ?? 0;
}

/** The notes on weights that a reader could not take. They are errors if the model is to use the weights. */
export const NO_NUMBERS = 'weights that are not numbers were taken as 1';
export const UNEQUAL = 'the weights are ignored where the members of a group have different ones';

/** The weight that an attribute or a cell gives. Anything but a finite number gives none. */
export function weightFrom(value: unknown, notes: Notes): number | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  if (typeof value === 'boolean') notes('weights that are true or false were taken as 1 and 0');
  const weight =
    typeof value === 'string'
      ? Number(value.replace(',', '.').replace('−', '-'))
      : typeof value === 'object'
        ? NaN
        : Number(value);
  if (Number.isFinite(weight)) return weight;
  notes(NO_NUMBERS);
  return undefined;
}
