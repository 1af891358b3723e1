import { orThrow } from '../model/errors.js';
import type { UnitRecord } from '../schema/parts.js';
import type { Executor } from './executor.js';
import type { Study } from './study.js';

/** Carries a whole study out, and gives its records in the order in which they came. */
export async function conduct(study: Study, executor: Executor): Promise<UnitRecord[]> {
  const records: UnitRecord[] = [];
  orThrow(await executor({ study, onRecords: (batch) => batch.forEach((record) => records.push(record)) })());
  return records;
}
