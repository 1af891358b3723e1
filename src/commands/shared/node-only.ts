/** The modules that need Node. Elsewhere package.json maps `#node/…` to the platform's stand-in, which refuses by name. */
import { platform } from '#platform';

export const nodeOnly = {
  threads: () => platform.load('`workers` and `memory`', () => import('#node/study/threads.js')),
  eventLogs: () => platform.load('a path', () => import('#node/io/events/read.js')),
  output: () => platform.load('`out` and `events`', () => import('#node/io/output.js')),
  checkpoints: () => platform.load('`checkpoint` and `rescue`', () => import('#node/study/store/checkpoint.js')),
  stored: () => platform.load('a path', () => import('#node/study/store/read.js')),
};
