// What the studies share in turning their solutions into the states of an adaptive sweep, and back.
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { countTerminals } from '../../maxwell/ports/gate.ts';
import type { State, Unknowns } from '../study.ts';

/** The time to interpolate a state of so many complex numbers from a dozen others. */
export function combiningSeconds(entries: number): number {
  return 12 * 2e-9 * entries;
}

/** Two blocks. The terminals are cleared: no field needs them, and in their own unit they would outweigh the rest. */
export function blocksOf({ gates, interiorCount }: Discretisation, { currents, field }: Unknowns): State {
  const terminals = countTerminals(gates);
  const cleared = ({ rows, columns, values }: DenseMatrix, first: number): Float64Array => {
    const block = new Float64Array(values);
    for (let at = first; at < rows * columns; at += rows) block.fill(0, 2 * at, 2 * (at + terminals));
    return block;
  };
  return [cleared(currents, 0), cleared(field, interiorCount)];
}

/** The inverse of `blocksOf`, without a copy. */
export function unknownsOf({ surface, space, parts }: Discretisation, [outside, inside]: State): Unknowns {
  const rows = space.size * (parts?.length ?? 1);
  const columns = outside.length / (2 * surface.size);
  return {
    currents: { rows: surface.size, columns, values: outside },
    field: { rows, columns: rows > 0 ? inside.length / (2 * rows) : columns, values: inside },
  };
}

/** Between the complex entries of two blocks. Without the second, from zero. */
export function largestDistance(a: Float64Array, b?: Float64Array): number {
  let square = 0;
  for (let at = 0; at < a.length; at += 2)
    square = Math.max(square, (a[at] - (b?.[at] ?? 0)) ** 2 + (a[at + 1] - (b?.[at + 1] ?? 0)) ** 2);
  return Math.sqrt(square);
}
