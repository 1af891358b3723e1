// What each sampler gains: the time of an engine without it, over that with it, on ordinary cases that should suit it.
import { engineOf } from '../dist/src/engine/select.js';
import {
  complexFromGroups,
  createModel,
  engines,
  orThrow,
  randomComplex,
  realise,
  simulation,
  sweep,
} from '../dist/src/index.js';
import { SAMPLERS } from '../dist/src/study/engines.js';
import { alternating, cpuSeconds } from './timing.js';

const drawn = (options) => realise(orThrow(randomComplex({ nodes: 2000, degrees: [20, 6], ...options })), 1);

/** Each link of a random graph is there in one of 500 windows. */
function changing() {
  const [links] = drawn({ degrees: [200] }).simplices;
  const groups = Array.from({ length: links.length / 2 }, (_, i) => [links[2 * i], links[2 * i + 1]]);
  return orThrow(complexFromGroups(groups, { windows: groups.map((_, i) => (i * 7919) % 500), order: 1 }));
}

const STRUCTURES = {
  paper: () => drawn(),
  sparse: () => drawn({ degrees: [4, 1] }),
  hubs: () => drawn({ nodes: 10000, degrees: [10, 3], exponent: 2.3 }),
  large: () => drawn({ nodes: 200000 }),
  changing,
};

/** A structure, its rates, and a run. */
const CASES = {
  endemic: ['paper', { lambda: 1.5, lambdaDelta: 2.5 }, { tMax: 2000 }],
  critical: ['paper', { lambda: 1.05, lambdaDelta: 0.5 }, { rho0: 0.05, tMax: 2000 }],
  'critical, on hubs': ['hubs', { lambda: 0.15, lambdaDelta: 0.2 }, { rho0: 0.01, tMax: 2000 }],
  'one seed on 200,000 nodes': ['large', { lambda: 0.9 }, { infected: [0] }],
  'critical, quasi-stationary': ['paper', { lambda: 1, lambdaDelta: 0.5 }, { quasiStationary: true, tMax: 2000 }],
  'critical, ⟨k⟩ = 4': ['sparse', { lambda: 1.2, lambdaDelta: 0.5 }, { rho0: 0.05, tMax: 2000 }],
  'SIR, β = 0.95, from one seed': ['sparse', { beta: [0.95], mu: 0.95, model: 'sir' }, { infected: [0] }],
  'SIR, β = 0.25, μ = 1, from one seed': ['sparse', { beta: [0.25], mu: 1, model: 'sir' }, { infected: [0] }],
  'on a complex that changes': ['changing', { lambda: 2, mu: 0.001 }, { tMax: 20000 }],
};

const TO_TRY = {
  listed: ['critical', 'critical, quasi-stationary', 'critical, ⟨k⟩ = 4'],
  sparse: ['critical, on hubs', 'one seed on 200,000 nodes'],
  dense: ['endemic'],
  skipping: ['SIR, β = 0.95, from one seed', 'SIR, β = 0.25, μ = 1, from one seed'],
  temporal: ['on a complex that changes'],
  'next-node': ['endemic', 'critical'],
};

/** The CPU time of one run, from as many as fill a tenth of a second. */
async function secondsOfRun(simulate) {
  const { seconds, value: runs } = await cpuSeconds(() => {
    let run = 0;
    for (const end = performance.now() + 100; performance.now() < end;) simulate({ seed: 1, run: run++ });
    return run;
  });
  return seconds / runs;
}

async function* samplers() {
  for (const [engine, all] of Object.entries(SAMPLERS))
    for (const sampler of all)
      for (const name of TO_TRY[sampler.name] ?? []) {
        const [[structure, rates, options], { clock }] = [CASES[name], engines[engine]];
        const model = orThrow(createModel(STRUCTURES[structure](), rates, clock));
        const [without, withIt] = [all.filter((other) => other !== sampler), all].map((some) =>
          orThrow(simulation(engineOf(engine, clock, some), model, options)),
        );
        const { ratio } = await alternating(
          5,
          () => secondsOfRun(without),
          () => secondsOfRun(withIt),
        );
        yield { what: `\`${engine}\` without ${sampler.name}, over with it`, value: ratio, detail: name };
      }
  for (const engine of ['gillespie', 'discrete'])
    for (const [name, model] of Object.entries({ shared: {}, planes: { model: 'sir', waning: 0.1 } })) {
      const options = {
        structure: drawn(),
        engine,
        lambda: '1:3:45',
        lambdaDelta: 2.5,
        tMax: 500,
        runs: 4,
        seed: 1,
        ...model,
      };
      const secondsOf = async (independent) => (await cpuSeconds(() => sweep({ ...options, independent }))).seconds;
      const { ratio } = await alternating(
        3,
        () => secondsOf(true),
        () => secondsOf(false),
      );
      yield { what: `\`${engine}\` without ${name}, over with it`, value: ratio, detail: 'a sweep of 45 points' };
    }
}

export const MEASURES = { samplers };
