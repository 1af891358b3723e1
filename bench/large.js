// In a process of its own: draws a complex of N nodes, runs it to μt = 15, and prints the times and the peak memory.
import { orThrow, randomComplex, realise, run } from '../dist/src/index.js';
import { cpuSeconds } from './timing.js';

const ensemble = orThrow(randomComplex({ nodes: Number(process.argv[2]), degrees: [20, 6] }));
const setUp = await cpuSeconds(() => realise(ensemble, 1));
const running = await cpuSeconds(() =>
  run({ structure: setUp.value, lambdas: [1.5, 2.5], tMax: 300, runs: 1, seed: 1 }),
);
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ setUp: setUp.seconds, running: running.seconds, megabytes }));
