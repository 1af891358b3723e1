/** Opens stored results. */
import { decode } from '../../io/decode.js';
import { about, type Files, MAX_INPUT_BYTES, readBytes } from '../../io/input.js';
import { parseJson } from '../../io/json.js';
import { parseInStretches } from '../../io/large-json.js';
import { badInput, type Effect } from '../../model/errors.js';
import type { Drawable } from '../../schema/reports.js';
import type { Result } from '../../schema/results.js';
import { asDrawable, asResult } from './schemas.js';

/** As much as a buffer of Node holds. */
const MAX_STORED_BYTES = 4e9;

export async function readDocument(path: string, what: string, files?: Files): Promise<unknown> {
  const bytes = await readBytes(path, files, files?.has(path) ? MAX_INPUT_BYTES : MAX_STORED_BYTES);
  if (bytes.length > MAX_INPUT_BYTES) return parseInStretches(bytes as Buffer);
  const text = decode(bytes);
  if (!/^\s*\{/.test(text)) badInput(`this is not ${what} in JSON; save one with \`format\` json`);
  return parseJson(text);
}

export const readResult = (path: string, files?: Files): Effect<Result> =>
  about(path, async () => asResult(await readDocument(path, 'a result', files)));

export const readDrawable = (path: string, files?: Files): Effect<Drawable> =>
  about(path, async () => asDrawable(await readDocument(path, 'a result', files)));
