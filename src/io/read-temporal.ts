/** From a file of contacts or of timed groups to a complex that changes. */
import type { WithinMemory } from '../complex/closure.js';
import { ordersUpTo, simplexCount } from '../complex/complex.js';
import { type ContactOptions } from '../complex/contacts.js';
import { TimedGroups } from '../complex/temporal/timed-groups.js';
import { periodOf } from '../complex/temporal/timeline.js';
import { badInput, type Effect } from '../model/errors.js';
import type { Notes } from './decode.js';
import type { Reading } from './formats/format.js';
import { about } from './input.js';
import { noteAlikeLabels, noteOddLabels } from './labels.js';
import { type LoadedComplex, readContactFile, type ReadOptions } from './read-complex.js';
import { readInto } from './read-groups.js';
import { Calendar } from './time/calendar.js';
import { windowFor } from './time/window.js';

type Options = ReadOptions & WithinMemory & { readonly contacts?: string } & Pick<ContactOptions, 'contactWindow'>;

async function gather(
  path: string,
  options: Options,
  timed: TimedGroups,
  calendar: Calendar,
  notes: Notes,
): Promise<Omit<Reading, 'format'> & Pick<LoadedComplex['report'], 'format'> & { sha256: string }> {
  if (options.contacts !== undefined)
    return { ...(await readContactFile(path, options, calendar, notes, timed)), format: 'contacts' };
  function check(weight: number | undefined): void {
    if (weight !== undefined) notes('the weights are ignored, since with `temporal` a group is there or not');
  }
  return readInto(path, options, {
    calendar,
    add: (group, weight, when) => (check(weight), timed.add(group, when)),
    codeOf: (label) => timed.index.codeOf(label),
    addCodes: (codes, from, to, weight, when) => (check(weight), timed.addCodes(codes, from, to, when)),
    notes,
    doubtWeight() {},
  });
}

export const readTemporal = (path: string, options: Options): Effect<LoadedComplex> =>
  about(path, async () => {
    const [said, timed, calendar] = [new Set<string>(), new TimedGroups(), new Calendar(options.dateOrder)];
    const notes: Notes = (note) => void said.add(note);
    const {
      format,
      sha256,
      columns,
      header,
      directed = false,
      isHypergraph,
    } = await gather(path, options, timed, calendar, notes);
    if (directed && !options.ignoreDirection)
      badInput('the network is directed, and the model is not; take the directions out of the file');
    if (timed.times.length === 0)
      badInput(
        `\`temporal\` needs the time of each group, and the file, read as ${format}, has none; ${format === 'benson' ? 'put NAME-times.txt beside it' : 'name a column or an attribute time, say where it is with `columns`, or give rows of a time and two nodes to `contacts`'}`,
      );
    if (isHypergraph === false) timed.timeFaces();
    if (timed.untimed.length > 0)
      badInput(`${timed.untimed.length} of the groups have no time, unlike the others; give each one`);
    const contactWindow = windowFor(options.contactWindow, timed.times, calendar, notes);
    const complex = timed.finish(
      contactWindow,
      format === 'contacts' ? { order: options.order, fillCliques: true, memory: options.memory } : options,
    );
    if (periodOf(complex.timeline) === 1)
      badInput(
        `all rows fall in one window of ${contactWindow}, so nothing would change; give a shorter \`contactWindow\`, in the unit of the times, or leave out \`temporal\``,
      );
    const groups = ordersUpTo(complex.simplices.length).reduce((sum, order) => sum + simplexCount(complex, order), 0);
    if (groups === 0) badInput('no row has a group of two or more that is kept');
    noteOddLabels(complex.labels, notes);
    noteAlikeLabels([...timed.places.keys()], 'places', notes);
    const { order = Infinity, maxGroupSize = Infinity, hypergraph } = options;
    if (timed.largestGroup > maxGroupSize) notes('groups were left out by `maxGroupSize`');
    if (hypergraph && Math.min(maxGroupSize, timed.largestGroup) > order + 1)
      notes(`groups of more than ${order + 1} have no rate in this hypergraph, and are left out`);
    if (isHypergraph && complex.closed && simplexCount(complex, 2) > 0)
      notes(
        'the file holds a hypergraph, and the faces of its groups were added; `hypergraph` takes the groups as they are',
      );
    const unchanged = {
      duplicatesMerged: 0,
      repeatedMembers: 0,
      groupsCut: 0,
      groupsDropped: 0,
      facesAdded: [],
      nodesDropped: 0,
    };
    const report = {
      format,
      columns: columns ?? null,
      header: header?.length ? header : null,
      directed,
      weighted: false,
      groups,
      ...unchanged,
    };
    return { complex, sha256, report, window: contactWindow, notes: [...said] };
  });
