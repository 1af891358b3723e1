/** The rows that two results can be compared by. */
import { shapeOf } from '../../model/dynamics.js';
import { badInput, refuse } from '../../model/errors.js';
import { recordedModel, withModelSetting } from '../../model/options.js';
import { isSwept } from '../../report/names.js';
import type { Coordinates, PointResult } from '../../schema/estimates.js';
import type { Comparison, Result, Threshold } from '../../schema/results.js';
import { thresholdContrast, seedContrast, comparisonContrasts, pointContrasts } from './contrasts.js';
import { differences, isSimulated, roundingAt } from './fields.js';
import { matchPoints } from './matching.js';
import type { Contrast, Pair, Sizes } from './pairs.js';

export type Placed = Contrast & { readonly place?: string };
type Found = { readonly contrasts: readonly Placed[]; readonly arePointsMatched: boolean };

function pointsIn(result: Result): readonly (PointResult | Comparison)[] {
  if (result.command === 'run') return [result];
  return result.command === 'sweep' || result.command === 'compare' ? result.points : [];
}

/** What is calculated has no noise. Each number that differs is a pair; where none does, the row shows a difference of 0. */
function calculated(a: Result, b: Result): Found {
  const INCIDENTAL = [
    'version',
    'formatVersion',
    'outdated',
    'warnings',
    'parameters',
    'seed',
    'input',
    'structure',
    'command',
  ];
  const isRepeat = (name: string): boolean => a.command === 'theory' && name !== 'points';
  const fields = Object.entries(a).filter(([name]) => !INCIDENTAL.includes(name) && !isRepeat(name) && name in b);
  const contrasts = fields.map(([id, value]): Placed => {
    const pairs = [...differences(value, Reflect.get(b, id), id)]
      .filter(({ repeated }) => repeated !== undefined || a.version === b.version)
      .map(({ field, stored, repeated }): Pair => {
        const isNumber = typeof stored === 'number' && typeof repeated === 'number' && !field.endsWith('.length');
        const tolerance = isNumber ? roundingAt(stored) : 0;
        const what = isNumber ? field : `${field} (${JSON.stringify(stored)} and ${JSON.stringify(repeated)})`;
        return {
          what,
          a: isNumber ? stored : null,
          b: isNumber ? repeated : null,
          sd: null,
          margin: () => ({ tolerance, resolution: tolerance }),
        };
      });
    const same: Pair = {
      what: `each number of ${id}`,
      a: 0,
      b: 0,
      sd: null,
      margin: () => ({ tolerance: roundingAt(0), resolution: roundingAt(0) }),
    };
    return { id, unit: 'threshold', pairs: pairs.length > 0 ? pairs : [same] };
  });
  return { contrasts, arePointsMatched: false };
}

export function contrastsOf(a: Result, b: Result): Found {
  const kindOf = ({ command }: Result): string => (command === 'run' ? 'sweep' : command);
  if (kindOf(a) !== kindOf(b))
    badInput(
      `a result of ${a.command} and one of ${b.command} do not measure the same things; give two of one command`,
    );
  if (!isSimulated(a)) return calculated(a, b);
  const sizes: Sizes = {
    runs: [Number(a.parameters.runs), Number(b.parameters.runs)],
    nodes: Math.min(a.structure?.nodes ?? 1, b.structure?.nodes ?? 1),
  };
  if (!sizes.runs.every((runs) => Number.isInteger(runs) && runs > 0))
    badInput('a result does not say how many runs it has; make it again');
  if (sizes.runs[0] + sizes.runs[1] < 3)
    refuse('each result is a single run, which shows no spread; make one of them again with more `runs`');
  const shapeAt = ({ over }: Coordinates) => shapeOf(recordedModel(withModelSetting(a.parameters, over)));
  if (isSwept(a.parameters, 'reactions'))
    refuse('the result has several models, and keeps the `reactions` of only the first; make one result for each');
  const lacking = (id: string, side: string, what: string): Placed => ({
    id,
    unit: 'share',
    pairs: `the ${side} result lacks ${what}`,
  });
  if (a.command === 'threshold' && b.command === 'threshold') {
    const idOf = ({ id, over = {} }: Threshold): string =>
      [...Object.entries(over).map((entry) => entry.join('=')), id].join('/');
    const contrasts = [...new Set([...a.thresholds, ...b.thresholds].map(idOf))].map((id) => {
      const [first, second] = [a, b].map(({ thresholds }) => thresholds.find((threshold) => idOf(threshold) === id));
      return first && second
        ? { ...thresholdContrast([first, second], sizes), id }
        : lacking(id, first ? 'second' : 'first', `the threshold ${id}`);
    });
    return { contrasts, arePointsMatched: false };
  }
  if (a.command === 'influence' && b.command === 'influence')
    return { contrasts: [seedContrast([a, b], sizes)], arePointsMatched: false };
  const { matches, isByOrder } = matchPoints(pointsIn(a), pointsIn(b));
  if (!matches.some((match) => match.a && match.b))
    badInput('the two results have no point in common; make them at the same rates and starts');
  const contrasts = matches.flatMap(({ id, place, a, b }): Placed[] => {
    if (!a || !b) return [lacking(id, a ? 'second' : 'first', `the point ${place}`)];
    const here = { ...sizes, nodes: Number((a.set?.N === undefined ? a.over?.N : undefined) ?? sizes.nodes) };
    const found =
      'steps' in a
        ? comparisonContrasts([a, b as Comparison], here)
        : pointContrasts([a, b as PointResult], here, shapeAt(a));
    return found.map((contrast) => ({ ...contrast, id: `${id}/${contrast.id}`, place }));
  });
  return { contrasts, arePointsMatched: !isByOrder };
}
