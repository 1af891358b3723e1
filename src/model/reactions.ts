/** A model is a list of reactions. All else that the code must know of it is computed here, from that list. */
import type { Rule } from './rule.js';

interface Change<State> {
  readonly name: string;
  readonly from: State;
  readonly to: State;
}

/** Each node in `from` goes to `to` by itself. */
export interface Spontaneous<State = number> extends Change<State> {
  readonly rate: number;
}

/**
 * In a group of order ω and weight w, each member in `from` goes to `to` at w · rates[ω − 1] · f(ω, i), where i counts its other
 * members in the states `by`. Without a rule f is the paper's: 1 if all the others are in those states, and else 0.
 */
interface GroupReaction<State> extends Change<State> {
  readonly by: readonly State[];
  readonly rates: readonly number[];
  readonly rule?: Rule;
}

/** A reaction as it is written, with its states by name. On the discrete clock its rates are chances per step. */
export type Reaction = Spontaneous<string> | GroupReaction<string>;

/** The groups of one order, and the rate at which they act. */
export interface Infection {
  /** 1 for links, 2 for triangles, and so on. */
  readonly order: number;
  /** The raw rate β of this order. */
  readonly rate: number;
}

/** A 1 or a 0 for each state. */
export type Flags = readonly number[];

/** A group reaction with its states numbered. */
export interface Contagion extends Change<number> {
  /** For each state, 1 if it is among those that drive this reaction. */
  readonly drives: Flags;
  /** An order whose rate is 0 is left out. */
  readonly infections: readonly Infection[];
  readonly rule?: Rule;
}

/** Nodes begin in the first state that the list names. */
export const SUSCEPTIBLE = 0;

/** An event is known by the order of the group that caused it, or by −k for spontaneous reaction k. The first is recovery. */
export const RECOVERY = 0;

export interface Reactions {
  /** In the order in which the list first names them. */
  readonly states: readonly string[];
  readonly contagions: readonly Contagion[];
  /** Those that leave an infectious state come first. */
  readonly spontaneous: readonly Spontaneous[];
  /** For each state, 1 if it drives some contagion. ρ is the share of the nodes in these states. */
  readonly isInfectious: Flags;
  /** For each state, 1 if a node there is infectious or can become so by itself. A run is over once there is no such node. */
  readonly isActive: Flags;
  /** The state of the nodes that are infected at first. */
  readonly seedState: number;
  /** Whether a node that has been infected can be susceptible again. If not, every run ends by itself. */
  readonly isRecurrent: boolean;
  /** The first contagion and the first spontaneous reaction. In the paper's model they are all, and 1/μ is the unit of time. */
  readonly infections: readonly Infection[];
  readonly rule?: Rule;
  readonly recovery: { readonly rate: number };
}

const isSpontaneous = (reaction: Reaction): reaction is Spontaneous<string> => !('by' in reaction);

export function compile(list: readonly Reaction[]): Reactions {
  const states: string[] = [];
  const numberOf = (state: string): number => (states.includes(state) ? states.indexOf(state) : states.push(state) - 1);
  for (const reaction of list)
    [reaction.from, reaction.to, ...(isSpontaneous(reaction) ? [] : reaction.by)].forEach(numberOf);
  const contagions = list
    .filter((reaction): reaction is GroupReaction<string> => !isSpontaneous(reaction))
    .map(({ name, from, to, by, rates, rule }) => ({
      name,
      from: numberOf(from),
      to: numberOf(to),
      drives: states.map((state) => Number(by.includes(state))),
      infections: rates.map((rate, i) => ({ order: i + 1, rate })).filter(({ rate }) => rate !== 0),
      rule,
    }));
  const isInfectious = states.map((_, state) => Number(contagions.some(({ drives }) => drives[state])));
  const spontaneous = list
    .filter(isSpontaneous)
    .map(({ name, from, to, rate }) => ({ name, from: numberOf(from), to: numberOf(to), rate }))
    .sort((a, b) => isInfectious[b.from] - isInfectious[a.from]);
  const isActive = isInfectious.slice();
  for (let round = 1; round < states.length; round++)
    for (const { from, to } of spontaneous) isActive[from] |= isActive[to];
  return {
    states,
    contagions,
    spontaneous,
    isInfectious,
    isActive,
    seedState: isInfectious.indexOf(1),
    isRecurrent: list.some(({ to }) => to === states[SUSCEPTIBLE]),
    infections: contagions[0].infections,
    rule: contagions[0].rule,
    recovery: { rate: spontaneous[0]?.rate ?? 0 },
  };
}

/** With two states ρ says all. With more, a run also reports how many nodes it ever reached, and its peak. */
export const tracksOutbreak = ({ states }: Reactions): boolean => states.length > 2;

/** Whether the nodes of a well-mixed system must be told apart, to know which of them have been infected before. */
export const needsNodeHistory = (reactions: Reactions): boolean => tracksOutbreak(reactions) && reactions.isRecurrent;

/** For each state, the spontaneous reactions that leave it, each with the number by which its events are known. */
export const exitsByState = ({ states, spontaneous }: Reactions): (Spontaneous & { readonly order: number })[][] =>
  states.map((_, state) =>
    spontaneous.flatMap((exit, k) => (exit.from === state ? { ...exit, order: RECOVERY - k } : [])),
  );

/** Whether two reactions leave one state, and so can succeed at one node in the same step. */
export function hasRivalReactions({ contagions, spontaneous }: Reactions): boolean {
  const origins = [...contagions, ...spontaneous].map(({ from }) => from);
  return new Set(origins).size < origins.length;
}
