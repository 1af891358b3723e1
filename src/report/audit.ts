/** What an audit found, as text. */
import { ordersUpTo, simplexName } from '../complex/complex.js';
import type { AuditResult, RateEstimate } from '../store/reports.js';
import { checksView } from './checks.js';
import { describeStructure, rateSymbol } from './names.js';
import { facts, sheetOf, shown, type View } from './sheet.js';

const MOST_SIMPLICES_SHOWN = 12;

export const rawSymbol = (order: number): string => (order ? rateSymbol(order).replace('λ', 'β') : 'μ');

export const reactionName = (order: number): string => (order ? simplexName(order) : 'recovery');

export function describeLog(result: AuditResult): string {
  const { events, runs, path } = result.log;
  const clock = result.parameters.engine === 'discrete' ? 'discrete' : 'continuous';
  return `${shown(path?.replace(/.*[/\\]/, '') ?? 'The log')}: ${events} events in ${runs} ${runs === 1 ? 'run' : 'runs'}, in ${clock} time`;
}

/** Such as "triangles fire at 0.951 ± 0.005 of the stated rate". */
function inWords({ order, estimate, low, high, stated }: RateEstimate): string {
  if (!stated) return '';
  const [below, above] = [(estimate - low) / stated, (high - estimate) / stated];
  const digits = Math.max(0, Math.min(8, Math.ceil(-Math.log10(Math.max(below, above) / 3))));
  const spelt = (value: number): string => value.toFixed(digits);
  const range =
    Math.abs(above - below) < 0.2 * above
      ? `± ${spelt((below + above) / 2)}`
      : `(${spelt(low / stated)} to ${spelt(high / stated)})`;
  return `${order ? `${simplexName(order)} fire` : 'nodes recover'} at ${spelt(estimate / stated)} ${range} of the stated rate`;
}

function impossibility({ impossible, log, structure }: AuditResult): View['blocks'] {
  if (!impossible) return [];
  const { line, run, time, node, event, reason, degree, infectedCount, neighbourhood } = impossible;
  const place = `${log.path === null ? 'event' : 'line'} ${line}${run && `, run ${run}`}, t = ${time}`;
  const nearest = neighbourhood.slice(0, MOST_SIMPLICES_SHOWN);
  const around =
    structure?.kind === 'well-mixed'
      ? ''
      : ` The node lies in ${degree} ${degree === 1 ? 'simplex' : 'simplices'}${degree > nearest.length ? `, of which these ${nearest.length} are nearest to firing:` : degree > 0 ? ':' : '.'}`;
  return [
    `${shown(`First impossible event, at ${place}: the ${event} of node ${node}, but ${reason}.`)}\nJust before, ${infectedCount} of ${structure?.nodes} nodes were infected.${around}`,
    nearest.length > 0 &&
      sheetOf(nearest, [
        ['order', 'order', ({ infected, susceptible }) => infected.length + susceptible.length],
        ['infected', 'others infected', ({ infected }) => infected.join(', ') || null],
        ['susceptible', 'others susceptible', ({ susceptible }) => susceptible.join(', ') || null],
      ]),
  ];
}

/** One wrong rate fails many rows, so it is named before them. */
function wrongRates({ rates, checks, impossible }: AuditResult): string | false {
  const off = rates.filter(({ stated, low, high }) => stated && (stated < low || stated > high));
  if (impossible || off.length === 0 || checks.every(({ passed }) => passed)) return false;
  const estimateOf = (order: number): string => shown(rates.find((rate) => rate.order === order)?.estimate ?? 0);
  const beta = ordersUpTo(rates[rates.length - 1].order).map(estimateOf);
  return `In this log ${off.map(inWords).join(', and ')}.\nA wrong rate fails other rows too. To see whether all else is right, state the estimates: --beta ${beta.join() || 0} --mu ${estimateOf(0)}`;
}

export function auditView(result: AuditResult): View {
  const { rates, log, confidence, structure } = result;
  const isStated = rates.some(({ stated }) => stated !== null);
  const mu = rates.find(({ order }) => order === 0)?.estimate;
  const rescaled = ({ order, estimate }: RateEstimate): string =>
    order && mu ? `${rateSymbol(order)} = ${shown((estimate * Number(structure?.meanDegrees[order - 1])) / mu)}` : '';
  const estimates = sheetOf(rates, [
    ['order', null, ({ order }) => order],
    ['rate', 'rate', ({ order }) => rawSymbol(order)],
    ['stated', isStated ? 'stated' : null, ({ stated }) => stated],
    ['estimate', 'estimate', ({ estimate }) => estimate],
    ['low', `${100 * confidence}% from`, ({ low }) => low],
    ['high', 'to', ({ high }) => high],
    ['meaning', '', (rate) => (isStated ? inWords(rate) : rescaled(rate))],
  ]);
  const renamed = log.columns.filter(({ name, role }) => role !== 'skip' && role !== name);
  const about = facts([
    ['log', describeLog(result)],
    renamed.length > 0 && ['columns', renamed.map(({ name, role }) => `${name} as the ${role}`).join(', ')],
    ['structure', describeStructure(result)],
  ]);
  const { blocks, csv } = checksView(result);
  const [table, , summary] = blocks;
  return {
    blocks: [about, rates.length > 0 && estimates, table, ...impossibility(result), wrongRates(result), summary],
    csv,
  };
}
