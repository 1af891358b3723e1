/** A parameter along which a theory is followed. */
import * as E from 'fp-ts/lib/Either.js';
import { ordersUpTo } from '../complex/complex.js';
import {
  contagionsIn,
  type Dynamics,
  hasOneRate,
  lawOfLine,
  parametersBehind,
  ratesOfLine,
  ruleOfLine,
  valueOf,
  withValues,
} from '../model/dynamics.js';
import { attempt, orThrow } from '../model/errors.js';
import { type Extent, strongestOf } from '../model/extent.js';
import { dependsOnNeighbours, isFormula } from '../model/line-formulas.js';
import { reactionsOf } from '../model/model.js';
import { ofOrder } from '../model/names.js';
import { type Clock, infectionsOf, type Reactions, withContagions } from '../model/reactions.js';

export interface Axis {
  readonly name: string;
  /** Its value in the model, and one of its usual size. */
  readonly value: number;
  readonly unit: number;
  /** The values that the model allows. */
  readonly least: number;
  readonly most: number;
  /** Whether the contagion weakens along it. */
  readonly isFalling?: boolean;
  /** If it is a factor on rates of the contagions: for each of those, what the value 1 adds to its rescaled rates. */
  readonly gains?: readonly (readonly number[])[];
  reactionsAt(value: number): Reactions;
}

/** A model whose rates have been checked, on a structure and a clock. */
export interface Ground {
  readonly model: Dynamics;
  readonly reactions: Reactions;
  readonly extent: Extent;
  readonly clock: Clock;
}

type Rates = readonly (readonly number[])[];

/** Those of each contagion as its line states them: rescaled, or raw. */
const statedRates = (model: Dynamics, { highestOrder }: Extent): number[][] =>
  contagionsIn(model.declaration).map((line) => ratesOfLine(model, line, highestOrder));

/** The stated rates are `base` + value · `gain`. Nothing, if the gain is on no group of the structure. */
function factorAxis(
  { model, reactions, extent, clock }: Ground,
  name: string,
  value: number,
  base: Rates,
  gain: Rates,
): Axis | undefined {
  const [lines, mu] = [contagionsIn(model.declaration), reactions.recovery.rate];
  // In steps a law bounds its rate by itself.
  if (clock === 'discrete' && lines.some(dependsOnNeighbours)) return undefined;
  const rules = lines.map((line) => ruleOfLine(model, line));
  /** From a stated rate to a raw one. */
  function perRate(line: number, order: number): number {
    const degree = extent.degreeOf(order);
    if (degree === 0) return 0;
    return lines[line].isRescaled ? mu / degree : 1;
  }
  const raw = (rates: Rates): number[][] =>
    rates.map((own, line) => own.map((rate, i) => rate && rate * perRate(line, i + 1)));
  const [rawBase, rawGain] = [raw(base), raw(gain)];
  const gains = gain.map((own, line) =>
    own.map(
      (rate, i) => rawGain[line][i] && (lines[line].isRescaled ? rate : (rate * extent.degreeOf(i + 1)) / (mu || 1)),
    ),
  );
  const acting = gains.flatMap((own, line) => own.flatMap((rate, i) => (rate > 0 ? { line, order: i + 1, rate } : [])));
  if (acting.length === 0) return undefined;
  const highestOf = ({ line, order }: (typeof acting)[number]): number =>
    (1 / strongestOf({ order, rate: 1 }, { rule: rules[line] }, extent) - (rawBase[line][order - 1] ?? 0)) /
    rawGain[line][order - 1];
  return {
    name,
    value,
    unit: 1 / acting.reduce((sum, { order, rate }) => sum + rate * (acting.length > 1 ? order : 1), 0),
    least: 0,
    most: clock === 'discrete' ? Math.min(...acting.map(highestOf)) : Infinity,
    gains,
    reactionsAt: (at) =>
      withContagions(reactions, (contagion, line) => ({
        ...contagion,
        rule: rules[line],
        infections: infectionsOf(rawGain[line].map((rate, i) => (rawBase[line][i] ?? 0) + at * rate)),
      })),
  };
}

/** Nothing, unless the parameter is in nothing but rates of the contagions, and those grow with it in a straight line. */
export function alongFactor(ground: Ground, name: string): Axis | undefined {
  const { model, extent } = ground;
  const { declaration, values } = model;
  const rest = declaration.reactions.map((line) => (line.by ? { ...line, rates: [] } : line));
  if (parametersBehind(declaration, rest, values).includes(name)) return undefined;
  const formulasAt = (value: number): string => {
    const own = withValues(model, { [name]: value });
    return JSON.stringify(
      contagionsIn(declaration)
        .filter(isFormula)
        .map((line) => [ruleOfLine(own, line), lawOfLine(own, line)]),
    );
  };
  if (formulasAt(0.3) !== formulasAt(70)) return undefined;
  const ratesAt = (value: number): number[][] => statedRates(withValues(model, { [name]: value }), extent);
  const [base, atOne] = [ratesAt(0), ratesAt(1)];
  const gain = atOne.map((own, line) => own.map((rate, i) => rate - base[line][i]));
  const isLinearAt = (value: number): boolean =>
    ratesAt(value).every((own, line) =>
      own.every(
        (rate, i) =>
          base[line][i] >= 0 &&
          gain[line][i] >= 0 &&
          Math.abs(rate - base[line][i] - value * gain[line][i]) <= 1e-12 * rate,
      ),
    );
  const value = E.getOrElse(() => 0)(attempt(() => valueOf(model, name)));
  return [1e-4, 0.3, 70].every(isLinearAt) ? factorAxis(ground, name, value, base, gain) : undefined;
}

/** The rate of one order of the first contagion itself, as its line states it or else rescaled. */
export function alongOrder(ground: Ground, order: number, isRescaled = false): Axis | undefined {
  const { model, extent, reactions } = ground;
  const [line] = contagionsIn(model.declaration);
  const stated = statedRates(model, extent);
  const perValue = isRescaled && !line.isRescaled ? reactions.recovery.rate / extent.degreeOf(order) : 1;
  const orders = hasOneRate(model) && order === 0 ? ordersUpTo(stated[0].length) : [order];
  const first = ordersUpTo(Math.max(order, stated[0].length));
  const base = stated.with(
    0,
    first.map((own) => (orders.includes(own) ? 0 : (stated[0][own - 1] ?? 0))),
  );
  const gain = stated.map((own, i) =>
    i > 0 ? own.map(() => 0) : first.map((each) => (orders.includes(each) ? perValue : 0)),
  );
  const name = order === 0 ? 'betaAll' : ofOrder(line.isRescaled || isRescaled ? 'lambda' : 'beta', order);
  return factorAxis(ground, name, (stated[0][orders[0] - 1] ?? 0) / perValue, base, gain);
}

/**
 * The user's own parameter for one order of the first contagion: the first to which that rate is proportional, or else the rate itself.
 * The order 0 stands for the one rate of all orders.
 */
export function ownAxis(ground: Ground, order: number): Axis | undefined {
  const { declaration, values } = ground.model;
  const [line] = contagionsIn(declaration);
  const at = Math.max(0, order - 1);
  const names = parametersBehind(
    declaration,
    [
      {
        ...line,
        rule: undefined,
        rates: line.isOpenEnded ? [line.rates[Math.min(at, line.rates.length - 1)]] : line.rates.slice(at, at + 1),
      },
    ],
    values,
  );
  const isProportional = (name: string): boolean =>
    ratesOfLine(withValues(ground.model, { [name]: 0 }), line, at + 1)[at] === 0;
  const found = names.filter(isProportional).map((name) => alongFactor(ground, name));
  // A formula that no parameter multiplies has no rate that a user would know.
  return (
    found.find((axis) => axis !== undefined) ??
    (isFormula(line) && names.length > 0 ? undefined : alongOrder(ground, order))
  );
}

/** Any parameter, over a range in which the model is sound. */
export const alongParameter = (
  { model, extent, clock }: Ground,
  name: string,
  range: Pick<Axis, 'least' | 'most' | 'unit' | 'isFalling'>,
): Axis => ({
  name,
  value: E.getOrElse(() => 0)(attempt(() => valueOf(model, name))),
  ...range,
  reactionsAt: (value) => orThrow(reactionsOf(withValues(model, { [name]: value }), extent, clock)),
});

/** The one order of the one contagion on which the axis acts, if it is so simple. */
export function orderOf({ gains = [] }: Axis): number | undefined {
  const orders = gains.flatMap((own) => own.flatMap((gain, i) => (gain > 0 ? i + 1 : [])));
  return gains.length === 1 && orders.length === 1 ? orders[0] : undefined;
}
