// The temporal Gillespie algorithm, for one contagion and one exit from each state. The rate of an epoch is summed over its groups, and
// the next event comes when the integral of all rates has grown by an exponential number. ../../changing/kernel-scan.ts lays the tables out.
import {
  ACTIVE,
  CLOCK,
  COUNT,
  FROM_BIT,
  LOG,
  ORDER_BIT,
  POOL_CODE,
  POOL_FILLED,
  POOL_NODES,
  POOL_RATE,
  POOL_ROLE,
  POOL_SIZE,
  STATE,
  TARGET,
  TIMES,
  WORDS,
} from '../layout';
import { log } from './attempts';
import { fillWords, uniformOf } from './generator';
import { drawWaits } from './waits';

/** Addresses: when each epoch begins; where its groups of each order begin, and their members in 16 bits; and the table of rates of each order. */
let times = 0;
let starts = 0;
let members = 0;
let tables = 0;
/** For each node its role and its place in its pool; and the pool of each state. */
let roles = 0;
let places = 0;
let pools = 0;
let endOfPools = 0;
let epochs = 0;
let orders = 0;
/** The code of an infection, but for its order. */
let infection = 0;
let epoch = 0;
let origin = 0.0;

export function setScanned(atTimes: i32, atStarts: i32, atMembers: i32, atTables: i32, count: i32, highest: i32): void {
  times = atTimes;
  starts = atStarts;
  members = atMembers;
  tables = atTables;
  epochs = count;
  orders = highest;
}

function enter(node: i32, state: i32): void {
  const pool = pools + POOL_SIZE * state;
  const place = load<i32>(pool, POOL_FILLED);
  store<u8>(node, state, STATE);
  store<u8>(roles + node, load<i32>(pool, POOL_ROLE));
  store<i32>(load<i32>(pool, POOL_NODES) + (place << 2), node);
  store<i32>(places + (node << 2), place);
  store<i32>(pool, place + 1, POOL_FILLED);
}

function leave(node: i32, state: i32): void {
  const pool = pools + POOL_SIZE * state;
  const last = load<i32>(pool, POOL_FILLED) - 1;
  const place = load<i32>(places + (node << 2));
  const other = load<i32>(load<i32>(pool, POOL_NODES) + (last << 2));
  store<i32>(load<i32>(pool, POOL_NODES) + (place << 2), other);
  store<i32>(places + (other << 2), place);
  store<i32>(pool, last, POOL_FILLED);
}

/** Takes up the state at STATE. */
export function beginScan(
  nodes: i32,
  atRoles: i32,
  atPlaces: i32,
  atPools: i32,
  states: i32,
  code: i32,
  first: i32,
  since: f64,
): void {
  roles = atRoles;
  places = atPlaces;
  pools = atPools;
  endOfPools = pools + POOL_SIZE * states;
  infection = code;
  epoch = first;
  origin = since;
  for (let pool = pools; pool < endOfPools; pool += POOL_SIZE) store<i32>(pool, 0, POOL_FILLED);
  for (let node = 0; node < nodes; node++) enter(node, load<u8>(node, STATE));
}

function roleAt(at: i32): i32 {
  return load<u8>(roles + load<u16>(at));
}

function sumOfRoles(at: i32, order: i32): i32 {
  let sum = 0;
  for (let member = 0; member <= order; member++) sum += roleAt(at + (member << 1));
  return sum;
}

/** The address at which the groups of this order end in the present epoch. */
function endOf(order: i32): i32 {
  return members + (load<i32>(starts + ((epoch * orders + order) << 2)) << 1);
}

function tableOf(order: i32): i32 {
  return load<i32>(tables + (order << 2));
}

/** Both nodes of a link are read as one word. */
function rateOfLink(at: i32, table: i32, base: i32): f64 {
  const pair = load<u32>(at);
  return load<f64>(table + ((i32(load<u8>(base + (pair & 0xffff))) + i32(load<u8>(base + (pair >> 16)))) << 3));
}

function linksRate(at: i32, end: i32, table: i32, base: i32): f64 {
  // Two sums, so that an addition need not wait for the one before it.
  let even = 0.0;
  let odd = 0.0;
  for (; at + 4 < end; at += 8) {
    even += inline.always(rateOfLink(at, table, base));
    odd += inline.always(rateOfLink(at + 4, table, base));
  }
  return even + odd + (at < end ? inline.always(rateOfLink(at, table, base)) : 0);
}

function rateOfGroups(): f64 {
  let rate = tableOf(1) ? linksRate(endOf(0), endOf(1), tableOf(1), roles) : 0.0;
  for (let order = 2; order <= orders; order++)
    for (
      let at = endOf(order - 1), end = endOf(order), table = tableOf(order);
      table && at < end;
      at += (order + 1) << 1
    )
      rate += load<f64>(table + (sumOfRoles(at, order) << 3));
  return rate;
}

function rateOfPool(pool: i32): f64 {
  return load<f64>(pool, POOL_RATE) * f64(load<i32>(pool, POOL_FILLED));
}

/** The event at this point of the rates: its code, and 32 bits higher its node. It is −1 if rounding has put the point past them all. */
function exitAt(point: f64): i64 {
  for (let pool = pools; pool < endOfPools; point -= rateOfPool(pool), pool += POOL_SIZE) {
    if (point >= rateOfPool(pool)) continue;
    const place = min(i32(point / load<f64>(pool, POOL_RATE)), load<i32>(pool, POOL_FILLED) - 1);
    return (i64(load<i32>(load<i32>(pool, POOL_NODES) + (place << 2))) << 32) | load<u32>(pool, POOL_CODE);
  }
  return -1;
}

function infectionAt(point: f64): i64 {
  for (let order = 1; order <= orders; order++)
    for (
      let at = endOf(order - 1), end = endOf(order), table = tableOf(order);
      table && at < end;
      at += (order + 1) << 1
    ) {
      const sum = order == 1 ? roleAt(at) + roleAt(at + 2) : sumOfRoles(at, order);
      const rate = load<f64>(table + (sum << 3));
      if (point >= rate) {
        point -= rate;
        continue;
      }
      const targets = sum / TARGET;
      for (let skipped = min(i32((point / rate) * f64(targets)), targets - 1); ; at += 2)
        if (roleAt(at) >= TARGET && skipped-- == 0)
          return (i64(load<u16>(at)) << 32) | infection | (order << ORDER_BIT);
    }
  return -1;
}

/** Logs up to `size` events, and gives their number. It stops at `until`, or once no more than `floor` nodes are active. */
export function advanceScan(size: i32, until: f64, floor: i32): i32 {
  drawWaits(size);
  fillWords(size);
  let time = load<f64>(CLOCK);
  let active = load<i32>(COUNT);
  let events = 0;
  for (let draw = 0; draw < size && active > floor; draw++) {
    let alone = 0.0;
    for (let pool = pools; pool < endOfPools; pool += POOL_SIZE) alone += rateOfPool(pool);
    let wait = load<f64>(draw << 3, TIMES);
    let rate = 0.0;
    let stop = 0.0;
    for (; time < until; time = stop) {
      const end = origin + f64(load<i32>(times + (epoch << 2), 4));
      stop = min(end, until);
      rate = alone + rateOfGroups();
      if (wait < rate * (stop - time)) break;
      wait -= rate * (stop - time);
      if (stop < end || ++epoch < epochs) continue;
      origin += f64(load<i32>(times + (epochs << 2)));
      epoch = 0;
    }
    if (time >= until) break;
    // Rounding must not carry it into the next epoch.
    time = max(time, min(time + wait / rate, stop - stop * f64.EPSILON));
    const point = rate * uniformOf(load<u64>(draw << 3, WORDS));
    const event = point < alone ? exitAt(point) : infectionAt(point - alone);
    if (event < 0) continue;
    const node = i32(event >> 32);
    const from = (i32(event) >> FROM_BIT) & 15;
    const to = i32(event) & 15;
    leave(node, from);
    enter(node, to);
    active += ((load<i32>(ACTIVE) >> to) & 1) - ((load<i32>(ACTIVE) >> from) & 1);
    log(events << 4, node, i32(event));
    store<f64>(events++ << 4, time, LOG);
  }
  store<f64>(CLOCK, time);
  return events;
}
