/** An input of any size, a little at a time. This needs Node. */
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { isGzip, refuseGzip } from './input.js';
import { chunksOf, sizeOf } from './platform/node.js';
import { codeOf } from './system-errors.js';

/** After decompression. `onShare` hears how much of it has been read. */
export async function* streamBytes(path: string, onShare: (share: number) => void): AsyncGenerator<Buffer> {
  const size = sizeOf(path);
  const chunks = chunksOf(path, 2 ** 18);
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
