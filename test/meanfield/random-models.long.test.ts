// What the solver says of random reactions, held to their equations as this file writes and follows them.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { theory } from '../../src/index.js';
import { times } from '../support/systems.js';

const NAMES = ['S', 'A', 'B', 'C'];
const [LINKS, TRIANGLES] = [10, 45];

const rate = (most) => fc.integer({ min: 1, max: 97 }).map((value) => (most * value) / 97.3);

/** Each state but the first decays to an earlier one, and S -> A by A has the rate b. */
const models = fc.integer({ min: 2, max: 4 }).chain((count) => {
  const [state, later] = [fc.nat(count - 1), fc.integer({ min: 1, max: count - 1 })];
  const contagion = fc.record({
    from: state,
    to: later,
    by: later,
    links: rate(4),
    triangles: fc.oneof(fc.constant(0), rate(12)),
  });
  return fc
    .record({
      first: fc.record({ links: rate(3), triangles: rate(12) }),
      contagions: fc.array(contagion, { maxLength: 3 }),
      decays: fc.tuple(
        ...times(count - 1, (i) => fc.record({ from: fc.constant(i + 1), to: fc.nat(i), rate: rate(1) })),
      ),
      others: fc.array(fc.record({ from: later, to: later, rate: rate(1) }), { maxLength: 2 }),
    })
    .map(({ first, contagions, decays, others }) => ({
      count,
      contagions: [{ from: 0, to: 1, by: 1, ...first }, ...contagions.filter(({ from, to }) => from !== to)],
      spontaneous: [...decays, ...others.filter(({ from, to }) => from !== to)],
    }));
});

function optionsOf({ count, contagions, spontaneous }) {
  const reactions = [
    ...contagions.map(
      ({ from, to, by, links, triangles }, i) =>
        `${NAMES[from]} -> ${NAMES[to]} by ${NAMES[by]} @ ${i ? links : 'b'} / ${LINKS}, ${triangles} / ${TRIANGLES}`,
    ),
    ...spontaneous.map(({ from, to, rate }) => `${NAMES[from]} -> ${NAMES[to]} @ ${rate}`),
  ];
  const initial = Object.fromEntries(NAMES.slice(1, count).map((name) => [name, 0.1]));
  return { wellMixed: 11, reactions, set: { b: contagions[0].links }, initial, onWarning() {} };
}

const withRate = (model, links) => ({
  ...model,
  contagions: model.contagions.with(0, { ...model.contagions[0], links }),
});

function changeOf({ contagions, spontaneous }, x) {
  const change = x.map(() => 0);
  for (const { from, to, by, links, triangles, rate } of [...contagions, ...spontaneous]) {
    const flow = x[from] * (rate ?? links * x[by] + triangles * x[by] ** 2);
    change[from] -= flow;
    change[to] += flow;
  }
  return change;
}

const STEP = 0.04;
const moved = (x, by, share) => x.map((value, i) => value + share * by[i]);
function after(model, x, time, isDone = () => false) {
  for (let now = 0; now < time - STEP / 2 && !isDone(x); now += STEP) {
    const a = changeOf(model, x);
    const b = changeOf(model, moved(x, a, STEP / 2));
    const c = changeOf(model, moved(x, b, STEP / 2));
    const d = changeOf(model, moved(x, c, STEP));
    x = x.map((value, i) => value + (STEP * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
  }
  return x;
}

const vectorOf = ({ count }, { stateShares }) => NAMES.slice(0, count).map((name) => stateShares[name]);
const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

/** Whether a start beside the point comes ten times as near, or goes a hundred times as far. */
function attracts(model, x) {
  const weights = x.map((_, i) => (Math.sqrt(2 + 3 * i) % 1) + 0.1);
  const total = weights.reduce((sum, weight) => sum + weight);
  const start = x.map((value, i) => value + 1e-6 * (weights[i] / total - value));
  const first = distance(start, x);
  const isDecided = (y) => distance(y, x) < first / 1000 || distance(y, x) > 1000 * first;
  return distance(after(model, start, 2e4, isDecided), x) < first;
}

const RUNS = Number(process.env.RUNS ?? 60);

it('each point called stable attracts a nearby start, each called unstable does not, and the start ends where it says', () =>
  fc.assert(
    fc.asyncProperty(models, async (model) => {
      const result = await theory({ ...optionsOf(model), times: [4], tMax: 4 });
      for (const point of result.fixedPoints) {
        const x = vectorOf(model, point);
        expect(Math.max(...changeOf(model, x).map(Math.abs))).toBeLessThan(1e-10);
        if (point.stability !== 'marginal') expect(attracts(model, x)).toBe(point.stability === 'stable');
      }
      const start = times(model.count, (i) => (i > 0 ? 0.1 : 1.1 - 0.1 * model.count));
      expect(distance(vectorOf(model, result.series[0]), after(model, start, 4))).toBeLessThan(1e-4);
      const end = after(model, start, 3000, (x) => Math.max(...changeOf(model, x).map(Math.abs)) < 1e-13);
      const isAtRest = Math.max(...changeOf(model, end).map(Math.abs)) < 1e-12;
      if (isAtRest && attracts(model, end)) expect(distance(vectorOf(model, result), end)).toBeLessThan(1e-8);
    }),
    { seed: 1, numRuns: RUNS, endOnFailure: true },
  ));

it('the branches along a rate hold the fixed points at any value of it, and their stability changes only at a bifurcation', () =>
  fc.assert(
    fc.asyncProperty(models, async (model) => {
      const { branches, bifurcations, fixedPoints } = await theory({ ...optionsOf(model), vary: 'b=0:3' });
      for (const { stable, points } of branches) {
        for (const point of points)
          expect(Math.max(...changeOf(withRate(model, point.rate), vectorOf(model, point)).map(Math.abs))).toBeLessThan(
            1e-8,
          );
        const middle = points[points.length >> 1];
        if (points.length > 8) expect(attracts(withRate(model, middle.rate), vectorOf(model, middle))).toBe(stable);
        for (const { rate } of [points[0], points.at(-1)].filter((end) => end.rate > 1e-6 && end.rate < 3))
          expect(bifurcations.map(({ value }) => value)).toContainEqual(expect.closeTo(rate, 5));
      }
      const [{ links }] = model.contagions;
      const crossing = branches.flatMap(({ stable, points }) =>
        points.slice(1).flatMap(({ rate }, i) => (rate > links === points[i].rate > links ? [] : stable)),
      );
      if (fixedPoints.every(({ stability }) => stability !== 'marginal'))
        expect(crossing.sort()).toEqual(fixedPoints.map(({ stability }) => stability === 'stable').sort());
    }),
    { seed: 2, numRuns: RUNS, endOnFailure: true },
  ));
