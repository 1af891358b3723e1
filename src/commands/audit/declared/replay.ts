/** Replays the runs of a log under a declared model, and adds what they show to the tallies. */
import { labelOf } from '../../../complex/complex.js';
import { Cursor } from '../../../complex/temporal/timeline.js';
import { timelineOf } from '../../../engine/source.js';
import type { Model } from '../../../model/model.js';
import { appliesTo } from '../../../model/reactions.js';
import { chancesOfWinning, type Trials } from '../../../model/trials.js';
import { groupBy, tidy } from '../../../numerics/lists.js';
import { rangeOf } from '../replay/classes.js';
import { Findings } from '../replay/evidence.js';
import { SURELY_SEEN } from '../replay/replay.js';
import type { Follower } from '../runs.js';
import { SiteHazards } from './hazards.js';
import { Population } from './population.js';
import { DeclaredTallies } from './tallies.js';
import { isTogether } from './terms.js';

interface Row {
  readonly node: number;
  readonly to: number;
  readonly line: number;
}

/** One node's change, or that of a group which fires together, with the hazard of each term that could make it. */
interface Event {
  readonly rows: readonly Row[];
  readonly causes: ReadonlyMap<number, number>;
}

const sumOf = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);

export class DeclaredReplay implements Follower {
  private readonly population: Population;
  private readonly hazards: SiteHazards;
  /** When each node last changed. */
  private readonly since: Float64Array;
  /** The rows of the latest time. A step is made at once, and a group that fires together has several. */
  private pending: Row[] = [];
  private pendingTime = 0;
  private run = '';
  private time = 0;
  /** How far rounding may have moved that time, and the total hazard before the event that came then. */
  private width = 0;
  private lastTotal = 0;
  private lastRange = -1;
  private isWatching = false;
  /** Once a run has died out, whether its log goes on is left open. */
  private isOver = false;
  /** On a complex that changes: the epoch at hand, and the hazard that has passed in earlier ones since the last event. */
  private readonly cursor: Cursor | undefined;
  private passed = 0;

  constructor(
    private readonly model: Model,
    private readonly findings: Findings,
    private readonly tallies: DeclaredTallies,
  ) {
    this.population = new Population(model, tallies.terms);
    this.hazards = new SiteHazards(this.population, tallies);
    this.since = new Float64Array(model.structure.nodes);
    const timeline = timelineOf(model.structure);
    this.cursor = timeline && new Cursor(timeline, (group) => this.population.toggle(group, this.hazards.touch));
  }

  get active(): number {
    this.commit();
    return this.population.count(this.model.isActive);
  }

  /** `shownFor` is as in `Replay.begin`. */
  begin(
    run: string,
    time: number,
    states: Iterable<readonly [node: number, state: number]>,
    shownFor = Infinity,
  ): void {
    [this.run, this.time, this.isOver, this.width, this.lastRange] = [run, time, false, 0, -1];
    this.passed = 0;
    this.cursor?.seek(time);
    this.population.reset(states);
    this.hazards.begin();
    if (shownFor === Infinity || this.hazards.total * shownFor > SURELY_SEEN) this.watch();
  }

  change(time: number, node: number, to: number, line: number): void {
    if (time !== this.pendingTime) this.commit();
    this.pendingTime = time;
    this.pending.push({ node, to, line });
    this.findings.isWhole &&= Number.isInteger(time);
  }

  end(until: number | undefined): void {
    this.commit();
    const { hazards, tallies, population, time: from } = this;
    if (this.isWatching && until !== undefined) {
      this.passEpochs(until);
      const silence = this.passed + hazards.total * Math.max(0, until - this.time - 2 * this.width);
      tallies.noteSilence(silence, this.run, from, population.count(this.model.isInfectious));
      this.wait(until, 0);
    } else if (this.isWatching && hazards.total > 0) this.findings.openRuns++;
    this.stopWatching();
    hazards.end();
  }

  private watch(): void {
    this.isWatching = true;
    this.since.fill(this.time);
    this.stopIfOver();
  }

  private stopIfOver(): void {
    if (this.model.contagions.length === 0 || this.population.count(this.model.isActive) > 0) return;
    this.stopWatching();
    this.isOver = true;
  }

  private stopWatching(): void {
    if (this.isWatching) this.population.states.forEach((_, node) => this.endSpell(node, false));
    this.isWatching = false;
  }

  private commit(): void {
    const rows = this.pending;
    if (rows.length === 0) return;
    this.pending = [];
    this.passEpochs(this.pendingTime);
    if (this.tallies.isDiscrete) return this.make(this.stepOf(rows));
    // A rounded time that falls on the end of an epoch may belong to either side.
    if (this.cursor?.end === this.pendingTime && this.eventFrom(rows, 0).causes.size === 0)
      this.passEpochs(this.pendingTime, true);
    for (let at = 0; at < rows.length;) {
      const event = this.eventFrom(rows, at);
      this.make([event]);
      at += event.rows.length;
    }
  }

  /** Goes through the epochs that end before this time, or also at it. The step at time k + 1 has the groups of window k. */
  private passEpochs(time: number, orAt = false): void {
    const { cursor, hazards } = this;
    while (cursor && (cursor.end < time || (orAt && cursor.end === time))) {
      if (this.isWatching) {
        this.passed += hazards.total * (cursor.end - this.time);
        this.wait(cursor.end, 0, true);
        cursor.next();
      } else cursor.seek(orAt ? time : time - (this.tallies.isDiscrete ? 1 : time * Number.EPSILON));
      hazards.refresh();
    }
  }

  /** Two sources may each log one change. */
  private stepOf(rows: readonly Row[]): Event[] {
    return [...groupBy(rows, ({ node }) => node).values()].map(([first, ...others]) => {
      const clash = others.find(({ to }) => to !== first.to);
      this.findings.repeats += others.filter(({ to }) => to === first.to).length;
      if (clash) this.noteImpossible(clash, 'it has already changed in this step');
      return this.eventOf([first]);
    });
  }

  /** The longest stretch of rows from here that one group could have made together; or else one row. */
  private eventFrom(rows: readonly Row[], at: number): Event {
    const most = Math.max(
      1,
      ...this.model.contagions.map(({ together, infections }) => (together ? (infections.at(-1)?.order ?? 0) : 0)),
    );
    for (let length = Math.min(most, rows.length - at); length > 1; length--) {
      const stretch = rows.slice(at, at + length);
      const isOneChange =
        stretch.every(({ to }) => to === rows[at].to) && new Set(stretch.map(({ node }) => node)).size === length;
      const event = isOneChange && this.eventOf(stretch);
      if (event && event.causes.size > 0) return event;
    }
    return this.eventOf([rows[at]]);
  }

  private eventOf(rows: readonly Row[]): Event {
    const { population, tallies } = this;
    const causes = rows.length === 1 ? this.hazards.at(population.siteOf(rows[0].node)) : new Map<number, number>();
    population.trialsOn(
      rows.map(({ node }) => node),
      (term, rate, count) => causes.set(term, (causes.get(term) ?? 0) + rate * count),
    );
    return {
      rows,
      causes: new Map(
        [...causes].filter(([term, hazard]) => hazard > 0 && tallies.terms[term].reaction.to === rows[0].to),
      ),
    };
  }

  /** These events all see the state as it stands. */
  private make(events: readonly Event[]): void {
    const { population, hazards } = this;
    const possible = events.filter(({ causes }) => causes.size > 0);
    for (const { rows, causes } of events) {
      this.findings.events += rows.length;
      if (causes.size === 0) this.noteImpossible(rows[0], this.obstacleTo(rows[0]));
    }
    if (this.isWatching) {
      this.wait(this.pendingTime, possible.length);
      for (const event of possible) this.observe(event);
    }
    this.time = this.pendingTime;
    // The log is followed as far as it can be, so that one wrong row does not make the later ones wrong.
    for (const { rows, causes } of events)
      for (const { node, to } of rows.filter((row) => row.to !== population.states[row.node])) {
        if (this.isWatching) this.endSpell(node, causes.size > 0);
        population.move(node, to, hazards.touch);
      }
    hazards.refresh();
    if (this.isWatching) this.stopIfOver();
    else if (!this.isOver) this.watch();
  }

  /** Books the time up to so many events. A wait that `goesOn` in the next epoch is tested once it is whole. */
  private wait(until: number, events: number, goesOn = false): void {
    const { tallies, hazards } = this;
    const [gap, when, { pace }] = [until - this.time, rangeOf(Math.floor(this.time / tallies.unit) + 1), hazards];
    tallies.pace.expect(when, pace * gap, pace * gap);
    for (let i = 0; i < events; i++) tallies.pace.observe(when);
    for (const { terms, likelihood } of tallies.families.values())
      terms.forEach((term, i) => (likelihood.exposure[i] += (gap * hazards.of(term)) / tallies.terms[term].unit));
    if (tallies.isDiscrete) hazards.clock += gap;
    else {
      const width = events > 0 ? tallies.rounding.widthAt(until, gap) : this.width;
      // An error in one time lengthens one wait and shortens the next. They cancel, but for the change of pace between them.
      const isLast = events === 0 || rangeOf(Math.floor(until / tallies.unit) + 1) !== when;
      const isFirst = when !== this.lastRange;
      tallies.pace.allow(
        when,
        Math.max(width, this.width) * (Math.abs(pace - (isFirst ? 0 : this.lastTotal)) + Number(isLast) * pace),
      );
      if (!goesOn) tallies.waits.add(this.passed + pace * gap, events > 0, pace * Math.max(width, this.width));
      tallies.waitDoubt += pace * width;
      if (events > 0) hazards.clock += 1 / pace;
      [this.width, this.lastTotal, this.lastRange] = [width, pace, when];
    }
    tallies.waitCount += Math.sign(events);
    if (!goesOn) this.passed = 0;
    this.time = until;
  }

  private observe({ rows: [{ node, to }], rows, causes }: Event): void {
    const { tallies, hazards, population } = this;
    const [from, site] = [population.states[node], population.siteOf(node)];
    // In a step the hazards say only whether a node leaves. Where it goes is tested apart.
    const shared = tallies.isDiscrete ? hazards.at(site) : causes;
    const total = sumOf(shared.values());
    for (const [term, hazard] of shared) if (hazard > 0) tallies.rates.observe(term, hazard / total);
    const alone = sumOf([...shared].map(([term, hazard]) => (isTogether(tallies.terms[term]) ? 0 : hazard)));
    if (rows.length === 1 && alone > 0) hazards.observe(site, alone / total);
    const family = tallies.families.get(from * this.model.states.length + to);
    family?.likelihood.record(
      family.terms.map((term) => tidy((causes.get(term) ?? 0) / tallies.terms[term].unit)),
      0,
      family.terms.map(() => 1),
    );
    if (tallies.isDiscrete && sumOf(causes.values()) < total) this.observeChoice(site, from, to);
  }

  private observeChoice(site: number, from: number, to: number): void {
    const { terms, choices } = this.tallies;
    const trials = this.model.states.map((): Trials[] => []);
    this.population.trialsAt(site, (term, chance, count) => trials[terms[term].reaction.to].push({ chance, count }));
    const wins = chancesOfWinning(trials);
    wins
      .map((win) => win / sumOf(wins))
      .forEach((chance, state) => choices[from].expect(state, chance, chance * (1 - chance)));
    choices[from].observe(to);
  }

  private endSpell(node: number, counts: boolean): void {
    this.tallies.spells[this.population.states[node]]?.add(this.time - this.since[node], counts, this.width);
    this.since[node] = this.time;
  }

  private obstacleTo({ node, to }: Row): string {
    const { states, contagions, spontaneous, classes } = this.model;
    const from = this.population.states[node];
    const ways = [...contagions, ...spontaneous].filter((each) => each.from === from && each.to === to);
    const own = ways.filter((each) => appliesTo(each, classes?.of[node]));
    if (from === to) return `it is already in ${states[from]}`;
    if (ways.length === 0) return `no reaction leads from ${states[from]} to ${states[to]}`;
    if (own.length === 0) return 'the reactions that do that are for other classes';
    if (own.every((each) => !('drives' in each))) return 'the rate of that reaction is 0';
    return own.some((each) => 'drives' in each && each.together)
      ? 'no group that could fire has just the members that change with it'
      : `no group that holds it${this.cursor ? ' in this window' : ''} has the members that would drive that reaction`;
  }

  private noteImpossible({ node, to, line }: Row, reason: string): void {
    const { findings, population, run } = this;
    if (findings.impossibleCount++ > 0) return;
    const { states, isActive, isInfectious, structure } = this.model;
    const label = labelOf(structure, node);
    findings.firstImpossible = {
      line,
      run,
      time: this.pendingTime,
      node: typeof label === 'bigint' ? String(label) : label,
      event: isActive[to] ? 'infection' : 'recovery',
      change: `${states[population.states[node]]} -> ${states[to]}`,
      reason,
      infectedCount: population.count(isInfectious),
      degree: population.degreeOf(node),
      neighbourhood: [],
    };
  }
}
