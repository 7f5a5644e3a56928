// The numbers of a plot as CSV, with a column for each curve. Every sample is written, whatever the zoom.
import Papa from 'papaparse';
import type { Complex } from '../../math/complex.ts';
import type { Column } from '../../results/results.ts';
import type { Samples } from './cut.ts';
import type { Curve, Figure } from './figure.ts';

type Series = Samples & Omit<Column, 'key'>;

/** It starts with a byte-order mark, without which Excel misreads names and Greek letters. */
export function figureCsv({ x, y, value, held, curves: drawn, grid }: Figure): string {
  const curves = drawn.flatMap((curve) => seriesOf(curve, value.unit));
  const heading = ({ label, unit }: Omit<Column, 'key'>): string => (unit ? `${label} (${unit})` : label);
  const results = grid && y ? [y, value] : curves;
  const header = [...held.map(({ column }) => column), x, ...results].map(heading);
  const rows = (grid ? gridRows(grid) : curveRows(curves)).map((row) => [...held.map((at) => at.value), ...row]);
  // An apostrophe goes before text that a spreadsheet would take for a formula.
  return `\ufeff${Papa.unparse([header, ...rows], { escapeFormulae: /^\s*[=+\-@]/, newline: '\n' })}\n`;
}

/** A curve of a Smith chart has its reflection and its impedance as well. */
function seriesOf({ name, x, values, locus }: Curve, unit: string): Series[] {
  const parts = (numbers: Complex[], label: string, own: string): Series[] =>
    (['re', 'im'] as const).map((part) => ({
      label: `${name}, ${part === 're' ? 'real' : 'imaginary'} ${label}`,
      unit: own,
      x,
      values: Float64Array.from(numbers, (number) => number[part]),
    }));
  const more = locus ? [...parts(locus.points, 'part', ''), ...parts(locus.impedances, 'impedance', 'Ω')] : [];
  return [{ label: name, unit, x, values }, ...more.filter((series) => !series.values.some(Number.isNaN))];
}

function gridRows({ x, y, values }: NonNullable<Figure['grid']>): number[][] {
  return [...values].flatMap((value, i) =>
    Number.isNaN(value) ? [] : [[x[i % x.length], y[Math.floor(i / x.length)], value]],
  );
}

/** A curve's cell is empty where only others have a sample. */
function curveRows(curves: Samples[]): (number | undefined)[][] {
  const next = curves.map(() => 0);
  const rows = [];
  for (;;) {
    const at = Math.min(...curves.map(({ x }, i) => x[next[i]] ?? Infinity));
    if (at === Infinity) return rows;
    rows.push([at, ...curves.map(({ x, values }, i) => (x[next[i]] === at ? values[next[i]++] : undefined))]);
  }
}
