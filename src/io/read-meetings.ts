/** The rows of a file as they stand, each with its time, for writing them in another format. */
import type { Label } from '../complex/complex.js';
import { LabelIndex } from '../complex/labels.js';
import type { Meeting, When } from '../complex/temporal/timed-groups.js';
import type { Effect } from '../model/errors.js';
import type { ReadingReport } from '../schema/envelope.js';
import { spanRoleOf } from './columns/span-names.js';
import type { FormatOptions } from './formats/options.js';
import { about } from './input.js';
import { readInto } from './read-groups.js';
import { Calendar } from './time/calendar.js';

/** Whether a file that was read so can hold times. */
export const mayHaveTimes = ({ format, columns, header }: ReadingReport): boolean =>
  ['hif', 'xgi', 'ahorn', 'benson', 'gexf', 'hypergraphx'].includes(format) ||
  !!columns?.includes('time') ||
  !!header?.some(spanRoleOf);

/** Nothing, if no group has a time. */
export const readMeetings = (
  path: string,
  options: FormatOptions,
  notes: (note: string) => void,
): Effect<Meeting[] | undefined> =>
  about(path, async () => {
    const meetings: Meeting[] = [];
    const [index, labels] = [new LabelIndex(), [] as Label[]];
    function add(members: readonly Label[], weight?: number, when?: When): void {
      if (members.length > 1 || when) meetings.push({ members: [...new Set(members)], weight, ...when });
    }
    function codeOf(label: Label): number {
      const code = index.codeOf(label);
      labels[code] = label;
      return code;
    }
    await readInto(path, options, {
      calendar: new Calendar(options.dateOrder),
      add,
      codeOf,
      addCodes: (codes, from, to, weight, when) =>
        add(
          Array.from(codes.subarray(from, to), (code) => labels[code]),
          weight,
          when,
        ),
      notes,
      doubtWeight() {},
    });
    return meetings.some(({ time }) => time !== undefined) ? meetings : undefined;
  });
