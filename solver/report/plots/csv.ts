// The numbers of a plot as CSV, with a column for each curve. Every sample is written, whatever the zoom.
import Papa from 'papaparse';
import type { Column } from '../../results/results.ts';
import type { Figure } from './figure.ts';

/** It starts with a byte-order mark, without which Excel misreads names and Greek letters. */
export function figureCsv({ x, y, value, held, curves, grid }: Figure): string {
  const heading = ({ label, unit }: Omit<Column, 'key'>): string => (unit ? `${label} (${unit})` : label);
  const results = grid && y ? [y, value] : curves.map(({ name }) => ({ label: name, unit: value.unit }));
  const header = [...held.map(({ column }) => column), x, ...results].map(heading);
  const rows = (grid ? gridRows(grid) : curveRows(curves)).map((row) => [...held.map((at) => at.value), ...row]);
  // An apostrophe goes before text that a spreadsheet would take for a formula.
  return `\ufeff${Papa.unparse([header, ...rows], { escapeFormulae: /^\s*[=+\-@]/, newline: '\n' })}\n`;
}

function gridRows({ x, y, values }: NonNullable<Figure['grid']>): number[][] {
  return [...values].flatMap((value, i) =>
    Number.isNaN(value) ? [] : [[x[i % x.length], y[Math.floor(i / x.length)], value]],
  );
}

/** A curve's cell is empty where only others have a sample. */
function curveRows(curves: Figure['curves']): (number | undefined)[][] {
  const next = curves.map(() => 0);
  const rows = [];
  for (;;) {
    const at = Math.min(...curves.map(({ x }, i) => x[next[i]] ?? Infinity));
    if (at === Infinity) return rows;
    rows.push([at, ...curves.map(({ x, values }, i) => (x[next[i]] === at ? values[next[i]++] : undefined))]);
  }
}
