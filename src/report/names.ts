/** The paper's symbols, and the line that says what was run. */
import type { Coordinates } from '../experiment/outline.js';
import type { ModelOptions } from '../model/variant.js';
import { isEndless } from '../run/schedule.js';
import type { Envelope, StructureSummary } from '../store/results.js';
import { type Column, shown } from './sheet.js';

const subscript = (order: number): string =>
  order === 1 ? '' : order === 2 ? 'Δ' : String(order).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);

export const rateSymbol = (order: number): string => `λ${subscript(order)}`;

export const degreeSymbol = (order: number): string => `k${subscript(order)}`;

export const describeRates = ({ lambdas, betaAll }: Pick<Coordinates, 'lambdas' | 'betaAll'>): string =>
  betaAll !== undefined
    ? `β = ${shown(betaAll)}`
    : (lambdas?.map((rate, i) => `${rateSymbol(i + 1)} = ${shown(rate)}`).join(', ') ?? 'no recovery');

/** The rate along which `threshold` searched. */
export const variedSymbol = ({ parameters: { betaAll, vary } }: Envelope): string =>
  betaAll === undefined ? rateSymbol(Number(vary)) : 'β';

export function coordinateColumns(points: readonly Coordinates[]): Column<Coordinates>[] {
  const start: Column<Coordinates> = ['rho0', 'ρ0', ({ rho0 }) => rho0];
  if (points.every(({ betaAll }) => betaAll !== undefined)) return [['betaAll', 'β', ({ betaAll }) => betaAll], start];
  const orders = points.reduce((most, { lambdas }) => Math.max(most, lambdas?.length ?? 0), 2);
  const rates = Array.from({ length: orders }, (_, i): Column<Coordinates> => [
    ['lambda', 'lambdaDelta'][i] ?? `lambda${i + 1}`,
    rateSymbol(i + 1),
    ({ lambdas }) => lambdas && (lambdas[i] ?? 0),
  ]);
  return [...rates, start];
}

const MOST_DEGREES_SHOWN = 6;

function describeDegrees({ meanDegrees, meanStrengths }: StructureSummary): string {
  const [values, letter] = meanStrengths ? [meanStrengths, 's'] : [meanDegrees, 'k'];
  const total = shown(values.reduce((sum, value) => sum + value, 0));
  const degrees =
    values.length > MOST_DEGREES_SHOWN
      ? [`groups of up to ${values.length + 1}`, `⟨${letter}⟩ = ${total} in all`]
      : values.map((value, i) => `⟨${letter}${subscript(i + 1)}⟩ = ${shown(value)}`);
  return [...(meanStrengths ? ['weighted'] : []), ...degrees].map((part) => `, ${part}`).join('');
}

export function describeStructure({ structure, input, parameters }: Envelope): string {
  if (!structure) return '';
  if (structure.kind === 'well-mixed') return `well mixed, N = ${structure.nodes}`;
  const degrees = describeDegrees(structure);
  const columns = input?.columns ? ` (columns read as ${input.columns.join(', ')})` : '';
  return `${shown(input?.path.replace(/.*[/\\]/, '') ?? (typeof parameters.structure === 'string' && structure.kind === 'complex' ? 'complex' : 'random complex'))}${columns}, N = ${structure.nodes}${degrees}`;
}

/** Empty for the paper's model. */
export function describeModel({ parameters }: Pick<Envelope, 'parameters'>): string {
  const { model, waning, rule, ruleTable } = parameters as ModelOptions;
  const named = rule?.replace(/:.*[/\\](?=.*[^\d.])/, ':') ?? (ruleTable && 'table');
  return [
    model === 'sir' && (waning ? `SIRS, waning ${shown(waning)}` : 'SIR'),
    named !== 'all' && named && `rule ${shown(named)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function describeRuns({ parameters, seed }: Envelope): string {
  const { engine, mu, tMax, window, runs, quasiStationary } = parameters as Record<string, string | number | undefined>;
  const isOpenEnded = isEndless(Number(tMax), Number(mu));
  return [
    describeModel({ parameters }),
    engine,
    quasiStationary && 'quasi-stationary',
    `μ = ${shown(mu)}`,
    isOpenEnded ? 'until nobody is infected' : `t-max ${shown(tMax)}`,
    window !== undefined && !isOpenEnded && `window ${shown(window)}`,
    runs && `${runs} ${runs === 1 ? 'run' : 'runs'}`,
    seed !== null && `seed ${seed}`,
  ]
    .filter(Boolean)
    .join(', ');
}
