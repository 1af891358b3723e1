/** The panels of `theory` with `vary`: the branches along one parameter, or the phase diagram of two. */
import { dimensionsOf, groupsOf } from '../../report/dimensions.js';
import { guide } from '../../report/guides.js';
import { measureNames } from '../../report/measures.js';
import type { Axis, Panel, Series } from '../../report/plot/figure.js';
import { SHARE } from '../../report/states.js';
import { colourOf, lineOf, theoryName } from '../../report/theory-lines.js';
import type { Bifurcation, TheoryPoint, TheoryResult } from '../../schema/results.js';
import { byMethod } from './table.js';
import { variedIn } from './varied-table.js';

/** Each kind of bifurcation has one colour in all figures. */
const KINDS: Readonly<Record<Bifurcation['kind'], { name: string; colour: number }>> = {
  transcritical: { name: 'transcritical', colour: 0 },
  fold: { name: 'fold', colour: 1 },
  hopf: { name: 'Hopf', colour: 2 },
  flip: { name: 'flip', colour: 3 },
  pitchfork: { name: 'pitchfork', colour: 4 },
};

function branchSeries(method: string, { branches = [], bifurcations = [], finalSizes }: TheoryPoint): Series[] {
  const marks = bifurcations.map(({ kind, value, rho }): Series => ({
    ...KINDS[kind],
    kind: 'points',
    data: [{ x: value, y: rho }],
  }));
  const lines = finalSizes
    ? [
        lineOf(theoryName(method), {
          stable: true,
          data: finalSizes.map(({ value, finalSize }) => ({ x: value, y: finalSize })),
        }),
      ]
    : branches.map(({ stable, points }) =>
        lineOf(theoryName(method), { stable, data: points.map(({ rate, rho }) => ({ x: rate, y: rho })) }),
      );
  return [...lines, ...marks];
}

/** With two states ρ says all. */
function stateSeries({ branches = [], finalSizes, stateShares = {} }: TheoryPoint): Series[] {
  const states = Object.keys(stateShares);
  if (finalSizes || states.length < 3) return [];
  return states.flatMap((name, state) =>
    branches
      .filter(({ stable }) => stable)
      .map(({ points }) =>
        guide(
          name,
          undefined,
          points.map((point) => ({ x: point.rate, y: Number(point.stateShares?.[name]) })),
          state,
        ),
      ),
  );
}

const measureBranches = (name: string, method: string, { branches = [] }: TheoryPoint): Series[] =>
  branches.map(({ stable, points }) => {
    const data = points.flatMap(({ rate, measures }) =>
      measures?.[name] === undefined ? [] : { x: rate, y: measures[name] },
    );
    return { ...guide(theoryName(method), stable ? undefined : 'dashed', data, colourOf(method)), unlisted: true };
  });

function phaseSeries(method: string, { phaseDiagram }: TheoryPoint, isAlone: boolean): Series[] {
  const { lines = [], tricriticalPoints = [] } = phaseDiagram ?? {};
  const dashes = {
    transcritical: undefined,
    fold: 'dashed',
    hopf: 'dotted',
    flip: 'dotted',
    pitchfork: 'dotted',
  } as const;
  return [
    ...lines.map(({ kind, points }) => {
      const data = points.map(({ x, y }) => ({ x, y }));
      const { name, colour } = KINDS[kind];
      return isAlone
        ? guide(name, undefined, data, colour)
        : guide(`${theoryName(method)}, ${name}`, dashes[kind], data, colourOf(method));
    }),
    { name: 'the onset turns into a jump', kind: 'points', colour: 'ink', data: tricriticalPoints },
  ];
}

/** One for each point, with all methods in it. */
export function variedPanels(result: TheoryResult): Panel[] {
  const [x, y] = variedIn(result).map(({ symbol, low, high }): Axis => ({ label: symbol, range: [low, high] }));
  const all = byMethod(result);
  return groupsOf(result.points, dimensionsOf(result.points)).flatMap(([title, [point]]): Panel[] => {
    const own = all.map(({ method, points }) => ({ method, point: points[result.points.indexOf(point)] }));
    if (y)
      return [{ title, x, y, series: own.flatMap((each) => phaseSeries(each.method, each.point, all.length === 1)) }];
    const states = all.length === 1 ? stateSeries(point) : [];
    return [
      {
        title,
        x,
        y: { label: point.finalSizes ? 'final size' : 'ρ*' },
        series: own.flatMap((each) => branchSeries(each.method, each.point)),
      },
      ...(states.length > 0 ? [{ title: 'The stable states', x, y: SHARE, series: states }] : []),
      ...measureNames(point.branches?.flatMap(({ points }) => points) ?? []).map((name) => ({
        title,
        x,
        y: { label: name },
        series: own.flatMap((each) => measureBranches(name, each.method, each.point)),
      })),
    ];
  });
}
