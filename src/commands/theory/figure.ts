/** The figure of `theory`. */
import { presetOf } from '../../model/presets.js';
import { type Reading, stationaryPanels } from '../../report/curves.js';
import { dimensionsOf, groupsOf } from '../../report/dimensions.js';
import { TIME } from '../../report/guides.js';
import { describeModel } from '../../report/names.js';
import { isSir } from '../../report/outbreaks.js';
import type { Figure, Series } from '../../report/plot/figure.js';
import { describeRatesOf, describeSystem } from '../../report/subtitle.js';
import type { TheoryPoint, TheoryResult } from '../../schema/results.js';

export function theoryFigure(result: TheoryResult): Figure {
  const { points, method } = result;
  const value = ({ rho, finalSize }: TheoryPoint): number => finalSize ?? rho;
  const reading: Reading<TheoryPoint> = {
    cell: (point) => ({ value: value(point) }),
    marks: (name, members, x) =>
      isSir(points)
        ? [
            {
              name: name || method,
              kind: 'points',
              data: members.map((point) => ({ x: x.of(point), y: value(point) })),
            },
          ]
        : x.values.length > 1
          ? [
              {
                name,
                kind: 'points',
                unlisted: name === '',
                data: name ? members.map((point) => ({ x: x.of(point), y: point.rho })) : [],
              },
            ]
          : members[0].fixedPoints.map(({ rho, stability }) => ({
              name: `${method}, ${stability}`,
              kind: 'points',
              data: [{ x: x.values[0], y: rho }],
            })),
    refined: method === 'mean-field' ? undefined : { method, states: ({ fixedPoints }) => fixedPoints },
  };
  const panels = stationaryPanels(points, reading, result);
  if (points[0].series.length > 0) {
    const series = groupsOf(points, dimensionsOf(points)).map(([name, [point]]): Series => ({
      name: name || method,
      kind: 'line',
      data: point.series.map(({ t, rho }) => ({ x: t, y: rho })),
    }));
    panels.push({ x: TIME, y: { label: 'ρ(t)' }, series });
  }
  const { mu, engine } = result.parameters;
  const isTimed = engine === 'discrete' || method === 'discrete-map' || points[0].series.length > 0;
  const clock = (isTimed || result.parameters.beta || presetOf(result.parameters).rates) && `μ = ${String(mu)}`;
  return {
    title: `${isSir(points) ? 'Final size' : 'Stationary states'}: ${method}`,
    subtitle: [
      describeSystem(result),
      [describeModel(result), describeRatesOf(result, points), clock].filter(Boolean).join(', '),
    ]
      .filter(Boolean)
      .join('; '),
    panels,
  };
}
