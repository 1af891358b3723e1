/** Options as the command spells them. */
import type { Option, Table } from './option.js';

export const kebab = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** A message names an option in backticks, and one that is turned off with false after it. `spelt` gives nothing for any other word. */
export const withFlags = (message: string, spelt: (name: string) => string | undefined = kebab): string =>
  message.replace(
    /`(\w+)`( false\b)?/g,
    (whole, name: string, off?: string) => spelt(name)?.replace(/^--/, off ? '--no-' : '--') ?? whole,
  );

/** A label that holds a comma goes in double quotes, as in CSV. */
const spellLabel = (label: string): string =>
  /[",]|^\s|\s$|^$/.test(label) ? `"${label.replaceAll('"', '""')}"` : label;

/** The command has no flag for the list `lambdas`, but one for each of its orders. */
const spellRate = (rate: unknown, i: number): string =>
  `${['--lambda=', '--lambda-delta='][i] ?? `--lambda-order=${i + 1}=`}${String(rate)}`;

export const hasFlag = ({ syntax, isLibraryOnly }: Option): boolean => syntax !== undefined && !isLibraryOnly;

/** Each value is joined to its flag, so that one that starts with a dash stays a value. What the table knows to have no flag is left out. */
export const argumentsOf = (parameters: object, table: Table): string[] => [
  ...new Set(
    Object.entries(parameters).flatMap(([name, value]: [string, unknown]) => {
      if (name === 'lambdas' && Array.isArray(value)) return value.map(spellRate);
      if (value === undefined || (Object.hasOwn(table, name) && !hasFlag(table[name]))) return [];
      if (typeof value === 'boolean') return value ? [kebab(name)] : [`--no-${kebab(name).slice(2)}`];
      if (!Array.isArray(value)) return [`${kebab(name)}=${String(value)}`];
      if (table[name]?.separator) return [`${kebab(name)}=${value.join(table[name].separator)}`];
      if (table[name]?.syntax === 'repeated') return value.map((entry) => `${kebab(name)}=${entry}`);
      return [`${kebab(name)}=${value.map((item) => spellLabel(String(item))).join()}`];
    }),
  ),
];

export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

type Recorded = { readonly command: string; readonly parameters: Readonly<Record<string, unknown>> };

/** The line that repeats a report. It is empty if a program gave the rows of a rule or the classes, which the command takes only from a file. */
export const replayOf = ({ command, parameters }: Recorded, operands: readonly string[], table: Table): string =>
  (parameters.ruleTable && !/\btable\s*:./.test(String(parameters.rule ?? parameters.reactions))) ||
  (parameters.nodeClasses && !parameters.classes)
    ? ''
    : ['simplicial', command, ...operands, ...argumentsOf(parameters, table)].map(shellWord).join(' ');

/** A command as a person would type it, with a space after each flag wherever that is safe. */
export function commandLine(command: string, options: object, table: Table): string {
  const words = argumentsOf(options, table).flatMap((word) => /^(--[\w-]+)=([^-].*)$/s.exec(word)?.slice(1) ?? word);
  return ['simplicial', command, ...words].map(shellWord).join(' ');
}

/** From flags as they are typed. The library judges the names and the values. */
export function optionsIn(text: string, table: Table): Record<string, unknown> {
  const [before, ...flags] = ` ${text}`.split(/\s+--/);
  if (before.trim() !== '') throw new Error(`a flag begins with two dashes, unlike ${before.trim()}`);
  return Object.fromEntries(
    flags.map((flag) => {
      const [, no, name = '', value] = /^(no-)?([^\s=]*)[\s=]*(.*?)\s*$/s.exec(flag) ?? [];
      const option = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
      const bare = value.replace(/^(['"])(.*)\1$/s, '$2');
      return [option, value === '' ? !no : table[option]?.syntax === 'labels' ? bare.split(',') : bare];
    }),
  );
}
