/** Each node of a complex as a unit: quenched mean field in continuous time, and the Markov chain of each node in steps. */
import { type Complex, meanStrength, rowsOf } from '../../complex/complex.js';
import type { NodeClasses } from '../../model/reactions.js';
import { factorOf } from '../../model/rule.js';
import { cohortsOfNodes, partsOf } from '../parts.js';
import { factorsInRows } from './factors.js';
import type { Layer, Units } from './units.js';

function addByLinks(
  rows: Int32Array,
  weights: Float64Array | undefined,
  rate: number,
  from: Float64Array,
  into: Float64Array,
): void {
  for (let at = 0; at < rows.length; at += 2) {
    const own = weights ? rate * weights[at >> 1] : rate;
    into[rows[at]] += own * from[rows[at + 1]];
    into[rows[at + 1]] += own * from[rows[at]];
  }
}

/** Each member gets the rate times the sum of the two products of `x` and `y` over the others. */
function addByTriangles(
  rows: Int32Array,
  weights: Float64Array | undefined,
  rate: number,
  x: Float64Array,
  y: Float64Array,
  into: Float64Array,
): void {
  for (let at = 0, row = 0; at < rows.length; at += 3, row++) {
    const own = weights ? rate * weights[row] : rate;
    const a = rows[at];
    const b = rows[at + 1];
    const c = rows[at + 2];
    into[a] += own * (x[b] * y[c] + x[c] * y[b]);
    into[b] += own * (x[a] * y[c] + x[c] * y[a]);
    into[c] += own * (x[a] * y[b] + x[b] * y[a]);
  }
}

function layerOf(complex: Complex, order: number): Layer {
  const [rows, weights] = [rowsOf(complex, order), complex.weights?.[order - 1]];
  return {
    units: rows,
    weights: weights && Float64Array.from(rows, (_, at) => weights[Math.floor(at / (order + 1))]),
    factors: (rule, driving, into) => factorsInRows(rows, order, rule, driving, into),
    addRates(rate, rule, { values, slopes }, into) {
      if (order === 1)
        addByLinks(rows, weights, rate * factorOf(rule, 1, 1), slopes ?? values, into.slopes ?? into.values);
      else if (order === 2 && !rule)
        addByTriangles(rows, weights, slopes ? rate : rate / 2, values, slopes ?? values, into.slopes ?? into.values);
      else return false;
      return true;
    },
  };
}

export function nodesAsUnits(
  complex: Complex,
  communities: Int32Array | undefined,
  classes: NodeClasses | undefined,
): Units {
  const cohorts = { ...cohortsOfNodes(complex), classes: classes?.of };
  return {
    shares: cohorts.shares,
    cohorts,
    parts: () => partsOf(complex, communities),
    strengthOf: (order) => meanStrength(complex, order),
    layerOf: (order) => layerOf(complex, order),
  };
}
