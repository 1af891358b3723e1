/** Each result as a figure. */
import { partsByQuantity, joinedFigures } from '../../report/by-quantity.js';
import { withEmptyStretches } from '../../report/guides.js';
import type { Figure } from '../../report/plot/figure.js';
import type { Style } from '../../report/plot/style.js';
import { withFlags } from '../../schema/command-line.js';
import type { Envelope } from '../../schema/envelope.js';
import type { Drawable } from '../../schema/reports.js';
import { auditFigure } from '../audit/figure.js';
import { checkFigure } from '../check/figure.js';
import { compareFigure } from '../compare/figure.js';
import { exactFigure } from '../exact/figure.js';
import { influenceFigure } from '../influence/figure.js';
import { infoFigure } from '../info/figure.js';
import { runFigure } from '../run/figure.js';
import { sweepFigure } from '../sweep/figure.js';
import { theoryFigure } from '../theory/figure.js';
import { thresholdFigure } from '../threshold/figure.js';
import { suiteFigure } from '../verify/figure.js';

const FIGURES = {
  run: runFigure,
  sweep: sweepFigure,
  theory: theoryFigure,
  exact: exactFigure,
  info: infoFigure,
  compare: compareFigure,
  threshold: thresholdFigure,
  influence: influenceFigure,
  check: checkFigure,
  audit: auditFigure,
  verify: suiteFigure,
};

function plainFigure(result: Drawable, style: Style): Figure {
  const draw = FIGURES[result.command] as (result: Drawable, style: Style) => Figure;
  const parts = result.command === 'sweep' || result.command === 'theory' ? partsByQuantity(result) : [result];
  return parts.length > 1
    ? joinedFigures(
        parts.map((part) => draw(part, style)),
        result as Envelope,
      )
    : draw(result, style);
}

export const figureOf = (result: Drawable, style: Style): Figure => ({
  ...withEmptyStretches(plainFigure(result, style), result),
  warnings: result.warnings?.map((text) => withFlags(text).replace(/\bρ0|ρ0\b/g, 'ρ₀')),
});
