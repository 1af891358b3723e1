/** An SVG figure as one page of PDF. It stays vectors and text, and carries its font. */
import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import svgToPdf from 'svg-to-pdfkit';
import { FONT_FILE } from './font.js';

export async function toPdf(svg: string): Promise<Uint8Array> {
  const [, width, unit, height] = /width="([\d.]+)(mm)?" height="([\d.]+)/.exec(svg) ?? [];
  const size = [width, height].map((length) => Number(length) * (unit ? 72 / 25.4 : 72 / 96));
  // With no date, one result gives one file.
  const document = new PdfDocument({ size, margin: 0, font: FONT_FILE, info: { CreationDate: new Date(0) } });
  svgToPdf(document, svg, 0, 0, { fontCallback: () => FONT_FILE });
  document.end();
  return buffer(document);
}
