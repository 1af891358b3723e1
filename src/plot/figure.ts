/** What a figure shows, apart from how it is drawn. */

export interface Datum {
  readonly x: number;
  readonly y: number;
  /** An error bar on a point, or a band around a line. */
  readonly low?: number;
  readonly high?: number;
}

/** Series of one kind and name share their look and their entry in the legend. */
export interface Series {
  readonly name: string;
  readonly kind: 'points' | 'line';
  readonly data: readonly Datum[];
  /** A place in the palette, `ink`, or a share from 0 to 1 of a light-to-dark ramp. Default: the next in the palette. */
  readonly colour?: number | 'ink' | { readonly ramp: number };
  readonly dash?: 'dashed' | 'dotted';
  /** Leave it out of the legend. */
  readonly unlisted?: boolean;
}

export interface Axis {
  readonly label: string;
  readonly range?: readonly [number, number];
}

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Values on a grid, drawn beneath the series. */
  readonly heat?: { readonly label: string; readonly cells: readonly (Datum & { readonly value: number })[] };
}

export interface Figure {
  readonly title: string;
  readonly subtitle?: string;
  readonly panels: readonly Panel[];
}

/** The figure's data in long form, headings first. */
export function dataOf({ panels }: Figure): (string | number | undefined)[][] {
  const rows = panels.flatMap(({ title, x, y, series, heat }, i) => {
    const about = [title ?? String(i + 1), x.label, y.label];
    return [
      ...(heat?.cells.map((cell) => [...about, heat.label, cell.x, cell.y, undefined, undefined, cell.value]) ?? []),
      ...series.flatMap(({ name, data }) => data.map((datum) => [...about, name, datum.x, datum.y, datum.low, datum.high, undefined])),
    ];
  });
  return [['panel', 'xLabel', 'yLabel', 'series', 'x', 'y', 'low', 'high', 'value'], ...rows];
}
