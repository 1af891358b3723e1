/** From the table of options to commander's flags. */
import { Option as Flag } from 'commander';
import { hasFlag, kebab, withFlags } from '../schema/command-line.js';
import { defaultInWords, type Option, type Table } from '../schema/option.js';
import { PARSERS, RANGE_PARSERS } from './values.js';

/** The first sentence, as a phrase. */
const phraseOf = (help: string): string =>
  withFlags(help.replace(/\.( .*)?$/s, '').replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase()));

/** Where a command sweeps, a list or a range may stand for each number that `over` can vary. */
function flagsOf(name: string, entry: Option, isSweep: boolean): Flag[] {
  const { syntax = 'text', help, negated } = entry;
  const negation = negated ? [new Flag(`--no-${kebab(name).slice(2)}`, phraseOf(negated))] : [];
  if (syntax === 'switch') return entry.default ? negation : [new Flag(kebab(name), phraseOf(help)), ...negation];
  const usually = defaultInWords(entry);
  const isRepeated = syntax === 'repeated' || syntax === 'ids';
  const description = `${phraseOf(help)}${usually ? ` (default: ${withFlags(usually)})` : ''}${isRepeated ? '; may be repeated' : ''}`;
  if (typeof syntax !== 'string') return [new Flag(`${kebab(name)} <name>`, description).choices(syntax)];
  const value = entry.value ?? { text: 'text', labels: 'a,b,…' }[syntax as string] ?? 'X';
  const parser = (isSweep && entry.isSweepable && RANGE_PARSERS[syntax]) || PARSERS[syntax];
  return [new Flag(`${kebab(name)} <${value}>`, description).argParser(parser as (text: string) => unknown)];
}

export const flagsFor = (table: Table): Flag[] =>
  Object.entries(table).flatMap(([name, entry]) =>
    (hasFlag(entry) ? flagsOf(name, entry, 'over' in table) : []).map((flag) =>
      flag.helpGroup(`${entry.heading ?? 'Options'}:`),
    ),
  );
