/** The distributions that the master equation gives. */
import { guide, TIME, upright } from '../../report/guides.js';
import { measureNames } from '../../report/measures.js';
import type { Datum, Figure, Panel, Series } from '../../report/plot/figure.js';
import { shown } from '../../report/sheet.js';
import { SHARE, stateLine } from '../../report/states.js';
import { subtitleOf } from '../../report/subtitle.js';
import type { ExactResult } from '../../schema/results.js';

const MOST_POINTS = 40;

/** The chances of 0 to N nodes, from `first` on. */
const lawOf = (name: string, colour: number, chances: readonly number[], first: number): Series => ({
  name,
  colour,
  kind: chances.length > MOST_POINTS ? 'line' : 'points',
  data: chances.map((y, count) => ({ x: count / (chances.length - 1), y })).slice(first),
});

const topOf = (series: readonly Series[]): number =>
  series.flatMap(({ data }) => data).reduce((most, { y }) => Math.max(most, y), 0);

const withSpread = (x: number, { mean, sd }: { mean: number; sd: number }): Datum => ({
  x,
  y: mean,
  low: Math.max(0, mean - sd),
  high: Math.min(1, mean + sd),
});

/** The chance of having died out would dwarf the rest, and so stands in the title. */
function densityPanel({ distribution, quasiStationary, extinctFraction, endemic }: ExactResult): Panel | undefined {
  const laws = [
    ...(distribution && Number(extinctFraction) < 1 - 1e-9 ? [lawOf('at t-max', 0, distribution, 1)] : []),
    ...(quasiStationary?.distribution ? [lawOf('quasi-stationary', 1, quasiStationary.distribution, 1)] : []),
  ];
  return laws.length === 0
    ? undefined
    : {
        title: `Died out by t-max: ${shown(extinctFraction)}`,
        x: { label: 'ρ' },
        y: { label: 'probability' },
        series: [...laws, ...(endemic ? [upright('mean field', endemic.rho, topOf(laws))] : [])],
      };
}

/** Of a system too large for its distributions. */
const momentPanel = ({ quasiStationary, endemic }: ExactResult): Panel => ({
  x: { label: '', names: ['quasi-stationary', 'mean field'] },
  y: { label: 'ρ ± standard deviation' },
  series: [
    {
      ...{ name: 'ρ', kind: 'points', unlisted: true },
      data: [withSpread(0, quasiStationary ?? { mean: 0, sd: 0 }), { x: 1, y: endemic?.rho ?? 0 }],
    },
  ],
});

export function exactFigure(result: ExactResult): Figure {
  const { series, finalSize } = result;
  const panels = [
    densityPanel(result),
    finalSize && {
      x: { label: 'share ever infected' },
      y: { label: 'probability' },
      series: [lawOf('final size', 2, finalSize.distribution, 0)],
    },
    !!result.parameters.reactions &&
      series.length > 0 && {
        title: 'mean ± standard deviation',
        x: TIME,
        y: SHARE,
        series: Object.keys(series[0].stateShares ?? {}).map((name, state) =>
          stateLine(
            name,
            state,
            series.map(({ t, stateShares }) => withSpread(t, stateShares?.[name] ?? { mean: 0, sd: 0 })),
          ),
        ),
      },
    series.length > 0 && {
      x: TIME,
      y: { label: 'ρ(t), and probability' },
      series: [
        guide(
          'mean ± standard deviation',
          undefined,
          series.map((row) => withSpread(row.t, row)),
          2,
        ),
        guide(
          'died out',
          'dotted',
          series.map(({ t, extinct }) => ({ x: t, y: extinct })),
        ),
      ],
    },
    ...measureNames(series).map((name) => ({
      title: 'mean ± standard deviation',
      x: TIME,
      y: { label: name },
      series: [
        {
          ...guide(
            name,
            undefined,
            series.flatMap(({ t, measures }) => {
              const { mean, sd = 0 } = measures?.[name] ?? {};
              return mean === undefined ? [] : { x: t, y: mean, low: mean - sd, high: mean + sd };
            }),
            2,
          ),
          unlisted: true,
        },
      ],
    })),
  ].filter((panel) => !!panel);
  return {
    title: 'The exact distribution',
    subtitle: subtitleOf(result),
    panels: panels.length > 0 ? panels : [momentPanel(result)],
  };
}
