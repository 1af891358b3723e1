/** What the library needs of Node. package.json maps `#platform` to this file under Node, and to browser.ts elsewhere. */
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { codeOf, whileDoing } from '../system-errors.js';

export const sizeOf = (path: string): number => (path === '-' ? 0 : whileDoing('read it', () => statSync(path).size));

export async function* chunksOf(path: string, highWaterMark: number): AsyncGenerator<Buffer> {
  try {
    yield* path === '-' ? process.stdin : createReadStream(path, { highWaterMark });
  } catch (error) {
    whileDoing('read it', () => {
      throw error;
    });
  }
}

/** `read` and `gunzip` give nothing if there are over `limit` bytes. */
export const platform = {
  isNode: true,
  warn: (message: string): void => process.emitWarning(message, 'SimplicialWarning'),
  /** Loads a module that needs Node. `what` is that which cannot be used without it. */
  load: <Module>(what: string, load: () => Promise<Module>): Promise<Module> => load(),
  exists: (path: string): boolean => existsSync(path),
  /** Whether to read it would keep a user waiting. */
  isSlowToRead: (path: string): boolean => path === '-' || (existsSync(path) && sizeOf(path) > 1e7),

  absolute: (path: string): string => resolve(path),
  /** The same for all names of one regular file, links among them; and nothing for anything else. */
  identityOf(path: string): string | undefined {
    const found = path !== '-' && existsSync(path) && statSync(path, { bigint: true });
    return found && found.isFile() ? `${found.dev}:${found.ino}` : undefined;
  },
  async read(path: string, limit: number): Promise<Uint8Array | undefined> {
    const chunks: Buffer[] = [];
    let size = 0;
    if (sizeOf(path) > limit) return undefined;
    for await (const chunk of chunksOf(path, 2 ** 22)) {
      size += chunk.length;
      if (size > limit) return undefined;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  },

  async gunzip(bytes: Uint8Array, limit: number): Promise<Uint8Array | undefined> {
    try {
      return gunzipSync(bytes, { maxOutputLength: limit, chunkSize: 2 ** 20 });
    } catch (error) {
      if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') return undefined;
      throw error;
    }
  },

  sha256: (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex'),
};
