/** Any result in any of the formats of text. */
import { jsonPieces } from '../../io/large-json.js';
import { refuse } from '../../model/errors.js';
import { joinedViews, partsByQuantity } from '../../report/by-quantity.js';
import { toJunit } from '../../report/checks.js';
import { type Sheet, sheetOf, type TextFormat, toCsv, toText, type View } from '../../report/sheet.js';
import { timingOf } from '../../report/timing.js';
import type { Part } from '../../schema/parts.js';
import type {
  AuditResult,
  CheckList,
  CheckResult,
  DiffResult,
  RerunResult,
  SuiteReport,
} from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';
import { auditView } from '../audit/table.js';
import { checkView, explanationOf } from '../check/table.js';
import { compareView } from '../compare/table.js';
import { diffView } from '../diff/table.js';
import { exactView } from '../exact/table.js';
import { influenceView } from '../influence/table.js';
import { infoView } from '../info/table.js';
import { rerunView } from '../rerun/table.js';
import { runView } from '../run/table.js';
import { sweepView } from '../sweep/table.js';
import { theoryView } from '../theory/table.js';
import { thresholdView } from '../threshold/table.js';
import { suiteView } from '../verify/table.js';

export type Printable = Result | Part | CheckResult | SuiteReport | CheckList | DiffResult | RerunResult | AuditResult;

function listView({ checks }: CheckList): View {
  const table = sheetOf(checks, [
    ['id', 'check', ({ id }) => id],
    ['claim', 'claim', ({ claim, skipped }) => (skipped ? `(skipped: ${skipped})` : claim)],
  ]);
  return { blocks: [table], csv: table };
}

function anyView(result: Exclude<Printable, Part>, hasRows: boolean): View {
  if (result.command === 'rerun') return rerunView(result);
  if (result.command === 'verify') return 'passed' in result ? suiteView(result, hasRows) : listView(result);
  if (result.command === 'audit') return auditView(result);
  if (result.command === 'diff') return diffView(result);
  return result.command === 'check' ? checkView(result) : viewOf(result);
}

/** The table that CSV has, with its cells as values. */
export const tableOf = (result: Printable): Sheet =>
  'shard' in result ? refuse('a shard has no table; give it to merge') : anyView(result, true).csv;

/** The tables that its options have asked for, each by its option. */
export const tablesOf = (result: Printable): NonNullable<View['tables']> =>
  (result.command === 'run' || result.command === 'sweep') && !('shard' in result) ? (viewOf(result).tables ?? []) : [];

/** What a reader of a JUnit report would otherwise miss. */
const notesOn = (result: Printable): string =>
  [
    ...(result.warnings ?? []),
    result.command === 'check' && explanationOf(result),
    ...(result.command === 'verify' && 'causes' in result ? (result.causes ?? []) : []).map(
      ({ description }) => description,
    ),
  ]
    .filter(Boolean)
    .join('\n');

/** In pieces, since a large result may be longer than a string can be. `hasRows` adds its rows to the suite's summary. */
export function* textPieces(result: Printable, format: TextFormat, hasRows = false): Generator<string> {
  if (format === 'json') {
    yield* jsonPieces(result, 'shard' in result ? '' : '  ');
    yield '\n';
  } else if ('shard' in result) refuse('a shard is always JSON; give `format` to merge');
  else if (format !== 'junit') yield* (format === 'csv' ? toCsv : toText)(anyView(result, hasRows));
  else if ('passed' in result) yield toJunit(result, timingOf(result), notesOn(result));
  else refuse('`format` junit is for the reports of verify, check and diff');
}
const VIEWS = {
  run: runView,
  sweep: sweepView,
  theory: theoryView,
  info: infoView,
  exact: exactView,
  compare: compareView,
  threshold: thresholdView,
  influence: influenceView,
};

const viewOf = (result: Result): View =>
  joinedViews(partsByQuantity(result).map((part) => (VIEWS[result.command] as (result: Result) => View)(part)));
