/** A whole figure as SVG: its title, its panels, their legend, and the warnings. */
import { refuse } from '../../model/errors.js';
import { sizeIn } from '../../schema/numbers.js';
import type { Figure } from './figure.js';
import { legendOf } from './legend.js';
import { INK, looksIn } from './looks.js';
import type { Style } from './style.js';
import { type Block, paragraphs, widthOf, withSubscripts, wrapped } from './text.js';
import { type Grid, panelsOf } from './vega.js';

const [MARGIN, GAP] = [8, 8];
const PANEL = { width: 380, height: 270 };
const COMPACT_PANEL = { width: 290, height: 160 };
/** What the axes of a panel take, about; and the least that is left between them. */
const [AXES, SMALLEST_PANEL] = [60, 70];
/** On paper, the 11 pixels of a label become the 7 points that journals ask for. */
const PRINT_SCALE = 0.85;
/** Vega's scales need a pattern for a solid line too, and PDF has no such pattern. */
const SOLID = ' stroke-dasharray="1,0"';
const MOST_WARNINGS = 5;
const SUBTITLE_LINES = 2;
const [SMALL, GREY] = [11, '#555555'];

function shownWarnings({ warnings = [] }: Figure): string[] {
  const lines = warnings.slice(0, MOST_WARNINGS).map((text) => `Warning: ${text.replace(/^(.{400}).+/su, '$1…')}`);
  return warnings.length > MOST_WARNINGS
    ? [...lines, `The result has ${warnings.length - MOST_WARNINGS} more.`]
    : lines;
}

/** As many parts as fit in the lines of a subtitle, and the others. */
function split(subtitle: string, width: number): [lines: string[], caption: string[]] {
  const [parts, lines] = [subtitle.split('; ').filter(Boolean), [] as string[]];
  while (parts.length > 0) {
    const joined = `${lines.at(-1)}; ${parts[0]}`;
    const own = wrapped(parts[0], SMALL, width);
    if (lines.length > 0 && widthOf(joined, SMALL) <= width) lines[lines.length - 1] = joined;
    else if (lines.length + own.length <= SUBTITLE_LINES) lines.push(...own);
    else break;
    parts.shift();
  }
  return [lines, parts];
}

export async function toSvg(figure: Figure, { plotSize, title = true, plotWarnings = true }: Style): Promise<string> {
  const size = plotSize === undefined ? undefined : sizeIn(plotSize);
  const scale = size?.isPhysical ? PRINT_SCALE : 1;
  const lookOf = looksIn(figure);
  const usual = figure.isCompact ? COMPACT_PANEL : PANEL;
  const room = size ? size.width / scale - 2 * MARGIN : Infinity;
  const columns = Math.max(1, Math.min(figure.isCompact ? 3 : 2, figure.panels.length, Math.floor(room / 200)));
  const rows = Math.ceil(figure.panels.length / columns);
  let grid: Grid = { columns, ...usual, ...(size && { width: Math.max(SMALLEST_PANEL, room / columns - AXES) }) };
  let panels = await panelsOf(figure, lookOf, grid);

  const width = size ? room : panels.width;
  const [subtitle, caption] = split((title && figure.subtitle) || '', width);
  const above = [paragraphs(title ? [figure.title] : [], 15, INK, width), paragraphs(subtitle, SMALL, GREY, width)];
  const below = [
    legendOf(figure, lookOf, width),
    paragraphs(caption, SMALL, GREY, width),
    paragraphs(plotWarnings ? shownWarnings(figure) : [], SMALL, '#9A3B00', width),
  ];
  const heightOf = (blocks: readonly Block[]): number =>
    blocks.reduce((sum, { height }) => sum + (height && height + GAP), 0);
  const tall = size?.height && size.height / scale - 2 * MARGIN - heightOf([...above, ...below]);
  // The axes take what their labels need, so the panels are fitted in a few tries.
  for (let tries = 0; size && tries < 3; tries++) {
    const across = Math.floor(grid.width + (width - panels.width) / columns);
    const up = Math.floor(
      tall === undefined ? (across * usual.height) / usual.width : grid.height + (tall - panels.height) / rows,
    );
    if (Math.min(across, up) < SMALLEST_PANEL)
      refuse(
        `\`plotSize\` ${plotSize} leaves no room for the panels; enlarge it${title ? ', or give --no-title' : ''}`,
      );
    grid = { columns, width: across, height: up };
    panels = await panelsOf(figure, lookOf, grid);
  }

  let top = MARGIN;
  const placed = [...above, { ...panels, height: tall ?? panels.height }, ...below].map(({ markup, height }) =>
    height > 0 ? `<g transform="translate(${MARGIN},${(top += height + GAP) - height - GAP})">${markup}</g>` : '',
  );
  const box = [width + 2 * MARGIN, top - GAP + MARGIN].map((length) => Number(length.toFixed(3)));
  const [across, up] = box.map((length) =>
    size?.isPhysical ? `${Number(((length * scale * 25.4) / 96).toFixed(2))}mm` : length,
  );
  return withSubscripts(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${up}" viewBox="0 0 ${box.join(' ')}"><rect width="${box[0]}" height="${box[1]}" fill="white"/>${placed.join('').replaceAll(SOLID, '')}</svg>`,
  );
}
