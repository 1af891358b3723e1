/** The paper's figures that need no simulation. */
import { stationaryDensity } from '../../meanfield/paper/fixed-points.js';
import { criticalLambda, folds } from '../../meanfield/paper/thresholds.js';
import { evenlySpaced } from '../../numerics/lists.js';
import { level, upright } from '../../report/guides.js';
import type { Figure, Series } from '../../report/plot/figure.js';
import { shown } from '../../report/sheet.js';
import { meanFieldLines } from '../../report/theory-lines.js';

export function phaseCurves(): Figure {
  const curves = [0, 0.5, 1, 1.5, 2.5, 3.5].flatMap((lambdaDelta, colour) =>
    meanFieldLines([0, lambdaDelta], 1, 0, 2)
      .filter(({ data }) => data[0].y > 0)
      .map((line): Series => ({
        ...line,
        colour,
        name: `λΔ = ${lambdaDelta}${line.dash ? ', unstable' : ''}`,
        unlisted: !!line.dash,
      })),
  );
  const series = [...curves, { ...upright('λ = 1', 1, 0.8), dash: 'dotted' } as const];
  return {
    title: 'Fig. 4a: stationary states of mean field',
    subtitle: 'Dashed branches are unstable',
    panels: [{ x: { label: 'λ', range: [0, 2] }, y: { label: 'ρ*', range: [0, 0.8] }, series }],
  };
}

export function phaseDiagram(): Figure {
  const cells = evenlySpaced(0, 4, 101).flatMap((y) =>
    evenlySpaced(0, 2, 101).map((x) => ({ x, y, value: stationaryDensity([x, y], 1) })),
  );
  const edge: Series = {
    name: 'λc = 2√λΔ − λΔ',
    kind: 'line',
    colour: 1,
    data: evenlySpaced(1, 4, 61).map((y) => ({ x: criticalLambda(y), y })),
  };
  const series = [edge, upright('λ = 1', 1, 4, 7), { ...level('λΔ = 1', 1, [0, 2], 'dotted'), colour: 7 }];
  return {
    title: 'Fig. 4b: phase diagram of mean field',
    panels: [
      { x: { label: 'λ', range: [0, 2] }, y: { label: 'λΔ', range: [0, 4] }, series, heat: { label: 'ρ*', cells } },
    ],
  };
}

export function thirdOrder(): Figure {
  const [fold] = folds([0.5, 0, 0], 3);
  const curve = (name: string, f: (rho: number) => number, top: number): Series => ({
    name,
    kind: 'line',
    data: evenlySpaced(0, top, 101).map((x) => ({ x, y: f(x) })),
  });
  const series = [
    ...[4, fold.rate, 7].map((rate) => curve(`f₁, λ₃ = ${shown(rate)}`, (rho) => 0.5 + rate * rho ** 2, 1)),
    { ...curve('f₂ = 1/(1 − ρ)', (rho) => 1 / (1 - rho), 0.88), colour: 'ink', dash: 'dashed' } as const,
  ];
  return {
    title: 'Supplementary Note 3: the fold for D = 3',
    subtitle: 'f₁ = λ + λ₃ρ², with λ = 0.5 and λΔ = 0',
    panels: [{ x: { label: 'ρ', range: [0, 1] }, y: { label: 'f(ρ)', range: [0, 8] }, series }],
  };
}
