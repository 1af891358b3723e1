// A single run in continuous time. A node is a byte: 0 susceptible, 1 infected, 2 a third state. Up to triangles there is no
// branch to mispredict: every reaction reads three nodes, looks its transition up, and writes all three. A narrower row
// is followed by some other node, which is written back as it was, and first.
import {
  CHANGED_BIT,
  CHANGES,
  COUNT,
  COUNT_BIT,
  HELD_COUNTS,
  HOLDING_TIMES,
  EVENTS,
  GAPS,
  LOG,
  MEMBER_BIT,
  ORDER,
  PROPOSED,
  SLOTS,
  STATE,
  TIMES,
  TOTALS,
  TRANSITIONS,
} from '../layout';

export function stateOf(node: i32): i32 {
  return i32(load<u8>(node, STATE));
}

/** Writes over the entry after the last change, so that it stays only if the caller counts it. */
export function log(events: i32, time: f64, node: i32, band: i32): void {
  store<f64>(events << 4, time, LOG);
  store<i32>(events << 4, node, LOG + 8);
  store<i32>(events << 4, load<i32>(band, ORDER), LOG + 12);
}

function addHoldingTime(count: i32, keeps: i32): void {
  const place = (count & (HELD_COUNTS - 1)) << 2;
  if (keeps == HOLDING_TIMES) store<i32>(place, load<i32>(place, GAPS) + 1, GAPS);
}

/** The paper's rule: the one member that is not infected, if it is susceptible; or −1. */
function exposedIn(slot: i32, order: i32): i32 {
  let sick = 0;
  let others = 0;
  for (let j = 0; j <= order; j++) {
    const node = load<i32>(slot + (j << 2));
    sick += stateOf(node) & 1;
    others ^= node & ((stateOf(node) & 1) - 1);
  }
  return sick == order && stateOf(others) == 0 ? others : -1;
}

function applyInOrder(size: i32, keeps: i32): i32 {
  let count = load<i32>(COUNT);
  let events = 0;
  let at = 0;
  for (const end = size << 2; at < end && count > 0; at += 4) {
    addHoldingTime(count, keeps);
    const band = load<i32>(at, PROPOSED);
    const slot = load<i32>(at, SLOTS);
    if (load<i32>(band, ORDER) > 2) {
      const node = exposedIn(slot, load<i32>(band, ORDER));
      if (node < 0) continue;
      store<u8>(node, 1, STATE);
      if (keeps == CHANGES) log(events, load<f64>(at << 1, TIMES), node, band);
      events++;
      count++;
      continue;
    }
    const a = load<i32>(slot);
    const b = load<i32>(slot, 4);
    const c = load<i32>(slot, 8);
    const next = load<i32>(band + ((stateOf(a) + (stateOf(b) << 2) + (stateOf(c) << 4)) << 2), TRANSITIONS);
    store<u8>(c, next >> 16, STATE);
    store<u8>(b, next >> 8, STATE);
    store<u8>(a, next, STATE);
    if (keeps == CHANGES)
      log(events, load<f64>(at << 1, TIMES), load<i32>(slot + ((next >> (MEMBER_BIT - 2)) & 12)), band);
    events += (next >> CHANGED_BIT) & 1;
    count += next >> COUNT_BIT;
  }
  store<i32>(COUNT, count);
  store<i32>(EVENTS, events);
  return at >> 2;
}

/** Each proposal sees the ones before it. Gives how many were applied: all, unless the run died out. */
export function applyToRun(size: i32, keeps: i32): i32 {
  if (keeps == TOTALS) return inline.always(applyInOrder(size, TOTALS));
  return keeps == HOLDING_TIMES
    ? inline.always(applyInOrder(size, HOLDING_TIMES))
    : inline.always(applyInOrder(size, CHANGES));
}
