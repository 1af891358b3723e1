/** Carries out units of a study. A unit's numbers depend only on the study and on which unit it is. */
import type { Complex, Structure } from '../complex/complex.js';
import type { Engine } from '../run/engine.js';
import type { Outcome } from '../run/outcome.js';
import { orThrow } from '../model/errors.js';
import { runLanes } from '../run/run-lanes.js';
import { createModel, type Model } from '../model/model.js';
import { prepareRuns } from '../run/simulation.js';
import { CHANNEL, realise } from '../run/source.js';
import { Stream } from '../random/stream.js';
import { engines } from './engines.js';
import { runOfUnit, type Study } from './study.js';

/** A finished unit: one outcome for each point of its pass. */
export interface UnitRecord {
  readonly unit: number;
  readonly outcomes: readonly Outcome[];
}

export interface RunListener {
  /** `point` is the place in the study of the point to which it happened. */
  readonly onEvent: (run: number, time: number, node: number, order: number, point: number) => void;
  /** Hears who is infected at the start of a run that has a pass of its own, and at each restart. */
  readonly onPlaced?: (run: number, time: number, nodes: Int32Array, immune: Int32Array, model: Model) => void;
}

export function createRunner(study: Study, listener?: RunListener): (unit: number) => UnitRecord {
  const { source, passes, points, schedule, seed, nodeShares, quasiStationary } = study;
  const engine = engines[study.engine];
  let run = -1;
  let structure: Structure | undefined;
  let prepared: { pass: number; simulate: (stream: Stream) => readonly Outcome[] } | undefined;

  function prepare(on: Structure, members: readonly number[]): (stream: Stream) => readonly Outcome[] {
    const modelsOn = <S extends Structure>(where: S) =>
      members.map((i) => orThrow(createModel(where, points[i].rates, engine.clock)));
    const starts = members.map((i) => points[i].start);
    const onEvent =
      listener &&
      ((time: number, node: number, order: number, lane = 0) =>
        listener.onEvent(run, time, node, order, members[lane]));
    if (members.length > 1) {
      const models = modelsOn(on as Complex);
      return (stream) => runLanes(engine as Required<Engine>, models, starts, schedule, stream, onEvent);
    }
    const [model] = modelsOn(on);
    const onPlaced =
      listener &&
      ((time: number, nodes: Int32Array, immune: Int32Array) => listener.onPlaced?.(run, time, nodes, immune, model));
    const plan = { start: starts[0], schedule, nodeShares, quasiStationary, onEvent, onPlaced };
    const simulate = prepareRuns(engine, model, plan);
    return (stream) => [simulate(stream)];
  }

  return (unit) => {
    const pass = unit % passes.length;
    // The old complex is let go before the next is drawn, so that the two are not held at once.
    if (source.kind === 'random' && run !== runOfUnit(study, unit)) structure = prepared = undefined;
    run = runOfUnit(study, unit);
    structure ??= realise(source, seed, run);
    if (prepared?.pass !== pass) prepared = { pass, simulate: prepare(structure, passes[pass].points) };
    return { unit, outcomes: prepared.simulate(new Stream(seed, run, CHANNEL.dynamics + pass)) };
  };
}
