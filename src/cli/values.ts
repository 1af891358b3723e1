/** Parsers for the values of flags. They judge the form; whether a value makes sense is for the library to say. */
import { InvalidArgumentError } from 'commander';
import { GRID, gridIn, numberIn } from '../schema/numbers.js';

function refuse(remedy: string): never {
  throw new InvalidArgumentError(remedy);
}

export const number = (text: string): number =>
  numberIn(text) ??
  refuse(`Give one number, such as 1.5${/[:,]/.test(text) ? '; lists and ranges are for sweep' : ''}.`);

export const whole = (text: string): number => numberIn(text) ?? refuse('Give a whole number.');

export const numbers = (text: string): number[] =>
  text.split(',').map((item) => numberIn(item) ?? refuse('Give numbers with commas between them.'));

export const grid = (text: string): number[] => gridIn(text) ?? refuse(`Give ${GRID}.`);

/** Numbers with commas between them, of which any may be a range. */
export const ranges = (text: string): number[][] =>
  text
    .split(',')
    .map((item) => gridIn(item) ?? refuse('Give numbers, or ranges from:to:count, with commas between them.'));

/** Labels with commas between them. One that holds a comma goes in double quotes, as in CSV. */
export const labels = (text: string): string[] =>
  (text.match(/\s*"(?:[^"]|"")*"\s*(?=,|$)|[^,]+/g) ?? []).map((item) =>
    item.trim().replace(/^"(.*)"$/s, (_, inside: string) => inside.replaceAll('""', '"')),
  );

export const ids = (text: string, earlier: readonly string[] = []): string[] => [...earlier, ...text.split(',')];

export const repeated = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];

/** `K`, or as Slurm throttles an array, `K%N`. */
export function array(text: string): { shards: number; atOnce?: number } {
  const counts = text.split('%').map((count) => numberIn(count) ?? 0);
  const isSound = counts.length < 3 && counts.every((count) => Number.isInteger(count) && count >= 1 && count < 1e6);
  return isSound
    ? { shards: counts[0], atOnce: counts[1] }
    : refuse('Give K from 1 to 999999, or K%N to run N at a time.');
}
