import type { Complex } from '../../complex/complex.js';

/** Every simplex, and then each node that lies in none, as a group of one. */
export function* groupsToWrite(complex: Complex): Generator<number[]> {
  const covered = new Uint8Array(complex.nodes);
  for (const [i, rows] of complex.simplices.entries()) {
    for (let at = 0; at < rows.length; ) {
      const group: number[] = [];
      for (let j = 0; j < i + 2; j++) covered[(group[j] = rows[at++])] = 1;
      yield group;
    }
  }
  for (let node = 0; node < complex.nodes; node++) if (!covered[node]) yield [node];
}
