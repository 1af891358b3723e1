/** Could the model have written this event log? And at which rates? */
import { labelOf } from '../../complex/complex.js';
import { startOf } from '../../engine/start.js';
import { badInput, fail, orReject, orThrow, refuse } from '../../model/errors.js';
import { DEFAULT_MU } from '../../model/model.js';
import { PRESET_RATES, reactionsFor, variantOf, widened } from '../../model/presets.js';
import { RECOVERY } from '../../model/reactions.js';
import { FALSE_ALARM_RATE } from '../../numerics/error-rates.js';
import { roughly } from '../../report/sheet.js';
import { timed } from '../../report/timing.js';
import { replayOf } from '../../schema/command-line.js';
import { RUNS } from '../../schema/options.js';
import type { AuditResult, RateEstimate } from '../../schema/reports.js';
import { engines } from '../../study/engines.js';
import { memoryShortage } from '../../study/memory.js';
import { dynamicsOf } from '../../study/study.js';
import { ownOrder } from '../info/info.js';
import { Context } from '../shared/context.js';
import { envelopeOf } from '../shared/envelope.js';
import { nodeOnly } from '../shared/node-only.js';
import type { Point } from '../shared/options.js';
import { checkSingle, hasRates, pointsOf, ratesOf, warnOfUnusedRates } from '../shared/points.js';
import { warnOfUnusedSeed } from '../shared/structure.js';
import { spreadOver, structureUpTo, withRuleTable } from '../shared/system.js';
import { AUDIT, AUDIT_OPTIONS, type AuditOptions } from './options.js';
import { Evidence } from './replay/evidence.js';
import { subjectOf } from './replay/subject.js';
import { Tallies } from './replay/tallies.js';
import { feed } from './rows.js';
import { Runs } from './runs.js';
import { Systems } from './systems.js';
import { verdictOn } from './verdict.js';

/** A generous bound on the tallies and the state of one node. */
const BYTES_PER_NODE = 300;

/** With one rate for all orders, so many are tested apart. The last of them stands for all above it too. */
const SHARED_ORDERS = 5;

async function readInto(runs: Runs, { log, logColumns, encoding }: AuditOptions, context: Context) {
  const onEnd = (): void => {
    runs.close();
    if (runs.count === 0) badInput('the log has no rows');
  };
  const onShare = (share: number): void => {
    context.checkSignal();
    context.report(Math.min(share, 0.99), 'auditing');
  };
  onShare(0);
  if (typeof log === 'string') {
    const notes = (note: string): void => context.warn(`${log}: ${note}`);
    const reading = { columns: logColumns?.map(String), encoding, notes, onShare, onEnd };
    return { path: log, ...(await orReject((await nodeOnly.eventLogs()).readEventLog(log, runs.row, reading))) };
  }
  context.warnIfUnused({ logColumns }, ['logColumns'], 'on a log that is no file');
  await feed(log, runs, () => new Promise((resume) => setTimeout(resume)).then(() => onShare(0)));
  onEnd();
  return { path: null, sha256: null, columns: [] };
}

async function estimates(evidence: Evidence, stated: readonly number[] | undefined) {
  const { CONFIDENCE, estimatesOf } = await import('./replay/estimate.js');
  const { clock, orders, highest, exits } = evidence.subject;
  const infections = estimatesOf(evidence.infections, clock === 'discrete').flatMap((found, i): RateEstimate[] => {
    const isLumped = i + 1 === orders && highest > orders;
    return found
      ? [{ order: i + 1, ...(isLumped && { andAbove: true }), ...found, stated: stated?.[i + 1] ?? null }]
      : [];
  });
  const spontaneous = exits.flatMap(({ order, rate }, state): RateEstimate[] => {
    const [found] = order > RECOVERY ? [] : estimatesOf(evidence.exits[state], clock === 'discrete');
    const isWorthListing = found && (order === RECOVERY || found.estimate > 0 || rate > 0);
    return isWorthListing ? [{ order, ...found, stated: stated ? rate : null }] : [];
  });
  const [recovery, others] = [true, false].map((wanted) =>
    spontaneous.filter(({ order }) => (order === RECOVERY) === wanted),
  );
  const rates = [...recovery, ...infections, ...others];
  return { rates, confidence: CONFIDENCE };
}

function warnOfDoubts(evidence: Evidence, runs: Runs, context: Context): void {
  const { tallies, events, repeats, openRuns, impossibleCount } = evidence;
  const doubt = tallies ? tallies.waitDoubt / tallies.waitCount : 0;
  const doubts = [
    events === 0 && 'the log has a start, but no event after it',
    runs.late > runs.count && `${runs.late} rows come after \`tMax\`, and were left out`,
    repeats > 0 && `${repeats} rows repeat a change of the same step, and were counted once`,
    openRuns > 1 &&
      `without \`tMax\` the last waits of ${openRuns} runs are unknown, which blunts the tests and raises the estimates`,
    evidence.subject.clock === 'continuous' && evidence.isWhole && events > 0
      ? 'all times are whole numbers, and were taken for rounded ones; if they are steps, add `engine` discrete'
      : doubt > 0.01 &&
        `the times are rounded by about ${roughly(doubt)} of a wait, which the tolerances allow for; rows of one time must stand in the order in which they happened`,
    impossibleCount > 2 &&
      `${impossibleCount} of ${events} events are impossible; check that the structure, its labels, the start and the clock are those of the log, and that the rows are changes and not snapshots`,
  ];
  for (const message of doubts) if (message) context.warn(message);
}

/**
 * Tests an event log of any simulator against the model, exactly, and estimates the rates. Without stated rates it only
 * looks for impossible events, and estimates. A right log fails with a chance of 10⁻³ at most.
 */
export async function audit(given: AuditOptions): Promise<AuditResult> {
  const started = Date.now();
  const [accepted, context] = Context.open('audit', given, AUDIT_OPTIONS);
  const options = await orReject(withRuleTable(accepted, context));
  const { log, engine = RUNS.engine.default, mu = DEFAULT_MU, tMax, falseAlarmRate = FALSE_ALARM_RATE } = options;
  if (log === undefined) return refuse(`audit needs a \`log\`: ${AUDIT_OPTIONS.log.wanted}`);
  if (tMax !== undefined && !(tMax >= 0 && tMax < Infinity))
    refuse(`\`tMax\` must be a number of 0 or more, not ${tMax}`);
  checkSingle(options);
  context.warnIfUnused(options as Point, ['rho0'], 'on a log, which needs the very nodes that were infected');
  const stated = hasRates(options) ? orThrow(pointsOf(options, context)) : undefined;
  if (stated) context.warnIfUnused(options, ['order'], 'beside stated rates, whose highest order counts');
  else
    context.warnIfUnused(
      options,
      ['mu', ...PRESET_RATES, 'falseAlarmRate'],
      'without a rate of infection, since the rates are then only estimated',
    );

  const asked = stated?.order ?? options.order ?? Math.max(2, ownOrder(options));
  const loaded = await orReject(structureUpTo(options, asked, false, context));
  const { source } = loaded;
  const point = stated && spreadOver(source, stated.points[0]);
  const highest = point ? Math.max(1, ratesOf(point).length) : asked;
  const orders = asked === Infinity ? Math.min(highest, SHARED_ORDERS) : highest;
  if (options.seed === undefined && (source.kind === 'random' || loaded.defaults.seed !== undefined))
    refuse(
      'an audit needs the very complex of the log; give it with `complex`, or for a random one that run drew, give its `seed`',
    );
  if (source.kind !== 'random') warnOfUnusedSeed(options, loaded, context);
  const shortage = memoryShortage(
    (BYTES_PER_NODE + 32 * orders) * source.nodes,
    await context.memory(),
    'audit a smaller system, or say with `memory` how much there is',
  );
  if (shortage) fail(shortage);
  if (stated) warnOfUnusedRates(source, stated.points, context);

  const { clock } = engines[engine];
  const { nodes } = source;
  const labels = source.kind === 'complex' ? source.labels : undefined;
  const variant = orThrow(variantOf(options));
  const rates = point && dynamicsOf(point, mu, variant);
  const isWeighted =
    (source.kind === 'complex' && !!source.weights) || ['power', 'table'].includes(String(variant.rule?.kind));
  if (isWeighted && !rates && clock === 'discrete')
    context.warn(
      'in steps, weights and factors are exact only beside stated rates; these estimates may be off by half of the largest chance, as a share, so state them and audit again',
    );
  const nameOf = (node: number) => (source.kind === 'random' ? node : labelOf(source, node));
  const subject = subjectOf(reactionsFor(widened(variant), [], mu), clock, orders, highest);
  const evidence = new Evidence(subject, rates && new Tallies({ ...subject, nodes, isWeighted, labelOf: nameOf }));
  const systems = new Systems(source, evidence, rates, options.seed);
  const runs = new Runs({
    subject,
    nodes,
    labels,
    infected: options.infected && (orThrow(startOf({ nodes, labels }, { infected: options.infected })) as Int32Array),
    tMax: clock === 'discrete' && tMax !== undefined ? Math.floor(tMax) : tMax,
    replayFor: systems.replayFor,
    warn: (message) => context.warn(message),
  });
  const file = await readInto(runs, { ...options, log }, context);
  warnOfDoubts(evidence, runs, context);

  const { rows, residuals, skipped } = verdictOn(evidence, falseAlarmRate);
  const envelope = envelopeOf('audit', AUDIT, { ...options, engine, ...(rates && { mu }) }, loaded);
  const replay = file.path === null || options.structure ? '' : replayOf(envelope, [file.path], AUDIT);
  const result: AuditResult = {
    ...envelope,
    structure: { ...loaded.summary, ...(runs.count === 1 && systems.drawn && { meanDegrees: systems.drawn }) },
    warnings: context.warnings,
    log: { ...file, runs: runs.count, events: evidence.events },
    passed: rows.every(({ passed }) => passed),
    falseAlarmRate,
    impossible: evidence.firstImpossible ?? null,
    ...(await estimates(evidence, systems.stated)),
    checks: rows.map((row) => ({ ...row, replay })),
    residuals,
    skipped,
  };
  return timed(context.finish(result), { total: (Date.now() - started) / 1000 });
}
