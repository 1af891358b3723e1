/** From the evidence of a log to the rows of its report. */
import { ERRORS_TO_DETECT } from '../../numerics/error-rates.js';
import { shown } from '../../report/sheet.js';
import type { AuditResult, CheckRow, ClassResidual } from '../../schema/reports.js';
import { longestWait } from './replay/bounds.js';
import type { Residual, Slack } from './replay/classes.js';
import { type Evidence, MOST_ESTIMATED } from './replay/evidence.js';
import type { Tallies, Test } from './replay/tallies.js';

type Row = Omit<CheckRow, 'replay'>;

interface Verdict extends Pick<AuditResult, 'skipped' | 'residuals'> {
  readonly rows: readonly Row[];
  /** For each row that was tested, its tolerance over that which exact times would give. */
  readonly widenings: readonly number[];
}

/**
 * A run that ends at an unknown time hides the rest of its last wait, which is about one event's worth of hazard. The
 * bounds hold at any moment, so one such run costs nothing.
 */
const HIDDEN_PER_RUN = 3;
/** Once rounding moves a typical wait by this share of its mean, no law of waits can be told from another. */
const COARSEST = 0.5;

function possibility({ firstImpossible: first, impossibleCount, events }: Evidence): Row {
  const claim = first
    ? `the ${first.change ? `change ${first.change}` : first.event} of node ${first.node} at t = ${first.time}${first.run && ` of run ${first.run}`} is impossible: ${first.reason}`
    : `each of the ${events} events is one that the model can make`;
  return { id: 'possible', passed: !first, claim, expected: 0, observed: impossibleCount, tolerance: 0, resolution: 0 };
}

const strainOf = ({ observed, expected, tolerance, slack }: Residual): number =>
  (Math.abs(observed - expected) - slack) / (tolerance - slack);

/** The class that comes nearest to failing stands for them all. */
function tested({ id, claim, classes, from, to }: Test, rate: number, slack: Slack, residuals: ClassResidual[]) {
  const isListed = !id.endsWith('/node');
  const list = (index: number, { observed, expected, tolerance }: Residual): number =>
    residuals.push({ check: id, label: classes.nameOf(index)[0], observed, expected, tolerance });
  let worst: [number, Residual] | undefined;
  for (let index = from; index < to; index++) {
    const residual = classes.residual(index, rate / (to - from), slack);
    if (residual && isListed) list(index, residual);
    if (residual && (!worst || strainOf(residual) > strainOf(worst[1]))) worst = [index, residual];
  }
  if (!worst) return undefined;
  if (!isListed) list(...worst);
  const [index, { observed, expected, tolerance, sd, slack: unknown, widening }] = worst;
  const passed = Math.abs(observed - expected) <= tolerance;
  const ratio =
    expected > 0 ? `${shown(Number((observed / expected).toPrecision(3)))} times as many as expected` : 'unexpected';
  const finding = `${classes.nameOf(index)[1]} are ${observed > 0 ? ratio : 'missing'}`;
  const resolution = tolerance + unknown + ERRORS_TO_DETECT * sd;
  return { row: { id, passed, claim: passed ? claim : finding, expected, observed, tolerance, resolution }, widening };
}

function ending({ hazard, wait, run, from, count }: NonNullable<Tallies['silence']>, rate: number): Row {
  const tolerance = longestWait(wait, rate);
  const passed = hazard <= tolerance;
  const claim = passed
    ? 'no run falls silent before its end'
    : `${run ? `run ${run}` : 'the log'} falls silent at t = ${shown(from)}, with ${count} infected; the row counts the events that were then still due`;
  return { id: 'end', passed, claim, expected: 0, observed: hazard, tolerance, resolution: tolerance };
}

/** The false-alarm rate is shared evenly among the tests, and that of a test among all classes that it might have. */
export function verdictOn(evidence: Evidence, falseAlarmRate: number): Verdict {
  const { openRuns, tallies, families } = evidence;
  const rows = [possibility(evidence)];
  if (!tallies)
    return {
      rows,
      widenings: [],
      residuals: [],
      skipped: [{ id: 'rate', reason: 'no rates are stated, so they are only estimated' }],
    };
  const rate = falseAlarmRate / (tallies.tests.length + 1);
  const [residuals, skipped]: [ClassResidual[], Verdict['skipped'][number][]] = [[], []];
  const widenings: number[] = [];
  if (tallies.silence && openRuns === 0) rows.push(ending(tallies.silence, rate));
  else skipped.push({ id: 'end', reason: 'the end of the log is tested only if t-max is given' });
  for (const test of tallies.tests) {
    const isBlurred = test.id === 'waits/shape' && tallies.waitDoubt > COARSEST * tallies.waitCount;
    const slack = {
      events: test.isTimed ? HIDDEN_PER_RUN * Math.max(0, openRuns - 1) : 0,
      share: tallies.countDoubt / tallies.waitCount || 0,
    };
    const found = isBlurred ? undefined : tested(test, rate, slack, residuals);
    const reason = isBlurred
      ? 'the times are too coarse to show the distribution of single waits'
      : 'no such event had a chance';
    if (!found) skipped.push({ id: test.id, reason });
    else {
      rows.push(found.row);
      widenings.push(found.widening);
    }
  }
  if (families.some(({ terms, likelihood }) => terms.length > 0 && !likelihood))
    skipped.push({
      id: 'estimates',
      reason: `rates are tested, but not estimated, where a state has several ways out in a step, or over ${MOST_ESTIMATED} rates make one change`,
    });
  return { rows, widenings, residuals, skipped };
}
