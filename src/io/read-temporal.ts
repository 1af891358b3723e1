/** From a file of contacts or of timed groups to a complex that changes. */
import type { WithinMemory } from '../complex/closure.js';
import { ordersUpTo, simplexCount, type Timeline } from '../complex/complex.js';
import { largestComponent } from '../complex/components.js';
import { type ContactOptions } from '../complex/contacts.js';
import { TimedGroups, type When } from '../complex/temporal/timed-groups.js';
import { periodOf, withDistinctRows } from '../complex/temporal/timeline.js';
import { badInput, type Effect } from '../model/errors.js';
import type { Notes } from './decode.js';
import { refuseWeight } from './formats/contacts.js';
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
): Promise<Omit<Reading, 'format'> & Pick<LoadedComplex['report'], 'format'> & { sha256: string; weighted?: boolean }> {
  if (options.contacts !== undefined) {
    const read = await readContactFile(path, options, calendar, notes, timed);
    return { ...read, format: 'contacts', weighted: read.columns.includes('weight') };
  }
  function check(weight: number | undefined, when: When | undefined): number | undefined {
    if (weight === undefined) return undefined;
    if (!options.weighted) notes('the weights are ignored without `weighted`: every group counts once');
    else if (weight < 0) doubtWeight(`the weight ${weight} is negative`);
    else if (when?.place !== undefined) doubtWeight('a stay has a weight, which only a group can have');
    hasWeights = true;
    return weight;
  }
  function doubtWeight(problem: string): void {
    if (options.weighted) refuseWeight(problem);
  }
  let hasWeights = false;
  const found = await readInto(path, options, {
    calendar,
    add: (group, weight, when) => timed.add(group, when, check(weight, when)),
    codeOf: (label) => timed.index.codeOf(label),
    addCodes: (codes, from, to, weight, when) => timed.addCodes(codes, from, to, when, check(weight, when)),
    notes,
    doubtWeight,
  });
  if (options.weighted && !hasWeights)
    notes(
      '`weighted` finds no weights, so a group weighs its rows in each window; if a column has them, name it with `columns`',
    );
  return { ...found, weighted: hasWeights };
}

export const readTemporal = (path: string, options: Options): Effect<LoadedComplex> =>
  about(path, async () => {
    const [said, calendar] = [new Set<string>(), new Calendar(options.dateOrder)];
    const timed = new TimedGroups(options.weighted);
    const notes: Notes = (note) => void said.add(note);
    const {
      format,
      sha256,
      columns,
      header,
      directed = false,
      isHypergraph,
      weighted = false,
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
    const cliques = { order: options.order, fillCliques: true, memory: options.memory };
    const whole = timed.finish(
      contactWindow,
      format === 'contacts' ? cliques : { ...options, largestComponent: false },
    );
    const complex = options.largestComponent ? largestComponent(whole).complex : whole;
    const nodesDropped = whole.nodes - complex.nodes;
    if (nodesDropped > 0) notes(`nodes outside the largest component were dropped: ${nodesDropped}`);
    if (periodOf(complex.timeline as Timeline) === 1)
      badInput(
        `all rows fall in one window of ${contactWindow}, so nothing would change; give a shorter \`contactWindow\`, in the unit of the times, or leave out \`temporal\``,
      );
    const distinct = withDistinctRows(whole);
    const groups = ordersUpTo(whole.simplices.length).reduce((sum, order) => sum + simplexCount(distinct, order), 0);
    if (groups === 0) badInput('no row has a group of two or more that is kept');
    noteOddLabels(whole.labels ?? [], notes);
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
      nodesDropped,
    };
    const report = {
      format,
      columns: columns ?? null,
      header: header?.length ? header : null,
      directed,
      weighted,
      groups,
      ...unchanged,
    };
    return { complex, sha256, report, window: contactWindow, notes: [...said] };
  });
