import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { Command, Option } from 'commander';
import { yardstickAt } from './baselines.js';
import { MEASURES } from './measures.js';

const USUAL_YARDSTICK = '../shared/yardstick/yardstick.c';
const USUAL_DATA = '../shared/data/complexes';

const flags = new Command('npm run bench --')
  .option('--yardstick <path>', `the C source or the executable (default: ${USUAL_YARDSTICK}, if it is there)`)
  .option('--data <folder>', `the high-school and senate hyperedges (default: ${USUAL_DATA}, if it is there)`)
  .option('--hypersis <path>', 'an installed hyperSIS_sampling')
  .addOption(new Option('--only <measures...>', 'run only these').choices(Object.keys(MEASURES)))
  .parse()
  .opts();

const yardstickPath = flags.yardstick ?? (existsSync(USUAL_YARDSTICK) ? USUAL_YARDSTICK : undefined);
const data = flags.data ?? (existsSync(USUAL_DATA) ? USUAL_DATA : undefined);
const baselines = { data, yardstick: yardstickPath && yardstickAt(yardstickPath), hypersis: flags.hypersis };
const shown = (value) => (value >= 1e6 ? value.toExponential(1) : String(Number(value.toPrecision(3))));

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}${yardstickPath ? '' : '; no --yardstick, so no ratios to it'}\n`,
);
console.log('| Measure | Measured | Details |\n|---|---|---|');
for (const name of flags.only ?? Object.keys(MEASURES))
  for await (const { what, value, detail = '' } of MEASURES[name](baselines))
    console.log(`| ${what} | ${shown(value)} | ${detail} |`);
