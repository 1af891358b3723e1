/** The one place where an input file is opened. */
import { platform } from '#platform';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from '../bundled/task-either.js';
import { tooLarge } from '../complex/errors.js';
import { attemptTask, badInput, type Effect, type Errors, fail } from '../model/errors.js';
import { decode } from './decode.js';
import { noteInput } from './inputs.js';

/** The contents of files that need not be on a disk, by their paths. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** Before and after decompression. A JavaScript string cannot hold much more. */
export const MAX_INPUT_BYTES = 500e6;

const STDIN = '-';

const refuseSize = (what: string, limit: number): never =>
  fail(tooLarge(`${what} over ${limit / 1e6} MB, the limit for an input; use a smaller one`));

export const refuseGzip = (error: unknown): never =>
  badInput(`the gzip data is damaged (${(error as Error).message}); fetch or compress the file again`);

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export const exists = (path: string, files?: Files): boolean => !!files?.has(path) || platform.exists(path);

/** A file's bytes, after decompression. */
export async function readBytes(path: string, files?: Files, limit = MAX_INPUT_BYTES): Promise<Uint8Array> {
  if (!files?.has(path)) noteInput(path);
  const bytes = files?.get(path) ?? (await platform.read(path, limit));
  if (!bytes || bytes.length > limit) return refuseSize(`the ${path === STDIN ? 'input' : 'file'} is`, limit);
  if (!isGzip(bytes)) return bytes;
  return (await platform.gunzip(bytes, limit).catch(refuseGzip)) ?? refuseSize('the file unpacks to', limit);
}

export const { sha256 } = platform;

export interface Decoding {
  readonly encoding?: string;
  readonly files?: Files;
}

/** A file's text, with the hash of its bytes after decompression. */
export async function readText(
  path: string,
  { encoding, files }: Decoding = {},
): Promise<{ text: string; sha256: string }> {
  const bytes = await readBytes(path, files);
  return { text: decode(bytes, encoding), sha256: sha256(bytes) };
}

/** The reading of one file, as an effect. A parser throws at its first fault, which becomes a `Left` that names the file. */
export const about = <A>(path: string, read: () => Promise<A>): Effect<A> =>
  pipe(
    attemptTask(read),
    TE.mapLeft(([first, ...others]): Errors => [
      { ...first, message: `${path === STDIN ? 'standard input' : path}: ${first.message}` },
      ...others,
    ]),
  );
