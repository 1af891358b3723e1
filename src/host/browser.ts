/** The stand-in for node.ts where there is no Node. */
import { fail, invalidParameter } from '../model/errors.js';
import type { host as node } from './node.js';

const lacking = (what: string) => async (): Promise<never> =>
  fail(invalidParameter(`${what} can be used only under Node`));

export const host: typeof node = {
  warn: (message) => console.warn(message),
  availableMemory: async () => Infinity,
  threads: lacking('`workers` and `memory`'),
  complexes: lacking('`complex` and `contacts`'),
  input: lacking('a path'),
  eventLogs: lacking('a path'),
  ruleTables: lacking('a file in `rule`'),
  output: lacking('`out` and `events`'),
  checkpoints: lacking('`checkpoint` and `rescue`'),
  stored: lacking('a path'),
  states: lacking('a path'),
  pdf: lacking('the format pdf'),
  png: lacking('the format png'),
};
