/**
 * One writer for a file. A lock file names its holder, who touches it every few seconds. The lock is taken over when
 * the holder is gone: at once if the system can tell that, and otherwise when the touching has stopped for a minute.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf, whileDoing } from '../../io/system-errors.js';
import { fail } from '../../model/errors.js';

const HEARTBEAT = 5000;
const SILENCE = 60_000;
/** How long a new lock may stay empty before its holder is taken to have died while making it. */
const BIRTH = 2000;

/** When a process started, as `ps` says on macOS and the BSDs; nothing if it cannot be asked. */
function startTimeOf(pid: number): string {
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  const { status, stdout } = spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)], {
    encoding: 'utf8',
    env,
    timeout: 5000,
  });
  return status === 0 ? stdout.trim() : '';
}

/** What tells a process from a later one with the same number: nothing if that is unknown, and null if it is dead. */
function identityOf(pid: number): string | null {
  try {
    process.kill(pid, 0);
    if (!existsSync('/proc/self/stat')) return startTimeOf(pid);
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? null : fields[19];
  } catch (error) {
    return codeOf(error) === 'EPERM' ? '' : null;
  }
}

function isHeld(content: string, age: number): boolean {
  const [host, pid, identity] = content.split('\n');
  if (identity === undefined) return age < BIRTH;
  const now = host === hostname() ? identityOf(Number(pid)) : '';
  return now !== null && (now === '' || identity === '' ? age < SILENCE : now === identity);
}

/** Takes the lock, and gives the function that releases it. */
export function lock(path: string): () => void {
  const file = `${path}.lock`;
  const mine = `${hostname()}\n${process.pid}\n${identityOf(process.pid)}\n`;
  const create = (): boolean => {
    try {
      writeFileSync(file, mine, { flag: 'wx' });
      return true;
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      rmSync(file, { force: true });
      throw error;
    }
  };
  whileDoing(`write ${path}`, () => {
    while (!create()) {
      const content = readFileSync(file, 'utf8');
      if (isHeld(content, Date.now() - statSync(file).mtimeMs)) {
        const [host, pid = '?'] = content.split('\n');
        fail({
          _tag: 'IoFailure',
          message: `${path} is in use by another writer (process ${pid} on ${host}); wait for it, or choose another \`checkpoint\``,
        });
      }
      // Of two who find the same dead lock, the slower would remove the other's new one. So it looks at what it took.
      const taken = `${file}.${process.pid}`;
      renameSync(file, taken);
      if (readFileSync(taken, 'utf8') === content) rmSync(taken);
      else renameSync(taken, file);
    }
  });
  const heartbeat = setInterval(() => existsSync(file) && utimesSync(file, new Date(), new Date()), HEARTBEAT).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
  };
}
