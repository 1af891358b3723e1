/** The words by which a log says what happened to a node. */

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

export const STATE_WORDS = 'infection or recovery, I or S, or 1 or 0 (in SIR also waning, R or 2)';

/** Hears of each row. `run` is empty if the log has no such column. */
export type EventSink = (run: string, time: number, node: string, state: number, line: number) => void;
