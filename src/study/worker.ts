/** A thread that carries out units of one study. */
import { workerData } from 'node:worker_threads';
import { adoptIncidenceStore, type IncidenceStore } from '../complex/incidence.js';
import type { UnitRecord } from '../schema/parts.js';
import { serve } from './pool.js';
import { createRunner } from './runner.js';
import type { Study } from './study.js';

export interface WorkerData {
  readonly study: Study;
  readonly store?: IncidenceStore;
}

export interface WorkerReply {
  readonly records: readonly UnitRecord[];
  readonly milliseconds: number;
}

const { study, store } = workerData as WorkerData;
if (store && study.source.kind === 'complex') adoptIncidenceStore(study.source, store);
const runUnit = createRunner(study);

serve((units: readonly number[]): WorkerReply => {
  const started = performance.now();
  return { records: units.map(runUnit), milliseconds: performance.now() - started };
});
