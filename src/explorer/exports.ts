/** What can be taken away: the data as CSV, and the charts as one SVG. */
import type { Row } from './runs.js';

export function csvOf(rows: readonly Row[]): string {
  const tracksOutbreak = rows[0]?.everInfected[0] !== undefined;
  const header = `t,lifetimes,lambda,lambdaDelta,mu,continuous,discrete,meanField${tracksOutbreak ? ',everContinuous,everDiscrete' : ''},meanFieldDiscrete`;
  const lines = rows.map(({ t, lifetimes, settings: { lambda, lambdaDelta, mu }, rho, meanField, everInfected }) =>
    [
      t,
      Number(lifetimes.toPrecision(10)),
      lambda,
      lambdaDelta,
      mu,
      ...rho,
      meanField[0],
      ...(tracksOutbreak ? everInfected : []),
      meanField[1],
    ].join(),
  );
  return `${[header, ...lines].join('\n')}\n`;
}

/** The size of each chart in the figure. */
export const PANEL = { width: 440, height: 280 };
const [MARGIN, HEADING, LINE] = [12, 26, 18];

function part(tag: string, attributes: Record<string, string | number>, ...children: (Element | string)[]): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** Two charts in a row, each under its title, and the captions below. */
export function figureOf(
  panels: readonly (readonly [title: string, chart: Element])[],
  captions: readonly string[],
): string {
  const bottom = MARGIN + Math.ceil(panels.length / 2) * (HEADING + PANEL.height) + MARGIN;
  const [width, height] = [2 * (PANEL.width + MARGIN), bottom + LINE * captions.length + MARGIN];
  const placed = panels.map(([title, chart], i) =>
    part(
      'g',
      {
        transform: `translate(${MARGIN + (i % 2) * PANEL.width},${MARGIN + (i >> 1) * (HEADING + PANEL.height) + HEADING})`,
      },
      part('text', { x: 48, y: -4, 'font-size': 14 }, title),
      chart,
    ),
  );
  const lines = captions.map((caption, i) =>
    part('text', { x: MARGIN, y: bottom + LINE * (i + 1) - 4, 'font-size': 12 }, caption),
  );
  const svg = part(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': 'sans-serif' },
    part('rect', { width, height, fill: 'white' }),
    ...placed,
    ...lines,
  );
  return new XMLSerializer().serializeToString(svg).replace(/(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/gu, '\uFFFD');
}
