/** Works the measures out for one run, from its own shares. */
import { type Measures, measuresAt, requiredMeasures } from '../model/measures.js';
import type { Outcome } from '../schema/estimates.js';

export function withMeasures(outcome: Outcome, measures: Measures | undefined): Outcome {
  if (!measures) return outcome;
  const { classSeries, ...kept } = outcome;
  const { rho, series, stateShares = [1 - rho, rho], stateSeries, classShares } = outcome;
  return {
    ...kept,
    measures: requiredMeasures(measures, { all: stateShares, byClass: classShares }),
    measureSeries: series.map((density, at) =>
      measuresAt(measures, { all: stateSeries?.[at] ?? [1 - density, density], byClass: classSeries?.[at] }),
    ),
  };
}
