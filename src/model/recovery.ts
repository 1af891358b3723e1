/** μ of any reactions. Its inverse, the lifetime of an infection, is the unit of the default times. */

interface Exit {
  readonly from: number;
  readonly to: number;
  readonly rate: number;
  readonly class?: number;
}

/** The rate at which a node leaves this infectious state for good, and not just for a detour through the others. */
function rateOfLeaving(state: number, exits: readonly Exit[], isInfectious: readonly number[]): number {
  const rates = isInfectious.map(() => isInfectious.map(() => 0));
  for (const { from, to, rate } of exits) rates[from][to] += rate;
  const totalFrom = (from: number): number =>
    rates[from].reduce((sum, rate, to) => (to === from ? sum : sum + rate), 0);
  // Each way through another infectious state is replaced by direct ones.
  for (const detour of isInfectious.keys()) {
    const total = totalFrom(detour);
    if (detour === state || !isInfectious[detour] || total === 0) continue;
    for (const row of rates.filter((_, from) => from !== detour)) {
      const entering = row[detour];
      rates[detour].forEach((rate, to) => (row[to] += (entering * rate) / total));
      row[detour] = 0;
    }
  }
  return totalFrom(state);
}

/** Those rates that are above 0, of each infectious state in each class. All the spontaneous reactions of a state add up. */
export function recoveryRates(spontaneous: readonly Exit[], isInfectious: readonly number[]): number[] {
  const classes = new Set([undefined, ...spontaneous.map((exit) => exit.class)]);
  return [...classes].flatMap((nodeClass) => {
    const exits = spontaneous.filter((exit) => exit.class === undefined || exit.class === nodeClass);
    const rates = isInfectious.map((flag, state) => flag && rateOfLeaving(state, exits, isInfectious));
    return rates.filter((rate) => rate > 0);
  });
}

/** The slowest of them, or 0 if there is none. */
export function slowestRecovery(spontaneous: readonly Exit[], isInfectious: readonly number[]): number {
  const rates = recoveryRates(spontaneous, isInfectious);
  return rates.length > 0 ? Math.min(...rates) : 0;
}
