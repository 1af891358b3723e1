import { burnsOut } from '../model/model.js';
import type { Datum, Figure, Panel } from '../plot/figure.js';
import { level, subtitleOf, upright } from './guides.js';
import { variedSymbol } from './names.js';
import { type ThresholdResult, variantIn } from '../store/results.js';
import { shown } from './sheet.js';

/** Wilson's 95% interval for a share. */
function shareAt(x: number, share: number, runs: number): Datum {
  const pull = 1.96 ** 2 / runs;
  const reach = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4);
  return { x, y: share, low: (share + pull / 2 - reach) / (1 + pull), high: (share + pull / 2 + reach) / (1 + pull) };
}

export function thresholdFigure(result: ThresholdResult): Figure {
  const { runs } = result.parameters;
  const panels = result.thresholds.map(({ id, estimate, low, high, meanField, curve }): Panel => ({
    title: `${id.replace('-', ' ')}: ${shown(estimate)} (95% from ${shown(low)} to ${shown(high)})`,
    x: { label: id === 'critical-mass' ? 'ρ₀' : variedSymbol(result) },
    y: { label: `share of runs ${burnsOut(variantIn(result)) ? 'with an outbreak' : 'alive at t-max'}` },
    series: [
      {
        ...level(
          'half',
          0.5,
          curve.map(({ value }) => value),
          'dotted',
        ),
        unlisted: true,
      },
      ...(meanField === null ? [] : [upright('mean field', meanField, 1)]),
      ...(estimate === null ? [] : [{ ...upright('estimate', estimate, 1, 1), dash: undefined }]),
      {
        name: 'simulation',
        kind: 'points',
        data: curve.map(({ value, survival }) => shareAt(value, survival, Number(runs))),
      },
    ],
  }));
  return { title: 'Thresholds of the finite system', subtitle: subtitleOf(result), panels };
}
