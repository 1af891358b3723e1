/** What is to be checked, from a table or from a result of our own. */
import { DEFAULT_RHO0 } from '../../engine/start.js';
import { tableOf } from '../../io/table.js';
import { badInput, orReject, orThrow, refuse } from '../../model/errors.js';
import { modelOptionsOf } from '../../model/options.js';
import { mapValues } from '../../numerics/lists.js';
import type { PointResult, Summary } from '../../schema/estimates.js';
import { isObject } from '../../schema/kinds.js';
import { CHOICES } from '../../schema/options.js';
import type { CheckResult } from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';
import { COMPARE } from '../compare/options.js';
import { namesEnsemble } from '../resolve/ensembles.js';
import { pointOptionsIn } from '../resolve/points.js';
import type { PointOptions } from '../resolve/question.js';
import { parametersOf } from '../resolve/stored-parameters.js';
import { RUN } from '../run/options.js';
import type { Accepted } from '../run/prepare.js';
import { type Grid, inputOf, STRUCTURE } from '../shared/options.js';
import { resultFrom } from '../shared/stored.js';
import type { Warnings } from '../shared/warnings.js';
import { SWEEP } from '../sweep/options.js';
import type { CheckOptions } from './options.js';
import { type Columns, columnsFrom, columnsOf } from './reading/columns.js';
import { declaredRoles, readStateShares } from './reading/declared.js';
import { readDensities, type ReportedDensity, type ReportedMean } from './reading/densities.js';

/** A stored result knows its point, where a table has only columns. */
export type Claim = ReportedDensity & { readonly point?: PointOptions };

export interface Claims {
  readonly claims: readonly Claim[];
  readonly columns: CheckResult['columns'];
  readonly file: CheckResult['table'];
  /** What a stored result says of its system, with the seed that drew its complex. The user's options overrule it. */
  readonly system?: Partial<CheckOptions> & { readonly expectedSha256?: string };
  /** For a result that was made with `loop`, `over` or `startFrom`: how to make it again, and its own runs and seed. */
  readonly protocol?: { readonly options: Accepted; readonly runs: number; readonly seed: number };
}

function fromColumns(columns: Columns, options: CheckOptions, notes: (note: string) => void, unit?: string) {
  const claims = ((options.reactions ?? options.measure) === undefined ? readDensities : readStateShares)(
    columns,
    options,
    notes,
    unit,
  );
  return { claims, columns: columns.all.map(({ name, role = 'skip' }) => ({ name, role })) };
}

/** Numbers that were never printed have no rounding. */
function fromRecords(records: readonly unknown[], options: CheckOptions, notes: (note: string) => void) {
  if (records.length === 0 || !records.every(isObject))
    return badInput('give the rows as a list of objects, such as { lambda: 2, rho: 0.5 }');
  const names = [
    ...new Set(records.flatMap((record) => Object.keys(record).filter((name) => record[name] !== undefined))),
  ];
  const usual: Record<string, unknown> = { lambdaDelta: options.lambdaDelta ?? 0, rho0: options.rho0 ?? DEFAULT_RHO0 };
  const rows = records.map((record, i) => ({
    line: i + 1,
    cells: names.map((name) => String(record[name] ?? usual[name] ?? '')),
  }));
  const read = fromColumns(
    columnsFrom(names, rows, options.tableColumns ?? [], declaredRoles(options)),
    options,
    notes,
    'row',
  );
  return { ...read, claims: read.claims.map((claim) => ({ ...claim, rounding: 0 })) };
}

const KINDS = { run: RUN, sweep: SWEEP, compare: COMPARE };

function fromResult(result: Result, options: CheckOptions, warnings: Warnings): Omit<Claims, 'file'> {
  if (result.command !== 'run' && result.command !== 'sweep' && result.command !== 'compare')
    return badInput(`a result of ${result.command} holds no simulated densities; rerun and diff take it`);
  if (options.reactions !== undefined && !result.parameters.reactions)
    refuse('the result was not made with `reactions`, and has rates of its own; leave them out');
  const hasProtocol =
    ['loop', 'over', 'startStates', 'structureSeed'].some((name) => name in result.parameters) ||
    Object.keys(CHOICES).some((name) => Array.isArray(result.parameters[name]));
  const unused = [
    'lambda',
    'lambdaDelta',
    'lambdaOrder',
    'lambdas',
    'beta',
    'betaAll',
    'rho0',
    'infected',
    'initial',
    'theirRuns',
    'tableColumns',
  ] as const;
  warnings.ofUnused(
    options,
    result.command === 'compare' ? [...unused, 'survivors'] : unused,
    'on a stored result, which has its own',
  );
  if (options.seed === result.seed)
    warnings.add('`seed` is that of the result, so the fresh runs repeat its own, and prove nothing; give another');

  const isSameInput = result.input && inputOf(options) !== undefined;
  const isReplaced = !isSameInput && (namesEnsemble(options) || (inputOf(options) ?? options.wellMixed) !== undefined);
  const kept = Object.entries(result.parameters).filter(([name]) => !isReplaced || !(name in STRUCTURE));
  const stored = orThrow(
    parametersOf(
      { ...result, parameters: Object.fromEntries(kept) },
      KINDS[result.command],
      isReplaced ? {} : options,
      warnings,
    ),
  ) as Grid & CheckOptions & { dt?: number; times?: number[] };
  const points = hasProtocol ? undefined : orThrow(pointOptionsIn(stored, warnings));
  const runs = Number(stored.runs);
  const meanOver = (
    { mean, stderr }: Pick<Summary, 'mean' | 'stderr'>,
    count = runs,
    over: ReportedMean['over'] = 'all',
  ): ReportedMean => ({ rho: mean, stderr: stderr ?? undefined, runs: count, over, isCountExact: true, rounding: 0 });
  function stationary({
    rho,
    rhoSurvivors,
    extinctFraction,
    finalSize,
    meanFieldFinalSize,
  }: PointResult): ReportedMean {
    if (finalSize && meanFieldFinalSize !== undefined) return meanOver(finalSize);
    if (!options.survivors || !rhoSurvivors) return meanOver(rho);
    return meanOver(rhoSurvivors, Math.round(runs * (1 - extinctFraction)), 'survivors');
  }

  const alive = (share: number) => ({ survival: { share, runs, rounding: 0 } });

  const results = result.command === 'run' ? [result] : result.points;
  if (points && results.length !== points.length)
    badInput('its points do not fit its own parameters; make the result again');
  const claims = results.flatMap((found, i): Claim[] => {
    const about = { line: i + 1, label: `point ${i + 1}`, point: points?.[i], setting: {} };
    type Named = Readonly<Record<string, Pick<Summary, 'mean' | 'stderr'>>> | undefined;
    const ofStates = (shares: Named, measures: Named, setting = {}): Claim[] =>
      Object.entries({ ...(found.set && shares), ...measures }).map(([state, share]) => ({
        ...about,
        label: `${state} at ${about.label}`,
        state,
        setting,
        ...meanOver(share),
      }));
    if ('discrete' in found)
      return [
        { ...about, ...meanOver(found.continuous) },
        { ...about, setting: { engine: 'discrete' }, ...meanOver(found.discrete) },
        ...(['continuous', 'discrete'] as const).flatMap((clock) => {
          const [shares, measures] = [found.stateShares, found.measures].map((both = {}) =>
            mapValues(both, (each) => each[clock]),
          );
          return ofStates(shares, measures, clock === 'discrete' ? { engine: clock } : {});
        }),
      ];
    const series = (stored.dt ?? stored.times) === undefined ? [] : found.series;
    return [
      {
        ...about,
        ...stationary(found),
        ...(found.meanFieldFinalSize === undefined && alive(1 - found.extinctFraction)),
      },
      ...series.map(({ t, rho, survival }) => ({ ...about, setting: { t }, ...meanOver(rho), ...alive(survival) })),
      ...ofStates(found.stateShares, found.measures),
      ...series.flatMap(({ t, stateShares, measures }) => ofStates(stateShares, measures, { t })),
    ];
  });
  const { mu, engine, tMax, window, quasiStationary, copies, start, seed } = stored;
  const structure = Object.fromEntries(Object.entries(stored).filter(([name]) => name in STRUCTURE));
  const system = {
    ...structure,
    ...modelOptionsOf(stored),
    // A rule that the user gives is whole by itself.
    ...(options.rule !== undefined && { ruleTable: undefined }),
    ...(options.classes !== undefined && { nodeClasses: undefined }),
    mu,
    engine,
    tMax,
    window,
    quasiStationary,
    copies,
    start,
    seed,
    expectedSha256: isReplaced ? undefined : result.input?.sha256,
  };
  if (!hasProtocol) return { claims, columns: [], system };
  const overruling = Object.entries(options).filter(([name]) => !unused.some((other) => other === name));
  const protocol = {
    options: { ...stored, ...system, ...Object.fromEntries(overruling) },
    runs,
    seed: Number(result.seed),
  };
  return { claims, columns: [], system, protocol };
}

export async function claimsOf(options: CheckOptions, warnings: Warnings): Promise<Claims> {
  const { table } = options;
  if (table === undefined) return refuse('check needs a `table`: a list of rows, a result, or the path of a file');
  if (Array.isArray(table)) return { ...fromRecords(table, options, (note) => warnings.add(note)), file: null };
  if (typeof table !== 'string')
    return { ...fromResult(await orReject(resultFrom(table as Result)), options, warnings), file: null };
  const { about, readText } = await import('../../io/input.js');
  const notes = (note: string): void => warnings.add(`${table}: ${note}`);
  return orReject(
    about(table, async () => {
      const { text, sha256 } = await readText(table, options);
      const file = { path: table, sha256 };
      if (!/^\s*(\{\s*"|\[\s*\{)/.test(text))
        return {
          ...fromColumns(
            columnsOf(tableOf(text), options.tableColumns ?? [], notes, declaredRoles(options)),
            options,
            notes,
          ),
          file,
        };
      const found = (await import('../../io/json.js')).parseJson(text, notes);
      if (Array.isArray(found)) return { ...fromRecords(found, options, notes), file };
      return { ...fromResult((await import('../../study/store/schemas.js')).asResult(found), options, warnings), file };
    }),
  );
}
