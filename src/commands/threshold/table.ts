/** The result of `threshold` as tables. */
import { endsByItself } from '../../model/options.js';
import { groupBy } from '../../numerics/lists.js';
import { heading, settingSymbol, variedSymbol } from '../../report/names.js';
import { type Column, type Fact, facts, roughly, sheetOf, shown, stacked, type View } from '../../report/sheet.js';
import type { Scaling, Threshold, ThresholdResult } from '../../schema/results.js';

/** Two thresholds side by side look like a hysteresis, and need not be one. */
export const readingOf = ({ bistableInMeanField }: ThresholdResult): string | false =>
  bistableInMeanField === false &&
  'Mean field has one threshold here, and no hysteresis. A gap between the two values is no sign of one, since a small seed may die out by chance.';

export const nameOf = (id: string, result: ThresholdResult): string =>
  id === 'lower-edge' && readingOf(result) ? 'persistence' : id;

/** What a theory has in the place of a measured threshold. */
export function counterpartOf(id: string, theory: NonNullable<ThresholdResult['theories']>[number]): number | null {
  if (id === 'critical-mass') return theory.criticalMass ?? null;
  return id === 'onset' ? theory.onset : theory.lowerEdge;
}

const verdictOf = ({ transition, densityExponent: decay }: Scaling): string =>
  decay
    ? `${transition}: ρ at the threshold falls like N^−y, with y = ${roughly(decay.estimate)} (95% from ${roughly(decay.low)} to ${roughly(decay.high)})`
    : transition;

/** One row for each threshold of each setting of `over`. */
function overView(result: ThresholdResult, settings: NonNullable<ThresholdResult['settings']>): View {
  const tables = settings.map(({ over, ...found }) => {
    const { csv } = thresholdView({ ...result, settings: undefined, ...found });
    const names = Object.keys(over);
    return {
      names: [...names, ...csv.names],
      headings: [...names.map(settingSymbol), ...csv.headings],
      rows: csv.rows.map((row) => [...Object.values(over), ...row]),
    };
  });
  const table = stacked(tables);
  // The seed and the remark on mean field may differ from one setting to the next.
  const meanings = Array.from(
    groupBy(result.thresholds, ({ id }) => id),
    ([id, [{ definition }]]): Fact => [
      `${id}:`,
      definition.replace(/a share \S+ infected/, 'a small seed').replace(/; .*/, ''),
    ],
  );
  return { blocks: [heading(result), table, facts(meanings)], csv: table };
}

export function thresholdView(result: ThresholdResult): View {
  if (result.settings) return overView(result, result.settings);
  const { thresholds, scaling, theories = [] } = result;
  const isEndemic = !endsByItself(result.parameters);
  const symbol = variedSymbol(result);
  const table = sheetOf(thresholds, [
    ['threshold', 'threshold', ({ id }) => id],
    ['quantity', 'in', ({ id }) => (id === 'critical-mass' ? 'ρ0' : symbol)],
    ['estimate', 'estimate', ({ estimate }) => estimate],
    ['low', '95% from', ({ low }) => low],
    ['high', 'to', ({ high }) => high],
    ['meanField', 'mean field', ({ meanField }) => meanField],
    ['definition', null, ({ definition }) => definition],
    ...(scaling ? [['transition', isEndemic ? 'transition' : null, () => scaling.transition] as const] : []),
    ...theories
      .filter(({ method }) => method !== 'mean-field')
      .map((theory): Column<Threshold> => [theory.method, theory.method, ({ id }) => counterpartOf(id, theory)]),
  ]);
  const named = { ...table, rows: table.rows.map((row) => row.with(0, nameOf(String(row[0]), result))) };
  const sizes =
    !!scaling &&
    sheetOf(scaling.sizes, [
      ['N', 'N', ({ nodes }) => nodes],
      ['estimate', symbol, ({ estimate }) => estimate],
      ['stderr', 'stderr', ({ stderr }) => Number(stderr.toPrecision(2))],
      ['rho', isEndemic ? 'ρ there' : null, ({ rho }) => rho],
    ]);
  const meanings = facts([
    ...thresholds.map(({ id, definition }) => [`${nameOf(id, result)}:`, definition] as const),
    scaling?.fit && [
      'fit:',
      `${shown(scaling.fit.limit)} + ${shown(scaling.fit.amplitude)} N^−${roughly(scaling.fit.exponent)}`,
    ],
    scaling && isEndemic && ['transition:', verdictOf(scaling)],
  ]);
  const ofTheories =
    theories.length > 0 &&
    sheetOf(theories, [
      ['method', 'theory', ({ method }) => method],
      ['onset', 'onset from a vanishing seed', ({ onset }) => onset],
      ['lowerEdge', isEndemic ? 'lower edge' : null, ({ lowerEdge }) => lowerEdge],
      ['bistableWidth', isEndemic ? 'bistable width' : null, ({ bistableWidth }) => bistableWidth],
      ['lambdaDeltaJump', isEndemic ? 'a jump from λΔ' : null, ({ lambdaDeltaJump }) => lambdaDeltaJump],
    ]);
  const reading = readingOf(result);
  return {
    blocks: [
      heading(result),
      sizes,
      named,
      meanings,
      ofTheories,
      reading && `${reading}\n--sizes finds the threshold of an infinite system, and whether ρ jumps there.`,
    ],
    csv: table,
  };
}
