/** A reader knows, or it asks. */
import { badInput } from '../model/errors.js';

/** One way to read a file, and the option that chooses it. */
export type Choice = readonly [reading: string, option: string];

export const AS_LIST: Choice = ['one group a line', '`inputFormat` list'];

/** Refuses a file whose readings give different complexes. */
export function ask(cause: string, choices: readonly Choice[], line?: number): never {
  const ways = choices.map(([reading, option]) => `for ${reading}, pass ${option}`);
  return badInput(`${cause}, so the file has more than one reading: ${ways.join('; ')}`, line);
}
