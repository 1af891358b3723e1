/** Unit exponentials by the ziggurat of Marsaglia & Tsang (2000): exact, and 98 draws in 100 need no logarithm. */
import { type Stream, uniformFrom } from './stream.js';

const LAYERS = 256;
const TAIL_START = 7.69711747013105;
const LAYER_AREA = (TAIL_START + 1) * Math.exp(-TAIL_START);

/** Layer i is `widths[i]` wide, and lies wholly under the density up to `widths[i + 1]`. Layer 0 holds the tail. */
export const widths = new Float64Array(LAYERS + 1);
widths[0] = TAIL_START + 1;
widths[1] = TAIL_START;
for (let i = 1; i < LAYERS - 1; i++) widths[i + 1] = -Math.log(Math.exp(-widths[i]) + LAYER_AREA / widths[i]);
export const heights = widths.map((x) => Math.exp(-x));

function overhang(stream: Stream, layer: number, x: number): number {
  if (layer === 0) return TAIL_START + exponential(stream);
  const y = heights[layer] + stream.uniform() * (heights[layer + 1] - heights[layer]);
  return y < Math.exp(-x) ? x : exponential(stream);
}

export function exponential(stream: Stream): number {
  const high = stream.next();
  const low = stream.next();
  const layer = low & (LAYERS - 1);
  const x = uniformFrom(high, low) * widths[layer];
  return x < widths[layer + 1] ? x : overhang(stream, layer, x);
}

/** The rate at which an event happens at least once in unit time with this probability. */
export const hazardOf = (probability: number): number => -Math.log1p(-probability);

/** Failures before the first success, in trials of the given hazard. Infinite for hazard 0. */
export const geometric = (stream: Stream, hazard: number): number => Math.floor(exponential(stream) / hazard);
