/** Bisection, for a plain test and for one that is itself a long calculation. */

/** The point between two others at which `isPast` turns true, by default to the last digit. */
export function bisect(low: number, high: number, isPast: (x: number) => boolean, tolerance = 0): number {
  for (;;) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high || high - low < tolerance) return middle;
    if (isPast(middle)) high = middle;
    else low = middle;
  }
}
