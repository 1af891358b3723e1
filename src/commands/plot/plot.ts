/** What does a result look like? */
import { orReject, refuse } from '../../model/errors.js';
import type { FigureFormat } from '../../report/plot/render.js';
import type { Style } from '../../report/plot/style.js';
import type { Drawable } from '../../schema/reports.js';
import { Context } from '../shared/context.js';
import { nodeOnly } from '../shared/node-only.js';
import { figureFormatOf } from '../shared/output-formats.js';
import { drawableFrom } from '../shared/stored.js';
import { PLOT_OPTIONS, type PlotOptions } from './options.js';

/** For a result that this process has just made, and that needs no checking. */
export async function draw(
  result: Drawable,
  format: FigureFormat,
  style: Style,
): Promise<Iterable<string> | [Uint8Array]> {
  const [{ figureOf }, { render }] = await Promise.all([import('./figures.js'), import('../../report/plot/render.js')]);
  const { command, version, parameters, input } = result;
  return render(
    figureOf(result, style),
    format,
    style,
    { command, version, ...parameters, ...(input && { sha256: input.sha256 }) },
    result,
  );
}

/** Draws a result, or the one stored at a path. SVG and HTML come back as text, and PNG and PDF as bytes. */
export function plot(result: Drawable | string, options: PlotOptions & { readonly out: string }): Promise<undefined>;
export function plot(
  result: Drawable | string,
  options: PlotOptions & { readonly format: 'png' | 'pdf' },
): Promise<Uint8Array>;
export function plot(result: Drawable | string, options?: PlotOptions): Promise<string>;
export async function plot(
  result: Drawable | string,
  given: PlotOptions = {},
): Promise<string | Uint8Array | undefined> {
  const [{ out, format: named, ...style }, context] = Context.open('plot', given, PLOT_OPTIONS);
  const byEnding = out === undefined ? undefined : figureFormatOf(out, named ? undefined : 'out');
  if (named && byEnding && named !== byEnding)
    refuse(`\`format\` is ${named}, but \`out\` ends in .${byEnding}; make them agree`);
  const format = named ?? byEnding ?? 'svg';
  context.meter.report(0, 'reading');
  const stored = await orReject(drawableFrom(result));
  if (stored.command !== 'sweep') context.warnings.ofUnused(style, ['means'], 'on another figure than that of a sweep');
  context.meter.report(0.5, 'drawing');
  context.meter.checkSignal();
  const pieces = await draw(stored, format, style);
  if (out !== undefined) (await nodeOnly.output()).writeAtomically(out, pieces);
  context.meter.report(1, 'done');
  if (out !== undefined) return undefined;
  return format === 'png' || format === 'pdf' ? [...pieces][0] : [...pieces].join('');
}
