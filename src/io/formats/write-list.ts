/** Writes one group a line. */
import type { Complex } from '../../complex/complex.js';
import { Failure, refuse } from '../../model/errors.js';
import { csvText } from '../csv.js';
import type { Notes } from '../decode.js';
import { showLabel } from '../labels.js';
import { tableOf } from '../table.js';
import { APOSTROPHES, bodyOf, DECLARATION } from './list.js';
import { spellGroups } from './writing.js';

/** Whether lines of numbers read back as they are. Other programs get them bare wherever that is safe. */
function speaksForItself(piece: string): boolean {
  try {
    return bodyOf(tableOf(piece), {}, () => {}).layout.join() === 'nodes';
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

/** Lines of labels, with a line of its own for each isolated node. With commas, it is made safe for a spreadsheet. */
export function* writeList(complex: Complex, separator: ' ' | ',', notes: Notes): Generator<string> {
  const labels = complex.labels ?? [];
  const texts = labels.filter((label) => typeof label === 'string');
  const spelt = new Set(texts);
  const lost =
    texts.find((label) => /^$|[\r\n\0]/.test(label)) ??
    labels.find((label) => typeof label !== 'string' && spelt.has(String(label)));
  if (lost !== undefined)
    refuse(`a plain list cannot keep the label ${showLabel(lost)} apart; write HIF, with \`format\` hif`);

  const isGuarded = separator === ',' && labels.some((label) => csvText(String(label)) !== String(label));
  const cells = labels.map((label) => {
    const text = !isGuarded ? String(label) : String(label).startsWith("'") ? `'${label}` : csvText(String(label));
    return /[\s",;|#%/=`[\]{}\p{C}]/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  if (isGuarded)
    notes(
      'labels that a spreadsheet would change or run now start with an apostrophe; a plain list or HIF keeps them as they are',
    );

  const pieces = spellGroups(complex, (node) => cells[node] ?? String(node), {
    open: '',
    between: separator,
    close: '\n',
  });
  // What a reader samples of a large file is not known yet, but only one without links can raise a doubt.
  const size = complex.simplices.reduce((sum, { length }) => sum + length, complex.nodes);
  const whole = size < 1e5 ? [...pieces].join('') : undefined;
  const isPlain =
    texts.length === 0 &&
    !isGuarded &&
    (whole === undefined ? complex.simplices[0]?.length > 0 : speaksForItself(whole));
  if (!isPlain) yield `# ${DECLARATION}\n${isGuarded ? `# ${APOSTROPHES}\n` : ''}`;
  yield* whole === undefined ? pieces : [whole];
}
