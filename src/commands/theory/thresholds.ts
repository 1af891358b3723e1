/** The thresholds of one theory at one point. */
import { type Axis, orderOf } from '../../meanfield/axis.js';
import type { Calculation } from '../../meanfield/calculation.js';
import type { Field } from '../../meanfield/field.js';
import { criticalTopRate, endemicRoots } from '../../meanfield/paper/thresholds.js';
import type { Transition } from '../../meanfield/solver/transition.js';
import { contagionsIn, isWritten, ratesOfContagion } from '../../model/dynamics.js';
import { within, type Work } from '../../numerics/work.js';
import type { Method } from '../../schema/options.js';
import type { Fold, Thresholds } from '../../schema/results.js';

/** The paper's closed forms hold for its own mean field alone. */
function closedFormsIn({ rates }: Field): Partial<Thresholds> {
  const roots = rates.slice(2).some(Boolean) ? undefined : endemicRoots(rates[0], rates[1] ?? 0);
  const asDensity = (rho = -1): number | null => (rho >= 0 ? rho : null);
  return {
    lambdaDc: rates.length > 1 ? criticalTopRate(rates.length) : null,
    rhoMinus: asDensity(roots?.minus),
    rhoPlus: asDensity(roots?.plus),
  };
}

export const foldsOf = ({ folds }: Transition, { name }: Axis, order: number): Fold[] =>
  folds.map((fold) => ({ order, parameter: name, ...fold }));

/** The folds along the rate of the highest order, where one contagion has several and a parameter of its own for that. */
function* foldsAlongTop(calculation: Calculation, first: Axis): Work<Fold[]> {
  const { model, reactions } = calculation.ground;
  const rates = ratesOfContagion(model);
  const top = rates.length;
  const hasTop =
    top > calculation.firstOrder && (top === 2 || rates[top - 1] > 0 || calculation.problem.system.isSmall);
  const axis = hasTop && reactions.isRecurrent && orderOf(first) ? calculation.axisOf(top) : undefined;
  return axis ? foldsOf(yield* calculation.transition(axis, false), axis, top) : [];
}

/** Also gives the transition along their parameter. */
export function* thresholdsOf(
  method: Method,
  calculation: Calculation,
): Work<{ thresholds: Thresholds; transition?: Transition }> {
  const none = { method, lambdaC: null, lambdaDc: null, rhoMinus: null, rhoPlus: null, folds: [] };
  const [axis, { ground, firstOrder, papers }] = [calculation.axisOf(), calculation];
  if (!axis) return { thresholds: none };
  const transition = yield* within(0, 0.1, calculation.transition(axis));
  const { onset, lowerEdge, bistableWidth } = transition;
  const isRaw = !isWritten(ground.model) && !contagionsIn(ground.model.declaration)[0].isRescaled;
  const found = {
    ...none,
    parameter: axis.name,
    value: axis.value,
    onset: Number.isNaN(onset) ? null : onset,
    lowerEdge,
    bistableWidth,
    folds: foldsOf(transition, axis, firstOrder),
    ...(isRaw && firstOrder < 2 && { betaC: lowerEdge }),
  };
  if (firstOrder === 0) return { thresholds: found, transition };
  const hasLambda = orderOf(axis) === 1 && ground.reactions.recovery.rate > 0;
  const thresholds = {
    ...found,
    lambdaC: hasLambda ? lowerEdge * Number(axis.gains?.[0][0]) : null,
    folds: [...found.folds, ...(yield* within(0.1, 0.6, foldsAlongTop(calculation, axis)))],
    lambdaDeltaJump: (yield* within(0.6, 1, calculation.jumpRate())) ?? null,
    ...(papers && closedFormsIn(papers)),
  };
  return { thresholds, transition };
}
