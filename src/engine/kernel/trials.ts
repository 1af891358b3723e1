/** The tables of assembly/attempts.ts, which give the kernel any list of reactions on either clock. */
import { type Complex, heaviestOf } from '../../complex/complex.js';
import type { Model } from '../../model/model.js';
import {
  appliesTo,
  classCount,
  type Clock,
  type Contagion,
  exitsByState,
  type Flags,
  hasRivalReactions,
  type Infection,
} from '../../model/reactions.js';
import { factorsOf } from '../../model/rule.js';
import { hazardOf } from '../../numerics/random/exponential.js';
import { codeOf } from '../change-log.js';
import { Image, record } from './image.js';
import {
  ACTIVE,
  CHANCE,
  CLASS,
  CLASS_EXITS,
  CLASSES,
  CODE,
  EXIT_CODE,
  EXITS,
  GAINS,
  IS_RANKED,
  IS_TOGETHER,
  PLACES,
  RATE,
  ROLES,
  STATE_EXITS,
  TARGET_BIT,
  TRIAL_SIZE,
  TRIALS,
} from './layout.js';

/** What is hit at the rate −ln(1 − p) is hit at least once in a step with the chance p. */
export const rateOn = (clock: Clock): ((rate: number) => number) => (clock === 'discrete' ? hazardOf : Number);

export const bitsOf = (flags: Flags): number => flags.reduce((bits, flag, state) => bits | (flag << state), 0);

/** In a step a success needs a rank if it has rivals, or if its weight makes it less likely than it was proposed. */
export const isRanked = (model: Model<Complex>, clock: Clock): boolean =>
  clock === 'discrete' && (hasRivalReactions(model) || !!model.structure.weights);

export interface Exit {
  readonly from: number;
  readonly to: number;
  readonly order: number;
  readonly chance: number;
  readonly rate: number;
}

/** By class and then by state, the spontaneous reactions that act there. */
export function exitsOf(model: Model, clock: Clock): Exit[][][] {
  const byState = exitsByState(model);
  return Array.from({ length: classCount(model) }, (_, nodeClass) =>
    byState.map((exits) =>
      exits
        .filter((exit) => exit.rate > 0 && appliesTo(exit, nodeClass))
        .map(({ from, to, order, rate }) => ({ from, to, order, chance: rate, rate: rateOn(clock)(rate) })),
    ),
  );
}

/** For each state, the highest rate at which a node of any class leaves it by itself. */
export function exitRatesOf(model: Model, clock: Clock): number[] {
  const rates = model.states.map(() => 0);
  for (let nodeClass = 0; nodeClass < classCount(model); nodeClass++) {
    const own = model.states.map(() => 0);
    for (const exit of model.spontaneous)
      if (appliesTo(exit, nodeClass))
        rates[exit.from] = Math.max(rates[exit.from], (own[exit.from] += rateOn(clock)(exit.rate)));
  }
  return rates;
}

/** One contagion in the groups of one order. The lists are by the number of members that drive it. */
export interface GroupTrials extends Infection {
  readonly contagion: Contagion;
  /** The chance of a trial, and the rate at which it must be proposed, for each unit of weight. */
  readonly chances: readonly number[];
  readonly rates: readonly number[];
  /** The rate at which a proposer acts on one member, and the most that this comes to for all members together. */
  readonly shares: readonly number[];
  readonly peak: number;
}

/** A group proposes by itself, or else each of its drivers proposes an equal share of its rate. */
export function groupTrialsOf(
  { structure, contagions }: Model<Complex>,
  clock: Clock,
  proposer: 'group' | 'driver',
): GroupTrials[] {
  const all = contagions.flatMap((contagion) =>
    contagion.infections.map(({ order, rate }) => {
      const { rule, drives, from, together } = contagion;
      const [factors, heaviest] = [
        factorsOf(rule, order),
        clock === 'discrete' ? heaviestOf(structure, order) || 1 : 1,
      ];
      // A member that is itself in a driving state counts only the others.
      const chances = Array.from(factors, (_, drivers) => rate * (factors[drivers - drives[from]] ?? 0));
      const rates = chances.map((chance) => rateOn(clock)(heaviest * chance) / heaviest);
      const shares = proposer === 'group' ? rates : rates.map((own, drivers) => own / Math.max(1, drivers));
      const mostTargets = (drivers: number): number => (together ? 1 : drives[from] ? drivers : order + 1 - drivers);
      const peak = shares.reduce((most, share, drivers) => Math.max(most, share * mostTargets(drivers)), 0);
      return { contagion, order, rate, chances, rates, shares, peak };
    }),
  );
  return all.filter(({ peak, order }) => peak > 0 && structure.simplices[order - 1]?.length > 0);
}

/** The fields of a family that are whole numbers. Its trials go to the image. */
export function fieldsOf(
  image: Image,
  { contagion, order, chances, rates, shares, peak }: GroupTrials,
): [number, number][] {
  const trials = new Float64Array((chances.length * TRIAL_SIZE) / 8);
  chances.forEach((chance, drivers) => {
    const at = drivers * TRIAL_SIZE;
    trials[(at + RATE) / 8] = rates[drivers];
    trials[(at + CHANCE) / 8] = chance;
    trials[(at + PLACES) / 8] = peak / shares[drivers];
  });
  return [
    [CLASS, contagion.class ?? -1],
    ...contagion.drives.map((drives, state): [number, number] => [
      ROLES + 4 * state,
      drives * TRIAL_SIZE + (Number(state === contagion.from) << TARGET_BIT),
    ]),
    [CODE, codeOf(contagion.from, contagion.to, order)],
    [IS_TOGETHER, Number(!!contagion.together)],
    [TRIALS, image.add(trials)],
  ];
}

/** With what any sampler needs: the active states, the classes and the spontaneous reactions. */
export function imageOf(model: Model<Complex>, clock: Clock, nodeBytes = 1): Image {
  const image = new Image(nodeBytes * model.structure.nodes);
  const lists = exitsOf(model, clock).flat();
  const stateBytes = TRIAL_SIZE * lists.reduce((most, { length }) => Math.max(most, length), 0);
  const trials = lists.flatMap((exits, i) =>
    exits.map((exit, k) => ({ ...exit, at: i * stateBytes + k * TRIAL_SIZE })),
  );
  const exits = record(
    lists.length * stateBytes,
    trials.map(({ at, from, to, order }) => [at + EXIT_CODE, codeOf(from, to, order)]),
    trials.flatMap(
      ({ at, rate, chance }) =>
        [
          [at + RATE, rate],
          [at + CHANCE, chance],
        ] as const,
    ),
  );
  putStates(image, model);
  image.set([
    [IS_RANKED, Number(isRanked(model, clock))],
    [CLASSES, model.classes ? image.add(model.classes.of) : 0],
    [EXITS, image.add(exits)],
    [STATE_EXITS, stateBytes],
    [CLASS_EXITS, model.states.length * stateBytes],
  ]);
  return image;
}

/** Which states are active, and what each change adds to the infectious nodes. */
export function putStates(image: Image, model: Model): void {
  const gains = new Int8Array(256);
  model.isInfectious.forEach((before, from) =>
    model.isInfectious.forEach((after, to) => (gains[codeOf(from, to, 0)] = after - before)),
  );
  image.put(GAINS, gains);
  image.set([[ACTIVE, bitsOf(model.isActive)]]);
}
