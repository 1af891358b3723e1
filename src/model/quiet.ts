/** What a law gives at a node with no infectious neighbour. That decides whether a run is over once nobody is infectious. */
import type { Neighbourhoods } from '../complex/neighbours.js';
import { choose } from '../complex/subsets.js';
import { argumentsOf, type Expression, isApplied, parametersIn, substituted } from './formula/expression.js';
import { alikeStates, functionOf, indexIn, type Law, NEAR, placeAmong, waysToSplit } from './law.js';

/** Where the numbers of neighbours are not known, these are tried. */
const USUAL = [...Array(257).keys(), 1e3, 1e4, 1e5];
const MOST_TRIED = 20_000;

function isZero(expression: Expression): boolean {
  if (!isApplied(expression)) return expression === 0;
  const [operator, [a, b, c]] = [expression[0], argumentsOf(expression)];
  if (operator === '?') return isZero(b) && isZero(c);
  return (['*', '/', 'per'].includes(operator) && isZero(a)) || (operator === '*' && isZero(b));
}

/** The formula of a spontaneous reaction, at a node with no neighbour in these states. */
function withNoneIn(law: Law, isAbsent: (state: number) => boolean): Expression {
  const isEmpty = (set: number): boolean =>
    set >= 0 && law.sets[set].has.every((flag, state) => !flag || isAbsent(state));
  return substituted(law.formulas[0], (leaf) =>
    typeof leaf !== 'string' && isEmpty(indexIn(law, leaf) - NEAR) ? 0 : leaf,
  );
}

/** False only if it surely has no rate while all nodes are in these states. */
export const canActAmong = (law: Law, isPresent: readonly boolean[]): boolean =>
  !isZero(withNoneIn(law, (state) => !isPresent[state]));

export function quietOf(
  law: Law,
  isInfectious: readonly number[],
  known?: Neighbourhoods,
): Pick<Law, 'quiet' | 'isRestless'> {
  const formula = withNoneIn(law, (state) => isInfectious[state] === 1);
  if (isZero(formula)) return { quiet: 0, isRestless: false };
  // The mere shape of a model has no values for its parameters.
  if (parametersIn(formula).length > 0) return { quiet: 1, isRestless: false };
  const states = alikeStates(law, isInfectious.length, isInfectious).flatMap(([first]) =>
    isInfectious[first] ? [] : first,
  );
  const [valueAt, values] = [functionOf(law, formula), new Set<number>()];
  const degrees = known?.areAllKnown ? known.kinds.map(({ neighbours }) => neighbours) : USUAL;
  let tried = 0;
  for (const degree of states.length > 0 ? degrees : [0]) {
    const sets = Math.max(1, states.length);
    tried += choose(degree + sets - 1, sets - 1);
    const extremes = states.map((own) => states.map((state) => (state === own ? degree : 0)));
    for (const split of sets > 1 && tried > MOST_TRIED ? extremes : waysToSplit(degree, sets))
      values.add(
        valueAt(
          placeAmong(
            law,
            isInfectious.map((_, state) => split[states.indexOf(state)] ?? 0),
          ),
        ),
      );
  }
  const quiet = [...values].filter(Number.isFinite).reduce((most, value) => Math.max(most, value), 0);
  return { quiet, isRestless: values.size > 1 || (quiet > 0 && tried > MOST_TRIED) };
}
