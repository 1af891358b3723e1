/** What `serve` can be asked: each command, and a few things to do with a result. The Python functions are generated from this table. */
import { AUDIT_OPTIONS } from '../../commands/audit/options.js';
import { CHECK_OPTIONS } from '../../commands/check/options.js';
import { COMPARE_OPTIONS } from '../../commands/compare/options.js';
import type { ComplexResult } from '../../commands/convert/convert.js';
import { CONVERT_OPTIONS } from '../../commands/convert/options.js';
import { DIFF_OPTIONS } from '../../commands/diff/options.js';
import { EXACT_OPTIONS } from '../../commands/exact/options.js';
import { EXPLORE_OPTIONS } from '../../commands/explore/options.js';
import { GENERATE_OPTIONS } from '../../commands/generate/options.js';
import { INFLUENCE_OPTIONS } from '../../commands/influence/options.js';
import { INFO_OPTIONS } from '../../commands/info/options.js';
import { complexPieces, writeComplex, writeResult } from '../../commands/library/files.js';
import { type Printable, tableOf } from '../../commands/library/formats.js';
import { WRITE_COMPLEX, WRITE_RESULT } from '../../commands/library/options.js';
import { openResult } from '../../commands/library/open.js';
import { formatResult } from '../../commands/library/text.js';
import { PLOT_OPTIONS } from '../../commands/plot/options.js';
import { REPRODUCE_OPTIONS } from '../../commands/reproduce/options.js';
import { RERUN_OPTIONS } from '../../commands/rerun/options.js';
import { RUN_OPTIONS } from '../../commands/run/options.js';
import { SWEEP_OPTIONS } from '../../commands/sweep/options.js';
import { THEORY_OPTIONS } from '../../commands/theory/options.js';
import { THRESHOLD_OPTIONS } from '../../commands/threshold/options.js';
import { CALLER, withCaller } from '../../commands/verify/caller.js';
import { VERIFY_OPTIONS } from '../../commands/verify/options.js';
import { refuse } from '../../model/errors.js';
import * as is from '../../schema/kinds.js';
import { option, type Table } from '../../schema/option.js';
import { CONTROL } from '../../schema/options.js';
import { COMMANDS } from '../definitions.js';

/** The library checks each value, so the type that it asks for is granted here. */
type Given = Record<string, never>;

/** Puts a request to the caller's own simulator. */
export type Ask = Parameters<typeof withCaller>[1];

export interface Request {
  readonly summary: string;
  readonly options: Table;
  /** The options that it cannot do without. */
  readonly needs: readonly string[];
  readonly perform: (options: Given, ask: Ask) => Promise<unknown>;
}

/** Of the library's options, those that JSON cannot carry, or that the process sets itself. */
export const UNSENT = [
  ...Object.keys(CONTROL),
  ...['files', 'structure', 'simulators', 'onEvent', 'onRows', 'rescue', 'partial', 'replayFlags'],
];

const request = (summary: string, options: Table, perform: Request['perform'], ...needs: string[]): Request => ({
  summary,
  options,
  needs,
  perform,
});

const command = (name: keyof typeof COMMANDS, options: Table, perform: Request['perform'], ...needs: string[]) =>
  request(COMMANDS[name].summary, options, perform, ...needs);

const library = () => import('../../index.js');
const suite = () => import('../../commands/verify/verify.js');

const stored = is.either('a result, or the path of one', is.anyObject(), is.path);
const result = option(stored, 'A result, or the path of one in JSON.');
const whole = option(is.anyObject(), 'A result.');
const out = option(is.path, 'The file. Its ending gives the format.');

function printable(given: Given): Printable {
  if (!('formatVersion' in given && 'command' in given))
    refuse('`result` lacks its formatVersion or its command; send it as it came');
  return given as object as Printable;
}

/** JSON that is spelt already. */
export class Spelt {
  constructor(readonly pieces: Iterable<string>) {}
}

/** A complex is answered in the Hypergraph Interchange Format. */
const writing =
  (name: 'generate' | 'convert'): Request['perform'] =>
  async ({ out: path, format, ...options }) => {
    const { complex, weights, seed }: ComplexResult = await (await library())[name](options);
    const { onWarning } = options;
    if (path !== undefined) await writeComplex(complex, path, { format, weights, onWarning });
    const [opening, ...pieces] = await complexPieces(complex, 'hif', weights, onWarning);
    return new Spelt([opening.replace('{', `{"metadata": {"seed": ${seed}},`), ...pieces]);
  };

/** What `generate` or `convert` has answered. */
async function saveComplex(document: Given, path: string, options: Given): Promise<void> {
  const files = new Map([[path, Buffer.from(JSON.stringify(document))]]);
  const { complex, weights } = await (await library()).convert({ complex: path, files, onWarning() {} });
  await writeComplex({ ...complex, closed: document['network-type'] === 'asc' }, path, { ...options, weights });
}

const WRITING = { out: option(out, 'Write the complex to this file too.'), format: WRITE_COMPLEX.format };

const plain = (
  name: 'run' | 'sweep' | 'theory' | 'exact' | 'compare' | 'threshold' | 'influence' | 'info',
  options: Table,
) => command(name, options, async (given) => ((await library())[name] as (given: Given) => Promise<unknown>)(given));

export const REQUESTS: Readonly<Record<string, Request>> = {
  run: plain('run', RUN_OPTIONS),
  sweep: plain('sweep', SWEEP_OPTIONS),
  theory: plain('theory', THEORY_OPTIONS),
  exact: plain('exact', EXACT_OPTIONS),
  compare: plain('compare', COMPARE_OPTIONS),
  threshold: plain('threshold', THRESHOLD_OPTIONS),
  influence: plain('influence', INFLUENCE_OPTIONS),
  info: plain('info', INFO_OPTIONS),
  generate: command('generate', { ...GENERATE_OPTIONS, ...WRITING }, writing('generate')),
  convert: command('convert', { ...CONVERT_OPTIONS, ...WRITING }, writing('convert')),
  verify: command('verify', { ...CALLER, ...VERIFY_OPTIONS }, async (options, ask) =>
    (await suite()).verify(withCaller(options, ask)),
  ),
  listChecks: request('list the checks that verify would run', { ...CALLER, ...VERIFY_OPTIONS }, async (options, ask) =>
    (await suite()).listChecks(withCaller(options, ask)),
  ),
  check: command(
    'check',
    CHECK_OPTIONS,
    async ({ table, ...options }) => (await library()).check({ table, ...options }),
    'table',
  ),
  audit: command(
    'audit',
    AUDIT_OPTIONS,
    async ({ log, ...options }) => (await library()).audit({ log, ...options }),
    'log',
  ),
  diff: command(
    'diff',
    { baseline: result, result, ...DIFF_OPTIONS },
    async ({ baseline, result: latest, ...options }) => (await library()).diff(baseline, latest, options),
    'baseline',
    'result',
  ),
  plot: command(
    'plot',
    { result, ...PLOT_OPTIONS },
    async ({ result: drawn, ...options }) => {
      if (options.out === undefined && ['png', 'pdf'].includes(options.format)) refuse('a PNG or a PDF needs `out`');
      return (await (await library()).plot(drawn, options)) ?? null;
    },
    'result',
  ),
  rerun: command(
    'rerun',
    { result, ...RERUN_OPTIONS },
    async ({ result: repeated, ...options }) => (await library()).rerun(repeated, options),
    'result',
  ),
  merge: command(
    'merge',
    { shards: option(is.listOf('shards, or of their paths', stored), 'The shards, or their paths.'), ...CONTROL },
    async ({ shards, ...options }) => (await library()).merge(shards, options),
    'shards',
  ),
  explore: command('explore', EXPLORE_OPTIONS, async (options) => (await import('../../node.js')).explore(options)),
  reproduce: command('reproduce', REPRODUCE_OPTIONS, async (options) =>
    (await import('../../node.js')).reproduce(options),
  ),
  load: request(
    'open a saved result',
    { path: option(is.path, 'A result in JSON.') },
    ({ path }) => openResult(path),
    'path',
  ),
  save: request(
    'write a result or a complex, in the format that the ending of the name gives',
    { result: whole, out, ...WRITE_RESULT },
    async ({ result: written, out: path, ...options }) => (
      await ('incidences' in written ? saveComplex : writeResult)(written, path, options),
      null
    ),
    'result',
    'out',
  ),
  text: request(
    'give a result as the command prints it',
    { result: whole },
    async (given) => formatResult(printable(given.result)),
    'result',
  ),
  table: request(
    'give the names and the rows of the table that CSV has',
    { result: whole },
    async (given) => {
      const { names, rows } = tableOf(printable(given.result));
      return { names, rows };
    },
    'result',
  ),
};
