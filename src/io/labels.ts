/** Labels as files spell them. */
import type { Label } from '../complex/complex.js';
import type { Notes } from './decode.js';

/** A cell is a number only if it is that number's one plain spelling, so `02` stays text and is not `2`. */
export function labelIn(cell: string): Label {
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

const MISSING = /^(nan|na|n\/a|null|-?inf|#n\/a|#[a-z/0]+[!?])$/i;

/** What a label looks like: `02`, `2.0` and `2E+00` like 2, and any two ways to type an accent or a space alike. */
function appearanceOf(label: string): string {
  const plain = /[^!-~]/.test(label) ? label.normalize('NFKC').replace(/\s+/g, ' ').trim() : label;
  if (!/^[+\d]/.test(plain)) return plain;
  return /^\+?0*(\d+)([.,]0*)?$/.exec(plain)?.[1] ?? (/^[\d.]+e\+\d+$/i.test(plain) ? String(Number(plain)) : plain);
}

/** Says so if a label looks like a missing value, or like another label. Each stays a node of its own. */
export function noteOddLabels(labels: readonly Label[], notes: Notes): void {
  const texts = labels.filter((label) => typeof label === 'string');
  const missing = texts.find((label) => MISSING.test(label));
  if (missing)
    notes(`the label ${showLabel(missing)} is kept as a node; if it marks a missing value, empty those cells`);
  if (texts.length === 0 || (texts.length === labels.length && texts.every((label) => appearanceOf(label) === label)))
    return;
  const seen = new Map<string, Label>();
  for (const label of labels) {
    const appearance = typeof label === 'string' ? appearanceOf(label) : String(label);
    const other = seen.get(appearance);
    if (other !== undefined) {
      return notes(
        `the labels ${showLabel(other)} and ${showLabel(label)} are kept as different nodes; if they are one, spell them alike`,
      );
    }
    seen.set(appearance, label);
  }
}
