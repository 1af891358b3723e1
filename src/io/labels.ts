/** Labels as files spell them. */
import type { Label } from '../complex/complex.js';
import type { Notes } from './decode.js';

/** A cell is a number only if it is that number's one plain spelling, so `02` stays text and is not `2`. */
export function labelIn(cell: string): Label {
  if (cell === '') return cell;
  let value = 0;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return cell[0] === '-' && /^-[1-9]\d{0,14}$/.test(cell) ? Number(cell) : cell;
    value = 10 * value + digit;
  }
  if (cell.length > 1 && cell[0] === '0') return cell;
  return Number.isSafeInteger(value) ? value : BigInt(cell);
}

export const showLabel = (label: Label): string => (typeof label === 'string' ? JSON.stringify(label) : String(label));

/** How R, pandas, Python and SQL spell a value that is not there. */
export const isMissing = (cell: string): boolean => /^(nan|<?na>?|n\/a|#n\/a|null|none)$/i.test(cell);

const looksMissing = (label: Label): boolean =>
  typeof label === 'string' && (isMissing(label) || /^(-?inf|#[a-z/0]+[!?])$/i.test(label));

/** How many more brackets the text opens than it closes. */
export const openBrackets = (text: string): number =>
  (text.match(/[([{]/g)?.length ?? 0) - (text.match(/[)\]}]/g)?.length ?? 0);

/** What a label looks like: `02`, `2.0` and `2E+00` like 2, and any two ways to type an accent or a space alike. */
function appearanceOf(label: string): string {
  const plain = /[^!-~]/.test(label) ? label.normalize('NFKC').replace(/\s+/g, ' ').trim() : label;
  if (!/^[+\d]/.test(plain)) return plain;
  return /^\+?0*(\d+)([.,]0*)?$/.exec(plain)?.[1] ?? (/^[\d.]+e\+\d+$/i.test(plain) ? String(Number(plain)) : plain);
}

/** The first two labels that have one form. */
function firstClash(labels: readonly Label[], formOf: (label: string) => string): string | undefined {
  if (labels.every((label) => typeof label === 'string' && formOf(label) === label)) return undefined;
  const seen = new Map<string, Label>();
  for (const label of labels) {
    const form = typeof label === 'string' ? formOf(label) : String(label);
    const other = seen.get(form);
    if (other !== undefined) return `the labels ${showLabel(other)} and ${showLabel(label)}`;
    seen.set(form, label);
  }
  return undefined;
}

/** Says so if two labels look alike. `kind` is what they name. */
export function noteAlikeLabels(labels: readonly Label[], kind: string, notes: Notes): void {
  const texts = labels.filter((label) => typeof label === 'string');
  if (texts.length === 0) return;
  const kept = `are kept as different ${kind}; if they are one, spell them alike`;
  const alike = firstClash(labels, appearanceOf);
  if (alike) notes(`${alike} ${kept}`);
  const stopped = firstClash(texts, (label) => label.replace(/[.,;]$/, ''));
  if (stopped) notes(`${stopped} differ only in a last mark, and ${kept}`);
  const cased = firstClash(texts, (label) => label.toLowerCase());
  if (cased) notes(`${cased} differ only in case, and ${kept}`);
}

/** Says so if a label looks like a missing value, like debris, or like another label. Each stays a node of its own. */
export function noteOddLabels(labels: readonly Label[], notes: Notes): void {
  const texts = labels.filter((label) => typeof label === 'string');
  const missing = texts.find(looksMissing) ?? (labels.includes(-1) && !labels.includes(-3) ? -1 : undefined);
  if (missing)
    notes(`the label ${showLabel(missing)} is kept as a node; if it marks a missing value, name it in \`nobody\``);
  if (texts.length === 0) return;
  const total = texts.find((label) => /^(grand )?(total|sum)$/i.test(label));
  if (total) notes(`the label ${showLabel(total)} is kept as a node; if its row sums the others up, remove that row`);
  const stray = texts.find((label) => /[()[\]{}]/.test(label) && (openBrackets(label) !== 0 || label === '{}'));
  if (stray) notes(`the label ${showLabel(stray)} has a stray bracket, and is kept as a node`);
  noteAlikeLabels(labels, 'nodes', notes);
}
