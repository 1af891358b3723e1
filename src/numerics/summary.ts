import type { Summary } from '../schema/estimates.js';
import { meanOf } from './lists.js';

export function summarise(values: readonly number[]): Summary {
  // Measured from the first value, so that equal values give exactly that value and no spread.
  const mean = values[0] + meanOf(values.map((value) => value - values[0]));
  if (values.length < 2) return { mean, sd: null, stderr: null };
  const sd = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
  return { mean, sd, stderr: sd / Math.sqrt(values.length) };
}
