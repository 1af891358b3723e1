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

/** Says so if two labels are different spellings of one whole number. They stay different nodes. */
export function noteLookalikes(labels: readonly Label[], notes: Notes): void {
  if (labels.every((label) => typeof label !== 'string')) return;
  const seen = new Map<string, Label>();
  for (const label of labels) {
    const number = /^\s*\+?0*(\d+)([.,]0*)?\s*$/.exec(String(label))?.[1];
    if (number === undefined) continue;
    const other = seen.get(number);
    if (other !== undefined) {
      return notes(
        `the labels ${showLabel(other)} and ${showLabel(label)} are kept as different nodes; if they are one, spell them alike`,
      );
    }
    seen.set(number, label);
  }
}
