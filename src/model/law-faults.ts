/** Tries a law on the neighbourhoods that a structure allows, so that a fault is found before any run meets it. */
import { choose } from '../complex/subsets.js';
import type { Extent } from './extent.js';
import { alikeStates, checkedChance, DRIVERS, placeAmong, rateUnder, SIZE, waysToSplit } from './law.js';
import type { Contagion, Reactions, Spontaneous } from './reactions.js';
import { factorOf } from './rule.js';

/** Beyond so many neighbourhoods a fault is left for the run that meets it. */
const MOST_TRIED = 20_000;

function tryOn(reaction: Contagion | Spontaneous, counts: readonly number[], orders: readonly number[]): void {
  const { law } = reaction;
  if (!law) return;
  const [place, rateAt] = [placeAmong(law, counts), rateUnder(law)];
  if (!('infections' in reaction)) return void checkedChance(law, place, rateAt(reaction.rate, place));
  const drivers = counts.reduce((sum, count, state) => sum + count * reaction.drives[state], 0);
  const others = counts.reduce((sum, count) => sum + count, -drivers);
  for (const { order, rate } of reaction.infections.filter((each) => orders.includes(each.order)))
    for (let i = Math.max(1, order - others); i <= Math.min(order, drivers); i++) {
      [place[SIZE], place[DRIVERS]] = [order + 1, i];
      if (factorOf(reaction.rule, order, i) > 0) rateAt(rate, place);
    }
}

/** It throws the first fault. */
export function checkLaws({ states, contagions, spontaneous }: Reactions, extent: Extent): void {
  for (const reaction of [...contagions, ...spontaneous]) {
    if (!reaction.law || ('rate' in reaction && reaction.rate === 0)) continue;
    const alike = alikeStates(reaction.law, states.length, 'drives' in reaction ? reaction.drives : []);
    let tried = 0;
    for (const { neighbours, orders = [] } of extent.neighbourhoods?.().kinds ?? []) {
      tried += choose(neighbours + alike.length - 1, alike.length - 1) * orders.reduce((sum, order) => sum + order, 1);
      if (tried > MOST_TRIED) break;
      for (const split of waysToSplit(neighbours, alike.length))
        tryOn(
          reaction,
          states.map((_, state) => split[alike.findIndex(([first]) => first === state)] ?? 0),
          orders,
        );
    }
  }
}
