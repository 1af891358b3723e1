/** Warnings that a result's means are not stationary values. */
import type { Estimate } from '../experiment/estimate.js';
import type { Coordinates } from '../experiment/outline.js';
import { describePoint } from '../report/names.js';
import type { Result } from '../store/results.js';
import { shown } from '../report/sheet.js';

type Judged = Coordinates & Pick<Estimate, 'unsettled' | 'split'>;

function warningsOf(result: Result): string[] {
  const points: readonly Judged[] =
    result.command === 'run'
      ? [result]
      : result.command === 'sweep' || result.command === 'compare'
        ? result.points
        : [];
  const where = (found: readonly Judged[]): string =>
    points.length === 1 ? '' : ` at ${found.length} of ${points.length} points (first: ${describePoint(found[0])})`;
  const unsettled = points.filter((point) => point.unsettled);
  const divided = points.filter((point) => point.split);
  const split = divided[0]?.split;
  const isSir = points[0]?.meanFieldFinalSize !== undefined;
  const burning = points.filter((point) => isSir && 'extinctFraction' in point && Number(point.extinctFraction) < 1);
  const [states, what] = isSir ? ['small and large outbreaks', 'a final size of'] : ['two states', 'ρ ='];
  return [
    burning.length > 0 &&
      `some runs still have infected nodes at \`tMax\`${where(burning)}, so their final size is that so far`,
    unsettled.length > 0 && `ρ has not settled within the window${where(unsettled)}; raise \`tMax\``,
    split &&
      `the runs split between ${states}${where(divided)}: ${Number((100 * split.highFraction).toPrecision(2))}% near ${what} ${shown(split.high)} and the others near ${shown(split.low)}, so their mean describes neither`,
  ].filter((warning) => typeof warning === 'string');
}

export const withDiagnostics = <R extends Result>(result: R): R => ({
  ...result,
  warnings: [...(result.warnings ?? []), ...warningsOf(result)],
});
