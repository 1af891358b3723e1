/** All that an audit adds up, over all runs, and the tests that it makes of that. */
import type { Label } from '../../../complex/complex.js';
import { phrasesFor, reactionName, stateName } from '../../../model/names.js';
import { Ages } from './ages.js';
import { Classes, type Naming, rangeName, RANGES, topOf } from './classes.js';
import { Rounding } from './rounding.js';
import type { Exit, Subject } from './subject.js';

/** The classes of the step's other changes, for the discrete clock. The last two are followed by those of the other kinds. */
export const SAME_STEP = { sourceRecovered: 0, neighbourInfected: 1, fewerElsewhere: 2, moreElsewhere: 3 };

const NODE_RANGES = 8;
const DENSITIES = 10;
/** In units of the mean. */
const AGES = [0, 0.01, 0.1, 0.3, 0.6, 0.9, 1.5, 2.5, 4, 8, Infinity];

export interface Test {
  readonly id: string;
  readonly claim: string;
  readonly classes: Classes;
  /** The classes that it tests: from the first, and short of the second. */
  readonly from: number;
  readonly to: number;
  /** Whether it reads how long the waits were. Otherwise it reads only who changed, in which order. */
  readonly isTimed: boolean;
}

interface Setting extends Subject {
  readonly nodes: number;
  /** Whether simplices count by their weights and factors. */
  readonly isWeighted: boolean;
  readonly labelOf: (node: number) => Label;
}

const named = (before: string, label: string, after = ''): Naming => [label, before + label + after];
const of = (events: string, [label, name]: Naming): Naming => [label, `${events} ${name}`];

export class Tallies {
  readonly tests: Test[] = [];
  /** The unit of the ranges of time: a step, or a quarter of a lifetime. */
  readonly unit: number;
  /** By order, with 0 for recovery, and last the other spontaneous reactions. An infection counts for each order by its share of the node's hazard. */
  readonly order: Classes;
  /** The ranges of exposures through links, and then those through larger simplices. */
  readonly exposures: Classes;
  readonly byKind;
  /** How long nodes stay in each state, from the second. */
  readonly spells: readonly Ages[];
  readonly waits: Ages;
  readonly pace: Classes;
  readonly sameStep: Classes;
  readonly rounding = new Rounding();
  /** How many waits there were, and in their own units, the sum of what rounding may have done to them. */
  waitCount = 0;
  waitDoubt = 0;
  /** The least likely silence with which a run ended: its integrated hazard, and which wait it was. */
  silence: { hazard: number; wait: number; run: string; from: number; count: number } | undefined;

  constructor(private readonly setting: Setting) {
    const { clock, nodes, orders, highest, labelOf, states, spontaneous, recovery } = setting;
    const exits = setting.exits.slice(0, 1 + setting.exits.findLastIndex(({ rate, place }) => rate > 0 || place === 0));
    const kinds = exits.map(({ name }) => name);
    const plurals = kinds.map((kind) => phrasesFor(kind).plural);
    const groupsOf = (order: number): string => reactionName({ order, andAbove: order === orders && highest > orders });
    const isDiscrete = clock === 'discrete';
    const unit = (this.unit = isDiscrete ? 1 : 0.25 / (recovery.rate || 1));
    const test = <C extends Classes>(
      id: string,
      claim: string,
      classes: C,
      { from = 0, to = classes.size, isTimed = isDiscrete, applies = true } = {},
    ): C => {
      if (applies) this.tests.push({ id, claim, classes, from, to, isTimed });
      return classes;
    };
    const spelt = (range: number): number => Number((unit * topOf(range)).toPrecision(3));
    const when = (i: number): Naming =>
      isDiscrete ? named(`in step${i > 2 ? 's' : ''} `, rangeName(i)) : named('at t = ', `${spelt(i - 1)}–${spelt(i)}`);

    this.order = new Classes(orders + spontaneous.length, (place) =>
      place > 0 && place <= orders
        ? named('infections by ', groupsOf(place))
        : named('', phrasesFor(spontaneous[place && place - orders].name).plural),
    );
    const testRate = ({ name, place }: Exit): Classes =>
      test(`rate/${name}`, `${phrasesFor(name).clause} at ${phrasesFor(name).owner} rate`, this.order, {
        from: place,
        to: place + 1,
        isTimed: true,
      });
    exits.filter(({ place }) => place === 0).forEach(testRate);
    for (let order = 1; order <= orders; order++) {
      const id = `rate/${['links', 'triangles'][order - 1] ?? `order-${order}`}`;
      test(id, `${groupsOf(order)} infect at their rate`, this.order, { from: order, to: order + 1, isTimed: true });
    }
    exits.filter(({ place }) => place > 0).forEach(testRate);
    this.waits = new Ages(AGES, 1, 1, (range) => named('waits of ', range, ' times the mean'));
    test('waits/shape', 'the waits between events are exponential', this.waits, {
      isTimed: true,
      applies: !isDiscrete,
    });
    this.pace = new Classes(RANGES, (i) => of('events', when(i)));
    test('waits/pace', 'events keep their pace through a run', this.pace, { isTimed: true, applies: !isDiscrete });
    this.spells = exits.slice(1).map(({ rate }, i) => {
      const entry = exits.find(({ to }) => to === i + 1)?.name;
      const ages = AGES.map((age) => age / (rate || 1));
      const spells = new Ages(
        isDiscrete ? [...new Set(ages.map(Math.ceil))] : ages,
        rate,
        isDiscrete ? rate * (1 - rate) : rate,
        (range) => named(`${plurals[i + 1]} `, range, `${isDiscrete ? ' steps' : ' in time'} after the ${entry}`),
      );
      const claim = `${kinds[i + 1]} does not depend on the time since ${entry}`;
      return test(`waits/${stateName(states[i + 1])}`, claim, spells, { isTimed: true });
    });

    const groups = highest > 2 ? 'larger groups' : 'triangles';
    this.exposures = new Classes(2 * RANGES, (i) =>
      named(
        `infections where the ${i < RANGES ? 'links' : groups} that expose the node ${setting.isWeighted ? 'count for up to' : 'number'} `,
        rangeName(i % RANGES),
      ),
    );
    test('infection/links', 'each link to an infected node is a chance of its own', this.exposures, { to: RANGES });
    test('infection/groups', `each of the ${groups} that expose a node is a chance of its own`, this.exposures, {
      from: RANGES,
      applies: orders > 1,
    });
    this.byKind = kinds.map((kind, k) => {
      const by = (id: string, what: string, size: number, nameOf: (i: number) => Naming): Classes =>
        test(`${kind}/${id}`, `${plurals[k]} are right ${what}`, new Classes(size, (i) => of(plurals[k], nameOf(i))));
      const firstOf = (range: number): number => Math.ceil((range * nodes) / NODE_RANGES);
      return {
        degree: by('degree', 'at each degree', RANGES, (i) => named('of nodes of degree ', rangeName(i))),
        nodeRange: by('node-number', 'in each range of nodes', NODE_RANGES, (i) =>
          named('of the nodes numbered ', `${firstOf(i)}–${firstOf(i + 1) - 1}`),
        ),
        node: by('node', 'for each node', nodes, (node) => named('of node ', String(labelOf(node)))),
        repeat: by('repeat', 'the first time and again', 2, (i) =>
          i ? ['again', 'of nodes that have recovered before'] : ['first', 'of nodes that have not yet recovered'],
        ),
        time: by('time', 'early and late', RANGES, when),
        density: by('density', 'at each density', DENSITIES + 1, (i) =>
          named(
            'while ',
            i < DENSITIES ? `${(100 * i) / DENSITIES}–${(100 * (i + 1)) / DENSITIES}%` : 'all',
            ' are infected',
          ),
        ),
      };
    });
    this.sameStep = new Classes(2 + 2 * kinds.length, (i) => {
      if (i === SAME_STEP.sourceRecovered) return named('infections in a step in which ', 'a source recovered');
      if (i === SAME_STEP.neighbourInfected) return named('infections in a step in which ', 'a neighbour was infected');
      const [events, side] = [plurals[(i >> 1) - 1], i % 2 ? 'many' : 'few'];
      return named(`${events} in one half of the nodes, in steps with `, `${side} ${events}`, ' in the other');
    });
    test('same-step', 'the changes of one step are independent', this.sameStep, { applies: isDiscrete });
  }

  nodeRangeOf(node: number): number {
    return Math.floor((NODE_RANGES * node) / this.setting.nodes);
  }

  densityOf(count: number): number {
    return Math.floor((DENSITIES * count) / this.setting.nodes);
  }
}
