/** When the nodes and edges of a dynamic GEXF graph exist, as versions 1.1 to 1.3 of its specification say. */
import { ALWAYS, type When } from '../../complex/temporal/timed-groups.js';
import type { Calendar } from '../time/calendar.js';
import { bracketsIn, intervalOf } from '../time/whens.js';
import type { Element } from './xml.js';

const TIMES = ['start', 'end', 'startopen', 'endopen', 'timestamp', 'timestamps', 'intervals'];

const isSpell = ({ name }: Element): boolean => name === 'spell' || name === 'slice';
const hasTimes = ({ attributes }: Element): boolean => TIMES.some((time) => attributes[time] !== undefined);

export const changesOverTime = (element: Element): boolean =>
  isSpell(element) || ((element.name === 'edge' || element.name === 'node') && hasTimes(element));

/** What two lists of times have in common. A time with no end is one moment. */
const common = (some: readonly When[], others: readonly When[]): When[] =>
  some.flatMap((one) =>
    others.flatMap((other) => {
      const time = Math.max(one.time, other.time);
      const holds = (when: When): boolean => when.time === time || time < Number(when.end);
      if (!holds(one) || !holds(other)) return [];
      return one.end === undefined || other.end === undefined ? { time } : { time, end: Math.min(one.end, other.end) };
    }),
  );

/** An end is inclusive, so one in whole numbers or days lasts for one more of those. */
const TICKS: Readonly<Record<string, number | undefined>> = { integer: 1, long: 1, date: 86_400 };

export class Lifetimes {
  isDynamic = false;
  private tick = 0;
  /** Those of the graph bound what its elements leave open. */
  private bounds: readonly When[] = [ALWAYS];
  private readonly nodes = new Map<string | undefined, Element>();
  private readonly spells = new WeakMap<Element, When[]>();

  constructor(private readonly calendar: Calendar) {}

  open(element: Element): void {
    const { name, attributes, parent } = element;
    this.isDynamic ||= changesOverTime(element) || (name === 'graph' && attributes.mode === 'slice');
    if (name === 'graph') {
      if (attributes.timezone) this.calendar.setZone(attributes.timezone);
      this.tick = TICKS[attributes.timeformat ?? ''] ?? 0;
      this.bounds = this.ownTimes(element);
    }
    if (name === 'node') this.nodes.set(attributes.id, element);
    const owner = isSpell(element) && parent?.parent;
    if (!owner) return;
    if (!this.spells.has(owner)) this.spells.set(owner, []);
    this.spells.get(owner)?.push(...this.ownTimes(element));
  }

  /** An edge is there only while both its nodes are. */
  ofEdge(edge: Element): When[] {
    const ends = [edge.attributes.source, edge.attributes.target].flatMap((id) => this.nodes.get(id) ?? []);
    const all = [edge, ...ends].map((element) => this.spells.get(element) ?? this.ownTimes(element));
    const [{ time: first, end: last = Infinity }] = this.bounds;
    const isMoment = this.bounds[0].end === undefined;
    return all
      .reduce(common)
      .map(({ time, end }) =>
        isMoment && time === -Infinity
          ? { time: first }
          : { time: time > -Infinity ? time : first, ...(end !== undefined && { end: end < Infinity ? end : last }) },
      );
  }

  private ownTimes(element: Element): When[] {
    const { calendar, tick } = this;
    const { start, startopen, end, endopen, timestamp, timestamps, intervals } = element.attributes;
    const between = (from = '-inf', to = 'inf', late = 0, longer = tick): When => {
      const when = intervalOf(calendar, from, to, element.line);
      return { time: when.time + late, end: Number(when.end) + longer };
    };
    const moments = timestamps === undefined ? timestamp && [timestamp] : bracketsIn(timestamps).flat();
    if (moments) return moments.map((moment) => ({ time: calendar.timeIn(moment, element.line) }));
    if (intervals !== undefined) return bracketsIn(intervals).map(([from, to]) => between(from, to));
    return [between(start ?? startopen, end ?? endopen, startopen ? tick : 0, endopen ? 0 : tick)];
  }
}
