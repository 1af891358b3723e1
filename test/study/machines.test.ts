// Machines as people have them: with limits on memory and addresses, and without /proc.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { describe, expect, it, vi } from 'vitest';
import { availableMemory } from '../../src/study/machine.js';
import { bytesIn } from '../../src/schema/numbers.js';
import { lock } from '../../src/study/store/lock.js';
import { isInstalled, MAIN, ROOT, workplace } from '../support/command.js';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, existsSync: (path) => !path.startsWith('/proc/') && real.existsSync(path) };
});

const { shell, succeed, refuses, write, path } = workplace();
const GB = 1e9;

describe('the memory that a job may take', () => {
  const on = ({ files = {}, ...machine }) =>
    availableMemory({
      platform: 'linux',
      env: {},
      free: 200 * GB,
      total: 256 * GB,
      used: 0,
      read: (name) => files[name] ?? '',
      ...machine,
    });

  it.each([
    ['is what Linux calls available', {}, 200 * GB],
    ['is not the little that macOS calls free', { platform: 'darwin', free: 88e6, total: 16 * GB, used: GB }, 15 * GB],
    [
      "is the limit of Slurm's job, above the control group of its task",
      {
        files: {
          '/proc/self/cgroup': '0::/slurm/job_7/step_0/task_0\n',
          '/sys/fs/cgroup/slurm/job_7/step_0/task_0/memory.max': 'max\n',
          '/sys/fs/cgroup/slurm/job_7/memory.max': '4000000000\n',
        },
      },
      4 * GB,
    ],
    [
      'also with the older control groups',
      {
        files: {
          '/proc/self/cgroup': '5:cpu:/x\n4:memory:/job_7/step_0\n0::/\n',
          '/sys/fs/cgroup/memory/job_7/memory.limit_in_bytes': '3000000000',
        },
      },
      3 * GB,
    ],
    ['or by --mem', { env: { SLURM_MEM_PER_NODE: '2048' } }, 2 ** 31],
    ['which at 0 is the whole node', { env: { SLURM_MEM_PER_NODE: '0' } }, 200 * GB],
    ['or by --mem-per-cpu', { env: { SLURM_MEM_PER_CPU: '512', SLURM_CPUS_ON_NODE: '4' } }, 2 ** 31],
    [
      'lies within ulimit -v',
      {
        files: {
          '/proc/self/limits': 'Max address space  8192000000  8192000000  bytes',
          '/proc/self/status': 'VmSize:  1000000 kB',
        },
      },
      7.168 * GB,
    ],
    ['can be overruled', { env: { SIMPLICIAL_MEMORY: '300G' } }, 300 * GB],
  ])('%s', (_, machine, bytes) => expect(on(machine)).toBe(bytes));

  it('is given with a unit', async () => {
    expect(['8G', '500 MB', '1GiB', '1e6', 'much', '0'].map(bytesIn)).toEqual([8e9, 5e8, 2 ** 30, 1e6, NaN, NaN]);
    await refuses('run --lambda 1 --memory 1M', /0.001 GB is available.*--memory/);
    await refuses('run --lambda 1 --memory lots', /--memory must be a size/);
  });
});

describe.skipIf(process.platform !== 'linux')('under ulimit -v', () => {
  const JOB = 'run --lambda 1.5 --runs 6 --t-max 3000 --seed 1 --workers 32 --format json';

  it('the command gives the same numbers and exit codes', async () => {
    expect(shell(`ulimit -v 8000000; node ${MAIN} ${JOB}`)).toMatchObject({ status: 0, stdout: await succeed(JOB) });
    expect(shell(`ulimit -v 8000000; node ${MAIN} run`).status).toBe(2);
  });

  it('a program is told the remedy', () => {
    const program = write(
      'program.mjs',
      `import { orThrow, randomComplex, run } from '${ROOT}/dist/src/index.js';
      await run({ structure: orThrow(randomComplex({ nodes: 500, degrees: [20] })), lambdas: [2], runs: 1 }).catch((error) => console.log(error.name, error.message));`,
    );
    // From version 26 on, Node finds the remedy itself.
    if (parseInt(process.versions.node) < 26)
      expect(shell(`ulimit -v 8000000; node ${program}`).stdout).toMatch(/^Failure .*--disable-wasm-trap-handler/);
  });
});

describe('without /proc, a lock whose process number has been used again', () => {
  const leave = (identity, seconds) => {
    const time = new Date(Date.now() - 1000 * seconds);
    fs.utimesSync(write('job.lock', `${hostname()}\n${process.ppid}\n${identity}\n`), time, time);
  };

  it('expires after a silent minute', () => {
    leave('', 10);
    expect(() => lock(path('job'))).toThrow(/in use by another writer/);
    leave('', 70);
    lock(path('job'))();
    expect(fs.existsSync(path('job.lock'))).toBe(false);
  });

  it.skipIf(!isInstalled('ps'))(
    'expires at once if ps knows the process as another, and never if it is the same',
    () => {
      const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
      leave(
        spawnSync('ps', ['-o', 'lstart=', '-p', String(process.ppid)], { encoding: 'utf8', env }).stdout.trim(),
        700,
      );
      expect(() => lock(path('job'))).toThrow(/in use by another writer/);
      leave('Mon Jan  1 00:00:00 2001', 0);
      lock(path('job'))();
    },
  );
});
