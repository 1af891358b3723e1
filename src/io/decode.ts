/** Bytes to text. Nothing is guessed: they are UTF-8, unless their byte-order mark or the user says otherwise. */
import { markedEncoding } from '../bundled/byte-order.js';
import { badInput, refuse } from '../model/errors.js';
import { lineAt } from './lines.js';

/** Hears what was assumed or changed while reading. */
export type Notes = (note: string) => void;

const ZIP = 'PK\x03\x04';

const REMEDY =
  'save it as UTF-8, or name its encoding: `encoding` windows-1252 is usual for Excel, and utf-16le for PowerShell';

/** `isWhole` says that the bytes begin the file, so that their lines can be counted. */
function refuseBytes(bytes: Uint8Array, encoding: string, isWhole: boolean): never {
  const lossy = new TextDecoder(encoding).decode(bytes);
  if (lossy.startsWith(ZIP)) badInput('this is a zip archive or a workbook; unpack it, or save the sheet as CSV');
  if (lossy.startsWith('ustar', 257)) badInput('this is a tar archive; unpack it, and name one of its files');
  if (lossy.includes('\0')) badInput(`the file holds binary data, and no text in ${encoding}; ${REMEDY}`);
  const line = isWhole ? lineAt(lossy, lossy.indexOf('\ufffd')) : undefined;
  const isMixed = encoding === 'utf-8' && /[\u00c0-\u017f]/.test(lossy);
  const cause = isMixed ? ', though other letters are, so the file seems to mix two encodings' : '';
  return badInput(`some bytes are not valid ${encoding}${cause}; ${REMEDY}`, line);
}

/** Decodes a file piece by piece, given its first. */
export function decoding(first: Uint8Array, encoding = 'utf-8') {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(markedEncoding(first) ?? encoding, { fatal: true });
  } catch {
    return refuse(`\`encoding\` ${encoding} is not known; give a name such as windows-1251 or shift_jis`);
  }
  return (bytes: Uint8Array, isLast: boolean): string => {
    let text = '\0';
    try {
      // Without `stream`, Node 20 takes Windows-1252 for Latin-1.
      text = decoder.decode(bytes, { stream: !isLast || decoder.encoding === 'windows-1252' });
    } catch {
      // It is refused below, like bytes that are valid and yet no text.
    }
    if (text.includes('\0') || text.startsWith(ZIP)) refuseBytes(bytes, decoder.encoding, bytes === first);
    // Old Windows tools end a file with Ctrl-Z.
    return text.endsWith('\x1a') ? text.slice(0, -1) : text;
  };
}

export const decode = (bytes: Uint8Array, encoding?: string): string => decoding(bytes, encoding)(bytes, true);
