// The paper's model on bits. A node is a `Word`: a byte for a single run in steps, or 32 or 128 bits for so many lanes.
// Up to triangles there is no branch to mispredict: recoveries, links and triangles all go through one formula, in an
// inner loop with no call in it. A narrower row is followed by some other node, which its masks leave as it is.
import { GROUPS, LINKS, LOG, ORDER, PROPOSED, RECOVERS, SLOTS, STATE } from '../layout';

function or<Word>(a: Word, b: Word): Word {
  return isVector<Word>() ? changetype<Word>(v128.or(changetype<v128>(a), changetype<v128>(b))) : a | b;
}

function and<Word>(a: Word, b: Word): Word {
  return isVector<Word>() ? changetype<Word>(v128.and(changetype<v128>(a), changetype<v128>(b))) : a & b;
}

function without<Word>(a: Word, b: Word): Word {
  return isVector<Word>() ? changetype<Word>(v128.andnot(changetype<v128>(a), changetype<v128>(b))) : a & ~b;
}

function nodeAt<Word>(slot: i32): i32 {
  return load<i32>(slot) << alignof<Word>();
}

/** Infects the member that a row exposes, in the copy of the state that stands `shift` bytes on. Gives the lanes. */
function infectRow<Word>(at: i32, shift: i32): Word {
  const band = load<i32>(at, PROPOSED);
  const slot = load<i32>(at, SLOTS);
  const last = slot + (load<i32>(band, ORDER) << 2);
  // The lanes in which none of the members so far is susceptible, and those in which just one is.
  let none = load<Word>(band, GROUPS);
  let one = without(none, none);
  for (let member = slot; member <= last; member += 4) {
    const word = load<Word>(nodeAt<Word>(member), STATE);
    one = or(and(one, word), without(none, word));
    none = and(none, word);
  }
  for (let member = slot; member <= last; member += 4) {
    const node = nodeAt<Word>(member);
    store<Word>(node + shift, or(load<Word>(node + shift, STATE), without(one, load<Word>(node, STATE))), STATE);
  }
  return one;
}

/** Two infected members carry a triangle. */
function carried<Word>(x: Word, y: Word, z: Word, band: i32): Word {
  return and(or(and(x, y), and(z, or(x, y))), load<Word>(band, GROUPS));
}

/** Continuous time: each proposal sees the ones before it. The lanes that it changed go to the log. */
export function applyInOrder<Word>(count: i32): void {
  for (let at = 0, end = count << 2; at < end; at += 4) {
    for (; at < end; at += 4) {
      const band = load<i32>(at, PROPOSED);
      if (load<i32>(band, ORDER) > 2) break;
      const slot = load<i32>(at, SLOTS);
      const a = nodeAt<Word>(slot);
      const b = nodeAt<Word>(slot + 4);
      const c = nodeAt<Word>(slot + 8);
      const x = load<Word>(a, STATE);
      const y = load<Word>(b, STATE);
      const z = load<Word>(c, STATE);
      const byGroup = inline.always(carried(x, y, z, band));
      const infected = or(byGroup, and(or(x, y), load<Word>(band, LINKS)));
      const recovered = and(x, load<Word>(band, RECOVERS));
      store<Word>(c, or(z, byGroup), STATE);
      store<Word>(b, or(y, infected), STATE);
      store<Word>(a, without(or(x, infected), recovered), STATE);
      store<Word>(at << 2, or(or(without(infected, and(x, y)), without(byGroup, z)), recovered), LOG);
    }
    if (at < end) store<Word>(at << 2, infectRow<Word>(at, 0), LOG);
  }
}

/**
 * Discrete time: proposals read the old state and write the new one, `shift` bytes on. A node gains only lanes in
 * which it was susceptible and loses only those in which it was infected, so order and repeats do not matter.
 */
export function applyInOneStep<Word>(from: i32, to: i32, shift: i32): void {
  for (let at = from << 2, end = to << 2; at < end; at += 4) {
    for (; at < end; at += 4) {
      const band = load<i32>(at, PROPOSED);
      if (load<i32>(band, ORDER) > 2) break;
      const slot = load<i32>(at, SLOTS);
      const a = nodeAt<Word>(slot);
      const b = nodeAt<Word>(slot + 4);
      const c = nodeAt<Word>(slot + 8);
      const x = load<Word>(a, STATE);
      const y = load<Word>(b, STATE);
      const z = load<Word>(c, STATE);
      const byGroup = inline.always(carried(x, y, z, band));
      const infected = or(byGroup, and(or(x, y), load<Word>(band, LINKS)));
      const recovered = and(x, load<Word>(band, RECOVERS));
      store<Word>(c + shift, or(load<Word>(c + shift, STATE), without(byGroup, z)), STATE);
      store<Word>(b + shift, or(load<Word>(b + shift, STATE), without(infected, y)), STATE);
      store<Word>(a + shift, without(or(load<Word>(a + shift, STATE), without(infected, x)), recovered), STATE);
    }
    if (at < end) infectRow<Word>(at, shift);
  }
}
