/** The names that people give to starts, ends, durations and places, with their units. */
import { unitCalled } from '../../schema/units.js';
import { likelyRoleOf, type Role, roleOf } from './roles.js';

const wordsOf = (name: string): string[] => name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\d+/gu) ?? [];

/** The seconds in the unit that ends the name of this column, as in "duration (min)" or "timeMs". */
export function unitNamedBy(names: readonly string[], column: number): number | undefined {
  const words = wordsOf(names[column] ?? '');
  const last = words.at(-1) ?? '';
  const isLeast = /^min$/i.test(last) && names.some((name) => /max$/i.test(name));
  return isLeast || (words.length === 1 && last.length < 3) ? undefined : unitCalled(last);
}

const KIND = '(t|time|timestamp|date|datetime|day|contact|stay|valid|at|on|seen|s)';
const named = (words: string): RegExp => new RegExp(`^${KIND}{0,2}(${words})(of)?${KIND}{0,2}$`);

const SPANS: readonly (readonly [Role, RegExp])[] = [
  ['duration', named('duration|dur|dt|deltat|length|los|elapsed')],
  [
    'end',
    named(
      'end(ed)?|stop|finish|terminus|offset|until|last|departure|discharged?|checkout|timeout|exit|left|validto|tmax',
    ),
  ],
  [
    'time',
    named(
      'start(ed)?|begin|onset|since|first|arrival|admitted|admission|checkin|timein|entry|entered|validfrom|tmin|intervals?|timeset|spells?',
    ),
  ],
];

/** For a start it is `time`. */
export function spanRoleOf(name: string): Role | undefined {
  const words = wordsOf(name);
  const hasUnit = words.length > 1 && unitCalled(words[words.length - 1]) !== undefined;
  const spellings = [words, ...(hasUnit ? [words.slice(0, -1)] : [])].map((own) => own.join('').toLowerCase());
  const span = SPANS.find(([, pattern]) => spellings.some((spelling) => pattern.test(spelling)));
  return span?.[0] ?? (hasUnit && likelyRoleOf(spellings[1]) === 'time' ? 'time' : undefined);
}

const PLACE =
  /^(place|room|ward|unit|location|venue|site|session|course|lesson|event|meeting|area|zone|building|bay)[\s_.-]?(id|name|no|number)?$/i;

/** Where somebody stays. Those who are there together are a group. */
export const namesPlace = (name = ''): boolean => PLACE.test(name) || roleOf(name) === 'group';
