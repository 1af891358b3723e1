/** All the deterministic theories, behind one interface. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { type Complex, ordersUpTo } from '../complex/complex.js';
import type { RandomComplex } from '../complex/random.js';
import { communitiesOn } from '../engine/classes.js';
import { changeIn, degreesOf, extentOfSource, realise, type Source, timelineOf } from '../engine/source.js';
import { hasPapersShape, hasPresetShape } from '../engine/support.js';
import { type Dynamics, ruleOfLine, hasOneRate } from '../model/dynamics.js';
import { refusal, type Validated } from '../model/errors.js';
import { reactionsOf } from '../model/model.js';
import type { Clock, Reactions } from '../model/reactions.js';
import { groupBy } from '../numerics/lists.js';
import type { FixedPoint } from '../schema/estimates.js';
import type { Method } from '../schema/options.js';
import type { NodeClass } from '../schema/reactions.js';
import { doubtAbout } from './assumptions.js';
import { type Calculation, meanFieldCalculation } from './calculation.js';
import { byDegree, classesIn } from './degree.js';
import { classesOfEnsemble } from './ensemble-degrees.js';
import { equationsOf, extentFor, fieldOf, fixedPointsIn } from './field.js';
import { groupEquations, membershipsOf } from './groups.js';
import { discreteMap, independent } from './independent.js';
import { pairsOf } from './pair/pairs.js';
import { pairSir } from './pair/sir.js';
import { pairSis } from './pair/sis.js';
import { LARGEST_QUENCHED, quenched } from './quenched.js';
import { RefinedCalculation, type MethodOnStructure } from './refined.js';
import type { Closure } from './self-consistency.js';
import { spirals } from './stationary.js';

export interface Prediction {
  /** All fixed points, ascending. */
  fixedPoints(): FixedPoint[];
  /** The stationary density reached from `rho0`. */
  stationaryDensity(rho0: number): number;
  /** In SIR, the share ever infected from `rho0`. */
  finalSize(rho0: number): number | undefined;
}

export interface PredictorOptions {
  /** Default `mean-field`. */
  readonly method?: Method;
  /** For `degree` and `quenched`: continuous (the default), or the Markov chain of the discrete clock. */
  readonly clock?: Clock;
  /** A method that needs one complex of an ensemble takes that of this seed's first run. Default 0. */
  readonly seed?: number;
}

interface Choice extends PredictorOptions {
  readonly nodeClasses?: readonly NodeClass[];
  readonly warn?: (message: string) => void;
}

type Sparse = Complex | RandomComplex;

interface Description {
  /** It has this clock only. */
  readonly clock?: Clock;
  /** Whether it needs one complex of this ensemble. */
  draws?(ensemble: RandomComplex, hasClasses: boolean): boolean;
  /** Why it cannot take these reactions on this structure, if it cannot. */
  obstacle?(reactions: Reactions, structure: Sparse, hasCommunities: boolean): string | false;
  /** Its equations, for the models that have an endemic state and for those that do not. */
  close(structure: Sparse, clock: Clock, communities: Int32Array | undefined, isRecurrent: boolean): Closure;
}

const hasLargeGroups = ({ infections, rule }: Reactions): boolean =>
  infections.some(({ order }) => order >= (rule ? LARGEST_QUENCHED : 100));
const TOO_LARGE = `is too slow for groups this large, unless you give \`maxGroupSize\` ${LARGEST_QUENCHED}`;

/** From the most accurate down. */
const REFINED: Readonly<Record<Exclude<Method, 'mean-field'>, Description>> = {
  pair: {
    clock: 'continuous',
    draws: () => true,
    obstacle: ({ infections, states, isRecurrent }) =>
      (infections.some(({ order }) => order > 2) && 'takes no groups larger than triangles') ||
      (isRecurrent && states.length > 2 && 'takes SIS and SIR, and no immunity that wanes'),
    close: (complex, _clock, _communities, isRecurrent) =>
      (isRecurrent ? pairSis : pairSir)(pairsOf(complex as Complex)),
  },
  quenched: {
    draws: () => true,
    obstacle: (reactions) => hasLargeGroups(reactions) && TOO_LARGE,
    close: (complex, clock) => independent(quenched(complex as Complex, clock)),
  },
  group: {
    clock: 'continuous',
    draws: ({ shape }) => !!shape,
    obstacle: (reactions, structure) =>
      ((structure.kind === 'complex' && !!structure.weights) || !hasPapersShape(reactions)) &&
      'takes all groups of one size as alike, with no weights and two states',
    close(structure) {
      const memberships = membershipsOf(structure);
      return { stationary: (reactions) => groupEquations(reactions, memberships, degreesOf(structure)) };
    },
  },
  degree: {
    draws: ({ shuffles }, hasClasses) => hasClasses || !!shuffles,
    obstacle: (reactions, { kind }, hasCommunities) =>
      kind === 'complex' &&
      hasCommunities &&
      reactions.infections.some(({ order }) => order >= LARGEST_QUENCHED) &&
      `with classes ${TOO_LARGE}`,
    close: (structure, clock, communities) =>
      independent(
        byDegree(
          structure.kind === 'complex' ? classesIn(structure, communities) : classesOfEnsemble(structure),
          clock,
        ),
      ),
  },
  'discrete-map': { clock: 'discrete', close: (structure) => independent(discreteMap(structure)) },
};

const RANKING = [...Object.keys(REFINED), 'mean-field'] as Method[];
/** Of a structure with more communities than this, only the largest are tried as a start. */
const MOST_PARTS = 12;

/** The one clock of a method, if it has only one. */
export const clockOf = (method: Method): Clock | undefined =>
  method === 'mean-field' ? 'continuous' : REFINED[method].clock;

export const takesClock = (method: Method, clock: Clock): boolean => (clockOf(method) ?? clock) === clock;

export const needsComplex = (method: Method, source: Source, hasClasses = false): boolean =>
  source.kind === 'random' && method !== 'mean-field' && !!REFINED[method].draws?.(source, hasClasses);

function obstacleTo(method: Method, reactions: Reactions, source: Source, hasCommunities: boolean): string | false {
  if (!hasPresetShape(reactions)) return 'is derived here for the reactions of SIS, SIR and SIRS alone';
  if (method === 'mean-field') return false;
  if (reactions.recovery.rate === 0) return 'needs recovery, which is `mu` above 0';
  if (source.kind === 'well-mixed') return method !== 'discrete-map' && 'needs a complex, and not `wellMixed`';
  return REFINED[method].obstacle?.(reactions, source, hasCommunities) ?? false;
}

/** Sets a theory up on a structure once, for any number of rates. */
export function calculator(given: Source, choice: Choice): (rates: Dynamics) => Validated<Calculation> {
  const { method = 'mean-field', seed = 0, nodeClasses, warn = () => {} } = choice;
  const clock = clockOf(method) ?? choice.clock ?? 'continuous';
  const source = needsComplex(method, given, !!nodeClasses) ? realise(given, seed) : given;
  const communities = method === 'mean-field' ? undefined : communitiesOn(source, { nodeClasses });
  const settings = new Map<boolean, MethodOnStructure>();

  function settingFor({ isRecurrent }: Reactions, refined: Description): MethodOnStructure {
    const members =
      method === 'discrete-map' ? [] : groupBy(communities?.keys() ?? [], (node) => communities?.[node]).values();
    const parts = Array.from(members, (nodes) => Int32Array.from(nodes)).sort((a, b) => b.length - a.length);
    return {
      closure: refined.close(source as Sparse, clock, communities, isRecurrent),
      source,
      clock,
      parts: parts.slice(0, MOST_PARTS),
      warn: (message) => warn(`the branch of states of \`method\` ${method} ${message}`),
      branches: new Map(),
      thresholds: new Map(),
    };
  }

  function calculationOf(reactions: Reactions, rates: Dynamics): Validated<Calculation> {
    const able = RANKING.filter(
      (other) => takesClock(other, clock) && !obstacleTo(other, reactions, source, !!communities),
    );
    if (changeIn(source) && method !== 'mean-field' && method !== 'discrete-map')
      return refusal(
        `\`method\` ${method} gives the states of a static complex, and cannot take ${changeIn(source)}; ${timelineOf(source) ? 'theory with `method` quenched gives the onset, and `timeOrder` static the states of the average complex' : 'leave out one of them'}`,
      );
    const obstacle = obstacleTo(method, reactions, source, !!communities);
    if (obstacle)
      return refusal(
        `\`method\` ${method} ${obstacle}; ${able.length > 0 ? `use ${able.join(' or ')}` : 'theory gives mean-field for this model, on either clock'}`,
      );
    const raw = choice.method
      ? E.getOrElse(() => reactions)(reactionsOf(rates, extentOfSource(source), clock))
      : reactions;
    const doubt =
      choice.method &&
      source.kind !== 'well-mixed' &&
      doubtAbout(
        method,
        source,
        raw,
        able.filter((other) => other !== method),
      );
    if (doubt) warn(doubt);
    const field = fieldOf(source, rates);
    if (method === 'mean-field') {
      const orders = ordersUpTo(extentOfSource(source).highestOrder ?? 0);
      return E.right(meanFieldCalculation(field, () => orders.map((order) => degreesOf(source)(order) / field.mu)));
    }
    if (
      reactions.states.length > 2 &&
      fixedPointsIn(field).some(({ rho }) => rho > 0 && spirals(equationsOf(field), rho))
    )
      warn(
        `mean field spirals away from a fixed point here, which \`method\` ${method} does not test for, so a state that it calls stable may not be; \`dt\` in theory shows its ρ(t)`,
      );
    if (!settings.has(reactions.isRecurrent))
      settings.set(reactions.isRecurrent, settingFor(reactions, REFINED[method]));
    const withRule = { ...reactions, rule: ruleOfLine(rates) };
    return E.right(
      new RefinedCalculation(settings.get(reactions.isRecurrent) as MethodOnStructure, withRule, hasOneRate(rates)),
    );
  }

  const extent = extentOfSource(source);
  return (rates) =>
    pipe(
      reactionsOf(rates, method === 'mean-field' ? extentFor(rates, extent) : extent, clock),
      E.flatMap((reactions) => calculationOf(reactions, rates)),
    );
}
