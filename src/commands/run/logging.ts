/** Telling of each state change: to a function, or in a CSV file. */
import * as E from 'fp-ts/lib/Either.js';
import { MAX_ORDER, ordersUpTo } from '../../complex/complex.js';
import { labelsOf, CHANNEL, extentOfSource } from '../../engine/source.js';
import { csvCell } from '../../io/csv.js';
import { encoded, RowWriter } from '../../io/events/write.js';
import { isWritten, ratesOfContagion } from '../../model/dynamics.js';
import { ensure, orThrow, refuse } from '../../model/errors.js';
import { stateName } from '../../model/names.js';
import { RECOVERY, SUSCEPTIBLE } from '../../model/reactions.js';
import { Stream } from '../../numerics/random/stream.js';
import { type Executor, listening } from '../../study/executor.js';
import { Infectors, infectorsProblem } from '../../study/infectors.js';
import type { RunListener } from '../../study/runner.js';
import type { Study } from '../../study/study.js';
import { nodeOnly } from '../shared/node-only.js';
import type { EventOptions } from './options.js';

/** Writes the header at once. */
function csvLog(study: Study, options: EventOptions, rows: RowWriter): Required<RunListener> {
  const { source, seed, engine, points } = study;
  const labels = labelsOf(source);
  const nameOf = (node: number | undefined): string =>
    node === undefined ? '' : csvCell(String(labels?.[node] ?? node));
  const names = labels?.some((label) => label !== (Number(label) & 0x7fffffff))
    ? new Array<Uint8Array | undefined>(labels.length)
    : undefined;
  const write = (text: string): void => rows.text(encoded(text));
  const [{ reactions, model: dynamics }] = points;
  const isDeclared = isWritten(dynamics);
  const highest = Math.max(1, ratesOfContagion(dynamics, extentOfSource(source).highestOrder).length);
  const columns = options.eventsInfectors ? ordersUpTo(highest) : [];
  if (options.eventsInfectors) orThrow(ensure(infectorsProblem(reactions, source, 'eventsInfectors')));
  if (columns.length > MAX_ORDER)
    refuse(
      `\`eventsInfectors\` would need ${columns.length} columns; leave it out, or give \`maxGroupSize\` ${MAX_ORDER + 1}`,
    );
  const cellsOf = (members: readonly number[]): string => columns.map((k) => `,${nameOf(members[k - 1])}`).join('');
  const { states, spontaneous, contagions, seedState, isInfectious } = reactions;
  // A declared model names an event by the state to which it leads.
  const kindOf = (order: number, to: number): string =>
    `,${isDeclared ? csvCell(states[to]) : (order > RECOVERY ? contagions[0] : spontaneous[-order]).name},${order}`;
  function placing(state: number, time: number): string {
    if (isDeclared) return csvCell(`${time === 0 ? '' : 'restart-'}${states[state]}`);
    if (state !== seedState) return `restart-${stateName(states[state])}`;
    return time === 0 ? 'infection' : 'restart';
  }
  const rowEnds: (Uint8Array | undefined)[] = [];
  let infectors: Infectors | undefined;
  write(`run,time,node,event,order${columns.map((k) => `,infector${k}`).join('')}\n`);
  return {
    onPlaced(run, time, nodes, model) {
      if (options.eventsInfectors && time === 0)
        infectors = new Infectors(model, engine === 'discrete', new Stream(seed, run, CHANNEL.infectors));
      for (const state of states.keys()) if (isInfectious[state]) infectors?.place(nodes[state]);
      // An empty start must be stated too.
      if (options.eventsStart && isDeclared && nodes.every(({ length }) => length === 0))
        write(`${run},${time},${nameOf(0)},${placing(SUSCEPTIBLE, time)},${cellsOf([])}\n`);
      for (const state of options.eventsStart ? states.keys() : []) {
        const event = placing(state, time);
        for (const node of nodes[state].toSorted()) write(`${run},${time},${nameOf(node)},${event},${cellsOf([])}\n`);
      }
    },
    onEvent(run, time, node, order, _, to) {
      rows.whole(run);
      rows.comma();
      rows.time(time);
      rows.comma();
      if (names) {
        names[node] ??= encoded(nameOf(node));
        rows.text(names[node] as Uint8Array);
      } else rows.whole(labels ? (labels[node] as number) : node);
      if (infectors) return write(`${kindOf(order, to)}${cellsOf(infectors.of(time, node, order))}\n`);
      const kind = (order + spontaneous.length) * states.length + to;
      rowEnds[kind] ??= encoded(`${kindOf(order, to)}\n`);
      rows.text(rowEnds[kind] as Uint8Array);
    },
  };
}

/** Runs in this thread. */
export const logging =
  (options: EventOptions): Executor =>
  (job) =>
  async () => {
    const { events, onEvent } = options;
    const file = events === undefined ? undefined : new (await nodeOnly.output()).AtomicFile(events);
    try {
      const rows = file && new RowWriter((bytes) => file.write(bytes));
      const log = rows && csvLog(job.study, options, rows);
      const outcome = await listening({
        onPlaced: log?.onPlaced,
        onEvent(run, time, node, order, point, state) {
          log?.onEvent(run, time, node, order, point, state);
          onEvent?.(time, node, order, run, state);
        },
      })(job)();
      if (E.isLeft(outcome)) return outcome;
      rows?.flush();
      file?.commit();
      return outcome;
    } finally {
      file?.close();
    }
  };
