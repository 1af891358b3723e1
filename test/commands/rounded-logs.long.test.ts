// A right log passes the audit however its times were rounded and its ties sorted, and a wrong rate still shows.
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ROOT, workplace } from '../support/command.js';

const { json, succeed, simplicial, read, write } = workplace();
const fixture = (name) => join(ROOT, 'test/fixtures/wrong-answers', name);
const holdsItsRates = ({ rates }) => rates.every(({ stated, low, high }) => low <= stated && stated <= high);

const TEMPORAL = `--complex ${fixture('temporal.csv')} --columns members,time --header --hypergraph --temporal --contact-window 1`;
const GROUPS = `--complex ${fixture('groups.txt')} --hypergraph`;

it.each([
  ['temporal-floor-long.log.csv.gz', `${TEMPORAL} --beta 0.3,0.5 --t-max 15000`],
  ['ties-by-node.csv', `${GROUPS} --beta 0.1,0.2,0.2 --t-max 500`],
])('%s passes, says what power it has lost, and fails at another μ', async (log, system) => {
  const line = `audit ${fixture(log)} ${system}`;
  const report = await json(`${line} --mu 0.1`);
  expect([report.passed, holdsItsRates(report), report.rounding.mostWidening > 1]).toEqual([true, true, true]);
  expect(report.warnings.join()).toMatch(/round/);
  expect((await simplicial(`${line} --mu 0.2`)).status).toBe(1);
});

write('joint.txt', 'S -> I by I @ 0.1\nS -> I by I rule at-least:1 together @ 0, 0.1, 0.1\nI -> S @ 0.2\n');
write('forked.txt', 'S -> E by I @ 0.2, 0.3\nE -> I @ 0.4\nE -> S @ 0.1\nI -> R @ 0.1\nI -> S @ 0.05\nR -> S @ 0.2\n');

it('passes the logs of random systems, rounded and sorted in any way', async () => {
  const system = fc.constantFrom(
    `${GROUPS} --beta 0.1,0.2,0.2 --mu 0.1`,
    `${GROUPS} --beta 0.2,0.2,0.2 --mu 0.1 --model sir --waning 0.2`,
    `${GROUPS} --reactions joint.txt`,
    `${GROUPS} --reactions forked.txt`,
    `${TEMPORAL} --beta 0.3,0.5 --mu 0.1`,
    '--well-mixed 40 --lambda 2 --lambda-delta 1 --mu 0.2',
  );
  const rounding = fc.tuple(fc.constantFrom(Math.floor, Math.ceil, Math.round), fc.constantFrom(1, 4, 10));
  const tieBreak = fc.constantFrom(
    () => 0,
    (a, b) => a[2] - b[2],
    (a, b) => b[2] - a[2],
  );
  const property = fc.asyncProperty(
    system,
    rounding,
    tieBreak,
    fc.nat(),
    async (flags, [round, scale], order, seed) => {
      await succeed(`run ${flags} --t-max 300 --runs 1 --seed ${seed} --events exact.csv --events-start`);
      const [header, ...lines] = read('exact.csv').trim().split('\n');
      const rounded = lines.map((line) => line.split(',')).map((row) => row.with(1, round(row[1] * scale) / scale));
      rounded.sort((a, b) => a[1] - b[1] || order(a, b));
      write('rounded.csv', [header, ...rounded].join('\n'));
      const { status, stdout } = await simplicial(`audit rounded.csv ${flags} --t-max 300 --false-alarm-rate 1e-6`);
      expect(status, stdout).toBe(0);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
});
