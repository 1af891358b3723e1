/** Many runs from each of many seeds. They are done in batches, and only their sums are kept. */
import type { Lists, Structure } from '../complex/complex.js';
import { prepareRuns } from '../engine/simulation.js';
import { CHANNEL, isDrawnForEachRun, moveStart, realise, type Source } from '../engine/source.js';
import { orThrow } from '../model/errors.js';
import { infectsAfterExtinction } from '../model/history.js';
import { createModel } from '../model/model.js';
import { Stream } from '../numerics/random/stream.js';
import type { UnitRecord } from '../schema/parts.js';
import { engines } from './engines.js';
import type { Seeding, Study } from './study.js';

/** A job has at most about so many units, and none is worth less than so many nodes that its runs could reach. */
const [MOST_UNITS, NODES_PER_UNIT] = [4096, 2 ** 18];

export const seedCount = ({ starts }: Lists): number => starts.length - 1;

/** A structure that is drawn for each run serves all seeds before the next is drawn. */
export function seedingOf(source: Source, seeds: Lists, runs: number): Seeding & { readonly units: number } {
  const total = seedCount(seeds) * runs;
  const batch = isDrawnForEachRun(source)
    ? seedCount(seeds)
    : Math.max(Math.ceil(total / MOST_UNITS), Math.min(runs, Math.ceil(NODES_PER_UNIT / source.nodes)));
  return { seeds, runs, batch, units: Math.ceil(total / batch) };
}

/** A run counts the nodes that it reached; or where the model does not end by itself, 1 if it survived. */
export function seedRunner(study: Study, { seeds, runs, batch }: Seeding): (unit: number) => UnitRecord {
  const {
    source,
    schedule,
    points: [{ model, start, reactions }],
  } = study;
  const [engine, count, isDrawn] = [engines[study.engine], seedCount(seeds), isDrawnForEachRun(source)];
  const endsAtExtinction = reactions.isRecurrent || !infectsAfterExtinction(reactions);
  const prepare = (on: Structure) =>
    prepareRuns(engine, orThrow(createModel(on, model, engine.clock)), { start, schedule, endsAtExtinction });
  let prepared: { structure: Structure; simulate: ReturnType<typeof prepare> } | undefined;
  return (unit) => {
    if (!prepared || (isDrawn && !moveStart(source, prepared.structure, study.structureSeed, unit))) {
      const structure = realise(source, study.structureSeed, unit);
      prepared = { structure, simulate: prepare(structure) };
    }
    const { simulate } = prepared;
    const tallies: number[][] = [];
    for (let trial = unit * batch; trial < Math.min(count * runs, (unit + 1) * batch); trial++) {
      const [seed, run] = isDrawn ? [trial % count, unit] : [Math.floor(trial / runs), trial % runs];
      const state = start.with(reactions.seedState, seeds.items.subarray(seeds.starts[seed], seeds.starts[seed + 1]));
      const { extinct, finalSize = 0 } = simulate(new Stream(study.seed, run, CHANNEL.dynamics + seed), run, state);
      const value = reactions.isRecurrent ? Number(!extinct) : Math.round(finalSize * source.nodes);
      if (tallies.at(-1)?.[0] !== seed) tallies.push([seed, 0, 0, 0]);
      const tally = tallies[tallies.length - 1];
      tally[1] += value;
      tally[2] += value * value;
      tally[3] = Math.max(tally[3], value);
    }
    return { unit, outcomes: [], tallies };
  };
}
