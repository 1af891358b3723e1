/** What this machine, and the job that it may be running under, leave for us. */
import { readFileSync } from 'node:fs';
import { availableParallelism, freemem, totalmem } from 'node:os';
import { refuse } from '../model/errors.js';
import { bytesIn } from '../schema/numbers.js';

/** All that is asked of the system. */
export interface Machine {
  readonly platform: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** In bytes: free, installed, and held by this process. */
  readonly free: number;
  readonly total: number;
  readonly used: number;
  /** A file's text, or none if there is no such file. */
  readonly read: (path: string) => string;
}

const thisMachine = (): Machine => ({
  platform: process.platform,
  env: process.env,
  free: freemem(),
  total: totalmem(),
  used: process.memoryUsage.rss(),
  read(path) {
    try {
      return readFileSync(path, 'utf8');
    } catch {
      return '';
    }
  },
});

/** libuv looks only at the process's own control group. Slurm puts the limit on the job's, some levels above. */
function controlGroupLimits({ read }: Machine): number[] {
  return [...read('/proc/self/cgroup').matchAll(/^\d+:((?:.*,)?memory(?:,.*)?|):(.*)$/gm)].flatMap(
    ([, controllers, path]) => {
      const [root, files] = controllers
        ? ['/sys/fs/cgroup/memory', ['memory.limit_in_bytes']]
        : ['/sys/fs/cgroup', ['memory.max', 'memory.high']];
      const levels = path.split('/').map((_, depth, parts) => parts.slice(0, depth + 1).join('/'));
      return levels.flatMap((level) => files.map((file) => Number(read(`${root}${level}/${file}`))));
    },
  );
}

/** In MiB. Some clusters enforce it by watching the job, with no control group. */
const slurmLimit = ({ env }: Machine): number =>
  2 ** 20 * Number(env.SLURM_MEM_PER_NODE ?? Number(env.SLURM_MEM_PER_CPU) * Number(env.SLURM_CPUS_ON_NODE ?? 1));

/** The addresses that `ulimit -v` leaves. */
function freeAddressSpace({ read }: Machine = thisMachine()): number {
  const limit = Number(/^Max address space\s+(\d+)/m.exec(read('/proc/self/limits'))?.[1] ?? Infinity);
  return limit === Infinity
    ? limit
    : limit - 1024 * Number(/^VmSize:\s+(\d+)/m.exec(read('/proc/self/status'))?.[1] ?? 0);
}

/** The bytes that a job may take. SIMPLICIAL_MEMORY overrules the estimate. */
export function availableMemory(machine = thisMachine()): number {
  const { env, platform, free, total, used } = machine;
  if (env.SIMPLICIAL_MEMORY) {
    const message = `SIMPLICIAL_MEMORY must be a size such as 8G, not ${env.SIMPLICIAL_MEMORY}`;
    return bytesIn(env.SIMPLICIAL_MEMORY) || refuse(message);
  }
  // A limit that is passed already is not enforced, or stands for none, as Slurm's 0 does.
  // What macOS calls free leaves out all that it would reclaim or compress on demand.
  const limits = [total, slurmLimit(machine), ...controlGroupLimits(machine)].filter((limit) => limit > used);
  const left = Math.min(Math.min(...limits) - used, platform === 'darwin' ? Infinity : free, freeAddressSpace(machine));
  return Math.max(0, left);
}

/** The threads that count as all. SIMPLICIAL_WORKERS lowers them on a machine that other jobs share. */
export function availableWorkers({ SIMPLICIAL_WORKERS: given } = process.env): number {
  if (!given) return availableParallelism();
  return /^[1-9]\d{0,3}$/.test(given)
    ? Number(given)
    : refuse(`SIMPLICIAL_WORKERS must be a whole number of 1 or more, not ${given}`);
}

/** Measured on Linux with Node 20: V8 and the C library reserve 610 MB of addresses for a thread. */
const THREAD_ADDRESSES = 700e6;

/** How many threads, each with this need of its own, have room under `ulimit -v`. It may be none. */
export const threadsWithRoom = (perThread = 0, shared = 0): number =>
  Math.max(0, Math.floor((freeAddressSpace() - shared - THREAD_ADDRESSES / 2) / (THREAD_ADDRESSES + perThread)));
