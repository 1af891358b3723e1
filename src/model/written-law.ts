import type { Neighbourhoods } from '../complex/neighbours.js';
import type { Written } from './declared/parse.js';
import { nameOfVariable } from './formula/expression.js';
import { type Law, nearIn } from './law.js';
import { quietOf } from './quiet.js';

/** A law before the states have numbers. It may know the structure and the clock that it is for. */
export interface WrittenLaw
  extends Written, Pick<Law, 'formulas'>, Partial<Pick<Law, 'lowestOrder' | 'isWellMixed' | 'isStepped'>> {
  readonly neighbourhoods?: Neighbourhoods;
}

/** That of a spontaneous reaction is told which states are infectious, to find what it does without them. */
export function numberedLaw(written: WrittenLaw, states: readonly string[], isInfectious?: readonly number[]): Law {
  const { line, text, formulas, neighbourhoods, lowestOrder = 1, isWellMixed = false, isStepped = false } = written;
  const sets = nearIn(formulas).map((each) => ({
    name: nameOfVariable(each),
    has: states.map((state) => Number(each.states?.includes(state))),
  }));
  const ground = { neighbours: neighbourhoods?.mean ?? NaN, lowestOrder, isWellMixed, isStepped };
  const law = { line, text, formulas, sets, ...ground, quiet: 0, isRestless: false };
  return isInfectious ? { ...law, ...quietOf(law, isInfectious, neighbourhoods) } : law;
}
