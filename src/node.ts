/** `simplicial-contagion/node`: what has no meaning without Node, namely files and threads. */
import type { ReproduceOptions, ReproduceResult } from './commands/reproduce/reproduce.js';

export type { ThreadOptions } from './study/threads.js';
export type { ContactReadOptions, LoadedComplex, ReadingReport, ReadOptions } from './io/read-complex.js';
export { explore, type ExploreOptions } from './commands/explore/explore.js';
export {
  readResult,
  readShard,
  writeComplex,
  type WriteComplexOptions,
  writeResult,
  type WriteResultOptions,
} from './commands/library/files.js';
export { readComplex, readContactComplex, threads } from './commands/library/readers.js';
export type { ReproduceOptions, ReproduceResult };

/** Redraws the figures of Iacopini et al. (2019), each with a CSV file of its data. */
export const reproduce = async (options?: ReproduceOptions): Promise<ReproduceResult> =>
  (await import('./commands/reproduce/reproduce.js')).reproduce(options);
