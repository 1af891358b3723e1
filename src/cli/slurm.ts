/** A sweep as a Slurm job array and a merge that waits for it. Slurm does all the scheduling. */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, invalidParameter, orThrow, unless } from '../model/errors.js';
import type { Header } from '../report/partial.js';
import type { Flags } from './flags.js';
import { say } from './messages.js';
import { emit } from './output.js';
import { argumentsOf, shellWord } from './parameters.js';

const words = (...items: readonly string[]): string => items.map(shellWord).join(' ');

/** One `--sbatch` may hold several options, and an option may stand apart from its value: `-p short --time=10`. */
const sbatchWords = (text: string): string[] =>
  text
    .trim()
    .split(/\s+(?=--?[a-z])/i)
    .flatMap((option) => /^(-[\w-]+)\s+(.*)$/s.exec(option)?.slice(1) ?? [option]);

export function checkSlurmFlags(flags: Flags): void {
  const { slurm, sbatch, slurmDir, dryRun } = flags;
  const reserved = sbatch?.flatMap(sbatchWords).find((word) => /^(--array|-a|--wrap)/.test(word));
  const problems =
    slurm === undefined
      ? [(sbatch ?? slurmDir ?? dryRun) !== undefined && '`sbatch`, `slurmDir` and `dryRun` work only with `slurm`']
      : [
          (flags.shard ?? flags.checkpoint) !== undefined &&
            '`slurm` makes its own shards and checkpoints; leave out `shard` and `checkpoint`',
          (flags.complex ?? flags.contacts) === '-' && 'a Slurm job cannot read your standard input; give a file',
          reserved !== undefined && `\`sbatch\` ${reserved} is set by \`slurm\` itself; leave it out`,
        ];
  orThrow(unless(problems, () => null));
}

function scriptFor(header: Header, flags: Flags, shards: number, out: string, folder: string): string {
  const simplicial = words(process.execPath, fileURLToPath(new URL('./main.js', import.meta.url)));
  const inFolder = (name: string): string => `${shellWord(folder)}/${name}`;
  const shard = [
    `exec ${simplicial} sweep ${words(...argumentsOf(header.parameters))}`,
    `--shard="$SLURM_ARRAY_TASK_ID/${shards}"`,
    `--workers=${flags.workers ?? '"${SLURM_CPUS_PER_TASK:-1}"'}`,
    `--checkpoint=${inFolder('"$SLURM_ARRAY_TASK_ID.checkpoint"')}`,
    `--out=${inFolder('"$SLURM_ARRAY_TASK_ID.json"')}`,
  ].join(' ');
  const outputs = words(
    ...argumentsOf({ out, ...(flags.format && { format: flags.format }), ...(flags.plot && { plot: flags.plot }) }),
  );
  const merge = `for i in $(seq 0 ${shards - 1}); do set -- "$@" ${inFolder('"$i.json"')}; done; exec ${simplicial} merge ${outputs} "$@"`;
  // In the name of a log, Slurm reads % as a pattern and a backslash as "no patterns".
  const log = (name: string): string => shellWord(`--output=${folder.replaceAll('%', '%%')}/${name}.log`);
  const theirs = words(...(flags.sbatch ?? []).flatMap(sbatchWords));
  // The user's options come after ours, so that they win; but the merge must keep its dependency.
  const sbatch = (own: string, last: string, command: string): string =>
    [`sbatch --parsable --requeue --open-mode=append ${own}`, theirs, last, `--wrap=${shellWord(command)}`]
      .filter(Boolean)
      .join(' \\\n  ');
  return `#!/bin/sh
# Submits the sweep. A shard that is requeued, or submitted again, goes on from its checkpoint.
set -eu
cd ${shellWord(process.cwd())}
mkdir -p ${shellWord(folder)}

array=$(${sbatch(`--job-name=simplicial ${log('%a')}`, `--array=0-${shards - 1}`, `cd ${shellWord(process.cwd())} && ${shard}`)})

merge=$(${sbatch(`--job-name=simplicial-merge ${log('merge')}`, '--dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes', `cd ${shellWord(process.cwd())} && ${merge}`)})

echo "array job $array, merge job $merge"
`;
}

export async function submit(header: Header, flags: Flags, shards: number): Promise<number> {
  const out = flags.out ?? `sweep-${header.seed}.${flags.format === 'table' ? 'txt' : (flags.format ?? 'json')}`;
  const folder = resolve(flags.slurmDir ?? `${out}.${header.seed}.shards`);
  if (folder.includes('\\'))
    fail(invalidParameter('Slurm cannot log to a path with a backslash; choose another `slurmDir`'));
  if (shards > header.outline.runs)
    fail(
      invalidParameter(
        `\`slurm\` ${shards} is more shards than the ${header.outline.runs} runs; lower it, or raise \`runs\``,
      ),
    );
  const script = scriptFor(header, flags, shards, out, folder);
  if (flags.dryRun) return emit({}, [script]).then(() => 0);

  if (spawnSync('sbatch', ['--version']).error)
    fail(
      invalidParameter(
        '`slurm` needs sbatch, which is not on the PATH; use a login node, or print the script with `dryRun`',
      ),
    );
  const { status, stdout, stderr } = spawnSync('sh', { input: script, encoding: 'utf8' });
  if (status !== 0) fail({ _tag: 'IoFailure', message: `Slurm refused the job (${stderr.trim()}); check \`sbatch\`` });
  await emit({}, [stdout]);
  say(
    'note',
    `the result will be ${out}, and logs go to ${folder}. To go on after a failure, repeat this command with \`seed\` ${header.seed}`,
  );
  return 0;
}
