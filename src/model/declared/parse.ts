/**
 * The reader of reactions. A line is `name = value`, or
 *
 *     FROM -> TO [by STATE+STATE…] [rule RULE] [together] [rescaled] [for CLASS] @ RATE, RATE…
 */
import { attempt, badInput, type Validated } from '../errors.js';
import type { Rule } from '../rule.js';
import { type Expression, expressionIn, PARAMETER } from './expression.js';

/** One line, for messages. */
export interface Written {
  readonly line: number;
  readonly text: string;
}

export interface DeclaredReaction extends Written {
  readonly from: string;
  readonly to: string;
  readonly by?: readonly string[];
  /** The kind of the rule, and its number or its file. */
  readonly rule?: { readonly kind: string; readonly number?: Expression; readonly path?: string };
  readonly together?: boolean;
  readonly class?: string;
  readonly rates: readonly Expression[];
  /** Whether the last rate is that of all higher orders too. */
  readonly isOpenEnded: boolean;
  /** Whether its rates are λ_ω = β_ω⟨k_ω⟩/μ, and not β_ω. */
  readonly isRescaled?: boolean;
  /** Of a line that flags stand for: its name, its rule, and the flag of each rate, by which messages know it. */
  readonly shorthand?: { readonly name: string; readonly rule?: Rule; readonly flags: readonly string[] };
}

export interface Declaration {
  readonly reactions: readonly DeclaredReaction[];
  readonly defaults: ReadonlyMap<string, Written & { readonly value: Expression }>;
}

const MOST_STATES = 16;
const MOST_LINES = { reactions: 1000, parameters: 1000 };
const LONGEST_LINE = 5000;

const ARROW = /^(-{1,2}>|=>|[–—−]>|[→⟶⇒])$/;
const CLAUSES = ['by', 'rule', 'together', 'for'];
const FORM = 'FROM -> TO [by STATE] [rule RULE] [together] [for CLASS] @ RATE';
const STATE = /^[\p{L}\p{M}\p{N}_.*'′]{1,40}$/u;
const TOKEN = /"(?:[^"]|"")*"|-{1,2}>|=>|[–—−]>|[→⟶⇒+]|(?:(?!-{1,2}>|[=–—−]>)[^\s→⟶⇒+])+/g;

type Complaint = (found: string | undefined, expected: string) => never;

const complaintAt =
  (line: number): Complaint =>
  (found, expected) =>
    badInput(`found ${found ? JSON.stringify(found.slice(0, 60)) : 'nothing'}, and expected ${expected}`, line);

/** The names of states become the keys of objects, where a few are taken. */
const isTaken = (name: string): boolean => name in Object.prototype;

const unquoted = (word: string): string => word.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"');

/** The lines that hold something, without their comments. A semicolon ends a line too. */
export function* writtenLines(text: string): Generator<Written> {
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  for (const [i, whole] of lines.entries()) {
    const [code] = /^(?:"[^"]*"|[^#])*/.exec(whole.slice(0, LONGEST_LINE + 1).normalize()) ?? [''];
    if (code.length > LONGEST_LINE)
      badInput(`it is over ${LONGEST_LINE} characters long; give one reaction a line`, i + 1);
    for (const part of code.match(/(?:"[^"]*"|[^;])+/g) ?? [])
      if (part.trim()) yield { line: i + 1, text: part.trim() };
  }
}

function ruleIn(text: string, complain: Complaint): DeclaredReaction['rule'] {
  const [, kind, given] = /^([^:]*?)\s*(?::\s*(.*))?$/s.exec(text) ?? [];
  if (kind === 'all' && given === undefined) return undefined;
  if (kind === 'table') return { kind, path: given && unquoted(given) };
  if (!['at-least', 'fraction', 'power'].includes(kind) || !given)
    complain(text, 'a rule: all, at-least:K, fraction:θ, power:ν or table:FILE');
  return { kind, number: expressionIn(given, complain) };
}

function reactionIn(written: Written): DeclaredReaction {
  const complain: Complaint = complaintAt(written.line);
  const [, head, tail] = /^((?:"[^"]*"|[^@])*)(?:@(.*))?$/s.exec(written.text) ?? [];
  const words = head.match(TOKEN) ?? [];
  function state(word: string | undefined, place: string): string {
    if (word && STATE.test(word) && !CLAUSES.includes(word) && !isTaken(word)) return word;
    return complain(word, `the name of a state ${place}, made of letters and digits`);
  }

  const from = state(words[0], 'at the start of the line');
  if (!ARROW.test(words[1] ?? '')) complain(words[1], `-> after ${from}; a reaction reads ${FORM}`);
  const to = state(words[2], 'after the arrow');
  if (to === from) complain(to, `another state than ${from} after the arrow`);

  const clauses = new Map<string, string[]>();
  let open: string[] | undefined;
  for (const word of words.slice(3)) {
    if (clauses.has(word)) complain(word, 'it only once in a line');
    // Where a name is due, it is a name.
    const isName = open?.at(-1) === '+' || (open?.length === 0 && open !== clauses.get('together'));
    if (CLAUSES.includes(word) || (word === 'rescaled' && !isName)) {
      open = [];
      clauses.set(word, open);
    } else (open ?? complain(word, 'by, rule, together, for or @')).push(word);
  }
  const [drivers, rule, together, named] = CLAUSES.map((clause) => clauses.get(clause));
  const by =
    drivers &&
    (drivers.length % 2 === 0 ? [...drivers, undefined] : drivers).flatMap((word, i) => {
      if (i % 2 === 0) return state(word, 'after by');
      return word === '+' ? [] : complain(word, '+ between the states after by, or else rule, together, for or @');
    });
  const rescaled = clauses.get('rescaled');
  if (together?.length) complain(together[0], 'rule, for or @ after together');
  if (rescaled?.length) complain(rescaled[0], 'rule, together, for or @ after rescaled');
  if (rescaled && !by) complain('rescaled', 'by before it, since only the rates of groups are rescaled');
  if (named?.length === 0) complain(undefined, 'the name of a class after for');
  if (named && named.length > 1) complain(named[1], '@ after one class; put a name with spaces in double quotes');
  if (!by && (rule ?? together)) complain(rule ? 'rule' : 'together', 'by before it, since only groups have one');
  if (together && by?.includes(from))
    complain(from, 'other states after by, since a group that fires together changes those in ' + from);
  if (tail === undefined) complain(undefined, `@ and a rate; a reaction reads ${FORM}`);

  const listed = tail.replace(/,?\s*(\.\.\.|…)\s*$/, '');
  const rates = listed.split(',').map((rate) => expressionIn(rate, complain));
  if (!by && (rates.length > 1 || listed !== tail))
    complain(tail.trim(), 'one rate with a decimal point, since a reaction without by has no orders');
  return {
    ...written,
    from,
    to,
    rates,
    isOpenEnded: listed !== tail,
    ...(by && { by }),
    ...(rule && { rule: ruleIn(rule.join(' '), complain) }),
    ...(together && { together: true }),
    ...(rescaled && { isRescaled: true }),
    ...(named && { class: unquoted(named[0]) }),
  };
}

function checkStates(reactions: readonly DeclaredReaction[]): void {
  const named = new Set<string>();
  for (const { from, to, by = [], line } of reactions)
    for (const state of [from, to, ...by]) {
      if (named.add(state).size > MOST_STATES) complaintAt(line)(state, `no more than ${MOST_STATES} states`);
    }
}

function parse(text: string): Declaration {
  const lines: Record<keyof typeof MOST_LINES, Written[]> = { reactions: [], parameters: [] };
  for (const written of writtenLines(text)) {
    const kind = /^[^@>→⟶⇒]*=(?!>)/.test(written.text) ? 'parameters' : 'reactions';
    if (lines[kind].push(written) > MOST_LINES[kind])
      badInput(`there are over ${MOST_LINES[kind]} ${kind}, which is the most that a model may have`, written.line);
  }
  const defaults = new Map<string, Written & { value: Expression }>();
  for (const written of lines.parameters) {
    const complain: Complaint = complaintAt(written.line);
    const [, name, value] = /^(.*?)\s*=(.*)$/s.exec(written.text) ?? [];
    if (!PARAMETER.test(name)) complain(name, 'the name of a parameter before =, which begins with a letter');
    if (defaults.has(name)) complain(name, `one value for it; line ${defaults.get(name)?.line} gives one already`);
    defaults.set(name, { ...written, value: expressionIn(value, complain) });
  }
  const reactions = lines.reactions.map(reactionIn);
  if (reactions.length === 0) badInput(`there is no reaction; write each as ${FORM}`);
  checkStates(reactions);
  return { reactions, defaults };
}

/** A command asks for its model again and again. */
let latest: { readonly text: string; readonly parsed: Validated<Declaration> } | undefined;

export function declarationIn(text: string): Validated<Declaration> {
  if (latest?.text !== text) latest = { text, parsed: attempt(() => parse(text)) };
  return latest.parsed;
}
