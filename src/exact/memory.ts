import { type Flags, needsNodeHistory, type Reactions, SUSCEPTIBLE } from '../model/reactions.js';

/**
 * The same process, in which a node that is susceptible again has a state of its own. The first state then holds just the nodes
 * that were never infected, and so tells the final size.
 */
export function withMemory<Model extends Reactions>(model: Model): Model {
  if (!needsNodeHistory(model)) return model;
  const again = model.states.length;
  const extended = (flags: Flags): Flags => [...flags, flags[SUSCEPTIBLE]];
  const doubled = <Each extends { from: number; to: number }>(reactions: readonly Each[]): Each[] =>
    reactions
      .map((each) => (each.to === SUSCEPTIBLE ? { ...each, to: again } : each))
      .flatMap((each) => (each.from === SUSCEPTIBLE ? [each, { ...each, from: again }] : each));
  return {
    ...model,
    states: [...model.states, `${model.states[SUSCEPTIBLE]} again`],
    contagions: doubled(model.contagions).map((each) => ({ ...each, drives: extended(each.drives) })),
    spontaneous: doubled(model.spontaneous),
    isInfectious: extended(model.isInfectious),
    isActive: extended(model.isActive),
  };
}
