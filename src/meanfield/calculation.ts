/** What every theory answers at one set of rates, and mean field's answers. */
import { atOnce, type Work } from '../numerics/work.js';
import type { FixedPoint } from '../schema/estimates.js';
import type { Shares } from './equations.js';
import { familyOf, jumpRateOf, transitionOf } from './family.js';
import { densityIn, type Field, finalSizeIn, fixedPointsIn } from './field.js';
import type { Seeding } from './flow.js';
import { densitiesIn } from './over-time.js';
import type { Transition } from './transition.js';

/** The rescaled rate of one order, or the one raw rate of all. */
export type Along = number | 'all';

/** Its parts are worked out when they are asked for. */
export interface Calculation {
  fixedPoints(): Work<FixedPoint[]>;
  stationaryDensity(seeding: Seeding): Work<number>;
  /** Only SIR has it. */
  readonly finalSize?: (seeding: Seeding) => Work<number>;
  /** ρ at ascending times. */
  readonly densities?: (seeding: Seeding, times: readonly number[]) => Work<number[]>;
  /** Nothing, if that rate acts on no group, or if the theory cannot take the nodes that `initial` makes immune for good. */
  transition(along: Along, initial?: Shares): Work<Transition | undefined>;
  /** Only its folds, which are quicker to find. */
  folds(order: number): Work<Transition['folds']>;
  /** The λΔ above which the onset along λ is a jump. Nothing, if there are no links, no triangles or no endemic states. */
  jumpRate(): Work<number | undefined>;
}

/** `ratesOfAll` gives the rescaled rates at which the one raw rate of all orders is 1. */
export function meanFieldCalculation(field: Field, ratesOfAll: () => readonly number[]): Calculation {
  const endsByItself = !field.reactions.isRecurrent;
  return {
    fixedPoints: () => atOnce(() => fixedPointsIn(field)),
    stationaryDensity: ({ rho0, initial }) => atOnce(() => densityIn({ ...field, initial }, rho0)),
    ...(endsByItself && {
      finalSize: ({ rho0, initial }: Seeding) => atOnce(() => Number(finalSizeIn({ ...field, initial }, rho0))),
    }),
    densities: ({ rho0, initial }, times) => atOnce(() => densitiesIn({ ...field, initial }, rho0, times)),
    transition: (along, initial) =>
      atOnce(() => transitionOf({ ...field, initial }, along === 'all' ? ratesOfAll() : along)),
    folds: (order) => atOnce(() => familyOf(field, order).folds()),
    jumpRate: () => atOnce(() => (endsByItself ? undefined : jumpRateOf(field))),
  };
}
