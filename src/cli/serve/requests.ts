/** What `serve` can be asked: each command, and a few things to do with a result. The Python functions are generated from this table. */
import type { ComplexResult } from '../../commands/convert/convert.js';
import { complexPieces, writeComplex, writeResult } from '../../commands/library/files.js';
import { type Printable, tableOf } from '../../commands/library/formats.js';
import { openResult } from '../../commands/library/open.js';
import { WRITE_COMPLEX, WRITE_RESULT } from '../../commands/library/options.js';
import { formatResult } from '../../commands/library/text.js';
import { CALLER, withCaller } from '../../commands/verify/caller.js';
import { checkNotAmong, inputsOf, rememberInputs } from '../../io/inputs.js';
import { refuse } from '../../model/errors.js';
import * as is from '../../schema/kinds.js';
import { option, type Table } from '../../schema/option.js';
import { CONTROL } from '../../schema/options.js';
import { call, type FunctionName, FUNCTIONS } from '../commands.js';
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

/** A command as a request. Its options and its work may be changed. */
function command(name: FunctionName, more: Table = {}, perform = (given: Given) => call(name, given)): Request {
  const { options, operands } = FUNCTIONS[name];
  return request(COMMANDS[name].summary, { ...operands, ...options, ...more }, perform, ...Object.keys(operands));
}

const whole = option(is.anyObject(), 'A result.');
const out = option(is.path, 'The file. Its ending gives the format.');

const inputs = option(
  is.listOf('paths', is.path),
  'The `inputs` that came with the result, none of which is overwritten.',
);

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
  (name: 'generate' | 'convert') =>
  async ({ out: path, format, ...options }: Given) => {
    const result = await call<ComplexResult>(name, options);
    const { complex, seed, weights, repeats, meetings } = result;
    const { onWarning } = options;
    if (path !== undefined) {
      checkNotAmong(inputsOf(result), 'out', path);
      await writeComplex(complex, path, { format, weights, repeats, meetings, onWarning });
    }
    const [opening, ...pieces] = await complexPieces(complex, 'hif', result, onWarning);
    return new Spelt([opening.replace('{', `{"metadata": {"seed": ${seed}},`), ...pieces]);
  };

/** What `generate` or `convert` has answered. */
async function saveComplex(document: Given, path: string, options: Given): Promise<void> {
  const files = new Map([[path, Buffer.from(JSON.stringify(document))]]);
  const { complex, weights, repeats, meetings } = await call<ComplexResult>('convert', {
    complex: path,
    files,
    onWarning() {},
  });
  await writeComplex({ ...complex, closed: document['network-type'] === 'asc' }, path, {
    ...options,
    weights,
    repeats,
    meetings,
  });
}

const WRITING = { out: option(out, 'Write the complex to this file too.'), format: WRITE_COMPLEX.format };

const SUITE = { ...CALLER, ...FUNCTIONS.verify.options };

export const REQUESTS: Readonly<Record<string, Request>> = {
  ...Object.fromEntries((Object.keys(FUNCTIONS) as FunctionName[]).map((name) => [name, command(name)])),
  generate: command('generate', WRITING, writing('generate')),
  convert: command('convert', WRITING, writing('convert')),
  verify: request(COMMANDS.verify.summary, SUITE, (options, ask) => call('verify', withCaller(options, ask))),
  plot: command('plot', {}, async (options) => {
    if (options.out === undefined && ['png', 'pdf'].includes(options.format)) refuse('a PNG or a PDF needs `out`');
    return (await call('plot', options)) ?? null;
  }),
  listChecks: request('list the checks that verify would run', SUITE, (options, ask) =>
    call('verify', withCaller(options, ask), 'listChecks'),
  ),
  load: request(
    'open a saved result',
    { path: option(is.path, 'A result in JSON.') },
    ({ path }) => openResult(path),
    'path',
  ),
  save: request(
    'write a result or a complex, in the format that the ending of the name gives',
    { result: whole, out, inputs, ...WRITE_RESULT },
    async ({ result: written, out: path, inputs: read = [], ...options }) => {
      checkNotAmong(read, 'out', path);
      rememberInputs(written, read);
      await ('incidences' in written ? saveComplex : writeResult)(written, path, options);
      return null;
    },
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
