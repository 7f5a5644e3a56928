// The steady current that one volt drives through a solid coil or across the gap of a port. Its field w is the one with
// the given rises, less the gradient that leaves the least power wᵀ M w. Since that is found in the very space of the
// solve, the current M w has no divergence there, whatever the shape and the orders.
import { potentialFunctions } from '../../fem/basis.ts';
import type { Space } from '../../fem/space.ts';
import { denseMatrix } from '../../linalg/dense/matrix.ts';
import { analyse } from '../../linalg/direct/analysis.ts';
import { factorSerially } from '../../linalg/direct/serial.ts';
import { sparseMatrix, type SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { addMapped, Congruence, realMap } from '../../linalg/sparse/real-map.ts';
import { innerProduct } from '../../math/complex-array.ts';
import { TETRAHEDRON_EDGES, TRIANGLE_EDGES } from '../../math/simplex.ts';
import { sharedInt32, sharedUint8 } from '../../parallel/shared.ts';

/** Some elements of a space, or their traces, with unknowns of their own. */
export interface Piece extends Space {
  /** The unknown of the whole space that each one is. */
  whole: Int32Array;
}

export interface Path {
  piece: Piece;
  /** Real, and weighted with the conductivity. */
  mass: SparseMatrix;
  /** The nodes at the corners of an element, and a potential at each. It may jump between elements. */
  cornersOf: (element: number) => { nodes: ArrayLike<number>; levels: ArrayLike<number> };
  /** Whether the potential is given at a node, and all along the edge between two. */
  isHeld: (node: number, other?: number) => boolean;
}

export interface Steady {
  piece: Piece;
  /** Of one volt, and the load of one ampere, as complex vectors. */
  field: Float64Array;
  load: Float64Array;
  resistance: number;
}

export function pieceOf(
  dimension: 2 | 3,
  elements: { cell: number; order: number; unknowns: ArrayLike<number> }[],
): Piece {
  const numbers = new Map<number, number>();
  const numberOf = (unknown: number): number =>
    unknown < 0 ? -1 : (numbers.get(unknown) ?? numbers.set(unknown, numbers.size).size - 1);
  const unknowns = sharedInt32(elements.flatMap((element) => Array.from(element.unknowns, numberOf)));
  const start = sharedInt32(elements.length + 1);
  elements.forEach((element, i) => (start[i + 1] = start[i] + element.unknowns.length));
  const [cells, order] = [
    sharedInt32(elements.map(({ cell }) => cell)),
    sharedUint8(elements.map((each) => each.order)),
  ];
  return { dimension, size: numbers.size, cells, order, start, unknowns, whole: Int32Array.from(numbers.keys()) };
}

export function settle(path: Path): Steady {
  const { piece, mass } = path;
  const { field, gradients } = describe(path);
  const load = new Float64Array(field.length);
  if (gradients.map.columns > 0) {
    const [matrix, potential] = [sparseMatrix(gradients.pattern), denseMatrix(gradients.map.columns, 1)];
    gradients.multiply(mass, matrix);
    const solve = factorSerially(analyse(matrix, 0), matrix);
    // The first pass takes a jump away, and the second its rounding.
    for (let pass = 0; pass < 2; pass++) {
      multiplySparse(mass, field, load);
      addMapped(
        gradients.transposed,
        load.map((value) => -value),
        potential.values.fill(0),
      );
      solve(potential);
      addMapped(gradients.map, potential.values, field);
    }
  }
  multiplySparse(mass, field, load);
  const resistance = 1 / innerProduct(field, load).re;
  return { piece, field, load: load.map((value) => resistance * value), resistance };
}

/** The field of the given potential, and the gradients of those that are free. */
function describe({ piece, mass, cornersOf, isHeld }: Path): { field: Float64Array; gradients: Congruence } {
  const { dimension = 3, size, order, start, unknowns } = piece;
  const edges = dimension === 3 ? TETRAHEDRON_EDGES : TRIANGLE_EDGES;
  const field = new Float64Array(2 * size);
  const [from, to] = [0, 1].map(() => new Int32Array(size).fill(-1));
  // A higher potential goes by the unknown of its gradient, made negative.
  const columns = new Map<number, number>();
  const columnOf = (key: number): number => columns.get(key) ?? columns.set(key, columns.size).size - 1;
  order.forEach((p, element) => {
    const { nodes, levels } = cornersOf(element);
    edges.forEach(([a, b], edge) => {
      const unknown = unknowns[start[element] + edge];
      if (unknown < 0) return;
      field[2 * unknown] = levels[b] - levels[a];
      [from[unknown], to[unknown]] = [nodes[a], nodes[b]].map((node) => (isHeld(node) ? -1 : columnOf(node)));
    });
    for (const { entity, gradient } of potentialFunctions(dimension, p)) {
      const unknown = gradient === undefined ? -1 : unknowns[start[element] + gradient];
      const isOnContact = entity < edges.length && isHeld(nodes[edges[entity][0]], nodes[edges[entity][1]]);
      if (unknown >= 0 && !isOnContact) to[unknown] = columnOf(-1 - unknown);
    }
  });
  const map = realMap(size, columns.size, (row, add) => {
    if (from[row] >= 0) add(from[row], -1);
    if (to[row] >= 0) add(to[row], 1);
  });
  return { field, gradients: new Congruence(mass, map) };
}

/** Adds a vector on a piece to one on the whole space. */
export function addPiece({ whole }: Piece, own: Float64Array, sum: Float64Array): void {
  whole.forEach((unknown, i) => {
    sum[2 * unknown] += own[2 * i];
    sum[2 * unknown + 1] += own[2 * i + 1];
  });
}
