/** From a file in any format to its groups. The format is told from the content, unless it is named. */
import { GroupCollector, type Groups } from '../complex/groups.js';
import { badInput, invalidInput, refuse } from '../model/errors.js';
import { INPUT_FORMATS } from '../schema/names.js';
import type { Notes } from './decode.js';
import { bensonFiles, isBensonName, readBenson, timesFile } from './formats/benson.js';
import { formatOf, FORMATS, inputFileOf } from './formats/detect.js';
import { checkSample, type Format, type InputFile, type Reading, type Sink } from './formats/format.js';
import type { FormatOptions, InputFormat } from './formats/options.js';
import { exists, readText, sha256 } from './input.js';
import { noteInput } from './inputs.js';
import { noteOddLabels } from './labels.js';
import type { Place } from './time/calendar.js';

type Found = Reading & { readonly format: InputFormat; readonly sha256: string };

function checkOptions(
  format: InputFormat,
  takes: Format['takes'] = [],
  options: FormatOptions,
  { notes, calendar: isTimed }: Sink,
): void {
  if (!takes.includes('sample')) checkSample(options.sample, 1);
  if (options.dateOrder && !isTimed) notes('`dateOrder` has no effect without `temporal`');
  if (options.header !== undefined && !takes.includes('header'))
    notes(`\`header\` has no effect on a file in the format ${format}`);
  const unused = (['columns', 'nobody', 'groupsIn'] as const).find((name) => options[name] && !takes.includes(name));
  if (unused) refuse(`\`${unused}\` does not apply to a file in the format ${format}; leave it out`);
}

const isColumn = ({ opening, table }: InputFile): boolean =>
  !/^[[{]/.test(opening) &&
  table()
    .head.slice(-3)
    .every(({ cells }) => cells.length === 1);

export async function readInto(path: string, options: FormatOptions, sink: Sink): Promise<Found> {
  const { inputFormat, files } = options;
  if (inputFormat !== undefined && !INPUT_FORMATS.includes(inputFormat))
    refuse(`\`inputFormat\` must be one of ${INPUT_FORMATS.join(', ')}, not ${inputFormat}`);
  const pair = bensonFiles(path, files);
  if (inputFormat !== 'benson' && !(pair && !exists(path, files))) {
    const { text, sha256 } = await readText(path, options);
    const file = inputFileOf(path, text, sink.notes);
    if (inputFormat || !isBensonName(path) || !isColumn(file)) {
      const format = inputFormat ?? formatOf(file, options);
      checkOptions(format, FORMATS[format].takes, options, sink);
      return { format, ...(await FORMATS[format].read(file, options, sink)), sha256 };
    }
  }
  if (!pair)
    return badInput("Benson's format needs both NAME-nverts.txt and NAME-simplices.txt; put them in one folder");
  checkOptions('benson', [], options, sink);
  noteInput(timesFile(pair[0]));
  const [sizes, members] = [await readText(pair[0], options), await readText(pair[1], options)];
  const times =
    sink.calendar && exists(timesFile(pair[0]), files) ? await readText(timesFile(pair[0]), options) : undefined;
  readBenson(sizes.text, members.text, times?.text, sink);
  return { format: 'benson', sha256: sha256(sizes.sha256 + members.sha256 + (times?.sha256 ?? '')) };
}

export async function readGroups(
  path: string,
  options: FormatOptions & { readonly keepWeights?: boolean; readonly weighted?: boolean },
  notes: Notes,
): Promise<Groups & Found & { readonly weighted: boolean }> {
  const collector = new GroupCollector(options.weighted || options.keepWeights);
  let [weighted, weightless, unweighted] = [false, 0, 0];
  const noted = new Set<string>();
  function doubtWeight(problem: string, instead: string | undefined, place?: Place): void {
    const [line, record] = typeof place === 'string' ? [undefined, `${place}: `] : [place, ''];
    if (options.weighted) badInput(`${record}${problem}; mend that, or leave out \`weighted\``, line);
    if (instead === undefined || noted.has(instead)) return;
    noted.add(instead);
    notes(`${invalidInput(record + problem, line).message}; ${instead}`);
  }
  const seen = (weight: number | undefined, members: number): number | undefined => {
    if (weight === undefined && members > 1) unweighted++;
    weighted ||= weight !== undefined;
    if (weight === 0) weightless++;
    if (Number(weight) < 0) doubtWeight(`the weight ${weight} is negative`, undefined);
    return weight;
  };
  const found = await readInto(path, options, {
    add: (group, weight) => collector.add(group, seen(weight, group.length)),
    codeOf: (label) => collector.index.codeOf(label),
    addCodes: (codes, from, to, weight) => collector.addCodes(codes, from, to, seen(weight, to - from)),
    notes,
    doubtWeight,
  });
  const groups = collector.finish();
  noteOddLabels(groups.given.labels ?? [], notes);
  if (options.weighted && !weighted && groups.duplicatesMerged === 0)
    notes(
      '`weighted` finds no weights and no repeated group, so each weighs 1; if a column has them, name it with `columns`',
    );
  if (options.weighted && weighted && unweighted > 0) notes(`groups that have no weight were given 1: ${unweighted}`);
  if (weighted && !options.keepWeights && !options.weighted)
    notes(
      `the weights are ignored without \`weighted\`: every group counts once${weightless > 0 ? `, even those of weight 0: ${weightless}` : ''}`,
    );
  if (groups.repeatedMembers > 0)
    notes(`a node named again in its own group counts once; repeats dropped: ${groups.repeatedMembers}`);
  return { ...groups, ...found, weighted };
}
