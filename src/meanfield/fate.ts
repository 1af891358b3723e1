/**
 * What a rare run could do that a small sample may not show: die where the others live, or live where the others die.
 *
 * The infected count is taken as a birth–death chain with the rates of mean field. With V(ρ) = N ∫ ln(births/deaths) dρ, it
 * goes against the flow from one density to another with a chance of about e^(−|ΔV|). This only decides how cautious an
 * interval is, so the rates are moved well to the unfavourable side for what mean field misses of the structure.
 */
import { meanDegree } from '../complex/complex.js';
import { degreesOf, type Source, timelineOf } from '../engine/source.js';
import { type Contagion, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';
import { groupBy } from '../numerics/lists.js';
import type { Fate } from '../schema/parts.js';
import { sumOver } from './equations.js';
import { takesOff } from './family.js';
import { densityIn, equationsOf, type Field, isGeneral, limitIn, pathFrom } from './field.js';
import { firstShares } from './general.js';
import { cycleOf } from './stationary.js';

export const UNKNOWN_FATE: Fate = { isOpen: true, mayTakeOff: true, ceiling: 1 };

/** A way that costs this much of V is taken by one run in 3,000, and one that costs the second is an everyday fluctuation. */
const [OUT_OF_REACH, FLUCTUATION] = [8, 3];
/** Hubs and dense clusters can sustain a contagion at rates far below the threshold of mean field. */
const UNEVEN_BOOST = 3;
/** Longer steps than this make the discrete clock unlike a birth–death chain. */
const LONGEST_STEP = 0.2;
const GRID = Array.from({ length: 65 }, (_, i) => (i / 64) ** 2);

interface Place {
  readonly rho: number;
  readonly potential: number;
}

function landscape(field: Field, factor: number, nodes: number, rho0: number): Place[] {
  const { reactions, forces, initial, room } = equationsOf(field);
  const burden = reactions.isRecurrent ? cycleOf(reactions).burden : 1;
  const unavailable = reactions.isRecurrent
    ? 1 - room
    : Object.values(initial).reduce((sum: number, share = 0) => sum + share, 0);
  const ratioAt = (rho: number): number => factor * (1 - unavailable - burden * rho) * forces[0](rho);
  const densities = [...new Set([...GRID, rho0])].sort((a, b) => a - b);
  let potential = 0;
  return densities.map((rho, i) => {
    const before = densities[i - 1] ?? 0;
    potential += nodes * (rho - before) * Math.log(Math.max(1e-12, ratioAt((rho + before) / 2)));
    return { rho, potential };
  });
}

const peaksOf = (places: readonly Place[]): Place[] =>
  places.filter(
    ({ potential }, i) =>
      i > 0 && potential > places[i - 1].potential && potential >= (places[i + 1]?.potential ?? -Infinity),
  );

/** What it costs to die out from the highest of these places. */
function costOfDying(places: readonly Place[]): number {
  let [lowest, cost] = [0, 0];
  for (const { potential } of places) {
    lowest = Math.min(lowest, potential);
    cost = Math.max(cost, potential - lowest);
  }
  return cost;
}

/** The first density above `from` that costs more than `cost` to reach. */
function highestReached(places: readonly Place[], from: number, cost: number): number {
  let highest = -Infinity;
  for (const { rho, potential } of places.filter((place) => place.rho >= from)) {
    highest = Math.max(highest, potential);
    if (highest - potential > cost) return rho;
  }
  return 1;
}

/** The factors on the rates between which the structure behaves like mean field. */
function doubtAbout(source: Source, { rates }: Field): readonly [weaker: number, stronger: number] {
  // A finite system lingers a little beyond its fold.
  const stronger = 1 + 3 / Math.sqrt(source.nodes);
  if (source.kind === 'well-mixed') return [1, stronger];
  const degreeOf = source.kind === 'random' ? degreesOf(source) : (order: number) => meanDegree(source, order);
  const degree = rates.reduce((sum, rate, i) => sum + (rate > 0 ? degreeOf(i + 1) : 0), 0);
  const isEven = source.kind === 'random' && !source.shape;
  return [Math.max(0, 1 - 1 / degree) ** 2, stronger * (isEven ? 1 : UNEVEN_BOOST)];
}

/** With more rival contagions than this, no outcome is taken for sure. */
const MOST_RIVALS = 4;
/** A state that lasts with fewer nodes than this may be lost by chance. */
const FEWEST_LASTING = 200;

/**
 * Other reactions have no such chain. There the outcome counts as sure if mean field keeps it when the contagions that one set of
 * states drives are made weaker or stronger. The margin is that at which the fewest seeds would all die with the chance e⁻⁸.
 */
function generalFate(source: Source, field: Field, rho0: number): Fate {
  const reactions = field.reactions as Reactions;
  const { contagions, spontaneous, isActive, isInfectious, isRecurrent } = reactions;
  const { nodes } = source;
  const start = firstShares(reactions, rho0, field.initial);
  const seeds = start.filter((share, state) => isActive[state] && share > 0).map((share) => share * nodes);
  const margin = Math.max(Math.exp(OUT_OF_REACH / Math.min(...seeds)), 1 + 10 / Math.sqrt(nodes));
  const rivals = [...groupBy(contagions, ({ drives }) => drives.join()).values()];
  // A slow way back lets the first wave end in a trough.
  const hasTrough = isRecurrent && spontaneous.some(({ from, rate }) => !isActive[from] && rate > 0 && rate < field.mu);
  // Mean field follows a reaction that a finite system may wait long for.
  const hasRareSpark = spontaneous.some(
    ({ to, rate }) => isActive[to] && rate > 0 && rate * nodes < OUT_OF_REACH * (field.mu || 1),
  );
  if (rivals.length > MOST_RIVALS || margin > 4 || hasTrough || hasRareSpark) return UNKNOWN_FATE;

  function scaled(family: readonly Contagion[], factor: number): Field {
    const changed = contagions.map((each) =>
      family.includes(each)
        ? { ...each, infections: each.infections.map(({ order, rate }) => ({ order, rate: rate * factor })) }
        : each,
    );
    return { ...field, reactions: { ...reactions, contagions: changed } };
  }
  /** Which active states last, or else whether there is an outbreak. Nothing, if that is in doubt. */
  function outcomeOf(nudged: Field): string | undefined {
    const { shares, isSettled } = limitIn(nudged, rho0);
    const counts = shares.map((share, state) => isActive[state] * share * nodes);
    if (!isRecurrent) return String(takesOff(nudged, rho0));
    return isSettled && counts.every((count) => count === 0 || count >= FEWEST_LASTING)
      ? counts.map(Math.sign).join()
      : undefined;
  }
  const isAlike = (nudged: Field): boolean =>
    outcomeOf(nudged) === outcomeOf(field) &&
    !(isActive[SUSCEPTIBLE] && Math.abs(densityIn(nudged, rho0) - densityIn(field, rho0)) > 0.2);
  const [weaker, stronger] = doubtAbout(source, field);
  const isSure =
    outcomeOf(field) !== undefined &&
    rivals.every((family) => [weaker / margin, stronger * margin].every((factor) => isAlike(scaled(family, factor))));
  if (!isSure) return UNKNOWN_FATE;
  if (!takesOff(field, rho0))
    return { isOpen: false, mayTakeOff: false, ceiling: Math.min(1, (FLUCTUATION * OUT_OF_REACH) / nodes) };
  const path = pathFrom(scaled(contagions, stronger), rho0);
  const densities = Array.from({ length: 100 }, (_, i) => sumOver(isInfectious, path.at(i / 4) ?? isInfectious));
  return {
    isOpen: false,
    mayTakeOff: true,
    ceiling: Math.min(1, Math.max(...densities, densityIn(field, rho0)) + FLUCTUATION / Math.sqrt(nodes)),
  };
}

export function fateOf(source: Source, field: Field, rho0: number, tMax: number, isDiscrete: boolean): Fate {
  const { mu } = field;
  const { spontaneous, isRecurrent } = equationsOf(field).reactions;

  if (timelineOf(source)) return UNKNOWN_FATE;
  if (isGeneral(field)) return isDiscrete && mu > LONGEST_STEP ? UNKNOWN_FATE : generalFate(source, field, rho0);
  if (mu === 0) return UNKNOWN_FATE;
  const [weak, strong] = doubtAbout(source, field).map((factor) => landscape(field, factor, source.nodes, rho0));
  const reach = highestReached(strong, rho0, OUT_OF_REACH);
  const top = peaksOf(strong).findLast(({ rho }) => rho <= reach)?.rho;
  const survivesStart = costOfDying(weak.filter(({ rho }) => rho <= rho0)) > OUT_OF_REACH;
  // A reaction that is slower than recovery lets the first wave end in a trough, of which this chain knows nothing.
  const lasts =
    spontaneous.every(({ rate }) => rate >= 1) &&
    peaksOf(weak).length === 1 &&
    costOfDying(weak) > OUT_OF_REACH + Math.log1p(mu * tMax);
  const isSafe = survivesStart && (!isRecurrent || lasts) && !(isDiscrete && mu > LONGEST_STEP);
  const mayTakeOff = top !== undefined;
  return { isOpen: mayTakeOff && !isSafe, mayTakeOff, ceiling: highestReached(strong, top ?? 0, FLUCTUATION) };
}

/** For other reactions than the presets'. Only one contagion can be sure of its outcome, and only if few seeds and many have the same. */
export function fateOfAnyHistory(source: Source, given: Field, few: number, tMax: number, isDiscrete: boolean): Fate {
  const field = { ...given, initial: undefined };
  const hasRivals = new Set(field.reactions?.contagions.map(({ drives }) => drives.join())).size !== 1;
  if (
    hasRivals ||
    given.variant.hasImmunised ||
    few === 0 ||
    Math.abs(densityIn(field, few) - densityIn(field, 1)) > 0.01
  )
    return UNKNOWN_FATE;
  const [below, above] = [few, 1].map((rho0) => fateOf(source, field, rho0, tMax, isDiscrete));
  return below.isOpen ? below : above;
}
