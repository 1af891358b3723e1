/** The stand-in for node.ts where there is no Node. */
import { fail, invalidParameter } from '../model/errors.js';
import type { host as node } from './node.js';
import { readers } from './readers.js';

const lacking = (what: string) => async (): Promise<never> =>
  fail(invalidParameter(`${what} can be used only under Node`));

export const host: typeof node = {
  warn: (message) => console.warn(message),
  availableMemory: async () => Infinity,
  ...readers,
  threads: lacking('`workers` and `memory`'),
  eventLogs: lacking('a path'),
  output: lacking('`out` and `events`'),
  checkpoints: lacking('`checkpoint` and `rescue`'),
  stored: lacking('a path'),
  pdf: lacking('the format pdf'),
  png: lacking('the format png'),
};
