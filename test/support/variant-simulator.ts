// The general model written as plainly as possible, on both clocks, with a switch for each fault that a test may plant.
import { Stream } from '../../src/numerics/random/stream.js';

function factorOf({ rule = 'all', ruleTable }, order, sick, fault) {
  const [kind, value] = rule.split(':');
  const shift = { 'a threshold is one too high': 1, 'a threshold is one too low': -1 }[fault] ?? 0;
  const least = { all: order, 'at-least': Math.min(value, order), fraction: Math.ceil(value * order) }[kind];
  if (sick === 0) return 0;
  if (kind === 'power') return fault === 'the exponent is ignored' ? sick : sick ** value;
  if (kind === 'table') return ruleTable.find((row) => row.size === order + 1 && row.infected === sick)?.factor ?? 0;
  return Number(sick >= least + (kind === 'all' ? 0 : shift));
}

/** Each trial is a node, and the rate or chance at which it goes on to its next state. */
function trialsOf(request, states, fault) {
  const { simplices, weights, beta, mu, waning = 0 } = request;
  const counts = (node) =>
    states[node] === 1 || (states[node] === 2 && fault === 'a recovered member counts as infected');
  const own = [0, mu, fault === 'immunity wanes at the rate of recovery' && waning ? mu : waning];
  return [
    ...states.map((state, node) => ({ node, rate: own[state] })),
    ...simplices.flatMap((simplex, i) => {
      const isIgnored =
        fault === 'weights are ignored' || (fault === "a triangle's weight is ignored" && simplex.length > 2);
      const factor = factorOf(request, simplex.length - 1, simplex.filter(counts).length, fault);
      const rate = (beta[simplex.length - 2] ?? 0) * factor * (isIgnored ? 1 : (weights?.[i] ?? 1));
      return simplex.filter((node) => states[node] === 0).map((node) => ({ node, rate }));
    }),
  ].filter(({ rate }) => rate > 0);
}

function runOf(request, clock, stream, fault) {
  const { nodes, infected, times, model } = request;
  const states = new Array(nodes).fill(0);
  if (typeof infected !== 'number') infected.forEach((node) => (states[node] = 1));
  else while (states.filter(Boolean).length < infected) states[stream.below(nodes)] = 1;
  const reached = new Set(states.flatMap((state, node) => (state ? node : [])));
  const [counts, events] = [[], []];
  const count = () => states.filter((state) => state === 1).length;
  for (let time = 0; ;) {
    const trials = count() > 0 ? trialsOf(request, states, fault) : [];
    const total = trials.reduce((sum, { rate }) => sum + rate, 0);
    time += clock === 'discrete' ? 1 : -Math.log(stream.uniform()) / total;
    while (times[counts.length] < time) counts.push(count());
    if (counts.length === times.length) return { counts, events, reached: reached.size };
    let point = stream.uniform() * total;
    const made =
      clock === 'discrete'
        ? trials.filter(({ rate }) => stream.uniform() < rate)
        : [trials.find(({ rate }) => (point -= rate) <= 0)];
    for (const node of new Set(made.map(({ node }) => node))) {
      states[node] = (states[node] + 1) % (model === 'sir' && fault !== 'nobody becomes immune' ? 3 : 2);
      events.push([time, node, states[node]]);
      reached.add(node);
    }
  }
}

export const variantSimulator = (clock, fault, supports = {}) => ({
  name: 'general',
  clock,
  supports: {
    ...{ maxOrder: 4, maxNodes: 18, hypergraph: true, events: true, weights: true, sir: true, waning: true },
    ...{ rules: ['at-least', 'fraction', 'power', 'table'], ...supports },
  },
  simulate(request) {
    const runs = Array.from({ length: request.runs }, (_, run) =>
      runOf(request, clock, new Stream(request.seed, run), fault),
    );
    const all = (name) => runs.map((run) => run[name]);
    return { counts: all('counts'), everInfected: all('reached'), events: all('events') };
  },
});
