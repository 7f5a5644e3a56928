// The near field of a section, from the table of its run.
import type { CutPlane } from '../../../solver/cad/cut.ts';
import type { Field, Table } from '../../../solver/results/results.ts';
import { gridCells } from '../../../solver/studies/far-field/far-field.ts';
import { inSpace } from '../../../solver/studies/section/plane.ts';

/** V and H of the other studies stand for TM and TE. */
export const POLARISATIONS = {
  v: { name: 'TM', symbol: 'E', unit: 'V/m', keys: ['e_tm_real_vm', 'e_tm_imag_vm'] },
  h: { name: 'TE', symbol: 'H', unit: 'A/m', keys: ['h_te_real_am', 'h_te_imag_am'] },
};

/** Where the rows of each frequency start, and how many they are. */
export function blocksOf({ columns, values }: Table): Map<number, { first: number; count: number }> {
  const blocks = new Map<number, { first: number; count: number }>();
  for (let row = 0; row * columns.length < values.length; row++) {
    const frequency = values[row * columns.length];
    const block = blocks.get(frequency) ?? { first: row, count: 0 };
    block.count++;
    blocks.set(frequency, block);
  }
  return blocks;
}

/** A block is a square grid, row by row. Undefined if the table has been cut or changed. */
export function nearFieldOf(
  { columns, values }: Table,
  { first, count }: { first: number; count: number },
  plane: CutPlane,
  polarisation: keyof typeof POLARISATIONS,
): Field | undefined {
  const [{ name, unit, keys }, side] = [POLARISATIONS[polarisation], Math.sqrt(count)];
  const [u, v, ...parts] = ['u_m', 'v_m', ...keys].map((key) => columns.findIndex((column) => column.key === key));
  if (!Number.isInteger(side) || side < 2 || Math.min(u, v, ...parts) < 0) return undefined;
  const cell = (row: number, column: number): number => values[(first + row) * columns.length + column];
  const points = new Float64Array(3 * count);
  for (let row = 0; row < count; row++) points.set(inSpace(plane, [cell(row, u), cell(row, v)]), 3 * row);
  const pairs = new Float64Array(2 * count).map((_, i) => cell(i >> 1, parts[i % 2]));
  const quantities = [{ name, unit, components: 1 as const, values: pairs }];
  return { name, points, verticesPerCell: 3, cells: gridCells(side, side), quantities };
}
