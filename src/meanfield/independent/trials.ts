/** From the trials that act on each unit to the rates at which it leaves a state. */
import type { Sloped } from './factors.js';

/** Some trials of one reaction. Their values are rates, or on the discrete clock chances. */
export interface Trials extends Sloped {
  readonly units: Int32Array;
  readonly counts: Float64Array | undefined;
}

export function clear({ values, slopes }: Sloped): void {
  for (let i = 0; i < values.length; i++) values[i] = 0;
  for (let i = 0; slopes && i < slopes.length; i++) slopes[i] = 0;
}

function addUp({ units, counts }: Trials, terms: Float64Array, into: Float64Array): void {
  for (let t = 0; t < units.length; t++) into[units[t]] += counts ? counts[t] * terms[t] : terms[t];
}

/** In continuous time the rates add up. */
export function addRates(trials: Trials, into: Sloped): void {
  addUp(trials, trials.values, into.values);
  if (trials.slopes && into.slopes) addUp(trials, trials.slopes, into.slopes);
}

const NEARLY_CERTAIN = 1 - 1e-16;

/** Adds −ln of the chance that no trial succeeds with a rank below this one. */
function addHazards({ units, counts, values, slopes }: Trials, rank: number, into: Sloped): void {
  for (let t = 0; t < units.length; t++) {
    const count = counts ? counts[t] : 1;
    const chance = Math.min(NEARLY_CERTAIN, rank * values[t]);
    into.values[units[t]] -= count * Math.log1p(-chance);
    if (slopes && into.slopes) into.slopes[units[t]] += (count * rank * slopes[t]) / (1 - chance);
  }
}

/** Adds the successes at this rank, times the chance that none has a lower one. */
function addWins({ units, counts, values, slopes }: Trials, rank: number, clearance: Sloped, into: Sloped): void {
  for (let t = 0; t < units.length; t++) {
    const unit = units[t];
    const miss = 1 - rank * values[t];
    const share = (clearance.values[unit] * (counts ? counts[t] : 1)) / miss;
    into.values[unit] += share * values[t];
    if (slopes && into.slopes && clearance.slopes)
      into.slopes[unit] += share * (slopes[t] / miss - values[t] * clearance.slopes[unit]);
  }
}

/** The positive points of Gauss's rule of eight on (−1, 1), with their weights. */
const GAUSS = [
  [0.1834346424956498, 0.362683783378362],
  [0.525532409916329, 0.3137066458778873],
  [0.7966664774136267, 0.2223810344533745],
  [0.9602898564975363, 0.1012285362903763],
];

/** The stretches are shorter near 0 if a unit has many successes, and near 1 if a trial is nearly certain. */
function ranksFor(mostSuccesses: number, highestChance: number): { rank: number; weight: number }[] {
  const ends = [1];
  while (ends[0] * mostSuccesses > 3) ends.unshift(ends[0] / 2);
  const room = Math.max(1e-4, 1 / highestChance - 1);
  for (let last = 1 - (ends.at(-2) ?? 0); last > room; last /= 2) ends.splice(-1, 0, 1 - last / 2);
  return ends.flatMap((end, i) => {
    const half = (end - (ends[i - 1] ?? 0)) / 2;
    return GAUSS.flatMap(([at, weight]) =>
      [-at, at].map((side) => ({ rank: end - half + half * side, weight: half * weight })),
    );
  });
}

/** With no rival, a reaction wins whenever one of its trials succeeds. */
function winAlone(lists: readonly Trials[], { values, slopes }: Sloped): void {
  for (const trials of lists) addHazards(trials, 1, { values, slopes });
  for (let unit = 0; unit < values.length; unit++) {
    if (slopes) slopes[unit] *= Math.exp(-values[unit]);
    values[unit] = -Math.expm1(-values[unit]);
  }
}

/**
 * On the discrete clock: the chance that a unit leaves a state by each of the rival reactions. Every trial gets a uniform rank, and the
 * lowest success wins. `scratch` has room for each unit.
 */
export function contest(rivals: readonly (readonly Trials[])[], wins: readonly Sloped[], scratch: Sloped): void {
  const { values: hazards, slopes } = scratch;
  for (const win of wins) clear(win);
  if (rivals.length === 1) return winAlone(rivals[0], wins[0]);
  const all = rivals.flat();
  clear(scratch);
  for (const trials of all) addRates(trials, scratch);
  const highestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), 0);
  for (const { rank, weight } of ranksFor(
    Math.min(1e12, highestOf(hazards)),
    Math.max(...all.map(({ values }) => highestOf(values))),
  )) {
    clear(scratch);
    for (const trials of all) addHazards(trials, rank, scratch);
    for (let unit = 0; unit < hazards.length; unit++) hazards[unit] = weight * Math.exp(-hazards[unit]);
    rivals.forEach((lists, i) =>
      lists.forEach((trials) => addWins(trials, rank, { values: hazards, slopes }, wins[i])),
    );
  }
}
