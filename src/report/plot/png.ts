import { Resvg } from '@resvg/resvg-js';
import type { Size } from '../../schema/numbers.js';
import { FONT } from './figure.js';
import { FONT_FILE } from './font.js';

/** A figure with no size gets about 300 dots an inch, and one with a size on paper 600. */
export function toPng(svg: string, size?: Size): Uint8Array {
  const font = { fontFiles: [FONT_FILE], loadSystemFonts: false, defaultFontFamily: FONT };
  const fitTo = size
    ? ({ mode: 'width', value: Math.round(size.width * (size.isPhysical ? 600 / 96 : 1)) } as const)
    : ({ mode: 'zoom', value: 3 } as const);
  return new Resvg(svg, { font, fitTo, dpi: 96 }).render().asPng();
}
