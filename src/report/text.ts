/** Any result in any of the formats of text. */
import { jsonPieces } from '../io/large-json.js';
import { fail, invalidParameter } from '../model/errors.js';
import type { Part } from '../store/parts.js';
import type { AuditResult, CheckList, CheckResult, DiffResult, RerunResult, SuiteReport } from '../store/reports.js';
import type { Result } from '../store/results.js';
import { auditView } from './audit.js';
import { toJunit } from './checks.js';
import { sheetOf, toCsv, toText, type View } from './sheet.js';
import { suiteView } from './suite.js';
import { viewOf } from './tables.js';
import { timingOf } from './timing.js';
import { checkView, diffView, explanationOf, rerunView } from './verdicts.js';

export type TextFormat = 'table' | 'json' | 'csv' | 'junit';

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
  } else if ('shard' in result) fail(invalidParameter('a shard is always JSON; give `format` to merge'));
  else if (format !== 'junit') yield* (format === 'csv' ? toCsv : toText)(anyView(result, hasRows));
  else if ('passed' in result) yield toJunit(result, timingOf(result), notesOn(result));
  else fail(invalidParameter('`format` junit is for the reports of verify, check and diff'));
}
