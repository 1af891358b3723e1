// The 95% interval of a share. test/long measures its coverage against the exact solver.
import { expect, it } from 'vitest';
import { estimateMean, estimateProportion } from '../../src/numerics/interval.js';
import { workplace } from '../support/command.js';
import { times } from '../support/systems.js';

const { json, succeed, read } = workplace();
const RARE = '--well-mixed 100 --lambda 0.7 --lambda-delta 2.5 --rho0 0.08 --t-max 400 --window 0 --seed 3';

function binomialUpTo(hits, runs, chance) {
  let [sum, term] = [0, (1 - chance) ** runs];
  for (let k = 0; k <= hits; term *= ((runs - k) * chance) / (++k * (1 - chance))) sum += term;
  return sum;
}

it.each([5, 20, 300])('for %i runs of 0 or 1 it is that of Clopper and Pearson', (runs) => {
  for (const hits of [0, 1, 2, Math.floor(runs / 2)]) {
    const { low, high } = estimateProportion(hits, runs);
    expect(binomialUpTo(hits, runs, high)).toBeCloseTo(0.025, 8);
    expect(hits > 0 ? 1 - binomialUpTo(hits - 1, runs, low) : 0.025 + low).toBeCloseTo(0.025, 8);
    const values = times(runs, (i) => Number(i < hits));
    expect(estimateMean(values, [0, 1]).high).toBeGreaterThanOrEqual(high - 1e-9);
  }
});

it('holds the exact mean where every run died, and the table says how rare a survivor could be', async () => {
  const { rho, extinctFractionLow, series } = await json(`run ${RARE}`);
  expect(rho).toMatchObject({ mean: 0, stderr: 0, low: 0 });
  expect([rho.high > 0.0107, rho.high < 0.17]).toEqual([true, true]);
  expect(extinctFractionLow).toBeCloseTo(0.025 ** (1 / 20), 9);
  expect(series[0].rho).toMatchObject({ low: 0.08, high: 0.08 });
  expect(await succeed(`run ${RARE}`)).toMatch(/any other end has a chance under 0\.17/);
});

it('is in tables and figures where the runs end differently', async () => {
  const mixed = RARE.replace('0.08', '0.3');
  expect(await succeed(`run ${mixed} --plot run.svg`)).toMatch(/ρ +0\.\d+ \(95%: 0\.\d+ to 0\.\d+\)/);
  expect(read('run.svg')).toMatch(/outcome 2, /);
  expect(await succeed(`sweep ${mixed} --means --plot sweep.svg`)).toMatch(/ρ 95% from/);
  expect(read('sweep.svg')).toMatch(/with 95% intervals/);
});

it("is Student's within an outcome, and the table keeps the standard error", async () => {
  const line = 'run --rsc 500,20,6 --lambda 1.5 --lambda-delta 2.5 --t-max 400 --seed 1';
  const [{ rho }] = (await json(line)).outcomes;
  const { mean, stderr, low, high } = rho;
  expect([(mean - low) / stderr, (high - mean) / stderr]).toEqual([expect.closeTo(2.093, 3), expect.closeTo(2.093, 3)]);
  expect(await succeed(line)).toMatch(/ρ +0\.\d+ ± /);
});

it('is in compare too, where two clocks that died out do not agree exactly', async () => {
  const [{ continuous, difference }] = (await json(`compare ${RARE} --runs 4`)).points;
  expect([continuous.high > 0.0107, difference.low < 0, difference.high > 0]).toEqual([true, true, true]);
});
