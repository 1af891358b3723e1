/** Options as the command spells them. */
import type { Envelope, Parameters } from '../study/store/results.js';

export const kebab = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** A message names an option in backticks. */
export const withFlags = (message: string): string => message.replace(/`(\w+)`/g, (_, name: string) => kebab(name));

/** A label that holds a comma goes in double quotes, as in CSV. */
const spellLabel = (label: string): string =>
  /[",]|^\s|\s$|^$/.test(label) ? `"${label.replaceAll('"', '""')}"` : label;

/** The command has no flag for the list `lambdas`, but one for each of its orders. */
const spellRate = (rate: unknown, i: number): string =>
  `${['--lambda=', '--lambda-delta='][i] ?? `--lambda-order=${i + 1}=`}${String(rate)}`;

/** Each value is joined to its flag, so that one that starts with a dash stays a value. */
export const argumentsOf = (parameters: Parameters): string[] => [
  ...new Set(
    Object.entries(parameters).flatMap(([name, value]) => {
      // The files that `rule` and `startFrom` name have these.
      if (name === 'ruleTable' || name === 'startStates') return [];
      if (typeof value === 'boolean') return value ? [kebab(name)] : [`--no-${kebab(name).slice(2)}`];
      if (!Array.isArray(value)) return [`${kebab(name)}=${String(value)}`];
      if (name === 'lambdas') return value.map(spellRate);
      if (name === 'lambdaOrder' || name === 'over') return value.map((entry) => `${kebab(name)}=${entry}`);
      return [`${kebab(name)}=${value.map((item) => spellLabel(String(item))).join()}`];
    }),
  ),
];

export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The line that repeats a report. It is empty if a program gave the rows of a rule, which the command takes only from a file. */
export const replayOf = ({ command, parameters }: Envelope, operands: readonly string[]): string =>
  parameters.ruleTable && !/^\s*table\s*:./.test(String(parameters.rule))
    ? ''
    : ['simplicial', command, ...operands, ...argumentsOf(parameters)].map(shellWord).join(' ');
