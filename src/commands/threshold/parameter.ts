/** A parameter of the model as the axis of a search. The flags of a preset are its parameters. */
import * as E from 'fp-ts/lib/Either.js';
import { type Source, extentOfSource, degreesOf } from '../../engine/source.js';
import { hasPresetShape } from '../../engine/support.js';
import type { Along } from '../../meanfield/calculation.js';
import { type Shares, totalOf } from '../../meanfield/equations.js';
import { type Family, takesOff, firstWith } from '../../meanfield/family.js';
import { familyOf } from '../../meanfield/family.js';
import { type Field, fieldOf } from '../../meanfield/field.js';
import {
  type Dynamics,
  withValues,
  contagionsIn,
  shapeOf,
  recoveryRate,
  parametersBehind,
  ratesOfContagion,
  hasOneRate,
  isRescaled,
} from '../../model/dynamics.js';
import { orThrow, refuse } from '../../model/errors.js';
import { strongestOf } from '../../model/extent.js';
import { reactionsOf } from '../../model/model.js';
import { type Clock, SUSCEPTIBLE } from '../../model/reactions.js';
import { bisect } from '../../numerics/bisect.js';
import { tidy } from '../../numerics/lists.js';

/** The values that are tried, to find which ones the model allows, and whether survival rises or falls along them. */
const SCAN = Array.from({ length: 21 }, (_, i) => 10 ** (i / 2 - 7));

/** The parameter that is varied. */
export interface Varied {
  readonly name: string;
  readonly family: Pick<Family, 'at' | 'lowerEdge' | 'onsetFrom'>;
  /** A value of its usual size. */
  readonly unit: number;
  /** The values that the model allows. */
  readonly least: number;
  readonly most: number;
  readonly isFalling?: boolean;
  /** If it is a factor on one rate that the theories can follow: that rate, and how large it is at the value 1. */
  readonly along?: { readonly rate: Along; readonly scale: number };
}

/** The model on its structure and its clock, with the nodes that begin in other states than the first and that of the seeds. */
interface System {
  readonly model: Dynamics;
  readonly source: Source;
  readonly clock: Clock;
  readonly initial: Shares | undefined;
}

const fieldWith = ({ model, source, clock, initial }: System, name: string, value: number): Field => ({
  ...fieldOf(source, withValues(model, { [name]: value }), clock),
  initial,
});

/** Whether the model is shaped as a preset is, and the parameter is in nothing but the rates of its contagion. */
function isOnlyInRates(model: Dynamics, name: string): boolean {
  const { declaration, values } = model;
  const [contagion] = contagionsIn(declaration);
  const rest = declaration.reactions.map((line) => (line === contagion ? { ...line, rates: [] } : line));
  return (
    hasPresetShape(shapeOf(model)) &&
    recoveryRate(model) > 0 &&
    !parametersBehind(declaration, rest, values).includes(name)
  );
}

/** Where the parameter is a factor on some rates, mean field along it has closed forms. */
function alongFactor(system: System, name: string): Varied | undefined {
  const { model, source, clock } = system;
  if (!isOnlyInRates(model, name)) return undefined;
  const extent = extentOfSource(source);
  const statedAt = (value: number): number[] =>
    ratesOfContagion(withValues(model, { [name]: value }), extent.highestOrder);
  const [base, atOne] = [statedAt(0), statedAt(1)];
  const gains = atOne.map((rate, i) => rate - base[i]);
  const isLinear = SCAN.every((value) =>
    statedAt(value).every((rate, i) => Math.abs(rate - base[i] - value * gains[i]) <= 1e-12 * rate),
  );
  const orders = gains.flatMap((gain, i) => (gain > 0 ? i + 1 : []));
  const isOneOrder = orders.length === 1 && !hasOneRate(model);
  const isFactor = base.every((rate, i) => rate === 0 || (isOneOrder && i + 1 !== orders[0]));
  if (!isLinear || !isFactor || orders.length === 0) return undefined;

  const field = fieldWith(system, name, 0);
  const degreeOf = degreesOf(source);
  const direction = gains.map((gain, i) => (isRescaled(model) ? gain : (gain * degreeOf(i + 1)) / field.mu));
  if (!direction.some(Boolean)) return undefined;
  const strongest = Math.max(
    ...direction.map(
      (rate, i) =>
        rate && strongestOf({ order: i + 1, rate: (rate * field.mu) / degreeOf(i + 1) }, field.reactions, extent),
    ),
  );
  // A probability per step may not pass 1, also on a drawn complex whose degree is below the average.
  const ceiling = (source.kind === 'random' ? 0.5 : 0.999) / strongest;
  const range = { name, least: 0, most: clock === 'discrete' && ceiling > 0 ? ceiling : Infinity };
  if (!isOneOrder)
    return {
      ...range,
      family: familyOf(field, direction),
      unit: 1 / direction.reduce((sum, rate, i) => sum + rate * (i + 1), 0),
      ...(hasOneRate(model) && { along: { rate: 'all', scale: gains[0] } }),
    };
  const [[order], scale, family] = [orders, direction[orders[0] - 1], familyOf(field, orders[0])];
  return {
    ...range,
    family: {
      at: (value) => family.at(value * scale),
      lowerEdge: () => family.lowerEdge() / scale,
      onsetFrom: (rho0) => family.onsetFrom(rho0) / scale,
    },
    unit: 1 / scale,
    along: { rate: order, scale },
  };
}

/** For any other parameter, mean field is solved at value after value. */
function alongScan(system: System, name: string, rho0: number): Varied {
  const { model, source, clock, initial } = system;
  const { declaration, values } = model;
  const reactionsAt = (value: number) =>
    reactionsOf(withValues(model, { [name]: value }), extentOfSource(source), clock);
  const isAllowed = (value: number): boolean => E.isRight(reactionsAt(value));
  const allowed = SCAN.filter(isAllowed);
  const { isActive, states, isRecurrent } = orThrow(reactionsAt(allowed[0] ?? 1));
  if (isActive[SUSCEPTIBLE] && isRecurrent)
    refuse(
      `nodes in ${states[SUSCEPTIBLE]} become infectious by themselves, so no run dies out and there is no threshold of survival; sweep with \`loop\` shows a jump`,
    );
  const least = isAllowed(0) ? 0 : 1.001 * bisect(0, allowed[0], isAllowed, 1e-4 * allowed[0]) + SCAN[0];
  const top = allowed[allowed.length - 1];
  const most = isAllowed(4 * top) ? top : 0.999 * bisect(top, 4 * top, (value) => !isAllowed(value), 1e-4 * top);

  const at = (value: number): Field => fieldWith(system, name, Math.max(least, value));
  const isInContagion = parametersBehind(declaration, contagionsIn(declaration), values).includes(name);
  const start = isRecurrent ? everyoneBeside(initial) : rho0;
  // Far out the equations are stiff, and say little. So the first change along the scan decides the direction.
  const middle = allowed.filter((value) => value >= 1e-4 && value <= 100);
  const first = takesOff(at(middle[0] ?? top), start);
  const change = middle.find((value) => takesOff(at(value), start) !== first);
  const isFalling = change === undefined ? !isInContagion : first;
  const onsets = new Map<number, number>();
  function onsetFrom(seeds: number): number {
    const isPast = (value: number): boolean => takesOff(at(value), seeds) !== isFalling && (value > 0 || !isFalling);
    if (!onsets.has(seeds)) onsets.set(seeds, firstWith(isPast, most));
    return onsets.get(seeds) as number;
  }
  const edge = onsetFrom(start);
  const unit = edge > 0 && edge < Infinity ? edge : values[name] || Math.min(most, 0.1);
  return { name, family: { at, onsetFrom, lowerEdge: () => edge }, unit, least, most, isFalling };
}

/** The share that is left for the seeds. */
export const everyoneBeside = (initial?: Shares): number => tidy(1 - totalOf(initial));

export const alongParameter = (system: System, name: string, rho0: number): Varied =>
  alongFactor(system, name) ?? alongScan(system, name, rho0);
