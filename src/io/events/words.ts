/** The words by which a log says what happened to a node. */
import { refuse } from '../../model/errors.js';
import { unguarded } from '../csv.js';

/** What a word says: the node's new state; only that it is not infected; or that a quasi-stationary run puts it back. */
export const SAYS = {
  cleared: 0,
  infected: 1,
  immune: 2,
  susceptible: 3,
  recovered: 4,
  waned: 5,
  restarted: 6,
  restartedImmune: 7,
} as const;

const WORDS = [
  /^(false|off|-|[-−]1([.,]0+)?|0([.,]0+)?(e\+?0+)?)$/,
  /^(infect(ion|ed|ious|s)?|inf|i|transmi(t|ssion)|contagion|s\W*(to|2)?\W*i|true|on|\+|\+?1([.,]0+)?(e\+?0+)?)$/,
  /^(immune|remov(ed|al)|i\W*(to|2)?\W*r|2([.,]0+)?(e\+?0+)?)$/,
  /^(s|sus(ceptible)?|i\W*(to|2)?\W*s)$/,
  /^(recover(y|ed|s)?|rec|r|heal(ed|thy|ing)?|cured?)$/,
  /^(wan(ing|ed?|es)|r\W*(to|2)?\W*s)$/,
  /^restart$/,
  /^restart-immune$/,
];

/** One of `SAYS`, or −1. */
export const stateIn = (cell: string): number => WORDS.findIndex((pattern) => pattern.test(cell.trim().toLowerCase()));

const STATE_WORDS = 'infection or recovery, I or S, or 1 or 0 (in SIR also waning, R or 2)';

/** Hears of each row. `run` is empty if the log has no such column. */
export type EventSink = (run: string, time: number, node: string, state: number, line: number) => void;

/** The number of a declared state, or −1. Case is passed over where that leaves no doubt. */
export function stateNamed(names: readonly string[], cell: string): number {
  const word = unguarded(cell.trim()).normalize();
  const alike = names.filter((name) => name.toLowerCase() === word.toLowerCase());
  return names.indexOf(alike.length === 1 ? alike[0] : word);
}

/** How the cells of a log are read: as a number that is 0 or more, or else as −1. */
export interface Vocabulary {
  readonly read: (cell: string) => number;
  /** Completes "write …". */
  readonly wanted: string;
  /** From this number on, the words are those of a restart. */
  readonly firstRestart: number;
}

/** A row whose word stands for this is left out. */
export const SKIPPED = Infinity;

/** With the user's own words, each as in reset=S or edge_added=skip. */
export function withOwnWords(words: Vocabulary, entries: readonly string[] = []): Vocabulary {
  const own = new Map<string, number>();
  for (const entry of entries) {
    const [, word, meaning] =
      /^(.+)=(.*)$/s.exec(entry) ?? refuse(`\`logWords\` has "${entry}"; give WORD=STATE, as in reset=S`);
    const state = meaning === 'skip' ? SKIPPED : words.read(meaning);
    if (state < 0) refuse(`\`logWords\` has ${entry}; after the = write ${words.wanted}, or skip`);
    if ((own.get(word.trim()) ?? state) !== state) refuse(`\`logWords\` gives ${word} two meanings`);
    own.set(word.trim(), state);
  }
  return { ...words, read: (cell) => own.get(cell.trim()) ?? words.read(cell) };
}

export const PRESET_WORDS: Vocabulary = { read: stateIn, wanted: STATE_WORDS, firstRestart: SAYS.restarted };

/** A node's new state by its name or its number, or a change such as S->E. Past the last state come the restarts, state by state. */
export const declaredWords = (names: readonly string[]): Vocabulary => ({
  wanted: `the node's new state: one of ${names.join(', ')}`,
  firstRestart: names.length,
  read(cell) {
    const [, restart, word] = /^(?:(restart-)|.*(?:>|→))?(.*)$/s.exec(cell.trim()) ?? [];
    const isNumber =
      /^\d+(\.0+)?$/.test(word) && Number(word) < names.length && !names.some((name) => /^\d+$/.test(name));
    const state = isNumber ? Number(word) : stateNamed(names, word);
    return restart && state >= 0 ? names.length + state : state;
  },
});
