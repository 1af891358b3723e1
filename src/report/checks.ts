/** The reports of `verify`, `check` and `diff`, as tables and as JUnit XML. */
import type { Envelope } from '../schema/envelope.js';
import type { CheckReport, CheckRow } from '../schema/reports.js';
import { escapeMarkup } from './plot/markup.js';
import { type Column, sheetOf, shown, type View } from './sheet.js';
import type { Timing } from './timing.js';

type Report<Row extends CheckRow = CheckRow> = Omit<CheckReport<Row>, 'seed'> & Pick<Envelope, 'command' | 'seed'>;

const MOST_FAILURES_SPELT = 20;

const figuresOf = ({ expected, observed, tolerance }: CheckRow): string =>
  `expected ${shown(expected)} ± ${shown(tolerance)}, observed ${shown(observed)}`;

export const spelt = (row: CheckRow): string =>
  shown(`${row.id}: ${row.claim}${row.fault || row.expected === null ? '' : `; ${figuresOf(row)}`}`);

export function tallyOf({ checks, skipped }: Pick<Report, 'checks' | 'skipped'>): string {
  const failed = checks.filter(({ passed }) => !passed).length;
  return `${checks.length - failed} passed, ${failed} failed, ${skipped.length} skipped`;
}

export function checksView<Row extends CheckRow>(
  { checks, skipped, seed, falseAlarmRate }: Report<Row>,
  extra: readonly Column<Row>[] = [],
  last: readonly Column<Row>[] = [],
): View {
  const table = sheetOf(checks, [
    ['result', '', ({ passed }) => (passed ? 'ok' : 'FAIL')],
    ['id', 'check', ({ id }) => id],
    ['expected', 'expected', ({ expected }) => expected],
    ['observed', 'observed', ({ observed }) => observed],
    ['tolerance', 'tolerance', ({ tolerance }) => tolerance],
    ['resolution', 'detectable', ({ resolution }) => resolution],
    ...extra,
    ['claim', 'claim', ({ claim }) => claim],
    ['replay', null, ({ replay }) => replay],
    ...last,
  ]);
  const failed = checks.filter(({ passed }) => !passed);
  const failures = failed.slice(0, MOST_FAILURES_SPELT).map((row) => `FAIL ${spelt(row)}`);
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const lines = [
    ...(reasons.length > 0
      ? [`Skipped: ${(reasons.length < 5 ? reasons : [...reasons.slice(0, 3), 'and others']).join('; ')}.`]
      : []),
    `${seed === null ? 'False' : `Seed ${seed}; false`}-alarm rate ${falseAlarmRate} for all rows together.${checks[0]?.replay ? ` It replays like this: ${checks[0].replay}` : ''}`,
    tallyOf({ checks, skipped }),
  ];
  return {
    blocks: [table, failures.length > 0 && failures.join('\n'), lines.join('\n')],
    csv: table,
  };
}

/** Valid by junit-10.xsd, the schema of Jenkins' xUnit plugin. */
export function toJunit(
  { command: name, checks, skipped, seed }: Report,
  { total, rows }: Timing,
  notes: string,
): string {
  const open = (id: string, seconds = rows?.get(id) ?? total / checks.length): string =>
    `    <testcase classname="${escapeMarkup(`${name}.${id.split('/')[0]}`)}" name="${escapeMarkup(id)}" time="${seconds.toFixed(3)}">`;
  const cases = checks.map((row) => {
    const account = escapeMarkup(
      `${row.claim}: ${figuresOf(row)}; smallest detectable error ${shown(row.resolution)}. Replay: ${row.replay}`,
    );
    const tag = row.passed ? 'system-out' : row.fault ? 'error' : 'failure';
    return `${open(row.id)}<${tag}${row.passed ? '' : ` message="${escapeMarkup(row.claim)}"`}>${account}</${tag}></testcase>`;
  });
  const errors = checks.filter(({ fault }) => fault).length;
  const failures = checks.filter(({ passed }) => !passed).length - errors;
  const counts = `name="${name}" tests="${checks.length + skipped.length}" failures="${failures}" errors="${errors}" time="${total.toFixed(3)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite ${counts} skipped="${skipped.length}">`,
    ...(seed === null ? [] : [`    <properties><property name="seed" value="${seed}"/></properties>`]),
    ...cases,
    ...skipped.map(({ id, reason }) => `${open(id, 0)}<skipped message="${escapeMarkup(reason)}"/></testcase>`),
    ...(notes ? [`    <system-out>${escapeMarkup(notes)}</system-out>`] : []),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
