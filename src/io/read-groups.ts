/** From a file in any format to its groups. The format is told from the content, unless it is named. */
import { existsSync } from 'node:fs';
import { GroupCollector, type Groups } from '../complex/groups.js';
import { fail, invalidInput } from '../model/errors.js';
import type { Notes } from './decode.js';
import { bensonFiles, isBensonName, readBenson } from './formats/benson.js';
import { pairOrderOf, readPairs } from './formats/bipartite.js';
import { checkSample, readFacets } from './formats/facets.js';
import type { Sink } from './formats/format.js';
import { headerOf, noteColumns, noteOddFirstRow } from './formats/header.js';
import { DECLARATION, readList } from './formats/list.js';
import { readXgi } from './formats/xgi.js';
import { readText, sha256 } from './input.js';
import { isRecord, parseJson } from './json.js';
import { noteOddLabels } from './labels.js';
import { tableOf } from './table.js';

export type InputFormat = 'list' | 'facets' | 'hif' | 'xgi' | 'benson' | 'node-group' | 'group-node';

export interface FormatOptions {
  /** Default: told from the content. */
  readonly inputFormat?: InputFormat;
  /** Which complex, from 0, of a file that holds several. Default 0. */
  readonly sample?: number;
  /** Whether a table starts with a header. Default: guessed, with a note. */
  readonly header?: boolean;
  /** The code page. Default: UTF-8 or UTF-16 as the bytes show, else Windows-1252. */
  readonly encoding?: string;
}

interface Reading {
  readonly format: InputFormat;
  readonly directed?: boolean;
}

async function readJson(text: string, { inputFormat, sample }: FormatOptions, sink: Sink): Promise<Reading> {
  const json = parseJson(text, true);
  const format = inputFormat ?? (!isRecord(json) ? 'facets' : 'edge-dict' in json ? 'xgi' : 'hif');
  if (format === 'facets') {
    readFacets(json, sample, sink);
    return { format };
  }
  checkSample(sample, 1);
  // HIF brings in the schema library, which other formats need not wait for.
  return {
    format,
    directed: format === 'xgi' ? readXgi(json, sink) : (await import('./formats/hif.js')).readHif(json, sink),
  };
}

function readTable(text: string, options: FormatOptions, sink: Sink): Reading {
  checkSample(options.sample, 1);
  const table = tableOf(text);
  const declared = table.preamble.includes(DECLARATION);
  const header = headerOf(table, sink.notes, options.header ?? (declared ? false : undefined));
  const given = options.inputFormat ?? (declared ? 'list' : undefined);
  const format = given ?? pairOrderOf(table, header) ?? 'list';
  if (header.lastLine === 0 && options.header === undefined && !declared) noteOddFirstRow(table, sink.notes);
  noteColumns(header, sink.notes);
  if (table.firstTag)
    sink.notes(`line ${table.firstTag} was taken as a comment; a label that starts with # or % needs quotes`);

  if (format === 'node-group' || format === 'group-node') {
    const other = format === 'node-group' ? 'group-node' : 'node-group';
    if (!given)
      sink.notes(
        `two columns were read as ${format} pairs; set \`inputFormat\` to ${other} for the other order, or to list for links`,
      );
    readPairs(table, header, format, sink);
    return { format };
  }
  let [rows, pairs] = [0, 0];
  readList(table, header, {
    notes: sink.notes,
    add(group) {
      rows++;
      if (group.length === 2) pairs++;
      sink.add(group);
    },
  });
  if (!given && rows > 0 && pairs === rows)
    sink.notes('two columns were read as links; for memberships set `inputFormat` to node-group or group-node');
  return { format };
}

/** JSON under a comment is no valid JSON, but is better told so than read as a table. */
const STARTS_AS_JSON = /^(\s*(#|\/\/|```).*[\r\n])*\s*[[{]/;

const JSON_FORMATS: readonly (InputFormat | undefined)[] = ['facets', 'hif', 'xgi'];

async function parseGroups(text: string, options: FormatOptions, sink: Sink): Promise<Reading> {
  const isJson = options.inputFormat
    ? JSON_FORMATS.includes(options.inputFormat)
    : STARTS_AS_JSON.test(text.slice(0, 1e4));
  return isJson ? readJson(text, options, sink) : readTable(text, options, sink);
}

async function readInto(path: string, options: FormatOptions, sink: Sink): Promise<Reading & { sha256: string }> {
  const { inputFormat, encoding } = options;
  const pair = bensonFiles(path);
  const own =
    inputFormat === 'benson' || (pair && !existsSync(path)) ? undefined : await readText(path, sink.notes, encoding);
  const isColumn = (text: string): boolean =>
    !STARTS_AS_JSON.test(text.slice(0, 1e4)) &&
    tableOf(text)
      .head.slice(-3)
      .every(({ cells }) => cells.length === 1);
  if (own && (inputFormat || !isBensonName(path) || !isColumn(own.text))) {
    return { ...(await parseGroups(own.text, options, sink)), sha256: own.sha256 };
  }
  if (!pair)
    return fail(
      invalidInput("Benson's format needs both NAME-nverts.txt and NAME-simplices.txt; put them in one folder"),
    );
  checkSample(options.sample, 1);
  const [sizes, members] = [
    await readText(pair[0], sink.notes, encoding),
    await readText(pair[1], sink.notes, encoding),
  ];
  readBenson(sizes.text, members.text, sink);
  return { format: 'benson', sha256: sha256(sizes.sha256 + members.sha256) };
}

export async function readGroups(
  path: string,
  options: FormatOptions,
  notes: Notes,
): Promise<Groups & Reading & { sha256: string }> {
  const collector = new GroupCollector();
  const reading = await readInto(path, options, { add: (group) => collector.add(group), notes });
  const groups = collector.finish();
  noteOddLabels(groups.given.labels ?? [], notes);
  if (groups.repeatedMembers > 0)
    notes(`a node named again in its own group counts once; repeats dropped: ${groups.repeatedMembers}`);
  return { ...groups, ...reading };
}
