/** CSV output. */
export type Cell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run as a formula, round, or strip of its zeros gets an apostrophe, and stays text. */
export const csvText = (text: string): string =>
  /^(\s*[=+@]|\s*-(?!\d{1,15}$)|[\t\r]|0\d+$|\d{16,}$)/.test(text) ? `'${text}` : text;

export function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = csvText(cell);
  return /[",;\r\n\t]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLine = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(',')}\n`;
