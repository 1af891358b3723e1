/** The tables of `exact`. */
import { isEndless } from '../../engine/schedule.js';
import type { Cell } from '../../io/csv.js';
import { recoveryRateOf } from '../../model/options.js';
import { mapValues } from '../../numerics/lists.js';
import { measureNames } from '../../report/measures.js';
import { hasSeries, heading } from '../../report/names.js';
import { sizesSheet } from '../../report/outbreaks.js';
import { facts, sheetOf, shown, type Column, type View } from '../../report/sheet.js';
import { shareColumns } from '../../report/states.js';
import type { ExactResult } from '../../schema/results.js';

export function exactView(result: ExactResult): View {
  const { rho, quasiStationary: quasi, logMeanExtinctionTime: log, endemic, finalSize, parameters } = result;
  const hasEnd = !isEndless(Number(parameters.tMax), recoveryRateOf(parameters));
  const series = sheetOf(result.series, [
    ['t', 't', ({ t }) => t],
    ['rho', 'ρ', ({ mean }) => mean],
    ['sd', 'sd', ({ sd }) => sd],
    ['extinct', 'extinct', ({ extinct }) => extinct],
    ...shareColumns(parameters.reactions ? result.series : [], ({ stateShares = {} }) =>
      mapValues(stateShares, ({ mean }) => mean),
    ),
    ...measureNames(result.series).map((name): Column<ExactResult['series'][number]> => [
      `measure_${name}`,
      name,
      ({ measures }) => measures?.[name]?.mean,
    ]),
  ]);
  const lifetime = (power: number): string =>
    power < 9 ? shown(10 ** power) : `${(10 ** (power % 1)).toFixed(2)}e+${Math.floor(power)}`;
  const shares = Object.entries({ ...(parameters.reactions && result.stateShares), ...result.measures });
  const summary = facts([
    finalSize && ['final size', `${shown(finalSize.mean)}, sd ${shown(finalSize.sd)}`],
    hasEnd && rho && ['ρ at t-max', `${shown(rho.mean)}, sd ${shown(rho.sd)}`],
    hasEnd && rho && ['extinct by t-max', result.extinctFraction],
    ...shares.map(
      ([name, { mean, sd }]) =>
        [`${name} at ${hasEnd ? 't-max' : 'the end'}`, `${shown(mean)}, sd ${shown(sd)}`] as const,
    ),
    quasi && ['quasi-stationary ρ', `${shown(quasi.mean)}, sd ${shown(quasi.sd)}`],
    quasi && ['susceptibility', quasi.susceptibility],
    log !== null && ['mean extinction time', `${lifetime(log / Math.LN10)} (ln: ${shown(log)})`],
    endemic && [`chance of reaching ρ = ${shown(endemic.rho)}`, endemic.chance],
  ]);
  const sizes = finalSize?.distribution.map((share, n, { length }) => ({ size: n / (length - 1), share }));
  const values = {
    rho: rho?.mean,
    sd: rho?.sd,
    extinctFraction: result.extinctFraction,
    quasiStationary: quasi?.mean,
    logMeanExtinctionTime: log,
    endemicChance: endemic?.chance,
    ...(finalSize && { finalSize: finalSize.mean, finalSizeSd: finalSize.sd }),
    ...Object.fromEntries(
      shares.flatMap(([name, { mean, sd }]) => [
        [`${result.measures?.[name] ? 'measure' : 'share'}_${name}`, mean],
        [`sd_${name}`, sd],
      ]),
    ),
  };
  const row = sheetOf(
    [null],
    Object.entries(values).map(([name, value]) => [name, null, () => value as Cell]),
  );
  return {
    blocks: [heading(result), summary, !!sizes && sizesSheet(sizes), hasSeries(result) && series],
    csv: hasSeries(result) ? series : row,
  };
}
