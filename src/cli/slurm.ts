/** A job as a Slurm job array and a merge that waits for it. Slurm does all the scheduling. */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { planInfluence } from '../commands/influence/influence.js';
import { INFLUENCE } from '../commands/influence/options.js';
import { LABEL_LISTS } from '../commands/resolve/label-files.js';
import { SWEEP } from '../commands/sweep/options.js';
import { planSweep } from '../commands/sweep/sweep.js';
import { ensure, fail, orThrow, refuse } from '../model/errors.js';
import { argumentsOf, shellWord } from '../schema/command-line.js';
import { whole } from '../schema/kinds.js';
import type { Header } from '../schema/parts.js';
import { type Flags, OWN } from './options.js';
import { outputsFor, styleIn } from './output.js';
import type { Terminal } from './terminal.js';

const words = (...items: readonly string[]): string => items.map(shellWord).join(' ');

/** One `--sbatch` may hold several options, and an option may stand apart from its value: `-p short --time=10`. */
const sbatchWords = (text: string): string[] =>
  text
    .trim()
    .split(/\s+(?=--?[a-z])/i)
    .flatMap((option) => /^(-[\w-]+)\s+(.*)$/s.exec(option)?.slice(1) ?? [option]);

/** `K`, or as Slurm throttles an array, `K%N`. */
function arrayOf({ slurm = '1' }: Flags): { shards: number; atOnce?: number } {
  const counts = slurm.split('%').map((count) => whole(1, 999_999).read(count) ?? 0);
  if (counts.length > 2 || counts.includes(0))
    refuse(`\`slurm\` must be K from 1 to 999999, or K%N to run N at a time, not ${slurm}`);
  return { shards: counts[0], atOnce: counts[1] };
}

/** `--array=%N`, or the whole range with `%N`, only throttles the array, which is for the user to say. */
function optionsOf(flags: Flags): { words: string[]; atOnce: number | undefined } {
  const [slurm, { sbatch = [] }] = [arrayOf(flags), flags];
  const throttle = new RegExp(`^(?:--array=|-a)(?:0-${slurm.shards - 1})?%([1-9]\\d*)$`);
  const all = sbatch.flatMap((text) => sbatchWords(text.replace(/(^|\s)(--array|-a)\s+/, '$1--array=')));
  const found = all.flatMap((word) => throttle.exec(word)?.[1] ?? []).map(Number);
  return { words: all.filter((word) => !throttle.test(word)), atOnce: found.at(-1) ?? slurm.atOnce };
}

function checkSlurmFlags(flags: Flags): void {
  const { slurm } = flags;
  const reserved = optionsOf(flags).words.find((word) => /^(--array|-a|--wrap)/.test(word));
  const problems =
    slurm === undefined
      ? ['`sbatch`, `slurmDir` and `dryRun` work only with `slurm`']
      : [
          (flags.shard ?? flags.checkpoint) !== undefined &&
            '`slurm` makes its own shards and checkpoints; leave out `shard` and `checkpoint`',
          [flags.complex, flags.contacts, flags.degrees, ...LABEL_LISTS.map((name) => flags[`${name}File`])].includes(
            '-',
          ) && 'a Slurm job cannot read your standard input; give a file',
          reserved !== undefined &&
            `\`sbatch\` ${reserved} is set by \`slurm\` itself; leave it out, and to run N shards at a time give \`slurm\` ${arrayOf(flags).shards}%N`,
        ];
  orThrow(ensure(...problems));
}

function scriptFor(header: Header, flags: Flags, shards: number, out: string, folder: string): string {
  const simplicial = words(process.execPath, fileURLToPath(new URL('./main.js', import.meta.url)));
  const inFolder = (name: string): string => `${shellWord(folder)}/${name}`;
  // A list that came from a file may be too long for a command line.
  const inFiles = LABEL_LISTS.filter((name) => flags[`${name}File`]).map((name) => ({
    [name]: undefined,
    [`${name}File`]: flags[`${name}File`],
  }));
  const parameters: object = Object.assign({}, header.parameters, ...inFiles);
  const shard = [
    `exec ${simplicial} ${header.command} ${words(...argumentsOf(parameters, { ...INFLUENCE, ...SWEEP }))}`,
    `--shard="$SLURM_ARRAY_TASK_ID/${shards}"`,
    // The first is set only by --cpus-per-task, and not by --exclusive.
    `--workers=${flags.workers ?? '"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"'}`,
    ...(flags.memory ? [shellWord(`--memory=${flags.memory}`)] : []),
    `--checkpoint=${inFolder('"$SLURM_ARRAY_TASK_ID.checkpoint"')}`,
    `--out=${inFolder('"$SLURM_ARRAY_TASK_ID.json"')}`,
  ].join(' ');
  const outputs = words(...argumentsOf({ out, format: flags.format, plot: flags.plot, ...styleIn(flags) }, OWN));
  const merge = `for i in $(seq 0 ${shards - 1}); do set -- "$@" ${inFolder('"$i.json"')}; done; exec ${simplicial} merge ${outputs} "$@"`;
  // In the name of a log, Slurm reads % as a pattern and a backslash as "no patterns".
  const log = (name: string): string => shellWord(`--output=${folder.replaceAll('%', '%%')}/${name}.log`);
  const options = optionsOf(flags);
  const theirs = words(...options.words);
  // The user's options come after ours, so that they win; but the merge must keep its dependency.
  const sbatch = (own: string, last: string, command: string): string =>
    [`sbatch --parsable --requeue --open-mode=append ${own}`, theirs, last, `--wrap=${shellWord(command)}`]
      .filter(Boolean)
      .join(' \\\n  ');
  return `#!/bin/sh
# Submits the job. A shard that is requeued, or submitted again, goes on from its checkpoint.
set -eu
cd ${shellWord(process.cwd())}
mkdir -p ${shellWord(folder)}

array=$(${sbatch(`--job-name=simplicial ${log('%a')}`, `--array=0-${shards - 1}${options.atOnce ? `%${options.atOnce}` : ''}`, `cd ${shellWord(process.cwd())} && ${shard}`)})

merge=$(${sbatch(`--job-name=simplicial-merge ${log('merge')}`, '--dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes', `cd ${shellWord(process.cwd())} && ${merge}`)}) || {
  echo "array job $array was submitted, but its merge was not"
  exit 1
}

echo "array job $array, merge job $merge"
`;
}

const DEFAULT_MAX_ARRAY_SIZE = 1001;

/** The most tasks that an array may have here, if this machine knows of a cluster. */
function maxArraySize(): number | undefined {
  const { stdout } = spawnSync('scontrol', ['show', 'config'], { encoding: 'utf8', timeout: 10_000 });
  const found = /^MaxArraySize\s*=\s*(\d+)/m.exec(stdout ?? '')?.[1];
  return found === undefined ? undefined : Number(found);
}

function describeArrayLimit(shards: number, known: number | undefined): string {
  const most = known ?? DEFAULT_MAX_ARRAY_SIZE;
  return `\`slurm\` ${shards} is more tasks than an array may have, since ${known === undefined ? "Slurm's default" : "this cluster's"} MaxArraySize is ${most}; give \`slurm\` ${most} or fewer, which shares the same runs among fewer shards, or ask for the limit to be raised`;
}

export async function submit(
  command: 'sweep' | 'influence',
  options: object,
  flags: Flags,
  terminal: Terminal,
): Promise<number> {
  checkSlurmFlags(flags);
  outputsFor(flags, 'drawable', terminal);
  const header = await (command === 'sweep' ? planSweep : planInfluence)(options);
  const shards = arrayOf(flags).shards;
  const out = flags.out ?? `${command}-${header.seed}.${flags.format === 'table' ? 'txt' : (flags.format ?? 'json')}`;
  const folder = resolve(flags.slurmDir ?? `${out}.${header.seed}.shards`);
  if (folder.includes('\\')) refuse('Slurm cannot log to a path with a backslash; choose another `slurmDir`');
  if (shards > header.outline.runs)
    refuse(
      `\`slurm\` ${shards} is more shards than the ${header.outline.runs} ${command === 'sweep' ? 'runs' : 'batches of runs'}; lower it, or raise \`runs\``,
    );
  const script = scriptFor(header, flags, shards, out, folder);
  if (flags.dryRun && shards > DEFAULT_MAX_ARRAY_SIZE) terminal.say('warning', describeArrayLimit(shards, undefined));
  if (flags.dryRun) return terminal.print([script]).then(() => 0);

  if (spawnSync('sbatch', ['--version']).error)
    refuse('`slurm` needs sbatch, which is not on the PATH; use a login node, or print the script with `dryRun`');
  const { status, stdout, stderr } = spawnSync('sh', { input: script, encoding: 'utf8' });
  const array = /^array job ([^\s;]+)\S* was submitted/m.exec(stdout)?.[1];
  if (status !== 0) {
    const limit = !array && /array/i.test(stderr) ? maxArraySize() : Infinity;
    if (shards > (limit ?? DEFAULT_MAX_ARRAY_SIZE)) refuse(describeArrayLimit(shards, limit));
    const merge = `simplicial merge ${shellWord(folder)}/*.json --out ${shellWord(out)}`;
    const message = array
      ? `Slurm refused the merge job (${stderr.trim()}), but array job ${array} is already submitted. When it is done, run ${merge}; or stop it with scancel ${array}`
      : `Slurm refused the job (${stderr.trim()})${flags.sbatch ? '; check `sbatch`' : '; `sbatch` passes on what your cluster needs, such as a partition or an account'}`;
    fail({ _tag: 'IoFailure', message });
  }
  await terminal.print([stdout]);
  terminal.say(
    'note',
    `the result will be ${out}, and logs go to ${folder}. To go on after a failure, repeat this command with \`seed\` ${header.seed}`,
  );
  return 0;
}
