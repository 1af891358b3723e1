import { simplexName } from '../complex/complex.js';

/** What messages and results call the states and the spontaneous reactions of the presets. Others go by their own names. */
const STATE_NAMES: Readonly<Record<string, string>> = { S: 'susceptible', I: 'infected', R: 'immune' };
const PHRASES: Readonly<Record<string, { plural: string; clause: string }>> = {
  recovery: { plural: 'recoveries', clause: 'nodes recover at their rate' },
  waning: { plural: 'losses of immunity', clause: 'immunity wanes at its rate' },
};

export const stateName = (state: string): string => STATE_NAMES[state] ?? state;

export const phrasesFor = (name: string) =>
  PHRASES[name] ?? { plural: `${name}s`, clause: `${name} comes at its rate` };

/** Of a reaction that a result knows by its order: 0 is recovery, and −1 is waning. */
export const reactionName = ({ order, andAbove }: { readonly order: number; readonly andAbove?: boolean }): string =>
  andAbove ? `groups of ${order + 1} or more` : order > 0 ? simplexName(order) : Object.keys(PHRASES)[-order];

/** As a column or an axis is named: beta, betaDelta, beta3, … */
export const ofOrder = (family: string, order: number): string => family + (['', 'Delta'][order - 1] ?? order);

/** The family and the order of a name such as betaDelta. */
export function orderIn(name: string): [family: string, order: number] | undefined {
  const [, family, order] = /^(lambda|beta|k)(|Delta|\d+)$/.exec(name) ?? [];
  return family ? [family, order === '' ? 1 : Number(order) || 2] : undefined;
}
