/** The equations of mean field in continuous time, as text. */
import { formulaText } from '../model/formula/expression.js';
import { appliesTo, type Reactions } from '../model/reactions.js';

/** One for each state in each class that has nodes. `strengthOf` makes a raw rate that of a whole node, and `shown` spells a number. */
export function writtenEquations(
  { states, contagions, spontaneous, classes }: Reactions,
  classNames: readonly string[],
  strengthOf: (order: number) => number,
  shown: (value: number) => string,
): string[] {
  const present = (classes?.sizes ?? [1]).flatMap((size, number) => (size > 0 ? number : []));
  return present.flatMap((number) => {
    const nameOf = (state: number): string =>
      states[state] + (classes ? `[${classNames[number - 1] ?? 'others'}]` : '');
    const ofContagions = contagions
      .filter((each) => appliesTo(each, number))
      .flatMap(({ from, to, drives, infections, rule, law }) => {
        const drivers = states.filter((_, state) => drives[state]).join(' + ');
        const share = drivers.includes(' + ') ? `(${drivers})` : drivers;
        const power = (order: number): string => (order > 1 ? `${share}^${order}` : share);
        return infections.map(({ order, rate }) => ({
          from,
          to,
          term: `${shown(rate * strengthOf(order))} ${nameOf(from)} ${rule || law ? `⟨f⟩(${order}, ${drivers})` : power(order)}`,
        }));
      });
    const ofOthers = spontaneous.filter((each) => each.rate > 0 && appliesTo(each, number));
    const flows = [
      ...ofContagions,
      ...ofOthers.map(({ from, to, rate, law }) => ({
        from,
        to,
        term: `${shown(rate)} ${nameOf(from)}${law ? ` ⟨${formulaText(law.formulas[0])}⟩` : ''}`,
      })),
    ];
    return states.map((_, state) => {
      const gains = flows.flatMap(({ to, term }) => (to === state ? term : [])).join(' + ');
      const losses = flows.flatMap(({ from, term }) => (from === state ? ` − ${term}` : [])).join('');
      return `d${nameOf(state)}/dt = ${(gains + losses).trim() || 0}`;
    });
  });
}
