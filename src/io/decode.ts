/** Bytes to text, however an editor or a spreadsheet saved them. */
import { platform } from '#platform';
import { badInput, refuse } from '../model/errors.js';

/** Hears what was assumed or changed while reading. */
export type Notes = (note: string) => void;

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);

/** Without a byte-order mark, UTF-16 shows in the zeros that go with every digit and separator. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) < Math.max(1, head.length / 8) || Math.min(even, odd) > Math.max(even, odd) / 4)
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decoderFor(encoding: string): (bytes: Uint8Array, isLast: boolean) => string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    return refuse(`\`encoding\` ${encoding} is not known; give a name such as windows-1251 or shift_jis`);
  }
  return (bytes, isLast) => {
    try {
      // Without `stream`, Node 20 takes Windows-1252 for Latin-1.
      return decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    } catch {
      return badInput(`the file is not valid ${encoding}; name its encoding with \`encoding\`, or save it as UTF-8`);
    }
  };
}

function refuseArchive(bytes: Uint8Array): void {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4))
    badInput('this is a zip archive or a workbook; unpack it, or save the sheet as CSV');
  if (String.fromCharCode(...bytes.subarray(257, 262)) === 'ustar')
    badInput('this is a tar archive; unpack it, and name one of its files');
}

function narrowText(bytes: Uint8Array, notes: Notes): string {
  const text = platform.utf8(bytes.subarray(startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0));
  if (text !== undefined) return text;
  notes('the file is not UTF-8 and was read as Windows-1252; if labels look wrong, name its code page with `encoding`');
  return decoderFor('windows-1252')(bytes, true);
}

/** Decodes a file piece by piece, given its first. A piece that is not the last must end with the byte of a line end. */
export function decoding(first: Uint8Array, notes: Notes, encoding?: string) {
  if (!encoding) refuseArchive(first);
  const named = encoding || wideEncoding(first);
  const decoder = named ? decoderFor(named) : undefined;
  return (bytes: Uint8Array, isLast: boolean): string => {
    const text = decoder ? decoder(bytes, isLast) : narrowText(bytes, notes);
    if (text.includes('\0')) badInput('the file holds binary data; save it as plain text in UTF-8');
    // Old Windows tools end a file with Ctrl-Z.
    return text.endsWith('\x1a') ? text.slice(0, -1) : text;
  };
}

export const decode = (bytes: Uint8Array, notes: Notes, encoding?: string): string =>
  decoding(bytes, notes, encoding)(bytes, true);
