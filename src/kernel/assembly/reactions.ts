// Applies proposals to the state. A node is a `Word`: one byte for a single run, or 32 bits for 32 lanes. Up to
// triangles there is no branch to mispredict: recoveries, links and triangles all go through one formula, in an
// inner loop with no call in it. A higher simplex leaves that loop.
import { CHANGES, INFECTS, LINKS, ORDER, PROPOSED, RECOVERS, SECOND, SLOTS, STATE, THIRD } from '../layout';

function nodeAt<Word>(slot: i32): i32 {
  return load<i32>(slot) << alignof<Word>();
}

/** The model's rule: the lanes in which exactly one member of the row is susceptible. */
function exposedLanes<Word>(slot: i32, order: i32): i32 {
  let none = -1;
  let one = 0;
  for (let j = 0; j <= order; j++) {
    const word = i32(load<Word>(nodeAt<Word>(slot + (j << 2)), STATE));
    one = (one & word) | (none & ~word);
    none &= word;
  }
  return one;
}

/** Infects, in the copy of the state that stands `shift` bytes on, the member that the row exposes. */
function infectRow<Word>(at: i32, shift: i32): i32 {
  const band = load<i32>(at, PROPOSED);
  const slot = load<i32>(at, SLOTS);
  const order = load<i32>(band, ORDER);
  const lanes = exposedLanes<Word>(slot, order) & load<i32>(band, INFECTS);
  for (let j = 0; j <= order; j++) {
    const node = nodeAt<Word>(slot + (j << 2));
    const gained = lanes & ~i32(load<Word>(node, STATE));
    store<Word>(node + shift, i32(load<Word>(node + shift, STATE)) | gained, STATE);
  }
  return lanes;
}

/** Two infected members carry a triangle. A link stands as (a, b, b), so b carries it, and its mask lets a too. */
function carried(x: i32, y: i32, z: i32, band: i32): i32 {
  return (((x & y) | (z & (x | y))) & load<i32>(band, INFECTS)) | (x & load<i32>(band, LINKS));
}

/** Continuous time: each proposal sees the ones before it. For a single run, gives 2¹⁶ × recoveries + events. */
export function inTurn<Word>(count: i32): i32 {
  let tally = 0;
  for (let at = 0, end = count << 2; at < end; at += 4) {
    for (; at < end; at += 4) {
      const band = load<i32>(at, PROPOSED);
      if (load<i32>(band, ORDER) > 2) break;
      const slot = load<i32>(at, SLOTS);
      const a = nodeAt<Word>(slot);
      const b = nodeAt<Word>(slot + load<i32>(band, SECOND));
      const c = nodeAt<Word>(slot + load<i32>(band, THIRD));
      const x = i32(load<Word>(a, STATE));
      const y = i32(load<Word>(b, STATE));
      const z = i32(load<Word>(c, STATE));
      const infected = carried(x, y, z, band);
      const recovered = x & load<i32>(band, RECOVERS);
      store<Word>(c, z | infected, STATE);
      store<Word>(b, y | infected, STATE);
      store<Word>(a, (x | infected) ^ recovered, STATE);
      const changed = (infected & ~(x & y & z)) | recovered;
      store<i32>(at, changed, CHANGES);
      if (sizeof<Word>() == 1) tally += changed + (recovered << 16);
    }
    if (at == end) break;
    store<i32>(at, infectRow<Word>(at, 0), CHANGES);
    tally += load<i32>(at, CHANGES);
  }
  return tally;
}

/**
 * Discrete time: proposals read the old state and write the new one, `shift` bytes on. A node gains only lanes in
 * which it was susceptible and loses only those in which it was infected, so order and repeats do not matter.
 */
export function together<Word>(from: i32, to: i32, shift: i32): void {
  for (let at = from << 2, end = to << 2; at < end; at += 4) {
    for (; at < end; at += 4) {
      const band = load<i32>(at, PROPOSED);
      if (load<i32>(band, ORDER) > 2) break;
      const slot = load<i32>(at, SLOTS);
      const a = nodeAt<Word>(slot);
      const b = nodeAt<Word>(slot + load<i32>(band, SECOND));
      const c = nodeAt<Word>(slot + load<i32>(band, THIRD));
      const x = i32(load<Word>(a, STATE));
      const y = i32(load<Word>(b, STATE));
      const z = i32(load<Word>(c, STATE));
      const infected = carried(x, y, z, band);
      const kept = ~(x & load<i32>(band, RECOVERS));
      store<Word>(c + shift, i32(load<Word>(c + shift, STATE)) | (infected & ~z), STATE);
      store<Word>(b + shift, i32(load<Word>(b + shift, STATE)) | (infected & ~y), STATE);
      store<Word>(a + shift, (i32(load<Word>(a + shift, STATE)) | (infected & ~x)) & kept, STATE);
    }
    if (at < end) infectRow<Word>(at, shift);
  }
}
