/** The words by which a log says what happened to a node. */

/** The node's new state, where 0 is susceptible; or that it is put back among the infected, as a quasi-stationary run does. */
export const [INFECTED, RESTARTED] = [1, 2];

const WORDS = [
  /^(recover(y|ed|s)?|rec|r|s|sus(ceptible)?|heal(ed|thy|ing)?|cured?|i\W*(to|2)?\W*s|false|off|-|[-−]1([.,]0+)?|0([.,]0+)?(e\+?0+)?)$/,
  /^(infect(ion|ed|ious|s)?|inf|i|transmi(t|ssion)|contagion|s\W*(to|2)?\W*i|true|on|\+|\+?1([.,]0+)?(e\+?0+)?)$/,
  /^restart$/,
];

/** One of the three, or −1. */
export const stateIn = (cell: string): number => WORDS.findIndex((pattern) => pattern.test(cell.trim().toLowerCase()));

export const STATE_WORDS = 'infection or recovery, I or S, or 1 or 0';

/** Hears of each row. `run` is empty if the log has no such column. */
export type EventSink = (run: string, time: number, node: string, state: number, line: number) => void;
