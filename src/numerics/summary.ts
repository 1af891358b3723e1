import { meanOf } from './lists.js';

export interface Summary {
  readonly mean: number;
  /** The standard deviation between runs, and the standard error of the mean. One run has neither. */
  readonly sd: number | null;
  readonly stderr: number | null;
  /** For a share or a rate, the ends of a 95% interval that allows for rare runs. Results before version 0.4 lack them. */
  readonly low?: number;
  readonly high?: number;
}

export function summarise(values: readonly number[]): Summary {
  // Measured from the first value, so that equal values give exactly that value and no spread.
  const mean = values[0] + meanOf(values.map((value) => value - values[0]));
  if (values.length < 2) return { mean, sd: null, stderr: null };
  const sd = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
  return { mean, sd, stderr: sd / Math.sqrt(values.length) };
}
