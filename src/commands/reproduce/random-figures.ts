/** The paper's figures on random complexes. */
import { type Complex, meanDegree } from '../../complex/complex.js';
import { randomComplex } from '../../complex/random.js';
import { degreeDistribution } from '../../complex/statistics.js';
import { realise } from '../../engine/source.js';
import { fixedPoints } from '../../meanfield/paper/fixed-points.js';
import { orThrow } from '../../model/errors.js';
import { evenlySpaced, meanOf } from '../../numerics/lists.js';
import { level, upright } from '../../report/guides.js';
import type { Figure, Panel, Series } from '../../report/plot/figure.js';
import { meanFieldLines } from '../../report/theory-lines.js';
import { degreePanel } from '../info/figure.js';
import { sweepPanels } from '../sweep/figure.js';
import { describeSettings, type Lab, settingsOf, sweepCurves } from './settings.js';

const ensembleOf = (nodes: number) => orThrow(randomComplex({ nodes, degrees: [20, 6] }));

export async function hysteresis(lab: Lab): Promise<Figure> {
  const points = await sweepCurves(lab, ensembleOf(2000), [
    [0, 0.01],
    [0.8, 0.01],
    [2.5, 0.01],
    [2.5, 0.4],
  ]);
  return {
    title: 'Fig. 3a: random complex, N = 2000, ⟨k⟩ = 20, ⟨kΔ⟩ = 6',
    subtitle: describeSettings(lab),
    panels: sweepPanels(points, lab.style),
  };
}

export async function criticalMass(lab: Lab): Promise<Figure> {
  const lambdas = [0.75, 2.5];
  const starts = evenlySpaced(0.05, 0.6, 12);
  const options = { ...settingsOf(lab), structure: ensembleOf(2000), tMax: 1000, dt: 2, runs: 1, independent: true };
  const points = await lab.sweep({ ...options, points: starts.map((rho0) => ({ lambdas, rho0 })) });
  const runs = points.map(({ rho0, series }, i): Series => ({
    name: `ρ₀ = ${rho0}`,
    kind: 'line',
    colour: { ramp: 1 - i / 11 },
    data: series.map(({ t, rho }) => ({ x: t, y: rho.mean })),
  }));
  const series = [...runs, level('ρ*₂₋ of mean field', fixedPoints(lambdas)[1].rho, [0, options.tMax])];
  return {
    title: 'Fig. 3b: the critical mass, λ = 0.75, λΔ = 2.5',
    subtitle: `Single runs in discrete time, μ = 0.05, N = 2000, ⟨k⟩ = 20, ⟨kΔ⟩ = 6, seed ${lab.seed}`,
    panels: [{ x: { label: 't' }, y: { label: 'ρ(t)' }, series }],
  };
}

/** The degrees of several complexes, taken together. */
export function pooledDegreePanel(complexes: readonly Complex[]): Panel {
  const degreeDistributions = [1, 2].map((order) => {
    const pooled = new Map<number, number>();
    for (const { degree, nodes } of complexes.flatMap((complex) => degreeDistribution(complex, order)))
      pooled.set(degree, (pooled.get(degree) ?? 0) + nodes);
    return [...pooled].sort(([a], [b]) => a - b).map(([degree, nodes]) => ({ degree, nodes }));
  });
  const meanDegrees = [1, 2].map((order) => meanOf(complexes.map((complex) => meanDegree(complex, order))));
  return degreePanel({ nodes: complexes.reduce((sum, { nodes }) => sum + nodes, 0), degreeDistributions, meanDegrees });
}

export function randomDegrees(lab: Lab): Figure {
  const { runs } = settingsOf(lab);
  const panel = pooledDegreePanel(Array.from({ length: runs }, (_, run) => realise(ensembleOf(2000), lab.seed, run)));
  const targets = [20, 6].map((degree): Series => ({ ...upright('aimed at', degree, 0.17), dash: 'dotted' }));
  return {
    title: 'Supplementary Note 1: degrees of random complexes',
    subtitle: `${runs} complexes, N = 2000, seed ${lab.seed}`,
    panels: [{ ...panel, series: [...panel.series, ...targets] }],
  };
}

/** Both figures of Supplementary Note 2, from the same runs. */
export async function finiteSize(lab: Lab): Promise<[bySize: Figure, byStart: Figure]> {
  const range: [number, number] = [0.2, 1.6];
  const sizes: { name: string; points: Awaited<ReturnType<typeof sweepCurves>> }[] = [];
  for (const nodes of [500, 1000, 2000, 4000]) {
    sizes.push({
      name: `N = ${nodes}`,
      points: await sweepCurves(
        lab,
        ensembleOf(nodes),
        [
          [0.8, 0.01],
          [2.5, 0.01],
          [2.5, 0.4],
        ],
        evenlySpaced(...range, 30),
      ),
    });
  }
  const fromStart = (start: number): Panel => ({
    title: `ρ₀ = ${start}`,
    x: { label: 'λ' },
    y: { label: 'ρ*' },
    series: [
      ...meanFieldLines([0, 2.5], 1, ...range),
      ...sizes.flatMap(({ name, points }) => {
        const own = points.filter(({ lambdaDelta, rho0 }) => lambdaDelta === 2.5 && rho0 === start);
        return sweepPanels(own, lab.style)[0].series.flatMap((series) =>
          series.kind === 'points' ? { ...series, name } : [],
        );
      }),
    ],
  });
  const subtitle = `Random complexes, ⟨k⟩ = 20, ⟨kΔ⟩ = 6; ${describeSettings(lab)}`;
  return [
    {
      title: 'Supplementary Note 2: hysteresis at four sizes',
      subtitle,
      panels: sizes.map(({ name, points }) => ({ ...sweepPanels(points, lab.style)[0], title: name })),
    },
    { title: 'Supplementary Note 2: the effect of size, λΔ = 2.5', subtitle, panels: [0.4, 0.01].map(fromStart) },
  ];
}
