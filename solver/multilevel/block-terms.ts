// An element's share of the smoother's blocks, as a table that depends on its order times terms that depend on its cell.
//
// The basis keeps gradients apart, and on these the matrix is the mass term alone. On the other functions the mass term
// opposes the curl term, and their sum may vanish on a large element; there its sign is turned.
import { basisFunctions, basisSize, tabulateBasis } from '../fem/basis.ts';
import { CURVED, type CellPlan } from '../fem/cell-plan.ts';
import { meanOfMedium, MEDIUM_SIZE, pullBack, referenceMatrices, type VolumeForm } from '../fem/element-matrices.ts';
import { cellFrame, completeFrame, FRAME_SIZE, TANGENTS } from '../fem/mapping.ts';
import { complex, divide, ONE, type Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { leanTetrahedronRule } from '../math/quadrature.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';

/** The terms of an element: β on gradients, α, and β as it is turned, nine numbers each. */
export const TERMS = 27;

/** The pairs of functions that share a block, and for each of these and then each vertex the factors of the terms. */
export const blockTable = memoize((order: number): { left: Int32Array; right: Int32Array; table: Float64Array } => {
  const [functions, n, matrices] = [basisFunctions(3, order), basisSize(3, order), referenceMatrices('curl', 3, order)];
  const anywhere = tabulateBasis(3, order, [0.11, 0.23, 0.37]);
  const isGradient = functions.map((_, f) => [3, 4, 5].every((row) => anywhere[n * row + f] === 0));
  const pairs = functions.flatMap((a, i) =>
    functions.flatMap((b, j) => (a.entity === b.entity && isGradient[i] === isGradient[j] ? [[i, j]] : [])),
  );
  const ofPairs = pairs.flatMap(([i, j]) =>
    Array.from({ length: TERMS }, (_, term) =>
      term < 9 === isGradient[i] ? matrices[n * n * (term % 18) + i + n * j] : 0,
    ),
  );
  const slope = (vertex: number, axis: number): number => (vertex === 0 ? -1 : Number(vertex === axis + 1));
  const ofVertices = [0, 1, 2, 3].flatMap((vertex) =>
    Array.from({ length: TERMS }, (_, term) =>
      term < 9 ? (slope(vertex, Math.floor(term / 3)) * slope(vertex, term % 3)) / 6 : 0,
    ),
  );
  const [left, right] = [0, 1].map((side) => Int32Array.from(pairs, (pair) => pair[side]));
  return { left, right, table: Float64Array.from(ofPairs.concat(ofVertices)) };
});

/** The factor that gives β / α a positive real part and keeps its imaginary one. */
function turnOf(media: Float64Array, medium: number): Complex {
  const ratio = divide(meanOfMedium(media, medium, 'beta'), meanOfMedium(media, medium, 'alpha'));
  return ratio.re < 0 ? divide(complex(-ratio.re, ratio.im), ratio) : ONE;
}

/** Writes the real and then the imaginary parts of an element's terms, from the mean of its D. */
export function termWriter(
  plan: CellPlan,
  { cellMedium, media }: Omit<VolumeForm, 'mesh'>,
  turned: boolean,
): (element: number, out: Float64Array, at: number) => void {
  const { mesh, space, shapes, tangents } = plan;
  const turns = Array.from({ length: media.length / MEDIUM_SIZE }, (_, i) => (turned ? turnOf(media, i) : ONE));
  const [frame, d] = [new Float64Array(FRAME_SIZE), new Float64Array(MEDIUM_SIZE)];
  const nodes = nodesPerElement(3, mesh.order);
  const { gradients } = lagrangeShapes(3, mesh.order, leanTetrahedronRule(2).points);
  return (element, out, at) => {
    const cell = space.cells[element];
    const points = shapes[element] === CURVED ? 4 : 1;
    out.fill(0, at, at + 2 * TERMS);
    for (let point = 0; point < points; point++) {
      if (points > 1) cellFrame(mesh, cell, gradients, 3 * nodes * point, nodes, frame);
      else {
        for (let k = 0; k < 9; k++) frame[TANGENTS + k] = tangents[9 * element + 3 * (k % 3) + Math.floor(k / 3)];
        completeFrame(frame);
      }
      pullBack(frame, media, cellMedium[cell], 1 / points, d, 0);
      for (let k = 0; k < 18; k++) {
        out[at + k] += d[k];
        out[at + TERMS + k] += d[18 + k];
      }
    }
    const { re, im } = turns[cellMedium[cell]];
    for (let k = at; k < at + 9; k++) {
      out[k + 18] = re * out[k] - im * out[k + TERMS];
      out[k + 18 + TERMS] = re * out[k + TERMS] + im * out[k];
    }
  };
}
