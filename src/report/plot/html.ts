/** One offline page: the figure, the parameters that made it, and its data. It holds no script that runs. */
import { jsonPieces } from '../../io/large-json.js';
import { dataOf, type Figure } from './figure.js';
import { escapeMarkup } from './markup.js';

const STYLE = `
body { font: 15px/1.4 system-ui, sans-serif; margin: 2em auto; max-width: 76em; padding: 0 1em; color: #222; background: #fff }
svg { max-width: 100%; height: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.15em 0.8em; border-bottom: 1px solid #ddd; text-align: left; overflow-wrap: anywhere }
pre { white-space: pre-wrap; overflow-wrap: anywhere; font: inherit }
#warnings { color: #9a3b00; overflow-wrap: anywhere }
section { margin: 1em 0; overflow-x: auto }
summary { font-size: 1.2em; margin: 1em 0 0.4em; cursor: pointer }`;

const row = (cells: readonly unknown[], tag = 'td'): string =>
  `<tr>${cells.map((cell) => `<${tag}>${escapeMarkup(Array.isArray(cell) && typeof cell[0] === 'object' ? JSON.stringify(cell) : String(cell ?? ''))}</${tag}>`).join('')}</tr>`;

const sectionOf = ({ summary, content }: NonNullable<Figure['sections']>[number]): string => {
  const body =
    typeof content === 'string'
      ? `<pre>${escapeMarkup(content)}</pre>`
      : `<table>${content.map((cells, i) => row(cells, i === 0 ? 'th' : 'td')).join('\n')}</table>`;
  return summary
    ? `<details><summary>${escapeMarkup(summary)}</summary>${body}</details>\n`
    : `<section>${body}</section>\n`;
};

export function* toHtml(figure: Figure, svg: string, parameters: object, result: object): Generator<string> {
  const [headings, ...data] = dataOf(figure);
  const sections = (isFolded: boolean): string =>
    (figure.sections ?? [])
      .filter(({ summary }) => !!summary === isFolded)
      .map(sectionOf)
      .join('');
  const heading = figure.sections ? `<h1>${escapeMarkup(figure.title)}</h1>\n` : '';
  const items = figure.warnings?.map((text) => `<li>Warning: ${escapeMarkup(text)}</li>`).join('');
  const warnings = items ? `<ul id="warnings">${items}</ul>\n` : '';
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(figure.title)}</title>
<style>${STYLE}</style>
${heading}${warnings}${sections(false)}<figure role="img" aria-label="${escapeMarkup(figure.title)}">${svg}</figure>
${sections(true)}<details open><summary>Parameters</summary><table id="parameters">
${Object.entries(parameters)
  .map((entry) => row(entry))
  .join('\n')}
</table></details>
<details><summary>Data</summary><table id="data">
${[row(headings, 'th'), ...data.map((cells) => row(cells))].join('\n')}
</table></details>
<script type="application/json" id="result">`;
  for (const piece of jsonPieces(result)) yield piece.replaceAll('<', '\\u003c');
  yield '</script>\n</html>\n';
}
