// The command's part of the report, taken as a script meets it: the flags from --help, and the columns of each CSV table.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const RUNS = '--well-mixed 6 --lambda 2 --lambda-delta 1 --mu 0.2 --t-max 4 --runs 6 --seed 1';
const TABLES = {
  run: `run ${RUNS}`,
  'run --dt': `run ${RUNS} --dt 1`,
  'run --method': `run ${RUNS} --method discrete-map --engine discrete`,
  'run --node-shares': `run ${RUNS} --node-shares`,
  sweep: `sweep ${RUNS} --lambda-order 3=1,2`,
  'sweep --dt': `sweep ${RUNS} --dt 1`,
  'run --per-run': `run ${RUNS} --per-run`,
  'run --final-state': 'run --rsc 20,4,1 --lambda 2 --t-max 4 --seed 1 --final-state',
  'sweep --loop --over': `sweep ${RUNS} --lambda-order 3=1,2 --loop --over N=6,7`,
  'info --node-degrees': 'info --rsc 20,4,1 --communities 2 --seed 1 --node-degrees',
  theory: 'theory --lambda 2 --lambda-delta 1',
  'theory --dt': 'theory --lambda 2 --lambda-delta 1 --dt 1000',
  exact: 'exact --well-mixed 6 --lambda 2 --t-max 4',
  'exact --dt': 'exact --well-mixed 6 --lambda 2 --t-max 4 --dt 1',
  compare: `compare ${RUNS}`,
  'compare --dt': `compare ${RUNS} --dt 1`,
  threshold: `threshold ${RUNS}`,
  info: 'info --rsc 20,4,1 --seed 1',
  influence: 'influence --rsc 20,4,1 --lambda 2 --model sir --seed 1',
  'run --by': 'run --rsc 20,4,1 --lambda 2 --t-max 4 --seed 1 --by degree',
  check: 'check - --well-mixed 6 --t-max 4 --seed 1',
  audit: 'audit - --well-mixed 6 --lambda 2',
  verify: 'verify --only waiting/links --engine discrete --quick --seed 1',
  'verify --list': 'verify --list --only waiting/links',
};

export function noteCommands(root, report) {
  const output = (line) =>
    execFileSync(process.execPath, [join(root, 'dist/src/cli/main.js'), ...line.split(' ')], {
      encoding: 'utf8',
      input: line.startsWith('audit')
        ? 'time,node,event\n0,0,I\n1,0,S\n'
        : 'lambda,lambdaDelta,rho,error\n2,0,0.4,0.3\n',
      stdio: 'pipe',
    });
  for (const [, command] of output('--help').matchAll(/^ {2}(?!help)(\w+) /gm)) {
    for (const entry of output(`${command} --help all`).split(/\n(?= {2}-|\S)/)) {
      const [, flag, value] = /^ {2}(--[\w-]+)( <)?/.exec(entry) ?? [];
      const choices = /choices:([^)]*)/.exec(entry)?.[1].match(/(?<=")[\w-]+(?=")/g);
      for (const kind of flag ? (choices ?? [value ? 'a value' : 'no value']) : [])
        report.note('flag', `${command} ${flag}`, kind);
    }
  }
  for (const [name, line] of Object.entries(TABLES))
    output(`${line} --format csv`)
      .split('\n', 1)[0]
      .split(',')
      .forEach((column, i) => report.note('column', `${name} ${i + 1}`, column));
}
