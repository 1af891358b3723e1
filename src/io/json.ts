/** JSON with a bound on nesting, errors that give a line, and whole numbers of any size. */
import type { Label } from '../complex/complex.js';
import { tooLarge } from '../complex/errors.js';
import { badInput, fail } from '../model/errors.js';
import type { Kind } from '../schema/kinds.js';
import { faultIn } from '../schema/shapes.js';
import type { Notes } from './decode.js';
import { lineAt } from './lines.js';

const MAX_DEPTH = 200;

/** JSON.parse would round an integer past 2⁵³, so such an integer is first turned into a string with this mark. */
const BIG = '\0integer:';

/** What Python writes for a number that JSON has no word for. */
const NOT_FINITE = /NaN|-?Infinity/y;

/** One pass over the text outside strings: checks the depth and, in other people's data, mends the numbers. */
function prepare(text: string, notes?: Notes): string {
  const pieces: string[] = [];
  let copied = 0;
  let notFinite = 0;
  const replace = (start: number, end: number, by: string): void => {
    pieces.push(text.slice(copied, start), by);
    copied = end;
  };
  for (let at = 0, depth = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') for (at++; at < text.length && text[at] !== '"'; at++) at += Number(text[at] === '\\');
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      if (++depth > MAX_DEPTH) fail(tooLarge(`the JSON is nested more than ${MAX_DEPTH} deep; flatten it`));
    } else if (!notes) continue;
    else if ('NI-'.includes(character) && ((NOT_FINITE.lastIndex = at), NOT_FINITE.test(text))) {
      replace(at, NOT_FINITE.lastIndex, 'null');
      at = copied - 1;
      notFinite++;
    } else if (character === '-' || (character >= '0' && character <= '9')) {
      const start = at;
      while (at + 1 < text.length && '0123456789.eE+-'.includes(text[at + 1])) at++;
      const token = at - start >= 15 ? text.slice(start, at + 1) : '';
      if (/^-?[1-9]\d+$/.test(token) && !Number.isSafeInteger(Number(token)))
        replace(start, at + 1, JSON.stringify(BIG + token));
    }
  }
  if (notFinite > 0) notes?.(`NaN and Infinity are not JSON, and were taken as missing values: ${notFinite}`);
  return pieces.join('') + text.slice(copied);
}

/**
 * With `notes`, the text is somebody's data: NaN and Infinity are null, and an integer past 2⁵³ comes back in a form
 * that only `labelFrom` understands.
 */
export function parseJson(text: string, notes?: Notes): unknown {
  const prepared = prepare(text, notes);
  try {
    return JSON.parse(prepared);
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, ' ');
    const position = /at position (\d+)/.exec(message)?.[1];
    const stray = /,\s*[\]}]|^[ \t]*(\/\/|#|```)|(?<=[[:,]\s*)(NaN|-?Infinity)/m.exec(prepared)?.index;
    const offset = position ?? (message.includes('end of JSON') ? prepared.length : stray);
    return badInput(
      `not valid JSON (${message.replace(/( in JSON)? at position.*/, '')}); mend it or export it again`,
      offset === undefined ? undefined : lineAt(prepared, Number(offset)),
    );
  }
}

export function labelFrom(value: unknown, where: () => string): Label {
  if (typeof value === 'string') return value.startsWith(BIG) ? BigInt(value.slice(BIG.length)) : value;
  if (typeof value === 'number' && Number.isSafeInteger(value)) return value + 0;
  const shown = (JSON.stringify(value) ?? 'nothing').slice(0, 40);
  return badInput(`${where()} holds ${shown}, which is no label; use whole numbers or strings`);
}

/** JSON has a list where Python had a tuple. Its label is spelt as Python prints it, as in the other formats. */
export function labelOrTupleFrom(value: unknown, where: () => string): Label {
  if (typeof value === 'number' && Number.isFinite(value) && !Number.isInteger(value)) return String(value);
  if (!Array.isArray(value)) return labelFrom(value, where);
  const items = value.map((item) => {
    const label = labelOrTupleFrom(item, where);
    return typeof item === 'string' && typeof label === 'string' ? `'${label}'` : String(label);
  });
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}

/** The value, if it is of this kind. `at` is its place in the document. */
export const conforming = <A>(kind: Kind<A>, value: unknown, what: string, at = ''): A =>
  kind.read(value) ?? badInput(`not ${what}: ${faultIn(kind, value, at)}`);
