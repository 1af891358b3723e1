/** Mean field for any reactions from any start, on either clock. */
import type { Source } from '../../engine/source.js';
import { meanDegreesOn, stepOf } from '../../meanfield/discrete-map.js';
import { sumOver } from '../../meanfield/equations.js';
import { rescaled } from '../../meanfield/field.js';
import { driftOf, finalSizeAlong, Path, unfold, type Unfolded } from '../../meanfield/general.js';
import { stationaryStates } from '../../meanfield/newton.js';
import { refuse } from '../../model/errors.js';
import { type Clock, highestOrderOf, type Reactions } from '../../model/reactions.js';
import type { Vector } from '../../numerics/ode.js';
import { mapEach, within } from '../../numerics/work.js';
import { shown } from '../../report/sheet.js';
import type { FixedPoint } from '../../schema/estimates.js';
import { byName } from '../../study/outline.js';
import { RESTLESS } from '../shared/diagnostics.js';

/** Of a line of fixed points, no more than these are listed. */
const MOST_MARGINAL = 3;

function equationsIn({ states }: Reactions, { reactions, classes }: Unfolded, classNames: readonly string[]): string[] {
  const nameOf = (state: number): string => {
    const { number } = classes[Math.floor(state / states.length)];
    return states[state % states.length] + (classNames.length > 0 ? `[${classNames[number - 1] ?? 'others'}]` : '');
  };
  const flows = [
    ...reactions.contagions.flatMap(({ from, to, drives, infections, rule }) => {
      const drivers = states.filter((_, state) => drives[state]);
      const share = drivers.length > 1 ? `(${drivers.join(' + ')})` : drivers[0];
      const factor = (order: number): string =>
        rule ? `⟨f⟩(${order}, ${drivers.join(' + ')})` : order > 1 ? `${share}^${order}` : share;
      return infections.map(({ order, rate }) => ({
        from,
        to,
        term: `${shown(rate)} ${nameOf(from)} ${factor(order)}`,
      }));
    }),
    ...reactions.spontaneous.flatMap(({ from, to, rate }) =>
      rate > 0 ? { from, to, term: `${shown(rate)} ${nameOf(from)}` } : [],
    ),
  ];
  return reactions.states.map((_, state) => {
    const gains = flows.flatMap(({ to, term }) => (to === state ? term : [])).join(' + ');
    const losses = flows.flatMap(({ from, term }) => (from === state ? ` − ${term}` : [])).join('');
    return `d${nameOf(state)}/dt = ${(gains + losses).trim() || 0}`;
  });
}

/** `raw` has the rates as they were given. `start` has the share of each state. */
export function* solveGeneral(
  raw: Reactions,
  source: Source,
  clock: Clock,
  start: Vector,
  times: readonly number[],
  classNames: readonly string[],
  warn: (message: string) => void,
) {
  const { states, isInfectious, isRecurrent } = raw;
  const reactions = rescaled(raw, source, 1);
  const unfolded = unfold(reactions);
  const degrees = clock === 'discrete' ? meanDegreesOn(source, highestOrderOf(raw)) : undefined;
  const step = degrees && stepOf(unfolded.reactions, degrees);
  const described = (shares: Vector) => ({
    rho: Math.min(1, sumOver(isInfectious, shares)),
    stateShares: byName(states, shares),
  });

  const path = new Path(reactions, start, degrees);
  const series = yield* within(
    0,
    0.2,
    mapEach(times, (t) => ({
      t,
      ...described(
        path.at(t) ??
          refuse(`these equations are too stiff, or swing too often, to be followed to t = ${t}; lower \`tMax\``),
      ),
    })),
  );
  const limit = new Path(reactions, start, degrees).limit();
  if (!limit.isSettled) warn(RESTLESS);

  // Where every run ends by itself, any state in which nothing is left to happen is a fixed point. The one that is reached stands for them.
  const drift = step
    ? (shares: Vector) => step(shares).map((share, i) => share - shares[i])
    : driftOf(unfolded.reactions);
  const found = isRecurrent ? yield* within(0.2, 1, stationaryStates(unfolded, drift, !!step, [limit.shares])) : [];
  const all = found.map(({ shares, stability }) => ({ ...described(unfolded.fold(shares)), stability }));
  const marginal = all.filter(({ stability }) => stability === 'marginal');
  if (marginal.length > MOST_MARGINAL)
    warn(
      'the fixed points fill a line or a surface, of which only a few points are listed; which one is reached depends on the start',
    );
  const listed = all.filter((point) => !marginal.slice(MOST_MARGINAL).includes(point)).sort((a, b) => a.rho - b.rho);
  const fixedPoints: FixedPoint[] = isRecurrent ? listed : [{ ...described(limit.shares), stability: 'stable' }];
  return {
    fixedPoints,
    series,
    ...described(limit.shares),
    ...(!isRecurrent && { finalSize: finalSizeAlong(reactions, start, degrees) }),
    ...(!step && { equations: equationsIn(reactions, unfolded, classNames) }),
  };
}
