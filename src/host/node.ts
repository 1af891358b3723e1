/**
 * What the commands need of Node. package.json maps `#host` to this file under Node, and to browser.ts elsewhere. Each
 * part loads when it is first wanted, which keeps the start quick.
 */
import { readers } from './readers.js';

export const host = {
  warn: (message: string): void => process.emitWarning(message, 'SimplicialWarning'),
  availableMemory: async (): Promise<number> => (await import('../study/machine.js')).availableMemory(),
  ...readers,
  threads: () => import('../study/threads.js'),
  eventLogs: () => import('../io/events/read.js'),
  output: () => import('../io/output.js'),
  checkpoints: () => import('../study/store/checkpoint.js'),
  stored: () => import('../study/store/read.js'),
  pdf: () => import('../report/plot/pdf.js'),
  png: () => import('../report/plot/png.js'),
};
