// One pass over a block W and a basis V, which changes W and then measures it while its rows are in the cache.
import { MINUS_ONE, ONE, ZERO } from '../../math/complex.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock, type Block } from '../blas/blas.ts';
import { blockOf, ranges } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { addBlock, conjugateBlock, isSingle, localBlock, strips } from './strips.ts';
import { itemCount, someColumns, type Vectors } from './vectors.ts';

const UPPER_ON_RIGHT = { side: 'right', upper: true, transpose: false, unit: false } as const;

/** W ← (W − V H) R⁻¹ D, where H is for the last columns of V, R is upper triangular and D diagonal. */
export interface Change {
  overlaps?: DenseMatrix;
  triangle?: DenseMatrix;
  factors?: Float64Array;
}

interface Pass {
  basis: Vectors;
  /** In double precision. Products with the basis are worked in the precision of that. */
  block: Vectors;
  change: Change;
  /** Gets [V W]ᴴ W, for as many of the last columns of V as it has rows for. It lies in shared memory. */
  products?: DenseMatrix;
  /** Gets a copy of W. */
  copy?: Vectors;
}

export function passOver(pass: Pass, pool: Pool): Promise<void> {
  pass.products?.values.fill(0);
  return pool.run(projectRows, { ...pass, added: sharedInt32(1) }, itemCount(pass.block.rows));
}

const projectRows = defineTask<Pass & { added: Int32Array }>(import.meta.url, 'projectRows', (pass, items) => {
  const { basis, block, change, products, copy, added } = pass;
  const { columns } = block;
  const last = (count: number): Vectors => someColumns(basis, basis.columns - count, count);
  const [subtracted, measured] = [last(change.overlaps?.rows ?? 0), last(products ? products.rows - columns : 0)];
  const overlaps = localBlock(2, subtracted.columns, columns, isSingle(basis));
  if (change.overlaps) addBlock(subtracted.columns, columns, 1, blockOf(change.overlaps), 0, overlaps);
  const touched = Math.max(subtracted.columns, measured.columns) + 4 * columns;
  for (const [start, length, item] of ranges(items, block.rows)) {
    const [across, within] = [
      localBlock(3, measured.columns, columns, isSingle(basis)),
      localBlock(4, columns, columns),
    ];
    for (const [first, count] of strips(start, length, touched)) {
      const strip = { ...subBlock(block, first, 0), rows: count, columns };
      if (subtracted.columns > 0) subtract(strip, subBlock(subtracted, first, 0), subtracted.columns, overlaps);
      divideAndScale(strip, change);
      if (copy) addBlock(count, columns, 1, strip, 0, subBlock(copy, first, 0));
      if (products) measure(strip, subBlock(measured, first, 0), measured.columns, first > start, across, within);
    }
    if (!products) continue;
    items.waitFor(added, 0, item);
    addBlock(measured.columns, columns, 1, across, 1, blockOf(products));
    addBlock(columns, columns, 1, within, 1, subBlock(blockOf(products), measured.columns, 0));
    if (item === items.count - 1) conjugateBlock(products.rows, columns, blockOf(products), blockOf(products));
    items.signal(added, 0);
  }
});

function subtract(strip: Vectors, basis: Block, count: number, overlaps: Block): void {
  const { rows, columns } = strip;
  if (!isSingle(basis)) return blas().gemm(false, false, rows, columns, count, MINUS_ONE, basis, overlaps, ONE, strip);
  const shadow = localBlock(0, rows, columns, true);
  blas().gemm(false, false, rows, columns, count, ONE, basis, overlaps, ZERO, shadow);
  addBlock(rows, columns, -1, shadow, 1, strip);
}

function divideAndScale(strip: Vectors, { triangle, factors }: Change): void {
  const { rows, columns } = strip;
  const divisor = triangle && columns === 1 ? triangle.values[0] : 1;
  if (triangle && columns > 1) blas().trsm(UPPER_ON_RIGHT, rows, columns, blockOf(triangle), strip);
  for (let j = 0; j < columns; j++) {
    const [factor, column] = [(factors?.[j] ?? 1) / divisor, subBlock(strip, 0, j)];
    if (factor !== 1) addBlock(rows, 1, factor, column, 0, column);
  }
}

/** Sums the conjugates of Vᴴ W and Wᴴ W, since the products only transpose. */
function measure(strip: Vectors, basis: Block, count: number, adding: boolean, across: Block, within: Block): void {
  const { rows, columns } = strip;
  const [conjugates, beta] = [localBlock(0, rows, columns), adding ? ONE : ZERO];
  conjugateBlock(rows, columns, strip, conjugates);
  blas().gemm(true, false, columns, columns, rows, ONE, strip, conjugates, beta, within);
  if (count === 0) return;
  const rounded = isSingle(basis) ? localBlock(1, rows, columns, true) : conjugates;
  if (rounded !== conjugates) conjugateBlock(rows, columns, strip, rounded);
  blas().gemm(true, false, count, columns, rows, ONE, basis, rounded, beta, across);
}
