/** Thresholds against what `over` varies. */

import { groupBy } from '../../numerics/lists.js';
import { settingSymbol, describeSetting, variedSymbol } from '../../report/names.js';
import type { Figure, Series } from '../../report/plot/figure.js';
import { subtitleOf } from '../../report/subtitle.js';
import type { Threshold, ThresholdResult } from '../../schema/results.js';

type Over = NonNullable<Threshold['over']>;

const valuesOf = (name: string, settings: readonly Over[]) => [...new Set(settings.map((setting) => setting[name]))];

/** Along the numbers that have the most values; or if only names vary, along those. */
function axisOf(settings: readonly Over[]): string {
  const rankOf = (name: string): number =>
    valuesOf(name, settings).length + (typeof settings[0][name] === 'number' ? 0.5 : 0);
  return Object.keys(settings[0]).reduce((best, name) => (rankOf(name) > rankOf(best) ? name : best));
}

export function overFigure(result: ThresholdResult): Figure {
  const settings = result.thresholds.map(({ over = {} }) => over);
  const along = axisOf(settings);
  const names = typeof settings[0][along] === 'string' ? valuesOf(along, settings).map(String) : undefined;
  const x = { label: settingSymbol(along), ...(names && { names, range: [-0.5, names.length - 0.5] as const }) };
  const placeOf = ({ over = {} }: Threshold): number => names?.indexOf(String(over[along])) ?? Number(over[along]);
  const curveOf = ({ id, over = {} }: Threshold): string => {
    const others = Object.fromEntries(Object.entries(over).filter(([name]) => name !== along));
    return [id.replace('-', ' '), describeSetting(others)].filter(Boolean).join(', ');
  };
  function seriesOf([name, members]: [string, Threshold[]]): Series[] {
    const sorted = members.toSorted((a, b) => placeOf(a) - placeOf(b));
    const measured = sorted.flatMap((each) => {
      const { estimate: y, low, high } = each;
      return y === null ? [] : { x: placeOf(each), y, ...(low !== null && high !== null && { low, high }) };
    });
    const theory = sorted.flatMap((each) =>
      Number.isFinite(each.meanField) ? { x: placeOf(each), y: Number(each.meanField) } : [],
    );
    // Between two names there is nothing for a line to go through.
    const pieces = names ? theory.map(({ x: at, y }) => [-0.25, 0.25].map((side) => ({ x: at + side, y }))) : [theory];
    return [
      { name, kind: 'points', data: measured },
      ...pieces.map((data): Series => ({
        name: `mean field, ${name}`,
        kind: 'line',
        dash: 'dashed',
        colour: { of: name },
        unlisted: true,
        data,
      })),
    ];
  }
  const byQuantity = groupBy(result.thresholds, ({ id }) => (id === 'critical-mass' ? 'ρ₀' : variedSymbol(result)));
  return {
    title: 'Thresholds',
    subtitle: `${subtitleOf(result)}; Points have their 95% intervals, and mean field is dashed`,
    panels: Array.from(byQuantity, ([label, members]) => ({
      x,
      y: { label },
      series: [...groupBy(members, curveOf)].flatMap(seriesOf),
    })),
  };
}
