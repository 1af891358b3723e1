/** Bisection, for a plain test and for one that is itself a long calculation. */
import { within, type Work } from './work.js';

/** It asks about one point after another, and is told whether that lies past the one that is sought. */
function* halving(from: number, to: number, tolerance: number): Generator<number, number, boolean> {
  for (;;) {
    const middle = (from + to) / 2;
    if (middle === from || middle === to || Math.abs(to - from) <= tolerance) return middle;
    if (yield middle) to = middle;
    else from = middle;
  }
}

/** The point between two others at which `isPast` turns true, by default to the last digit. */
export function bisect(from: number, to: number, isPast: (x: number) => boolean, tolerance = 0): number {
  const search = halving(from, to, tolerance);
  let step = search.next();
  while (!step.done) step = search.next(isPast(step.value));
  return step.value;
}

/** The same, with a pause after each test. */
export function* bisectSlowly(
  from: number,
  to: number,
  isPast: (x: number) => Work<boolean>,
  tolerance: number,
): Work<number> {
  const [search, halvings] = [halving(from, to, tolerance), Math.log2(Math.abs(to - from) / tolerance)];
  let step = search.next();
  for (let done = 0; !step.done; yield Math.min(1, ++done / halvings))
    step = search.next(yield* within(done / halvings, done / halvings, isPast(step.value)));
  return step.value;
}
