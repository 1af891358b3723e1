/** The tables of `theory`. */
import { coordinateColumns, describeModel, describeStructure, hasSeries, rateSymbol } from '../../report/names.js';
import { isSir } from '../../report/outbreaks.js';
import { facts, sheetOf, shown, type View } from '../../report/sheet.js';
import type { TheoryPoint, TheoryResult } from '../../schema/results.js';

export function theoryView(result: TheoryResult): View {
  const { method, points } = result;
  const columns = coordinateColumns(points);
  const states = sheetOf(
    points.flatMap((point) => point.fixedPoints.map((state) => ({ ...point, ...state }))),
    [
      ...columns.filter(([name]) => name !== 'rho0'),
      ['rho', 'ρ*', ({ rho }) => rho],
      ['stability', 'stability', ({ stability }) => stability],
      ['regime', points.length > 1 ? 'regime' : null, ({ regime }) => regime],
    ],
  );
  const sizes =
    isSir(points) &&
    sheetOf<TheoryPoint>(points, [...columns, ['finalSize', 'final size', ({ finalSize }) => finalSize]]);
  const series =
    hasSeries(result) &&
    sheetOf(
      points.flatMap((point) => point.series.map((row) => ({ ...point, ...row }))),
      [...columns, ['t', 't', ({ t }) => t], ['rho', 'ρ', ({ rho }) => rho]],
    );
  const [{ regime, rho0, rho, thresholds, lambdas }] = points;
  const inMeanField = method === 'mean-field' ? '' : ' in mean field';
  const summary = facts([
    !sizes && ['regime', regime],
    !sizes && [`ρ from ρ0 = ${shown(rho0)}`, rho],
    thresholds.betaC !== undefined && [`βc${inMeanField}`, thresholds.betaC],
    thresholds.lambdaC !== null && [`λc${inMeanField}`, thresholds.lambdaC],
    thresholds.lambdaDc !== null && [`λDc${inMeanField}, D = ${lambdas?.length}`, thresholds.lambdaDc],
    ...thresholds.folds.map(
      ({ order, rate, rho }) =>
        [`fold${inMeanField}`, `${order ? rateSymbol(order) : 'β'} = ${shown(rate)}, ρ = ${shown(rho)}`] as const,
    ),
  ]);
  return {
    blocks: [
      (result.input ?? result.seed) !== null &&
        describeStructure(result) + (result.seed === null ? '' : `, seed ${result.seed}`),
      [`${sizes ? 'Final sizes' : 'Fixed points'} by the method ${method}`, describeModel(result)]
        .filter(Boolean)
        .join(': '),
      sizes || states,
      points.length === 1 && summary,
      series,
    ],
    csv: series || sizes || states,
  };
}
