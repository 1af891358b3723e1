/** An input of any size, a little at a time. This needs Node. */
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type Files, isGzip, refuseGzip } from './input.js';
import { noteInput } from './inputs.js';
import { chunksOf, sizeOf } from './platform/node.js';
import { codeOf } from './system-errors.js';

const CHUNK = 2 ** 18;

async function* slicesOf(bytes: Uint8Array): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK) yield Buffer.from(bytes.subarray(at, at + CHUNK));
}

/** After decompression. `onShare` hears how much of it has been read. */
export async function* streamBytes(
  path: string,
  onShare: (share: number) => void,
  files?: Files,
): AsyncGenerator<Buffer> {
  const held = files?.get(path);
  if (!held) noteInput(path);
  const size = held?.length ?? sizeOf(path);
  const chunks = held ? slicesOf(held) : chunksOf(path, CHUNK);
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
    yield* isGzip(first.value) ? pipeline(all(), createGunzip({ chunkSize: CHUNK }), () => {}) : all();
  } catch (error) {
    if (codeOf(error)?.startsWith('Z_')) refuseGzip(error);
    throw error;
  } finally {
    await chunks.return(undefined);
  }
}
