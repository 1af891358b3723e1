/** A long calculation that pauses now and then, so that its caller can show progress or stop it. */

/** At each pause it gives the share of itself that is done, if it knows. */
export type Work<A> = Generator<number | undefined, A, void>;

/** Does it all without a break. */
export function finish<A>(work: Work<A>): A {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The work as the stretch from `from` to `to` of a larger one. */
export function* within<A>(from: number, to: number, work: Work<A>): Work<A> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + (to - from) * (step.value ?? 0);
  }
}

/** One piece of work for each item, in turn. */
export function* forEach<Item, A>(items: readonly Item[], workOn: (item: Item) => Work<A>): Work<A[]> {
  const results: A[] = [];
  for (const [i, item] of items.entries()) {
    results.push(yield* within(i / items.length, (i + 1) / items.length, workOn(item)));
    yield (i + 1) / items.length;
  }
  return results;
}

/** One plain calculation for each item, with a pause after each. */
export function* mapEach<Item, A>(items: readonly Item[], calculate: (item: Item) => A): Work<A[]> {
  const results: A[] = [];
  for (const item of items) yield results.push(calculate(item)) / items.length;
  return results;
}
