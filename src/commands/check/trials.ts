/** From claims and options to the sweeps that test them: one for each structure, clock and length of run. */
import { scheduleOf } from '../../engine/schedule.js';
import { degreesOf, type Source } from '../../engine/source.js';
import { DEFAULT_RHO0 } from '../../engine/start.js';
import { highestOrderIn } from '../../model/declared/evaluate.js';
import { badInput, orReject, orThrow, refuse } from '../../model/errors.js';
import { recoveryRateOf } from '../../model/model.js';
import { ofOrder, orderIn } from '../../model/names.js';
import { endsByItself, modelOptionsOf, presetOf } from '../../model/presets.js';
import { groupBy } from '../../numerics/lists.js';
import { RUNS } from '../../schema/options.js';
import { engines } from '../../study/engines.js';
import type { PointOptions, Protocol, SweepOptions } from '../../study/study.js';
import type { Context } from '../shared/context.js';
import { namesEnsemble, sizesIn } from '../shared/ensembles.js';
import { checkReach } from '../shared/model.js';
import { inputOf } from '../shared/options.js';
import {
  checkSingle,
  rateAxes,
  ratesOf,
  warnOfRoundedStarts,
  warnOfUnusedPlacement,
  warnOfUnusedRates,
} from '../shared/points.js';
import { lengthToSettle } from '../shared/schedule.js';
import type { Loaded } from '../shared/structure.js';
import { spreadOver, structureUpTo } from '../shared/system.js';
import type { Claim, Claims } from './claims.js';
import type { CheckOptions } from './options.js';
import { splitRole } from './reading/declared.js';

export type Design = SweepOptions &
  Protocol &
  Required<Pick<SweepOptions, 'engine' | 'mu' | 'tMax' | 'window' | 'times' | 'runs' | 'seed'>>;

export interface Trial {
  readonly design: Design;
  readonly loaded: Loaded;
  /** Each claim with its place among all claims, its point, and its time unless it is stationary. */
  readonly members: readonly {
    readonly claim: Claim;
    readonly row: number;
    readonly point: number;
    readonly time?: number;
  }[];
}

type Options = CheckOptions & { readonly runs: number; readonly seed: number };
type Setting = Claim['setting'];

/** The values of one family, such as beta, from order 1. */
function byOrder(setting: Setting, wanted: string): (number | undefined)[] {
  const values: (number | undefined)[] = [];
  for (const [role, value] of Object.entries(setting)) {
    const [family, order = 0] = orderIn(role) ?? [];
    if (family === wanted) values[order - 1] = Number(value);
  }
  return Array.from(values);
}

/** A column overrules an option, which is worth a word if the two disagree. */
function fromOptions(options: Options, claims: readonly Claim[], context: Context): Setting {
  checkSingle(options);
  const rates = [
    ...rateAxes(options).flatMap((values, i) => (values ? [[ofOrder('lambda', i + 1), values[0], i] as const] : [])),
    ...(options.beta ?? []).map((value, i) => [ofOrder('beta', i + 1), value, i] as const),
  ];
  if (options.beta && rates.length > options.beta.length)
    refuse('give raw rates with `beta` or rescaled ones such as `lambda`, not both');
  const [{ setting }] = claims;
  const isColumn = (i: number): boolean => ['lambda', 'beta'].some((family) => ofOrder(family, i + 1) in setting);
  const { mu, engine, tMax, window, rho0, betaAll, wellMixed } = options;
  const [ensemble, [nodes]] = sizesIn(options);
  const given = [
    ...rates.filter(([, , i]) => isColumn(i)),
    ...Object.entries({
      mu,
      engine,
      tMax,
      window,
      rho0,
      betaAll,
      N: wellMixed ?? (namesEnsemble(options) ? nodes : undefined),
    }).filter(([role]) => role in setting),
  ];
  for (const [role, value] of given) {
    const option =
      role === 'N'
        ? `the N of \`${wellMixed ? 'wellMixed' : ensemble}\``
        : `\`${role.replace(/^beta(Delta|\d+)/, 'beta').replace(/^lambda\d+$/, 'lambdaOrder')}\``;
    // A replay names the default start, which is no wish of the user's.
    const isUsual = value === undefined || (role === 'rho0' && value === DEFAULT_RHO0);
    if (!isUsual && !claims.some((claim) => claim.setting[role] === value))
      context.warn(`${option} has no effect, since the table gives its own`);
  }
  if ('rho0' in setting) context.warnIfUnused(options, ['infected'], 'where every row has its own start');
  return Object.fromEntries(rates.filter(([, , i]) => !isColumn(i)).map(([role, value]) => [role, value]));
}

function pointOf(setting: Setting, options: Options, source: Source, mu: number): PointOptions {
  const [lambdas, beta] = [byOrder(setting, 'lambda'), byOrder(setting, 'beta')];
  const named = (kind: string) =>
    Object.entries(setting).flatMap(([role, value]) =>
      splitRole(role)?.[0] === kind ? [[String(splitRole(role)?.[1]), Number(value)] as const] : [],
    );
  const shares = named('initial').map(([name, share]) => `${name}=${share}`);
  const { infected, initial, rho0 = (infected ?? initial ?? options.reactions) ? undefined : DEFAULT_RHO0 } = options;
  const seeds = setting.rho0 === undefined ? { rho0, infected } : { rho0: Number(setting.rho0) };
  const start =
    shares.length > 0
      ? { rho0: setting.rho0 as number | undefined, initial: shares }
      : { ...seeds, ...(initial && { initial }) };
  if (options.reactions !== undefined)
    return { beta: [], set: { ...presetOf(options).declared?.values, ...Object.fromEntries(named('set')) }, ...start };
  const betaAll = (setting.betaAll as number | undefined) ?? options.betaAll;
  if (betaAll !== undefined && lambdas.length + beta.length > 0)
    refuse(
      '`betaAll` is the rate of every order, but other rates are given too; if a column beta is that rate, give `tableColumns` beta=betaAll',
    );
  if (betaAll !== undefined) return { beta: [], betaAll, ...start };
  if (lambdas.length === 0) return { beta: beta.map((rate) => rate ?? 0), ...start };
  const rateOf = (_: unknown, i: number): number =>
    lambdas[i] ?? (beta[i] ? (beta[i] * degreesOf(source)(i + 1)) / mu : 0);
  return { lambdas: Array.from({ length: Math.max(2, lambdas.length, beta.length) }, rateOf), ...start };
}

/** Columns of N and of mean degrees choose a random complex. Any other structure must agree with them. */
async function structureFor(setting: Setting, options: Options, order: number, context: Context): Promise<Loaded> {
  const [nodes, degrees] = [setting.N as number | undefined, byOrder(setting, 'k')];
  const isRandom = (options.structure ?? inputOf(options) ?? options.wellMixed) === undefined;
  const [ensemble, [usual, ...usualDegrees]] = sizesIn(options);
  const isNear = (stated: number | undefined, real = 0): boolean =>
    stated === undefined || Math.abs(stated - real) <= 0.03 * real;
  const degreeAt = (_: unknown, i: number): number =>
    isNear(degrees[i], usualDegrees[i]) ? (usualDegrees[i] ?? 0) : Number(degrees[i]);
  const sizes = [nodes ?? usual, ...Array.from({ length: Math.max(degrees.length, usualDegrees.length) }, degreeAt)];
  const own = isRandom ? { [ensemble]: sizes } : options.wellMixed ? { wellMixed: nodes ?? options.wellMixed } : {};
  const loaded = await orReject(structureUpTo({ ...options, ...own }, order, false, context));
  const degreeOf = degreesOf(loaded.source);
  const off = isRandom ? -1 : degrees.slice(0, order).findIndex((degree, i) => !isNear(degree, degreeOf(i + 1)));
  const [role, real] = off < 0 ? ['N', loaded.source.nodes] : [ofOrder('k', off + 1), degreeOf(off + 1)];
  if (off >= 0 || (nodes ?? real) !== real)
    badInput(
      `the table has ${role} = ${setting[role]}, but the structure has ${Number(real.toPrecision(6))}; give the structure of the table, or skip that column with \`tableColumns\``,
    );
  return loaded;
}

export async function trialsOf({ claims, system, file }: Claims, given: Options, context: Context): Promise<Trial[]> {
  const options: Options = { ...system, ...given };
  const common = system ? {} : fromOptions(options, claims, context);
  const orderOf = ({ point, setting }: Claim): number =>
    (point ? 'betaAll' in point : (setting.betaAll ?? options.betaAll) !== undefined)
      ? Infinity
      : point
        ? ratesOf(point).length
        : Math.max(...['lambda', 'beta'].map((family) => byOrder({ ...common, ...setting }, family).length));
  const { declared } = presetOf(options);
  const order = declared
    ? highestOrderIn(declared.declaration)
    : claims.reduce((most, claim) => Math.max(most, orderOf(claim)), 0);
  if (order === 0)
    badInput(
      'the table has no column for a rate of infection, such as lambda or beta; add one, or give `lambda` and `lambdaDelta`',
    );
  if (order === 1 && !system && !declared)
    context.warn('the table has no rate for triangles, so that is taken as 0; `lambdaDelta` gives one');
  const isSeries = claims.every(({ setting }) => 't' in setting);
  if (isSeries) context.warnIfUnused(options, ['tMax', 'window'], 'on ρ(t), which runs to the last time of the table');
  // The encoding is that of the table too, and so is not idle without a complex.
  const encoding = inputOf(options) !== undefined || !file ? options.encoding : undefined;

  const groups = groupBy(claims.keys(), (row) => {
    const { setting } = claims[row];
    return JSON.stringify([setting.N, byOrder(setting, 'k'), setting.engine, setting.mu, setting.tMax, setting.window]);
  });
  const structures = new Map<string, Loaded>();
  const trials: Trial[] = [];
  for (const rows of groups.values()) {
    const { setting } = claims[rows[0]];
    const key = JSON.stringify([setting.N, byOrder(setting, 'k')]);
    const drawing = { ...options, encoding, seed: system?.seed ?? options.seed };
    const loaded =
      structures.get(key) ??
      (await structureFor(setting, drawing, system || declared ? order : Math.max(2, order), context));
    structures.set(key, loaded);
    const { engine = RUNS.engine.default, ...lengths } = { ...options, ...setting } as Options;
    const own = claims[rows[0]].point?.set ?? (declared && pointOf(setting, options, loaded.source, 0).set);
    const mu = recoveryRateOf({
      ...lengths,
      ...(own && { set: Object.entries(own).map(([name, value]) => `${name}=${value}`) }),
    });
    const times = [...new Set(rows.flatMap((row) => (claims[row].setting.t as number | undefined) ?? []))].sort(
      (a, b) => a - b,
    );

    const places = new Map<string, number>();
    const points: PointOptions[] = [];
    const timeAt = new Map(times.map((t, i) => [t, i]));
    const members = rows.map((row) => {
      const claim = claims[row];
      const point = spreadOver(
        loaded.source,
        claim.point ?? pointOf({ ...common, ...claim.setting }, options, loaded.source, mu),
      );
      const name = JSON.stringify(point, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
      if (!places.has(name)) places.set(name, points.push(point) - 1);
      return { claim, row, point: Number(places.get(name)), time: timeAt.get(Number(claim.setting.t)) };
    });
    const { tMax, window } = isSeries ? { tMax: times[times.length - 1], window: 0 } : lengths;
    const timed = { ...options, tMax, window, times, mu, engine, period: loaded.summary.timeline?.period };
    const least = tMax ?? lengthToSettle(loaded.source, timed, points);
    const schedule = orThrow(
      scheduleOf({ ...timed, dt: undefined, least }, mu, engines[engine].clock, !endsByItself(options)),
    );
    warnOfUnusedRates(loaded.source, points, context);
    orThrow(checkReach(options, points, context));
    warnOfRoundedStarts(loaded.source, points, context);
    warnOfUnusedPlacement(options, loaded.source, context);
    const { runs, seed, quasiStationary, copies, start } = options;
    if (!quasiStationary) context.warnIfUnused(options, ['copies'], 'without `quasiStationary`');
    if (options.immunise === undefined) context.warnIfUnused(options, ['immuniseBy'], 'without `immunise`');
    trials.push({
      loaded,
      members,
      design: {
        structure: loaded.source,
        points,
        engine,
        mu,
        ...schedule,
        runs,
        seed,
        quasiStationary,
        copies,
        start,
        ...modelOptionsOf(options),
      },
    });
  }
  return trials;
}
