/** Files that a long-lived process holds in memory, so that many calls on one structure parse it once. */
import * as TE from '../../bundled/task-either.js';
import type { LoadedComplex } from '../../io/read-complex.js';
import type { Effect } from '../../model/errors.js';

/** One file may be read in several ways, such as with and without its triangles. */
const READINGS_KEPT = 3;

/** As the option `files`. Its contents may be replaced, but never written to. */
export class KeptFiles extends Map<string, Uint8Array> {
  private readonly readings = new WeakMap<Uint8Array, Map<string, LoadedComplex>>();

  /** `way` holds all that `read` depends on, but for the file. */
  readOnce(path: string, way: unknown, read: Effect<LoadedComplex>): Effect<LoadedComplex> {
    const bytes = this.get(path);
    if (!bytes) return read;
    const [key, known] = [JSON.stringify(way), this.readings.get(bytes) ?? new Map<string, LoadedComplex>()];
    const found = known.get(key);
    if (found) return TE.right(found);
    return TE.map((loaded: LoadedComplex) => {
      if (known.size === READINGS_KEPT) known.delete([...known.keys()][0]);
      this.readings.set(bytes, known.set(key, loaded));
      return loaded;
    })(read);
  }
}
