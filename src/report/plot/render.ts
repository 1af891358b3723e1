/** A figure in one of the formats. The libraries load only when one is drawn. */
import { platform } from '#platform';
import { sizeIn } from '../../schema/numbers.js';
import type { Figure } from './figure.js';
import { toHtml } from './html.js';
import { type Style, styled } from './style.js';
import { thinned } from './thin.js';

export type FigureFormat = 'svg' | 'png' | 'html' | 'pdf';

/** `parameters` and `result` go into an HTML page. */
export async function render(
  whole: Figure,
  format: FigureFormat,
  style: Style,
  parameters: object,
  result: object,
): Promise<Iterable<string> | [Uint8Array]> {
  const figure = thinned(styled(whole, style));
  const svg = await (
    await import('./page.js')
  ).toSvg(figure, format === 'html' ? { ...style, plotWarnings: false } : style);
  if (format === 'png')
    return [
      (await platform.load('the format png', () => import('#node/report/plot/png.js'))).toPng(
        svg,
        sizeIn(style.plotSize ?? ''),
      ),
    ];
  if (format === 'pdf')
    return [await (await platform.load('the format pdf', () => import('#node/report/plot/pdf.js'))).toPdf(svg)];
  return format === 'svg' ? [svg] : toHtml(figure, svg, parameters, result);
}
