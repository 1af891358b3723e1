/** The stand-in for node.ts where there is no Node, and so no disk. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { refuse } from '../../model/errors.js';
import type { platform as node } from './node.js';

export const platform: typeof node = {
  isNode: false,
  warn: (message) => console.warn(message),
  load: async (what) => refuse(`${what} can be used only under Node`),
  exists: () => false,
  isSlowToRead: () => false,
  absolute: (path) => path,
  identityOf: () => undefined,
  read: async () => refuse('a path can be used only under Node; give its content in `files`'),

  async gunzip(bytes, limit) {
    const reader = new Blob([bytes as Uint8Array<ArrayBuffer>])
      .stream()
      .pipeThrough(new DecompressionStream('gzip'))
      .getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for (let [size, next] = [0, await reader.read()]; !next.done; next = await reader.read()) {
      size += next.value.length;
      if (size > limit) return undefined;
      chunks.push(next.value);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  },

  sha256: (data) => bytesToHex(sha256(typeof data === 'string' ? new TextEncoder().encode(data) : data)),
};
