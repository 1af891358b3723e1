/** What each command does: it passes its flags to its function, and prints the result. A function loads only when asked. */
import type { ComplexResult } from '../commands/convert/convert.js';
import type { Printable } from '../commands/library/formats.js';
import type { Control } from '../commands/shared/options.js';
import { type ComplexFormat, complexFormatFor } from '../commands/shared/output-formats.js';
import { fail, refuse } from '../model/errors.js';
import { withAxes } from './axes.js';
import type { CommandName } from './definitions.js';
import { type Flags, OWN } from './options.js';
import { checkOutputs, emit, outputsFor, type Product, styleIn } from './output.js';
import type { Terminal } from './terminal.js';

/** Gives the exit code. */
type Action = (flags: Flags, operands: string[], terminal: Terminal) => Promise<number>;

/** All but the command's own flags have the names of the library's options. The library checks each value, so the type that it asks for is granted here. */
const optionsOf = (flags: Flags, control: Control) =>
  ({ ...Object.fromEntries(Object.entries(flags).filter(([name]) => !(name in OWN))), ...control }) as Record<
    string,
    never
  >;

const onAllCores = (options: Record<string, never>) => ({ workers: 'all' as const, ...options });

type Compute = (options: Record<string, never>, operands: string[], flags: Flags) => Promise<Printable>;

const printing =
  (product: Product, compute: Compute, stoppable?: (flags: Flags) => string | undefined): Action =>
  async (flags, operands, terminal) => {
    const outputs = outputsFor(flags, flags.shard === undefined ? product : 'shard', operands, terminal);
    const result = await compute(optionsOf(flags, terminal.control(stoppable?.(flags))), operands, flags);
    // A CSV file has no place for the seed.
    if (outputs.format === 'csv' && flags.seed === undefined && result.seed !== null)
      terminal.say('note', `the seed is ${result.seed}`);
    await outputs.deliver(result);
    if ('interrupted' in result) fail({ _tag: 'Interrupted', message: 'interrupted; the report is of what was done' });
    return Number(('passed' in result && !result.passed) || ('agrees' in result && !result.agrees));
  };

/** A logged run holds this thread, where Ctrl-C could not be heard. */
const whileSimulating = ({ events }: Flags): string | undefined => (events === undefined ? 'simulating' : undefined);

/** A job that Slurm is asked to do is submitted, and any other is done here. */
const submittable =
  (command: 'sweep' | 'influence', here: Action): Action =>
  async (flags, operands, terminal) =>
    (flags.slurm ?? flags.sbatch ?? flags.slurmDir ?? flags.dryRun) === undefined
      ? here(flags, operands, terminal)
      : (await import('./slurm.js')).submit(command, optionsOf(flags, terminal.control()), flags, terminal);

const sweep = submittable(
  'sweep',
  printing(
    'drawable',
    async (options) => (await import('../commands/sweep/sweep.js')).sweep({ rescue: true, ...onAllCores(options) }),
    whileSimulating,
  ),
);

const writing =
  (make: (options: Record<string, never>, operands: string[]) => Promise<ComplexResult>): Action =>
  async (flags, operands, terminal) => {
    const control = terminal.control();
    const named = ({ table: 'list', json: 'hif' }[String(flags.format)] ?? flags.format) as ComplexFormat | undefined;
    const format = complexFormatFor({ out: flags.out, format: named }, control.onWarning);
    checkOutputs(flags, operands);
    const { complex, weights, seed } = await make(optionsOf(flags, control), operands);
    if (flags.seed === undefined && seed !== null) terminal.say('note', `the seed is ${seed}`);
    const { complexPieces } = await import('../commands/library/files.js');
    await emit(flags.out, await complexPieces(complex, format, weights, control.onWarning), terminal);
    return 0;
  };

export const ACTIONS: Readonly<Record<CommandName, Action>> = {
  run: printing(
    'drawable',
    async (options) => (await import('../commands/run/run.js')).run({ rescue: true, ...onAllCores(options) }),
    whileSimulating,
  ),
  sweep: (flags, ...rest) => sweep(withAxes(flags), ...rest),
  influence: submittable(
    'influence',
    printing(
      'drawable',
      async (options) =>
        (await import('../commands/influence/influence.js')).influence({ rescue: true, ...onAllCores(options) }),
      whileSimulating,
    ),
  ),
  theory: printing('drawable', async (options) =>
    (await import('../commands/theory/theory.js')).theory(withAxes(options)),
  ),
  exact: printing('drawable', async (options) => (await import('../commands/exact/exact.js')).exact(options)),
  compare: printing('drawable', async (options) =>
    (await import('../commands/compare/compare.js')).compare(onAllCores(options)),
  ),
  threshold: printing('drawable', async (options) =>
    (await import('../commands/threshold/threshold.js')).threshold(onAllCores(options)),
  ),
  info: printing('drawable', async (options) => (await import('../commands/info/info.js')).info(options)),
  generate: writing(async (options) => (await import('../commands/generate/generate.js')).generate(options)),
  convert: writing(async (options, [complex = options.complex]) => {
    if (options.complex !== undefined && options.complex !== complex)
      refuse('give one file to convert: by its name, or with `complex` or `contacts`');
    return (await import('../commands/convert/convert.js')).convert({ ...options, complex });
  }),
  verify: (flags, ...rest) =>
    printing(
      flags.list ? 'plain' : 'drawable report',
      async (options, _, { quick, thorough }) => {
        if (quick && thorough) refuse('give `quick` or `thorough`, not both');
        const { listChecks, verify } = await import('../commands/verify/verify.js');
        return (flags.list ? listChecks : verify)({
          ...onAllCores(options),
          partial: true,
          level: thorough ? 'thorough' : quick ? 'quick' : undefined,
        });
      },
      () => 'starting',
    )(flags, ...rest),
  check: printing('drawable report', async (options, [table]) =>
    (await import('../commands/check/check.js')).check({ ...onAllCores(options), table }),
  ),
  audit: printing('drawable report', async (options, [log]) =>
    (await import('../commands/audit/audit.js')).audit({ ...options, log }),
  ),
  diff: printing('report', async (options, paths) => {
    if (paths.length !== 2) refuse(`diff takes two results, not ${paths.length}`);
    return (await import('../commands/diff/diff.js')).diff(paths[0], paths[1], options);
  }),
  async plot(flags, [path], terminal) {
    if (flags.plot !== undefined && flags.out !== undefined)
      terminal.say('warning', '`out` has no effect beside `plot`');
    const out = flags.plot ?? flags.out ?? `${path === '-' ? 'figure' : path.replace(/\.json(\.gz)?$/i, '')}.svg`;
    checkOutputs({ out }, [path]);
    await (await import('../commands/plot/plot.js')).plot(path, { out, ...styleIn(flags), ...terminal.control() });
    if ((flags.plot ?? flags.out) === undefined) terminal.say('note', `wrote ${out}`);
    return 0;
  },
  rerun: printing('plain', async (options, [path]) =>
    (await import('../commands/rerun/rerun.js')).rerun(path, onAllCores(options)),
  ),
  merge: printing('drawable', async (options, paths) =>
    (await import('../commands/merge/merge.js')).merge(paths, options),
  ),
  async explore({ out }, _, terminal) {
    const { path } = await (await import('../commands/explore/explore.js')).explore({ out });
    terminal.say('note', `wrote ${path}; open it in a browser`);
    return 0;
  },
  serve: async () => (await import('./serve/serve.js')).serve(),
  async reproduce(flags, _, terminal) {
    const { reproduce } = await import('../commands/reproduce/reproduce.js');
    const { out, format, quick } = flags as Record<string, never>;
    const { figures, table, seed } = await reproduce({
      ...onAllCores(optionsOf(flags, terminal.control())),
      ...styleIn(flags),
      out,
      format,
      quick,
    });
    if (flags.seed === undefined) terminal.say('note', `the seed is ${seed}`);
    await terminal.print([
      ...figures.map(({ path, title }) => `${path}  ${title}\n`),
      ...(table ? [`${table.path}\n\n${table.text}`] : []),
    ]);
    return 0;
  },
};
