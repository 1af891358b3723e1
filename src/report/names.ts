/** The paper's symbols, and the line that says what was run. */
import { isEndless } from '../engine/schedule.js';
import { ofOrder, orderIn } from '../model/names.js';
import { type ModelOptions, PRESET_RATES, presetOf } from '../model/presets.js';
import type { Envelope, StructureSummary } from '../schema/envelope.js';
import type { Coordinates } from '../schema/estimates.js';
import { settingNamed } from '../study/settings.js';
import { type Column, shown } from './sheet.js';

const subscript = (order: number): string =>
  order === 1 ? '' : order === 2 ? 'Δ' : String(order).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);

export const rateSymbol = (order: number): string => `λ${subscript(order)}`;

export const rawRateSymbol = (order: number): string => `β${subscript(order)}`;

export const degreeSymbol = (order: number): string => `k${subscript(order)}`;

export const describeRates = ({ lambdas, betaAll }: Pick<Coordinates, 'lambdas' | 'betaAll'>): string =>
  betaAll !== undefined
    ? `β = ${shown(betaAll)}`
    : (lambdas?.map((rate, i) => `${rateSymbol(i + 1)} = ${shown(rate)}`).join(', ') ?? 'no recovery');

const SETTINGS: Readonly<Record<string, string>> = { mu: 'μ', exponent: 'γ', rule: 'number in the rule' };

/** For a name that `over` has. */
export function settingSymbol(name: string): string {
  const [family, order = 1] = orderIn(name) ?? [];
  return family === 'k' ? `⟨${degreeSymbol(order)}⟩` : family ? rawRateSymbol(order) : (SETTINGS[name] ?? name);
}

export const describePoint = (point: Coordinates): string =>
  [
    describeRates(point),
    ...Object.entries(point.over ?? {}).map(([name, value]) => `${settingSymbol(name)} = ${shown(value)}`),
    point.direction ? `going ${point.direction}` : `ρ0 = ${shown(point.rho0)}`,
  ].join(', ');

/** The rate along which `threshold` searched. */
export const variedSymbol = ({ parameters: { betaAll, vary } }: Envelope): string =>
  betaAll === undefined ? rateSymbol(Number(vary)) : 'β';

export function coordinateColumns(points: readonly Coordinates[]): Column<Coordinates>[] {
  const [{ over = {}, direction }] = points;
  const others: Column<Coordinates>[] = [
    ['rho0', 'ρ0', ({ rho0 }) => rho0],
    ...Object.keys(over).map((name): Column<Coordinates> => [
      name,
      name === 'rule' ? name : settingSymbol(name),
      (point) => point.over?.[name],
    ]),
    ...(direction ? [['direction', 'direction', (point) => point.direction] satisfies Column<Coordinates>] : []),
  ];
  if (points.every(({ betaAll }) => betaAll !== undefined))
    return [['betaAll', 'β', ({ betaAll }) => betaAll], ...others];
  const orders = points.reduce((most, { lambdas }) => Math.max(most, lambdas?.length ?? 0), 2);
  const rates = Array.from({ length: orders }, (_, i): Column<Coordinates> => [
    ['lambda', 'lambdaDelta'][i] ?? `lambda${i + 1}`,
    rateSymbol(i + 1),
    ({ lambdas }) => lambdas && (lambdas[i] ?? 0),
  ]);
  return [...rates, ...others];
}

const MOST_DEGREES_SHOWN = 6;

type Parameters = Envelope['parameters'];

/** Whether the points of a result differ in a parameter, which then has no place in its heading. */
function isSwept({ over = [], sizes }: Parameters, name: string): boolean {
  const names = (over as readonly string[]).map((entry) => settingNamed(entry.split('=')[0]));
  return names.includes(name) || (name === 'N' && (sizes !== undefined || names.includes('augment')));
}

function describeDegrees({ meanDegrees, meanStrengths }: StructureSummary, parameters: Parameters): string[] {
  // The real degrees differ a little from one setting to the next, and those that were asked for do not.
  const asked = (parameters.over ?? parameters.sizes) && (parameters.rsc as number[] | undefined)?.slice(1);
  const [values, letter] = meanStrengths ? [meanStrengths, 's'] : [asked || meanDegrees, 'k'];
  const total = shown(values.reduce((sum, value) => sum + value, 0));
  const degrees =
    values.length > MOST_DEGREES_SHOWN
      ? [`groups of up to ${values.length + 1}`, `⟨${letter}⟩ = ${total} in all`]
      : values.flatMap((value, i) =>
          isSwept(parameters, ofOrder('k', i + 1)) ? [] : `⟨${letter}${subscript(i + 1)}⟩ = ${shown(value)}`,
        );
  return [...(meanStrengths ? ['weighted'] : []), ...degrees];
}

function describeEnsemble(parameters: Parameters): (string | false)[] {
  const { scaleFree, regular, hypergraph, fixedComplex } = parameters;
  const fixed = (name: string, spell: (value: string) => string): string | false =>
    parameters[name] !== undefined && !isSwept(parameters, name) && spell(shown(Number(parameters[name])));
  return [
    `${fixedComplex ? 'one ' : ''}${scaleFree ? 'scale-free' : regular ? 'regular' : 'random'} ${hypergraph ? 'hypergraph' : 'complex'}`,
    fixed('exponent', (value) => `γ = ${value}`),
    fixed('communities', (value) => `${value} communities`),
    fixed('between', (value) => `${value} between communities`),
    fixed('closure', (value) => `closure ${value}`),
  ];
}

export function describeStructure({ structure, input, parameters }: Envelope): string {
  if (!structure) return '';
  const size = !isSwept(parameters, 'N') && `N = ${structure.nodes}`;
  if (structure.kind === 'well-mixed') return size ? `well mixed, ${size}` : 'well mixed';
  const columns = input?.columns ? ` (columns read as ${input.columns.join(', ')})` : '';
  const isOwn = typeof parameters.structure === 'string' && structure.kind === 'complex';
  const name = input
    ? [shown(input.path.replace(/.*[/\\]/, '')) + columns]
    : isOwn
      ? ['complex']
      : describeEnsemble(parameters);
  const degrees = isSwept(parameters, 'augment') ? [] : describeDegrees(structure, parameters);
  return [...name, size, ...degrees].filter(Boolean).join(', ');
}

/** Empty for the paper's model. */
export function describeModel({ parameters }: Pick<Envelope, 'parameters'>): string {
  const { rule, ruleTable } = parameters as ModelOptions;
  const swept = PRESET_RATES.filter((name) => isSwept(parameters, name));
  const { preset, rates = {} } = presetOf({ ...parameters, ...Object.fromEntries(swept.map((name) => [name, 1])) });
  const named = rule?.replace(/:.*[/\\](?=.*[^\d.])/, ':') ?? (ruleTable && 'table');
  return [
    preset,
    ...Object.entries(rates).map(([name, rate]) => !isSwept(parameters, name) && `${name} ${shown(rate)}`),
    named !== 'all' && named && `rule ${shown(isSwept(parameters, 'rule') ? named.split(':')[0] : named)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function describeRuns({ parameters, seed }: Envelope): string {
  const { engine, mu, tMax, window, runs, quasiStationary, start, loop } = parameters as Record<
    string,
    string | number | undefined
  >;
  const isOpenEnded = isEndless(Number(tMax), Number(mu));
  return [
    describeModel({ parameters }),
    engine,
    (quasiStationary ?? parameters.sizes) && 'quasi-stationary',
    parameters.startStates ? 'from saved states' : start && start !== 'random' && `starting from ${start}`,
    !isSwept(parameters, 'mu') && `μ = ${shown(mu)}`,
    isOpenEnded
      ? 'until nobody is infected'
      : tMax === undefined
        ? 'the default t-max'
        : `t-max ${shown(tMax)}${loop ? ' at each point' : ''}`,
    !isOpenEnded && (window === undefined ? parameters.over && 'the default window' : `window ${shown(window)}`),
    runs && `${runs} ${runs === 1 ? 'run' : 'runs'}`,
    seed !== null && `seed ${seed}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export const heading = (result: Envelope): string => `${describeStructure(result)}\n${describeRuns(result)}`;

/** Whether ρ(t) was asked for. */
export const hasSeries = ({ parameters }: Envelope): boolean => (parameters.dt ?? parameters.times) !== undefined;
