// The contraction of `simd/pair.ts`, block = outerᵀ · kernel · inner, by the system's BLAS on the kernels' own memory.
// Its vectors are up to four times as wide as those of WebAssembly.
import { blas, type Block } from '../linalg/blas/blas.ts';

/** The points of both rules times the functions of one, below which the calls cost more than they save. */
const LEAST_WORK = 1500;

/** Where things lie in the kernels' memory, in numbers. */
export type Layout = Record<
  'vector' | 'curl' | 'scalar' | 'halfway' | 'result' | 'blockT' | 'blockK' | 'blockRow',
  number
>;

/** A triangle's table of functions at the points of its rule. */
export interface Side {
  table: number;
  stride: number;
  points: number;
  functions: number;
}

export function blasPays(outerPoints: number, innerPoints: number, functions: number): boolean {
  return outerPoints * innerPoints * functions >= LEAST_WORK && blas().suitsSmallProducts === true;
}

export function contractByBlas(heap: Float64Array, layout: Layout, outer: Side, inner: Side, withCurl: boolean): void {
  const { realGemm } = blas();
  const [nx, ny, nb] = [outer.points, inner.points, inner.functions];
  const at = (offset: number, stride: number): Block => ({ values: heap, offset, stride });
  /** Gives [outer row][part][inner function]. */
  const overInner = (kernel: number, rows: number, firstRow: number): void => {
    const table = at(inner.table + firstRow * ny * inner.stride, inner.stride);
    const halfway = at(layout.halfway + 2 * firstRow * nx * nb, nb);
    realGemm(false, true, nb, 2 * rows * nx, rows * ny, 1, table, at(kernel, 2 * rows * nx), 0, halfway);
  };
  const overOuter = (rows: number, block: number): void => {
    const [halfway, table] = [at(layout.halfway, 2 * nb), at(outer.table, outer.stride)];
    realGemm(false, true, 2 * nb, outer.functions, rows * nx, 1, halfway, table, 0, at(layout.result, 2 * nb));
    for (let a = 0, from = layout.result; a < outer.functions; a++, from += nb) {
      for (let b = 0, to = block + a * layout.blockRow; b < nb; b++, from++, to += 2) {
        heap[to] = heap[from];
        heap[to + 1] = heap[from + nb];
      }
    }
  };
  overInner(layout.vector, 2, 0);
  overInner(layout.scalar, 1, 2);
  overOuter(3, layout.blockT);
  if (!withCurl) return;
  overInner(layout.curl, 2, 0);
  overOuter(2, layout.blockK);
}
