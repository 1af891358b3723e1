/** The one gate for options: each is read by its kind, and one that is not known is named. */
import { platform } from '#platform';
import * as E from 'fp-ts/lib/Either.js';
import { ensure, type Errors, refusal, unless, type Validated } from '../../model/errors.js';
import * as is from '../../schema/kinds.js';
import type { Options } from '../../schema/option.js';
import { IMMUNITY, infectedFile, RESCALED, TEMPORAL } from '../../schema/options.js';

type Kinds = Readonly<Record<string, is.Kind>>;

const plain = (name: string): string => name.toLowerCase().replace(/[_\s-]/g, '');

/** Whether one letter added, dropped, changed or swapped makes one word the other. */
function isNear(a: string, b: string): boolean {
  const same = [...a].findIndex((letter, i) => letter !== b[i]);
  const [x, y] = [a, b].map((word) => word.slice(same < 0 ? a.length : same));
  return (
    x.slice(1) === y.slice(1) ||
    x.slice(1) === y ||
    x === y.slice(1) ||
    (x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2))
  );
}

/** To pass over one of these would give the answer to another question. */
const NEVER_IGNORED = Object.keys({ infectedFile, ...IMMUNITY, ...TEMPORAL });

const RATE = /^(lam+b?da|beta|λ|β)(d|delta|δ|triangle|\d+)?$/;

/** The CSV of a result calls the rate of order 3 `lambda3`. */
function withOrders(given: Record<string, unknown>): Record<string, unknown> {
  const numbered = Object.keys(given).filter((key) => /^lambda([3-9]|\d\d)$/.test(key));
  const others =
    given.lambdaOrder === undefined ? [] : (RESCALED.lambdaOrder.read(given.lambdaOrder) as string[] | undefined);
  if (numbered.length === 0 || !others) return given;
  const rest = Object.entries(given).filter(([key]) => !numbered.includes(key));
  return {
    ...Object.fromEntries(rest),
    lambdaOrder: [...others, ...numbered.map((key) => `${key.slice(6)}=${String(given[key])}`)],
  };
}

/** A structure or a model may still be inside the `Either` that made it. */
function unwrapped(value: unknown): Validated<unknown> {
  if (!is.isObject(value) || (value._tag !== 'Left' && value._tag !== 'Right')) return E.right(value);
  return value._tag === 'Left' ? E.left([value.left].flat() as Errors) : E.right(value.right);
}

/**
 * The options that `kinds` names, without those that are null or undefined. Another key is passed over with a warning,
 * unless it is a rate or an option in another spelling: to go on without that would give a wrong answer.
 */
export function accept<T extends Kinds>(
  who: string,
  given: unknown,
  kinds: T,
  warn: (message: string) => void,
): Validated<Options<T>> {
  return E.flatMap(acceptSome(who, given, kinds, warn), ({ options, faults }) =>
    faults ? E.left(faults) : E.right(options),
  );
}

/** The same, where an option of the wrong kind is left out, and is among the `faults`. */
export function acceptSome<T extends Kinds>(
  who: string,
  given: unknown,
  kinds: T,
  warn: (message: string) => void,
): Validated<{ options: Options<T>; faults?: Errors }> {
  if (!is.isObject(given)) return refusal(`${who} takes an object of options, not ${is.described(given)}`);
  const all = 'lambdaOrder' in kinds ? withOrders(given) : given;
  const accepted: Record<string, unknown> = {};
  const problems: string[] = [];
  const forLists = 'over' in kinds ? '; to sweep it, give `over`' : '; lists and ranges are for sweep';
  for (const [name, { read, wanted }] of Object.entries(kinds)) {
    const opened = unwrapped(all[name] ?? undefined);
    if (E.isLeft(opened)) return opened;
    const value = opened.right;
    if (value === undefined) continue;
    accepted[name] = read(value);
    const hint = read === is.number.read && Array.isArray(value) ? forLists : '';
    if (accepted[name] === undefined) problems.push(`\`${name}\` must be ${wanted}, not ${is.described(value)}${hint}`);
  }
  const strangers = Object.keys(all).filter(
    (key) => !Object.hasOwn(kinds, key) && (all[key] ?? undefined) !== undefined,
  );
  const unset = Object.keys(kinds).filter((name) => accepted[name] === undefined);
  const harmless = strangers.flatMap((key) => {
    const meant = unset.find((name) => plain(name) === plain(key));
    const rates = ['lambda', 'lambdaDelta', 'lambdaOrder', 'lambdas', 'beta'].filter((name) => name in kinds);
    if (meant) problems.push(`${who} has no option "${key}"; write \`${meant}\``);
    else if (NEVER_IGNORED.includes(key) && 'mu' in kinds && 'seed' in kinds && all[key] !== false)
      problems.push(`${who} cannot take \`${key}\`; leave it out, or use run or sweep`);
    else if (rates.length > 0 && RATE.test(plain(key)))
      problems.push(`${who} has no option "${key}"; its rates are ${rates.map((name) => `\`${name}\``).join(', ')}`);
    const near = key.length > 3 && unset.find((name) => isNear(plain(key), plain(name)));
    return near ? `"${key}" (did you mean \`${near}\`?)` : `"${key}"`;
  });
  if (problems.length === 0 && harmless.length > 0)
    warn(
      `${who} has no such ${harmless.length > 1 ? 'options, and ignores them' : 'option, and ignores it'}: ${harmless.join(', ')}`,
    );
  const checked = ensure(...problems);
  return E.right({ options: accepted as Options<T>, ...(E.isLeft(checked) && { faults: checked.left }) });
}

const said = new Set<string>();

/** Where a warning goes if nobody asked for it. A call in a loop would otherwise repeat it. */
export function warnOnce(message: string): void {
  if (said.size < 1000 && said.size < said.add(message).size) platform.warn(message);
}

/** For the functions that have no `Context` to take their warnings. */
export const accepted = <T extends Kinds>(who: string, given: unknown, kinds: T): Validated<Options<T>> =>
  accept(who, given, kinds, warnOnce);

/** One argument that is not an object of options. */
export const argument = <A>(name: string, given: unknown, kind: is.Kind<A>): Validated<A> =>
  E.flatMap(unwrapped(given), (value) => {
    const found = kind.read(value);
    return unless(
      [found === undefined && `the ${name} must be ${kind.wanted}, not ${is.described(value)}`],
      () => found as A,
    );
  });
