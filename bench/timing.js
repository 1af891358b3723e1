// Ways to time things. The machine's speed drifts, so every ratio comes from rounds in which its two sides alternate.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const scratch = mkdtempSync(join(tmpdir(), 'simplicial-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

export const COMMAND = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function cpuSeconds(action) {
  const before = process.cpuUsage();
  const value = await action();
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, value };
}

/** Runs a program, and gives its wall time and what it printed. */
export function execute(program, args) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args.map(String), { encoding: 'utf8', maxBuffer: 1e9 });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - started) / 1000, stdout, stderr };
}

/** Runs the command, and gives what it printed and the CPU time of all its threads, as the shell's `times` has it. */
export function commandSeconds(args) {
  const { stdout, stderr } = execute('sh', ['-c', '"$@" && times >&2', 'sh', process.execPath, COMMAND, ...args]);
  const parts = [
    ...stderr
      .trimEnd()
      .split('\n')
      .at(-1)
      .matchAll(/(\d+)m([\d.]+)s/g),
  ];
  return { stdout, seconds: parts.reduce((sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds), 0) };
}

/** The medians of two figures, and of their ratio round by round. */
export async function alternating(rounds, first, second) {
  const pairs = [];
  for (let round = 0; round < rounds; round++) pairs.push([await first(round), await second(round)]);
  return {
    first: median(pairs.map(([a]) => a)),
    second: median(pairs.map(([, b]) => b)),
    ratio: median(pairs.map(([a, b]) => a / b)),
  };
}
