/** Any result in any of the formats of text. */
import { jsonPieces } from '../io/large-json.js';
import { fail, invalidParameter } from '../model/errors.js';
import type { Part } from '../store/parts.js';
import type { AuditResult, CheckList, CheckReport, CheckResult, DiffResult, RerunResult } from '../store/reports.js';
import type { Envelope, Result } from '../store/results.js';
import { auditView } from './audit.js';
import { checksView, toJunit } from './checks.js';
import { sheetOf, toCsv, toText, type View } from './sheet.js';
import { viewOf } from './tables.js';
import { timingOf } from './timing.js';
import { checkView, diffView, explanationOf, rerunView } from './verdicts.js';

export type TextFormat = 'table' | 'json' | 'csv' | 'junit';

export type Printable =
  | Result
  | Part
  | CheckResult
  | (Omit<Envelope<'verify'>, 'seed'> & CheckReport)
  | CheckList
  | DiffResult
  | RerunResult
  | AuditResult;

function listView({ checks }: CheckList): View {
  const table = sheetOf(checks, [
    ['id', 'check', ({ id }) => id],
    ['claim', 'claim', ({ claim, skipped }) => (skipped ? `(skipped: ${skipped})` : claim)],
  ]);
  return { blocks: [table], csv: table };
}

function anyView(result: Exclude<Printable, Part>): View {
  if (result.command === 'rerun') return rerunView(result);
  if (result.command === 'verify') return 'passed' in result ? checksView(result) : listView(result);
  if (result.command === 'audit') return auditView(result);
  if (result.command === 'diff') return diffView(result);
  return result.command === 'check' ? checkView(result) : viewOf(result);
}

/** What a reader of a JUnit report would otherwise miss. */
const notesOn = (result: Printable): string =>
  [...(result.warnings ?? []), result.command === 'check' && explanationOf(result)].filter(Boolean).join('\n');

/** In pieces, since a large result may be longer than a string can be. */
export function* textPieces(result: Printable, format: TextFormat): Generator<string> {
  if (format === 'json') {
    yield* jsonPieces(result, 'shard' in result ? '' : '  ');
    yield '\n';
  } else if ('shard' in result) fail(invalidParameter('a shard is always JSON; give `format` to merge'));
  else if (format !== 'junit') yield* (format === 'csv' ? toCsv : toText)(anyView(result));
  else if ('passed' in result) yield toJunit(result, timingOf(result), notesOn(result));
  else fail(invalidParameter('`format` junit is for the reports of verify, check and diff'));
}
