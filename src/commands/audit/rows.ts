/** An event log that a program passes as values. */
import type { Label } from '../../complex/complex.js';
import { SKIPPED } from '../../io/events/words.js';
import { refuse } from '../../model/errors.js';
import { described, isObject } from '../../schema/kinds.js';
import type { Runs } from './runs.js';

/** A node's new state, or the event: anything that a file may have, such as `'infection'`, `'S'` or 1. */
type Happening = string | number | boolean;

export type LoggedEvent =
  | readonly [time: number, node: Label, state: Happening]
  | { readonly time: number; readonly node: Label; readonly event: Happening; readonly run?: string | number };

/** Events, or whole runs as lists of events. */
export type EventLog =
  Iterable<LoggedEvent | readonly LoggedEvent[]> | AsyncIterable<LoggedEvent | readonly LoggedEvent[]>;

const isRun = (item: unknown): item is readonly LoggedEvent[] =>
  Array.isArray(item) && (item.length === 0 || typeof item[0] === 'object');

/** Events between two calls of `pause`. */
const STRETCH = 2 ** 16;

export async function feed(log: EventLog, runs: Runs, pause: () => Promise<void>): Promise<void> {
  const states = new Map<unknown, number>();
  const { words } = runs;
  let [line, due] = [0, STRETCH];
  function take(item: unknown, whole?: string): void {
    const isList = Array.isArray(item);
    const fields = isObject(item) ? item : {};
    const time: unknown = isList ? item[0] : fields.time;
    const node: unknown = isList ? item[1] : fields.node;
    const event: unknown = isList ? item[2] : (fields.event ?? fields.state);
    if (!states.has(event)) states.set(event, words.read(String(event)));
    const state = states.get(event) ?? -1;
    line++;
    if (state === SKIPPED) return;
    if (!Number.isFinite(time) || state < 0 || typeof node === 'object' || node === undefined)
      refuse(
        `event ${line} of \`log\` must be [time, node, state] or { time, node, event }, with ${words.wanted}, not ${described(item)}`,
      );
    runs.row(whole ?? String(fields.run ?? ''), time as number, node as Label, state, line);
  }
  function takeItem(item: unknown): boolean {
    if (isRun(item)) {
      const run = String(runs.count);
      runs.open(run, line + 1, true);
      for (const event of item) take(event, run);
    } else take(item);
    return line >= due && (due = line + STRETCH) > 0;
  }
  // `for await` would take a list too, at ten times the cost.
  if (Symbol.iterator in log) {
    for (const item of log) if (takeItem(item)) await pause();
  } else for await (const item of log) if (takeItem(item)) await pause();
}
