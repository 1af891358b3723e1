/** The report of `verify` as figures, and as a page. */
import { groupBy } from '../../numerics/lists.js';
import { tallyOf } from '../../report/checks.js';
import { across } from '../../report/guides.js';
import type { Figure, Panel, Series } from '../../report/plot/figure.js';
import { cellsOf, sheetOf, shown } from '../../report/sheet.js';
import type { SuiteReport } from '../../schema/reports.js';
import { familyOf, isOn, simulatorOf, STRUCTURES, suiteView } from './table.js';

type Row = SuiteReport['checks'][number];

const MOST_CASES = 4;
/** A row that fails by more than this many tolerances is drawn here. */
const FURTHEST = 3;
/** A simulator that is held this many times less sharply than the best would squeeze the others off the scale. */
const BLUNT = 4;

function quantityPanel(title: string, rows: readonly Row[]): Panel {
  const names = [...new Set(rows.map(({ quantity = '' }) => quantity))];
  const widest = (own: readonly Row[]): number =>
    Math.max(...own.map((row) => Number(row.tolerance) / Number(row.expected)));
  const all = [...groupBy(rows, simulatorOf)];
  const best = Math.min(...all.map(([, own]) => widest(own)));
  const drawn = all.filter(([, own]) => widest(own) <= BLUNT * best || own.some(({ passed }) => !passed));
  const series = drawn.map(([name, own], i): Series => {
    const data = own.map(({ quantity = '', expected, observed, tolerance }) => {
      const [y, reach] = [
        100 * (Number(observed) / Number(expected) - 1),
        (100 * Number(tolerance)) / Number(expected),
      ];
      return { x: names.indexOf(quantity) + 0.25 * (i - (drawn.length - 1) / 2), y, low: y - reach, high: y + reach };
    });
    return { name, kind: 'points', data };
  });
  return {
    title: `The paper's results on ${title === STRUCTURES[0][1] ? 'the ' : ''}${title}`,
    x: { label: '', names },
    y: { label: 'off by (%), ± tolerance' },
    series: [across(0, names, 'paper', 'dotted'), ...series],
  };
}

function rowsPanel(checks: readonly Row[]): Panel {
  const families = [...groupBy(checks, familyOf)];
  const names = families.map(([name]) => name);
  const points = families.flatMap(([, rows], x) =>
    rows.map(({ expected, observed, tolerance, passed }, i) => {
      const strain = (Number(observed) - Number(expected)) / Number(tolerance) || (passed ? 0 : FURTHEST);
      return {
        passed,
        datum: { x: x + 0.8 * ((i + 0.5) / rows.length - 0.5), y: Math.max(-FURTHEST, Math.min(FURTHEST, strain)) },
      };
    }),
  );
  const series = (name: string, colour: number, passed: boolean): Series => ({
    ...{ name, kind: 'points', colour },
    data: points.filter((point) => point.passed === passed).map(({ datum }) => datum),
  });
  return {
    title: points.some(({ datum }) => Math.abs(datum.y) === FURTHEST)
      ? `Every row (those beyond ${FURTHEST} stand at ${FURTHEST})`
      : 'Every row',
    x: { label: '', names },
    y: { label: '(observed − expected) / tolerance' },
    series: [
      ...[-1, 1].map((y) => across(y, names, 'limit', 'dashed')),
      series('passes', 0, true),
      series('fails', 1, false),
    ],
  };
}

const casePanels = ({ causes = [] }: SuiteReport): Panel[] =>
  causes.slice(0, MOST_CASES).flatMap(({ case: smallest }, i) =>
    smallest?.law.length
      ? {
          title: `The smallest case of cause ${i + 1}`,
          x: {
            label: `infected at t = ${shown(smallest.time)}`,
            names: smallest.law.map(({ infected }) => String(infected)),
          },
          y: { label: 'probability', range: [-0.05, 1.05] },
          series: (['expected', 'observed'] as const).map((name) => ({
            ...{ name, kind: 'points' as const },
            data: smallest.law.map((entry, x) => ({ x, y: entry[name] })),
          })),
        }
      : [],
  );

export function suiteFigure(report: SuiteReport): Figure {
  const { checks, skipped, seed, interrupted } = report;
  const measured = checks.filter(({ quantity }) => quantity);
  const theory = STRUCTURES.flatMap(([structure, title]) => {
    const rows = measured.filter((row) => isOn(structure, row));
    return rows.length > 0 ? quantityPanel(title, rows) : [];
  });
  const { blocks, csv } = suiteView(report, false);
  const left = sheetOf(skipped, [
    ['id', 'check', ({ id }) => id],
    ['reason', 'reason', ({ reason }) => reason],
  ]);
  return {
    title: `Verification${interrupted ? ', interrupted' : ''}: ${tallyOf(report)}`,
    subtitle: `seed ${seed}`,
    panels: [...casePanels(report), ...theory, rowsPanel(checks)],
    sections: [
      ...blocks.flatMap((block) =>
        block && block !== csv
          ? { content: typeof block === 'string' ? block.replace(' --rows prints them.', '') : cellsOf(block) }
          : [],
      ),
      { summary: `All ${checks.length} rows`, content: cellsOf(csv) },
      ...(skipped.length > 0 ? [{ summary: `${skipped.length} skipped`, content: cellsOf(left) }] : []),
    ],
  };
}
