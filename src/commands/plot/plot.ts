/** What does a result look like? */
import { host } from '#host';
import { fail, invalidParameter } from '../../model/errors.js';
import type { FigureFormat } from '../../report/plot/render.js';
import type { Style } from '../../report/plot/style.js';
import type { Drawable } from '../../study/store/reports.js';
import { CONTROL } from '../shared/accept.js';
import { Context } from '../shared/context.js';
import { figureFormatOf } from '../shared/output-formats.js';
import * as is from '../../schema/kinds.js';
import { FIGURE_FORMATS } from '../../schema/names.js';
import type { Control } from '../shared/options.js';
import { drawableFrom } from '../shared/stored.js';
import { STYLE } from '../shared/style.js';

export interface PlotOptions extends Style, Control {
  /** Default: by the ending of `out`, else `svg`. PNG and PDF need Node. */
  readonly format?: FigureFormat;
  /** Write the figure to this path, in place of giving it back. It needs Node. */
  readonly out?: string;
}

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
  const [{ out, format: named, ...style }, context] = Context.open<PlotOptions>('plot', given, {
    format: is.oneOf(FIGURE_FORMATS),
    out: is.path,
    ...STYLE,
    ...CONTROL,
  });
  const byEnding = out === undefined ? undefined : figureFormatOf(out, named ? undefined : 'out');
  if (named && byEnding && named !== byEnding)
    fail(invalidParameter(`\`format\` is ${named}, but \`out\` ends in .${byEnding}; make them agree`));
  const format = named ?? byEnding ?? 'svg';
  context.report(0, 'reading');
  const stored = await drawableFrom(result);
  if (stored.command !== 'sweep') context.warnIfUnused(style, ['means'], 'on another figure than that of a sweep');
  context.report(0.5, 'drawing');
  context.checkSignal();
  const pieces = await draw(stored, format, style);
  if (out !== undefined) (await host.output()).writeAtomically(out, pieces);
  context.report(1, 'done');
  return out !== undefined ? undefined : format === 'png' || format === 'pdf' ? [...pieces][0] : [...pieces].join('');
}
