/** `simplicial-contagion/node`: what has no meaning without Node, namely files and threads. */
import type { ReproduceOptions } from './commands/reproduce/options.js';
import type { ReproduceResult } from './commands/reproduce/reproduce.js';

export type { ThreadOptions } from './study/threads.js';
export type { ContactReadOptions, LoadedComplex, ReadOptions } from './io/read-complex.js';
export type { ReadingReport } from './schema/envelope.js';
export { explore } from './commands/explore/explore.js';
export type { ExploreOptions } from './commands/explore/options.js';
export { readResult, readShard, writeComplex, writeResult } from './commands/library/files.js';
export type { WriteComplexOptions, WriteResultOptions } from './commands/library/options.js';
export { readComplex, readContactComplex, threads } from './commands/library/readers.js';
export type { ReproduceOptions, ReproduceResult };

/** Redraws the figures of Iacopini et al. (2019), each with a CSV file of its data. */
export const reproduce = async (options?: ReproduceOptions): Promise<ReproduceResult> =>
  (await import('./commands/reproduce/reproduce.js')).reproduce(options);
