// The model by thinning, quick enough for large systems, with a log of its events and a switch for each planted fault.
import { Stream } from '../../src/numerics/random/stream.js';

/** The simplices that are left when each key that `keysOf` gives may hold only so many. */
function capped(simplices, most, keysOf) {
  const held = new Map();
  const add = (key) => held.set(key, (held.get(key) ?? 0) + 1).get(key);
  return simplices.filter((simplex) => Math.max(0, ...keysOf(simplex).map(add)) <= most);
}

const STRUCTURAL = {
  'node numbers wrap at 2¹⁶': (all) => all.map((simplex) => simplex.map((node) => node % 2 ** 16)),
  'it holds 2¹⁶ simplices at most': (all) => all.slice(0, 2 ** 16),
  'a node holds 255 links at most': (all) => capped(all, 255, (simplex) => (simplex.length === 2 ? simplex : [])),
  'a link holds 16 triangles at most': (all) =>
    capped(all, 16, (simplex) => (simplex.length === 3 ? simplex.map((_, i) => simplex.toSpliced(i, 1).join()) : [])),
};

/** Recovery first, as the family of single nodes. */
function familiesOf({ nodes, simplices, beta, mu }, fault) {
  const kept = STRUCTURAL[fault]?.(simplices) ?? simplices;
  const rounded = (rate) => (fault === 'rates keep four decimals' ? Math.floor(rate * 1e4 + 1e-6) / 1e4 : rate);
  return [mu, ...beta].map((rate, order) => ({
    order,
    rate: rounded(rate),
    rows: order ? kept.filter(({ length }) => length === order + 1) : Array.from({ length: nodes }, (_, i) => [i]),
  }));
}

/** The node that a reaction changes in this state, if any. */
function targetOf(row, infected) {
  if (row.length === 1) return infected[row[0]] ? row[0] : undefined;
  let target;
  for (const node of row) {
    if (infected[node]) continue;
    if (target !== undefined) return undefined;
    target = node;
  }
  return target;
}

function continuousRun(families, end, infected, stream, change, fault) {
  const total = families.reduce((sum, { rate, rows }) => sum + rate * rows.length, 0);
  const wait = () => (fault === 'mean waits' ? 1 : -Math.log(stream.uniform())) / total;
  for (let time = wait(); time <= end; time += wait()) {
    let point = stream.uniform() * total;
    const { rows } = families.find(({ rate, rows }) => (point -= rate * rows.length) <= 0) ?? families[0];
    const node = targetOf(rows[stream.below(rows.length)], infected);
    if (node !== undefined && change(time, node) === 0) return;
  }
}

function discreteRun(families, end, infected, stream, change, fault) {
  for (let step = 1, count = 1; step <= end && count > 0; step++) {
    const isInPlace = fault === 'it updates in place' || (fault === 'its first step is in place' && step === 1);
    const seen = isInPlace || fault === 'it recovers first' ? infected.slice() : infected;
    const changes = new Set();
    const ordered = fault === 'it recovers first' ? families : families.toReversed();
    for (const { order, rate, rows } of ordered.filter(({ rate }) => rate > 0)) {
      const skip = () => Math.floor(Math.log(stream.uniform()) / Math.log1p(-rate));
      for (let at = skip(); at < rows.length; at += 1 + skip()) {
        const node = targetOf(rows[at], order ? seen : infected);
        if (node === undefined || infected[node] === Math.sign(order)) continue;
        changes.add(node);
        if (seen !== infected && (isInPlace || order === 0)) seen[node] = Math.sign(order);
      }
    }
    for (const node of changes) count = change(step, node);
  }
}

function runOf(request, families, stream, clock, fault) {
  const { nodes, infected: start, times } = request;
  const infected = new Uint8Array(nodes);
  const recoveredAt = new Map();
  const [counts, events] = [[], []];
  let [count, changes] = [0, 0];
  if (typeof start !== 'number') count = start.reduce((sum, node) => sum + (infected[node] = 1), 0);
  else for (let node; count < start; infected[node] = 1) count += 1 - infected[(node = stream.below(nodes))];
  function change(time, node) {
    while (times[counts.length] < time) counts.push(count);
    const isBlocked =
      (fault === 'it never reinfects' && !infected[node] && recoveredAt.has(node)) ||
      (fault === 'a node is immune for a while' &&
        !infected[node] &&
        time < recoveredAt.get(node) + 0.3 / request.mu) ||
      (fault === 'node 7 never recovers' && node === 7 && infected[node]) ||
      (fault === 'it stops after 2¹⁵ events' && changes >= 2 ** 15) ||
      (fault === 'it stops after 10⁵ events' && changes >= 1e5) ||
      (fault === 'it stops after 10⁶ events' && changes >= 1e6);
    if (isBlocked) return count;
    changes++;
    if (infected[node]) recoveredAt.set(node, time);
    if (request.events) events.push([time, node, 1 - infected[node]]);
    return (count += 2 * (infected[node] ^= 1) - 1);
  }
  (clock === 'discrete' ? discreteRun : continuousRun)(families, times.at(-1), infected, stream, change, fault);
  while (counts.length < times.length) counts.push(count);
  return { counts, events };
}

export const loggingSimulator = (clock, fault, events = true) => ({
  name: 'logging',
  clock,
  supports: { maxOrder: 4, hypergraph: true, events },
  simulate(request) {
    const families = familiesOf(request, fault);
    const runs = Array.from({ length: request.runs }, (_, run) =>
      runOf(request, families, new Stream(request.seed, run), clock, fault),
    );
    return {
      counts: runs.map(({ counts }) => counts),
      ...(request.events && { events: runs.map(({ events }) => events) }),
    };
  },
});
