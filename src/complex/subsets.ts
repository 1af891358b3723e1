/** The binomial coefficient, exact while it stays well below 2⁵³. */
export function choose(n: number, k: number): number {
  if (k > n) return 0;
  let product = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) product = (product * (n - i + 1)) / i;
  return product;
}

/** Visits the subsets of 0 … n − 1 with `size` members, in lexicographic order. The array passed is reused. */
export function forEachSubset(n: number, size: number, visit: (subset: readonly number[]) => void): void {
  if (size > n) return;
  const subset = Array.from({ length: size }, (_, i) => i);
  for (;;) {
    visit(subset);
    let last = size - 1;
    while (last >= 0 && subset[last] === n - size + last) last--;
    if (last < 0) return;
    subset[last]++;
    for (let i = last + 1; i < size; i++) subset[i] = subset[i - 1] + 1;
  }
}
