/** Which options of the structure go together. */
import * as E from 'fp-ts/lib/Either.js';
import { ensure, orThrow, refusal, type Validated } from '../../model/errors.js';
import type { Table } from '../../schema/option.js';
import { CHOICES } from '../../schema/options.js';
import type { Context } from './context.js';
import { ENSEMBLES } from './ensembles.js';
import { inputOf, STRUCTURE, type StructureOptions } from './options.js';

function severalIn(options: object): string | undefined {
  const name = Object.keys(CHOICES).find((choice) => Array.isArray(Reflect.get(options, choice)));
  return name && `only a sweep compares several values of \`${name}\`; give one`;
}

export const checkOneChoice = (options: object): void => void orThrow(ensure(severalIn(options) ?? false));

export function checkCombination(options: StructureOptions, context: Context): Validated<null> {
  const table: Table = STRUCTURE;
  const given = (...names: (keyof StructureOptions)[]): string[] =>
    names
      .filter((name) => options[name] !== undefined && (options[name] !== false || table[name].isThreeWay))
      .map((name) => `\`${name}\``);
  const sources = given('complex', 'contacts', 'degrees', ...ENSEMBLES, 'wellMixed');
  const all = Object.keys(table) as (keyof StructureOptions)[];
  function needsAnother(name: keyof StructureOptions): string | false {
    const needed = (table[name].onlyWith ?? []) as (keyof StructureOptions)[];
    // Where no structure is named, it is that of `rsc`.
    const isMet =
      needed.length === 0 || given(...needed).length > 0 || (sources.length === 0 && needed.includes('rsc'));
    return !isMet && given(name).length > 0 && `\`${name}\` works only with \`${needed.join('` or `')}\`; leave it out`;
  }
  if (options.structure ? !('weights' in options.structure) : given('complex', 'contacts').length === 0)
    context.warnIfUnused(
      options,
      ['weighted'],
      'on a structure that has no weights; a file, or complexFromGroups, can give it some',
    );
  const several = severalIn(options);
  if (several) return refusal(several);
  // A program may well pass on the options from which it built the structure.
  if (options.structure) {
    const building = all.filter((name) => !['structure', 'fixedComplex', 'files', 'weighted'].includes(name));
    context.warnIfUnused(options, building, 'on a `structure` that is already built');
    return E.right(null);
  }
  const problems = [
    sources.length > 1 && `give one structure, not ${sources.join(' and ')}`,
    ...all.map(needsAnother),
    ...given('augment', 'shuffle').map(
      (name) => !!options.weighted && `${name} makes new groups, which have no weights; leave out \`weighted\``,
    ),
    ...given(
      'augment',
      'shuffle',
      'weighted',
      'largestComponent',
      'keep',
      'minWeight',
      'weight',
      ...(options.contacts ? (['maxGroupSize'] as const) : []),
    ).map(
      (name) =>
        !!options.temporal &&
        `${name} is for a static complex; leave out either it or \`temporal\`${name === '`shuffle`' ? ', where `timeOrder` shuffles the windows' : ''}`,
    ),
    ...given('communities', 'closure').map(
      (name) => !!options.redraw && `\`redraw\` draws from all nodes alike, with all faces; leave out ${name}`,
    ),
  ];
  if (problems.some(Boolean)) return ensure(...problems);
  if (inputOf(options) === undefined && !context.hasReadFiles)
    context.warnIfUnused(options, ['encoding'], 'without a file');
  if (options.timeOrder === 'static') context.warnIfUnused(options, ['startTime'], 'on the static complex');
  if (options.contacts !== undefined && options.augment === undefined && !options.shuffle && options.hypergraph)
    context.warn('`hypergraph` leaves out no face of contacts, since a face is there whenever its group is');
  if (options.degrees !== undefined)
    context.warnIfUnused(options, ['hypergraph'], 'beside `degrees`, which always gives one');
  if (options.wellMixed !== undefined)
    context.warnIfUnused(options, ['hypergraph'], 'on a well-mixed system, which has every group');
  return E.right(null);
}
