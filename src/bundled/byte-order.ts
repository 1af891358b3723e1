/** The encoding that a byte-order mark declares, as the WHATWG standard reads it. Its package has many tables that we do not need. */
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';

export const markedEncoding: (bytes: Uint8Array) => string | null = getBOMEncoding;
