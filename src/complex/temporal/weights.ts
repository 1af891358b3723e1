/**
 * Weights on a complex that changes. Each window is weighed as a static complex is. A simplex then has one row for each weight that it
 * ever has, of which no two are there at once, so that a sampler needs to know only of rows that come and go.
 */

import { groupBy } from '../../numerics/lists.js';
import { type Timeline, type Complex, rowsOf } from '../complex.js';
import { findRow, IntegerList } from '../rows.js';
import { forEachSubset } from '../subsets.js';
import { listAt, sharedCopy, Epochs } from './spells.js';
import { type Spell, stretchesOf } from './stretches.js';
import { groupCount, epochCount, periodOf, firstGroups } from './timeline.js';

/** A group as a file lists it. Its members ascend. */
export interface WeighedSpell extends Spell {
  readonly members: readonly number[];
  readonly weight: number;
}

/** What a spell says of a simplex: that it is there, that it is listed with this weight, or that a group of this weight holds it. */
interface Claim extends Spell {
  readonly kind: 'there' | 'listed' | 'held';
  readonly weight: number;
}

/** The spells in which each simplex is there. */
function presenceIn(timeline: Timeline): Claim[][] {
  const since = new Int32Array(groupCount(timeline)).fill(-1);
  const claims = Array.from(since, (): Claim[] => []);
  function close(group: number, to: number): void {
    claims[group].push({ kind: 'there', from: since[group], to, weight: 1 });
    since[group] = -1;
  }
  for (let epoch = 0; epoch < epochCount(timeline); epoch++)
    for (const group of listAt(timeline.changes, epoch))
      if (since[group] < 0) since[group] = timeline.times[epoch];
      else close(group, timeline.times[epoch]);
  for (const group of since.keys()) if (since[group] >= 0) close(group, periodOf(timeline));
  return claims;
}

function claimsOn(complex: Complex, timeline: Timeline, listed: readonly WeighedSpell[]): Claim[][] {
  const [claims, firsts] = [presenceIn(timeline), firstGroups(timeline)];
  for (const repeats of groupBy(listed, ({ members }) => members.join()).values()) {
    const [{ members }] = repeats;
    const sums = Array.from(stretchesOf(repeats), ([present, from, to]) => ({
      from,
      to,
      // In ascending order, so that no sum depends on the order of a file.
      weight: Float64Array.from(present, ({ weight }) => weight)
        .sort()
        .reduce((sum, weight) => sum + weight),
    }));
    const largest = Math.min(members.length, complex.simplices.length + 1);
    for (let size = complex.closed ? 2 : members.length; size <= largest; size++)
      forEachSubset(members.length, size, (subset) => {
        const face = subset.map((i) => members[i]);
        const own = claims[firsts[size - 2] + findRow(rowsOf(complex, size - 1), face)];
        for (const sum of sums) own.push({ ...sum, kind: size === members.length ? 'listed' : 'held' });
      });
  }
  return claims;
}

/** A listed group has its own weight, a face the largest of the groups that hold it, and a filled clique 1. */
function weightUnder(claims: readonly Claim[]): number {
  const holders = claims.filter(({ kind }) => kind === 'held');
  const ofFace = holders.length > 0 ? holders.reduce((most, { weight }) => Math.max(most, weight), 0) : 1;
  return claims.find(({ kind }) => kind === 'listed')?.weight ?? ofFace;
}

/** The spells of one simplex for each of its weights, from the lightest. Those that touch are joined. */
function spellsByWeight(claims: readonly Claim[]): [weight: number, spells: Spell[]][] {
  const spells: { weight: number; from: number; to: number }[] = [];
  for (const [present, from, to] of stretchesOf(claims)) {
    const [weight, last] = [weightUnder(present), spells.at(-1)];
    if (last?.to === from && last.weight === weight) last.to = to;
    else spells.push({ weight, from, to });
  }
  return [...groupBy(spells, ({ weight }) => weight)].sort(([a], [b]) => a - b);
}

/** `listed` are the groups from which the complex was made. */
export function weighInTime(complex: Complex & { timeline: Timeline }, listed: readonly WeighedSpell[]) {
  const { timeline } = complex;
  const [claims, firsts, period] = [claimsOn(complex, timeline, listed), firstGroups(timeline), periodOf(timeline)];
  const changes: [window: number, group: number][] = [];
  let groups = 0;
  const orders = complex.simplices.map((given, i) => {
    const [rows, weights, shares] = [new IntegerList(), [] as number[], [] as number[]];
    for (let row = 0; row < given.length / (i + 2); row++)
      for (const [weight, spells] of spellsByWeight(claims[firsts[i] + row])) {
        for (const node of given.subarray(row * (i + 2), (row + 1) * (i + 2))) rows.push(node);
        for (const { from, to } of spells) changes.push([from, groups], [to, groups]);
        weights.push(weight);
        shares.push(spells.reduce((sum, { from, to }) => sum + to - from, 0) / period);
        groups++;
      }
    return { rows: sharedCopy(rows), weights: Float64Array.from(weights), shares: Float64Array.from(shares) };
  });
  const epochs = new Epochs();
  for (const [window, group] of changes.sort(([a], [b]) => a - b)) if (window < period) epochs.toggle(window, group);
  return {
    simplices: orders.map(({ rows }) => rows),
    weights: orders.map(({ weights }) => weights),
    timeline: { ...timeline, ...epochs.finish(period, groups), shares: orders.map(({ shares }) => shares) },
  };
}
