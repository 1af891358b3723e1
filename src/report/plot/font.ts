import { createRequire } from 'node:module';

/** The font comes with the package, so Greek letters show on a bare cluster node too. */
export const FONT_FILE = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
