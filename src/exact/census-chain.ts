/** The well-mixed system with immunity, as a chain on the number of nodes in each stage. */
import { type Clock, groupPressure, type Model } from '../model/model.js';
import { hazardOf } from '../numerics/random/exponential.js';
import { binomialLaw } from './binomial-chain.js';
import type { Chain } from './chain.js';
import { INFECTED, NEVER, stagesOf } from './stages.js';

/** For three stages and for four. */
export const MOST_IN_CENSUS: Readonly<Record<Clock, readonly number[]>> = {
  continuous: [300, 60],
  discrete: [100, 24],
};

/** All ways to put so many nodes into so many stages. */
const censuses = (nodes: number, stages: number): number[][] =>
  stages === 1
    ? [[nodes]]
    : Array.from({ length: nodes + 1 }, (_, last) =>
        censuses(nodes - last, stages - 1).map((rest) => [...rest, last]),
      ).flat();

type Jump = readonly [key: number, weight: number];

export function censusChain(model: Model, clock: Clock, infected: number): { chain: Chain; law: Float64Array } {
  const { nodes } = model.structure;
  const stages = stagesOf(model);
  const states = censuses(nodes, stages.length);
  const places = stages.map((_, stage) => stage && (nodes + 1) ** (stage - 1));
  const keyOf = (census: readonly number[]): number =>
    census.reduce((key, count, stage) => key + count * places[stage], 0);
  const stateOf = new Map(states.map((census, state) => [keyOf(census), state]));
  const intensity = clock === 'discrete' ? hazardOf : Number;

  /** In continuous time one node moves, at a rate. In a step a binomial number leaves each stage. */
  function jumpsFrom(census: readonly number[]): Jump[] {
    const key = keyOf(census);
    const ways = stages.flatMap(({ next, rate }, stage) => {
      const hazard = rate === undefined ? groupPressure(model, census[INFECTED], intensity) : intensity(rate);
      return census[INFECTED] > 0 && census[stage] > 0 && hazard > 0
        ? { hazard, count: census[stage], move: places[next] - places[stage] }
        : [];
    });
    if (clock === 'continuous') return ways.map(({ hazard, count, move }) => [key + move, count * hazard]);
    return ways.reduce<Jump[]>(
      (jumps, { hazard, count, move }) => {
        const law = [...binomialLaw(count, Math.log(-Math.expm1(-hazard)), -hazard)];
        return jumps
          .flatMap(([from, chance]) => law.map((p, moved): Jump => [from + moved * move, chance * p]))
          .filter(([, p]) => p > 1e-30);
      },
      [[key, 1]],
    );
  }
  const rows = states.map(jumpsFrom).map((jumps) => ({
    targets: Int32Array.from(jumps, ([key]) => Number(stateOf.get(key))),
    weights: Float64Array.from(jumps, ([, weight]) => weight),
    total: jumps.reduce((sum, [, weight]) => sum + weight, 0),
  }));
  const tickRate = clock === 'discrete' ? 1 : rows.reduce((most, { total }) => Math.max(most, total), 0) || 1;
  const chain: Chain = {
    clock,
    nodes,
    states: states.length,
    countOf: (state) => states[state][INFECTED],
    reachedOf: (state) => nodes - states[state][NEVER],
    tickRate,
    tick(from, to) {
      for (let state = 0; state < from.length; state++) {
        if (from[state] < 1e-40) continue;
        const { targets, weights, total } = rows[state];
        const flow = from[state] / tickRate;
        if (clock === 'continuous') to[state] += flow * (tickRate - total);
        for (let i = 0; i < targets.length; i++) to[targets[i]] += flow * weights[i];
      }
    },
  };
  const start = Number(stateOf.get(infected));
  return { chain, law: new Float64Array(states.length).fill(1, start, start + 1) };
}
