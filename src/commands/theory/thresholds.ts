/** The thresholds of one theory at one point. */
import type { Calculation } from '../../meanfield/calculation.js';
import { type Field, isPapers } from '../../meanfield/field.js';
import { criticalTopRate, endemicRoots } from '../../meanfield/thresholds.js';
import { bistableWidth, type Transition } from '../../meanfield/transition.js';
import { within, type Work } from '../../numerics/work.js';
import type { Method } from '../../schema/options.js';
import type { Thresholds } from '../../schema/results.js';

/** The paper's closed forms hold for its own mean field alone. */
function closedFormsIn(field: Field): Partial<Thresholds> {
  const { rates } = field;
  const roots = rates.slice(2).some(Boolean) ? undefined : endemicRoots(rates[0], rates[1] ?? 0);
  const asDensity = (rho = -1): number | null => (rho >= 0 ? rho : null);
  return {
    lambdaDc: rates.length > 1 ? criticalTopRate(rates.length) : null,
    rhoMinus: asDensity(roots?.minus),
    rhoPlus: asDensity(roots?.plus),
  };
}

/** Also gives the transition along λ, or along the one rate of all orders. A list that is unlike the presets has none. */
export function* thresholdsOf(
  method: Method,
  calculation: Calculation | undefined,
  field: Field,
  isOneRate: boolean,
): Work<{ thresholds: Thresholds; transition?: Transition }> {
  const none = { method, lambdaC: null, lambdaDc: null, rhoMinus: null, rhoPlus: null, folds: [] };
  if (!calculation || field.mu === 0) return { thresholds: none };
  const transition = yield* within(0, 0.1, calculation.transition(isOneRate ? 'all' : 1, field.initial));
  const { onset = null, lowerEdge = null, folds = [] } = transition ?? {};
  const found = { ...none, folds, onset, bistableWidth: transition ? bistableWidth(transition) : null };
  if (isOneRate) return { thresholds: { ...found, betaC: lowerEdge ?? Infinity }, transition };

  const top = field.rates.length;
  const hasTop = top === 2 || (top > 2 && (method === 'mean-field' || field.rates[top - 1] > 0));
  const alongTop = hasTop ? yield* within(0.1, 0.6, calculation.folds(top)) : [];
  const thresholds = {
    ...found,
    lambdaC: lowerEdge,
    folds: [...folds, ...alongTop],
    lambdaDeltaJump: (yield* within(0.6, 1, calculation.jumpRate())) ?? null,
    ...(method === 'mean-field' && isPapers(field) && closedFormsIn(field)),
  };
  return { thresholds, transition };
}
