/** What `check`, `diff` and `rerun` found, as tables. */
import { burnsOut } from '../model/model.js';
import type { CheckResult, DensityRow, DiffResult, DiffRow, RerunResult } from '../store/reports.js';
import { variantIn } from '../store/results.js';
import { checksView } from './checks.js';
import { kebab } from './command-line.js';
import { type Column, facts, roughly, sheetOf, type View } from './sheet.js';

const MEANINGS: Readonly<Record<string, string>> = {
  skip: 'not used',
  rho: 'ρ',
  rhoSurvivors: 'ρ of the survivors',
  stderr: 'the standard error of ρ',
  sd: 'the standard deviation between runs',
  variance: 'the variance between runs',
  runs: 'the number of runs',
  extinctFraction: 'the share of runs that died',
  survival: 'the share of runs alive',
  run: 'which run',
  betaAll: 'the β of all sizes',
  N: 'the number of nodes',
  t: 'the time of ρ(t)',
};

const meaningOf = (role: string): string =>
  MEANINGS[role] ??
  role
    .replace('lambda', 'λ')
    .replace('beta', 'β')
    .replace('Delta', 'Δ')
    .replace('rho', 'ρ')
    .replace(/^mu$/, 'μ')
    .replace(/^k.*/, '⟨$&⟩');

export function explanationOf({ causes, checks }: Pick<CheckResult, 'causes' | 'checks'>): string | false {
  if (!causes) return false;
  if (causes.length === 0)
    return 'None of the usual causes fits the whole table. Check the structure, μ, the start and the times against the original study.';
  const lines = causes.map(
    ({ description, distance }) =>
      `\n- ${description.replace(/`(\w+)`/g, (_, name: string) => kebab(name))} (rows then off by ${roughly(distance)})`,
  );
  const doubt =
    checks.length < 3 || causes.length > 1
      ? '\nA cause that fits need not be the true one; more rows would tell them apart.'
      : '';
  return `The whole table would pass if${causes.length > 1 ? ' any of these were so' : ''}:${lines.join('')}${doubt}`;
}

export function checkView(result: CheckResult): View {
  const { columns, checks } = result;
  const { blocks, csv } = checksView<DensityRow>(
    result,
    [
      ['meanField', 'mean field', ({ meanField: { expected } }) => (Number.isNaN(expected) ? null : expected)],
      ['agreesWithMeanField', 'agrees with it', ({ meanField }) => meanField.passed],
    ],
    [
      ...(['low', 'high', 'runs', 't'] as const).map((name): Column<DensityRow> => [name, null, (row) => row[name]]),
      ['survivalExpected', null, ({ survival }) => survival?.expected],
      ['survivalObserved', null, ({ survival }) => survival?.observed],
    ],
  );
  const survivors = checks.some(({ over }) => over === 'survivors');
  const quantity = burnsOut(variantIn(result)) && checks.every(({ t }) => t === null) ? 'the final size' : 'ρ';
  const reading = facts([
    ['column', 'read as'],
    ...columns.map(
      ({ name, role }) =>
        [
          name || '(no name)',
          meaningOf(role === 'rho' && survivors ? 'rhoSurvivors' : role).replace(/ρ(?![0(])/, quantity),
        ] as const,
    ),
  ]);
  return {
    blocks: [columns.length > 0 && reading, ...blocks.slice(0, -1), explanationOf(result), ...blocks.slice(-1)],
    csv,
  };
}

export function diffView(result: DiffResult): View {
  const { paths, versions, parameterDifferences } = result;
  const { blocks, csv } = checksView<DiffRow>(result, [
    ['difference', 'difference', ({ difference }) => difference],
    ['effectSize', 'in sd', ({ effectSize }) => effectSize],
  ]);
  const spelt = (value: unknown): string | null =>
    value === null ? null : typeof value === 'string' ? value : JSON.stringify(value);
  const parameters = sheetOf(parameterDifferences, [
    ['name', 'parameter', ({ name }) => name],
    ['a', 'first', ({ a }) => spelt(a)],
    ['b', 'second', ({ b }) => spelt(b)],
  ]);
  const sides = facts(
    ['expected', 'observed'].map((name, i) => [
      name,
      `the ${['first', 'second'][i]} result, ${paths[i] ? `${paths[i]}, ` : ''}of version ${versions[i]}`,
    ]),
  );
  return { blocks: [sides, parameterDifferences.length > 0 && parameters, ...blocks], csv };
}

const MOST_DIFFERENCES_SHOWN = 20;

export function rerunView({ path, differences, storedVersion, version, agrees, comparison }: RerunResult): View {
  // The terminal gets every digit, and a spreadsheet gets a number as a number.
  const forSheet = (value: unknown) =>
    typeof value === 'number' || typeof value === 'boolean' ? value : JSON.stringify(value);
  const tableOf = (rows: RerunResult['differences'], cellOf: typeof forSheet) =>
    sheetOf(rows, [
      ['field', 'field', ({ field }) => field],
      ['stored', 'stored', ({ stored }) => cellOf(stored)],
      ['repeated', 'repeated', ({ repeated }) => cellOf(repeated)],
    ]);
  const versions = storedVersion === version ? '' : ` It was made by version ${storedVersion}, and this is ${version}.`;
  const inLaw = comparison
    ? ` Versions may sample differently, so the two were compared in law, as diff does: they ${agrees ? 'agree' : 'differ'}.`
    : '';
  const verdict = `${path ?? 'the result'}: ${differences.length === 0 ? 'identical' : `differences: ${differences.length}`}.${versions}${inLaw}`;
  const fields =
    differences.length > 0 &&
    (!comparison || (comparison.passed && !agrees)) &&
    tableOf(differences.slice(0, MOST_DIFFERENCES_SHOWN), (value) => JSON.stringify(value));
  return {
    blocks: [...(comparison ? diffView(comparison).blocks : []), fields, verdict],
    csv: tableOf(differences, forSheet),
  };
}
