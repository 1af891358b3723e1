/** Arithmetic on long vectors. */

/** Multiplies a vector by a matrix that need not be stored. */
export type Operator = (vector: Float64Array, into: Float64Array) => void;

/** A matrix A for which (shift − A)⁻¹ can be had. */
export interface Invertible {
  resolvent(shift: number): Operator;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

/** The largest size of an entry, or NaN if there is one. */
export function largestEntry(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  return largest;
}

/** Changes `target`, and gives it back. */
export function addMultiple(target: Float64Array, factor: number, vector: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
  return target;
}

/** Changes `target`, and gives it back. */
export function multiply(target: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] *= factor;
  return target;
}

export const difference = (a: Float64Array, b: Float64Array): Float64Array => addMultiple(a.slice(), -1, b);

export function combination(weights: readonly number[], vectors: readonly Float64Array[]): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  weights.forEach((weight, i) => addMultiple(sum, weight, vectors[i]));
  return sum;
}

export function applied(operator: Operator, vector: Float64Array): Float64Array {
  const image = new Float64Array(vector.length);
  operator(vector, image);
  return image;
}

/** Takes from the vector its parts along an orthonormal basis, and gives their sizes. */
export const projectOut = (vector: Float64Array, basis: readonly Float64Array[]): number[] =>
  basis.map((direction) => {
    const part = dot(direction, vector);
    addMultiple(vector, -part, direction);
    return part;
  });
