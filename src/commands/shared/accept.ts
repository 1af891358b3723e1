/** The one gate for options: each is read by its kind, and one that is not known is named. */
import { host } from '#host';
import { bytesIn } from '../../study/memory.js';
import { INPUT_FORMATS } from '../../io/formats/options.js';
import { fail, invalidParameter, orThrow, unless } from '../../model/errors.js';
import * as is from '../../schema/kinds.js';
import { ENGINES, METHODS, MODELS, PLACEMENTS, SIDES, WEIGHTINGS } from '../../schema/names.js';

export type Kinds = Readonly<Record<string, is.Kind>>;

export const SHAPE = { hypergraph: is.flag, maxGroupSize: is.number, fillCliques: is.flag, largestComponent: is.flag };
export const FILES = {
  files: is.where(
    'a Map from paths to a Uint8Array of each file',
    (value) => value instanceof Map && [...value.values()].every((bytes) => bytes instanceof Uint8Array),
  ),
};
export const TABLE = { header: is.flag, columns: is.labels, nobody: is.labels, encoding: is.text, ...FILES };
export const FORMAT = { sample: is.whole(0), inputFormat: is.oneOf(INPUT_FORMATS), groupsIn: is.oneOf(SIDES) };
export const CONTACTS = {
  contactWindow: is.number,
  weight: is.oneOf(WEIGHTINGS),
  keep: is.number,
  minWeight: is.number,
};

export const FILE = {
  complex: is.path,
  contacts: is.path,
  ...SHAPE,
  ...FORMAT,
  ...TABLE,
  augment: is.whole(1),
  mixing: is.whole(0),
  ...CONTACTS,
};

export const RESHAPING = { exponent: is.number, communities: is.number, between: is.number, closure: is.number };
export const ENSEMBLE = { rsc: is.numbers, scaleFree: is.numbers, regular: is.numbers, ...RESHAPING };

export const STRUCTURE = {
  structure: is.structure,
  ...ENSEMBLE,
  fixedComplex: is.flag,
  wellMixed: is.whole(1, 2 ** 31 - 2),
  ...FILE,
  weighted: is.flag,
};

export const MODEL = {
  rule: is.text,
  ruleTable: is.listOf('rows such as { size: 3, infected: 2, factor: 1 }', is.where('', is.isObject)),
  model: is.oneOf(MODELS),
  waning: is.number,
};

/** `value` is the kind of a rescaled rate: one number, or an axis. */
export const rescaledRates = (value: is.Kind) => ({
  lambda: value,
  lambdaDelta: value,
  lambdaOrder: is.ratesByOrder,
  lambdas: is.rates,
});

export const ratesAndStart = (value: is.Kind) => ({
  ...rescaledRates(value),
  beta: is.numbers,
  betaAll: value,
  mu: is.number,
  ...MODEL,
  rho0: value,
  infected: is.labels,
});

export const GRID = { ...ratesAndStart(is.axis), points: is.listOf('objects', is.where('', is.isObject)) };

export const order = is.whole(1, 64);
export const engine = is.oneOf(ENGINES);
export const method = is.oneOf(METHODS);
export const start = is.oneOf(PLACEMENTS);
export const seed = is.whole(0);
export const falseAlarmRate = is.numberWhere('a number from 1e-12 to 0.5', (value) => value >= 1e-12 && value <= 0.5);

export const RUNS = { tMax: is.number, engine, runs: is.whole(1, 2 ** 31 - 1), seed };
export const WINDOWED_RUNS = { tMax: RUNS.tMax, window: is.number, engine, runs: RUNS.runs, seed };
export const copies = is.whole(2, 10_000);
export const QUASI_STATIONARY = { quasiStationary: is.flag, copies };
export const SERIES = { dt: is.number, times: is.numbers };

export const CONTROL = { signal: is.signal, onProgress: is.callback, onWarning: is.callback, onNote: is.callback };

export const memory: is.Kind = {
  wanted: 'a size such as 8G',
  read: (value) =>
    typeof value === 'string' ? bytesIn(value) || undefined : Number(value) > 0 ? is.number.read(value) : undefined,
};
export const workers = is.either('a whole number from 1 to 4096, or "all"', is.whole(1, 4096), is.oneOf(['all']));
export const EXECUTION = { ...CONTROL, workers, memory };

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

const RATE = /^(lam+b?da|beta|λ|β)(d|delta|δ|triangle|\d+)?$/;

/** The CSV of a result calls the rate of order 3 `lambda3`. */
function withOrders(given: Record<string, unknown>): Record<string, unknown> {
  const numbered = Object.keys(given).filter((key) => /^lambda([3-9]|\d\d)$/.test(key));
  const others =
    given.lambdaOrder === undefined ? [] : (is.ratesByOrder.read(given.lambdaOrder) as string[] | undefined);
  if (numbered.length === 0 || !others) return given;
  const rest = Object.entries(given).filter(([key]) => !numbered.includes(key));
  return {
    ...Object.fromEntries(rest),
    lambdaOrder: [...others, ...numbered.map((key) => `${key.slice(6)}=${String(given[key])}`)],
  };
}

/**
 * The options that `kinds` names, without those that are null or undefined. Another key is passed over with a warning,
 * unless it is a rate or an option in another spelling: to go on without that would give a wrong answer.
 */
export function accept<Options>(who: string, given: unknown, kinds: Kinds, warn: (message: string) => void): Options {
  if (!is.isObject(given))
    return fail(invalidParameter(`${who} takes an object of options, not ${is.described(given)}`));
  const all = 'lambdaOrder' in kinds ? withOrders(given) : given;
  const accepted: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, { read, wanted }] of Object.entries(kinds)) {
    const value = all[name] ?? undefined;
    if (value === undefined) continue;
    accepted[name] = read(value);
    const hint =
      read === is.number.read && Array.isArray(value)
        ? 'over' in kinds
          ? '; to sweep it, give `over`'
          : '; lists and ranges are for sweep'
        : '';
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
    else if (rates.length > 0 && RATE.test(plain(key)))
      problems.push(`${who} has no option "${key}"; its rates are ${rates.map((name) => `\`${name}\``).join(', ')}`);
    const near = key.length > 3 && unset.find((name) => isNear(plain(key), plain(name)));
    return near ? `"${key}" (did you mean \`${near}\`?)` : `"${key}"`;
  });
  orThrow(unless(problems, () => null));
  if (harmless.length > 0)
    warn(
      `${who} has no such ${harmless.length > 1 ? 'options, and ignores them' : 'option, and ignores it'}: ${harmless.join(', ')}`,
    );
  return accepted as Options;
}

const said = new Set<string>();

/** Where a warning goes if nobody asked for it. A call in a loop would otherwise repeat it. */
export function warnOnce(message: string): void {
  if (said.size < 1000 && said.size < said.add(message).size) host.warn(message);
}

/** For the functions that have no `Context` to take their warnings. */
export const accepted = <Options>(who: string, given: unknown, kinds: Kinds): Options =>
  accept(who, given, kinds, warnOnce);

/** One argument that is not an object of options. */
export const argument = <A>(name: string, value: unknown, kind: is.Kind): A =>
  (kind.read(value) as A | undefined) ??
  fail(invalidParameter(`the ${name} must be ${kind.wanted}, not ${is.described(value)}`));
