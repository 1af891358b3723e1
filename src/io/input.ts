/** The one place where an input file is opened. */
import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip, gunzipSync } from 'node:zlib';
import { tooLarge } from '../complex/errors.js';
import { fail, Failure, invalidInput } from '../model/errors.js';
import { decode, type Notes } from './decode.js';
import { codeOf, whileDoing } from './system-errors.js';

/** Before and after decompression. A JavaScript string cannot hold much more. */
export const MAX_INPUT_BYTES = 500e6;

const STDIN = '-';

const refuseSize = (what: string, limit: number): never =>
  fail(tooLarge(`${what} over ${limit / 1e6} MB, the limit for an input; use a smaller one`));

const refuseGzip = (error: unknown): never =>
  fail(invalidInput(`the gzip data is damaged (${(error as Error).message}); fetch or compress the file again`));

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

const sizeOf = (path: string): number => (path === STDIN ? 0 : whileDoing('read it', () => statSync(path).size));

async function* rawChunks(path: string, highWaterMark: number): AsyncGenerator<Buffer> {
  try {
    yield* path === STDIN ? process.stdin : createReadStream(path, { highWaterMark });
  } catch (error) {
    whileDoing('read it', () => {
      throw error;
    });
  }
}

async function readRaw(path: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  if (sizeOf(path) > limit) refuseSize('the file is', limit);
  for await (const chunk of rawChunks(path, 2 ** 22)) {
    if ((size += chunk.length) > limit) refuseSize('the input is', limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A file of any size, a little at a time and after decompression. `onShare` hears how much of it has been read. */
export async function* streamBytes(path: string, onShare: (share: number) => void): AsyncGenerator<Buffer> {
  const size = sizeOf(path);
  const chunks = rawChunks(path, 2 ** 18);
  const first = await chunks.next();
  if (first.done) return;
  async function* all(): AsyncGenerator<Buffer> {
    let read = first.value.length;
    yield first.value;
    for await (const chunk of chunks) {
      onShare(size && (read += chunk.length) / size);
      yield chunk;
    }
  }
  try {
    yield* isGzip(first.value) ? pipeline(all(), createGunzip({ chunkSize: 2 ** 18 }), () => {}) : all();
  } catch (error) {
    if (codeOf(error)?.startsWith('Z_')) refuseGzip(error);
    throw error;
  } finally {
    await chunks.return(undefined);
  }
}

/** A file's bytes, after decompression. */
export async function readBytes(path: string, limit = MAX_INPUT_BYTES): Promise<Buffer> {
  const bytes = await readRaw(path, limit);
  if (!isGzip(bytes)) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: limit, chunkSize: 2 ** 20 });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') refuseSize('the file unpacks to', limit);
    return refuseGzip(error);
  }
}

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

/** A file's text, with the hash of its bytes after decompression. */
export async function readText(
  path: string,
  notes: Notes,
  encoding?: string,
): Promise<{ text: string; sha256: string }> {
  const bytes = await readBytes(path);
  return { text: decode(bytes, notes, encoding), sha256: sha256(bytes) };
}

/** Puts the file's name before whatever goes wrong with it. */
export async function about<A>(path: string, action: () => Promise<A>): Promise<A> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const [first, ...others] = error.errors;
    throw new Failure([
      { ...first, message: `${path === STDIN ? 'standard input' : path}: ${first.message}` },
      ...others,
    ]);
  }
}
