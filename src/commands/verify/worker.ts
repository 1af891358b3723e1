/** A thread that runs checks on the built-in simulators. */
import { workerData } from 'node:worker_threads';
import type { System } from '../../../verification/structures.js';
import { runTask, type Settings } from '../../../verification/suite.js';
import { tasksOf } from '../../../verification/tasks.js';
import { serve } from '../../study/pool.js';

export interface Order {
  readonly id: string;
  readonly settings: Settings;
  readonly mostWork: number;
}

const tasks = new Map(tasksOf({}, workerData as System | undefined).map((task) => [task.id, task]));

serve(({ id, settings, mostWork }: Order) => {
  const task = tasks.get(id);
  if (!task) throw new RangeError(`no task ${id}`);
  return runTask(task, settings, mostWork);
});
