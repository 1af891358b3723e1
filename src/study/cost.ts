/** How long a study could take at worst, so that one without end is refused before it starts. */
import { degreesOf } from '../engine/source.js';
import { aftermathOf, canFreeze, hasCycle } from '../model/reactions.js';
import { largestFactor } from '../model/rule.js';
import type { PlannedPoint } from './points.js';
import { createRunner } from './runner.js';
import type { Study } from './study.js';

/** The most events that one run of this point could have in a unit of time. */
function busiestRate({ source }: Study, { reactions: { contagions, spontaneous } }: PlannedPoint): number {
  const degreeOf = degreesOf(source);
  const ofGroups = contagions.flatMap((contagion) =>
    contagion.infections.map((each) => each.rate * largestFactor(contagion.rule, each.order) * degreeOf(each.order)),
  );
  return source.nodes * [...ofGroups, ...spontaneous.map(({ rate }) => rate)].reduce((sum, rate) => sum + rate, 0);
}

/** The most events of one run of a point. Where no node returns to a state, each passes through all at most. */
export const mostEvents = (study: Study, point: PlannedPoint): number =>
  point.reactions.isRecurrent
    ? busiestRate(study, point) * study.schedule.tMax
    : study.source.nodes * point.reactions.states.length;

/** A core makes up to 10⁸ events in a second, and `mostEvents` can be a hundred times too high. So these take hours and years at least. */
const [LONG, ENDLESS] = [1e14, 1e18];

/** An endemic state with N ρ² above this outlasts any run that could be made. */
const LASTING = 1000;

/** A trial run may have so many events, or within reason last so many lifetimes. One that makes this share of them has not come to a standstill. */
const TRIAL = { events: 3e7, lifetimes: 100, share: 0.01 };

/** Whether a run of this point would go on changing. A small system may well die out, and only a trial can tell. */
function keepsGoing(study: Study, point: PlannedPoint): boolean {
  const { source, quasiStationary, schedule } = study;
  const { reactions, meanField } = point;
  const aftermath = aftermathOf(reactions);
  const changes = aftermath?.spontaneous.filter(({ rate }) => rate > 0) ?? [];
  if (quasiStationary || hasCycle(reactions.states, changes)) return true;
  if (!canFreeze(reactions) && source.nodes * meanField ** 2 > LASTING) return true;
  const rate = busiestRate(study, point);
  const usual = TRIAL.lifetimes / (reactions.recovery.rate || Infinity);
  const tMax = Math.min(Math.max(TRIAL.events / rate, usual), (100 * TRIAL.events) / rate);
  const trial: Study = {
    ...study,
    points: [point],
    passes: [{ points: [0], work: 0 }],
    schedule: { tMax: Math.min(tMax, schedule.tMax), window: 0, times: [] },
    seeding: undefined,
    loopLength: undefined,
  };
  const [{ extinct, events = 0 }] = createRunner(trial)(0).outcomes;
  return !extinct && (!canFreeze(reactions) || events > TRIAL.share * TRIAL.events);
}

/** What to say of a study that takes very long, if it does. */
export function lengthinessOf(study: Study): { readonly isEndless: boolean; readonly message: string } | undefined {
  const { source, schedule, points } = study;
  // The counts of a well-mixed system move by about √N events at a time.
  const cost = (point: PlannedPoint): number =>
    mostEvents(study, point) / (source.kind === 'well-mixed' ? Math.sqrt(source.nodes) : 1);
  const worst = points
    .filter((point) => cost(point) > LONG)
    .sort((a, b) => cost(b) - cost(a) || 0)
    .find((point) => keepsGoing(study, point));
  if (!worst) return undefined;
  const isEndless = cost(worst) > ENDLESS;
  const time = isEndless ? 'years' : 'hours, or far longer';
  return {
    isEndless,
    message: `a run does not die out here, and up to \`tMax\` ${schedule.tMax} its events would take ${time}; lower \`tMax\` or the fastest rate`,
  };
}
