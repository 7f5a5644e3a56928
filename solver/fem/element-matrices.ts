// Element matrices of  ∫ curl v · α curl u + v · β u  with complex tensors α and β.
// In reference coordinates the integrand is Bᵀ D B: B holds the six components of the basis, and D the 3 × 3 blocks
// c_i · β c_j / |J| and t_i · α t_j / |J|. On a straight cell D is constant, so the matrix is a sum of 18 reference ones.
import { blas } from '../linalg/blas/blas.ts';
import { complex, type Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { tetrahedronRule } from '../math/quadrature.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { basisSize, tabulateBasis } from './basis.ts';
import { cellFrame, DETERMINANT, FRAME_SIZE } from './mapping.ts';

/** The entries of the two blocks of D, or of β and α. */
const ENTRIES = 18;
/** Per medium: Re β, Re α, Im β, Im α, each row by row. */
export const MEDIUM_SIZE = 2 * ENTRIES;

export interface VolumeForm {
  mesh: Mesh;
  /** The medium of each tetrahedron of the mesh. */
  cellMedium: Int32Array;
  media: Float64Array;
}

const frame = new Float64Array(FRAME_SIZE);

/** A third of a tensor's trace. */
export function meanOfMedium(media: Float64Array, medium: number, term: 'alpha' | 'beta'): Complex {
  const at = MEDIUM_SIZE * medium + (term === 'alpha' ? 9 : 0);
  const mean = (from: number): number => (media[from] + media[from + 4] + media[from + 8]) / 3;
  return complex(mean(at), mean(at + ENTRIES));
}

/** Writes D, laid out like a medium. */
export function pullBack(
  frame: Float64Array,
  media: Float64Array,
  medium: number,
  weight: number,
  out: Float64Array,
  at: number,
): void {
  const factor = weight / Math.abs(frame[DETERMINANT]);
  for (let block = 0; block < 4; block++) {
    const c = medium * MEDIUM_SIZE + 9 * block;
    const vectors = 9 * (block & 1);
    for (let j = 0; j < 3; j++) {
      const [x, y, z] = [frame[vectors + 3 * j], frame[vectors + 3 * j + 1], frame[vectors + 3 * j + 2]];
      const cx = factor * (media[c] * x + media[c + 1] * y + media[c + 2] * z);
      const cy = factor * (media[c + 3] * x + media[c + 4] * y + media[c + 5] * z);
      const cz = factor * (media[c + 6] * x + media[c + 7] * y + media[c + 8] * z);
      for (let i = 0, p = vectors; i < 3; i++, p += 3) {
        out[at + 9 * block + 3 * i + j] = frame[p] * cx + frame[p + 1] * cy + frame[p + 2] * cz;
      }
    }
  }
}

const basisAtRule = memoize((order: number, degree: number) => tabulateBasis(3, order, tetrahedronRule(degree).points));

/** ∫ B_i B_j over the reference cell for each entry (i, j) of D, as n × n matrices by columns. */
export const referenceMatrices = memoize((order: number): Float64Array => {
  const n = basisSize(3, order);
  const { weights } = tetrahedronRule(2 * order);
  const basis = basisAtRule(order, 2 * order);
  const weighted = basis.map((value, at) => value * weights[Math.floor(at / (6 * n))]);
  const matrices = new Float64Array(ENTRIES * n * n);
  for (let entry = 0; entry < ENTRIES; entry++) {
    const left = { values: basis, offset: Math.floor(entry / 3) * n, stride: 6 * n };
    const right = { values: weighted, offset: (3 * Math.floor(entry / 9) + (entry % 3)) * n, stride: 6 * n };
    const result = { values: matrices, offset: entry * n * n, stride: n };
    blas().realGemm(false, true, n, n, weights.length, 1, left, right, 0, result);
  }
  return matrices;
});

/** Writes for each cell the real and then the imaginary part of its matrix, by columns. */
export function straightMatrices(form: VolumeForm, cells: Int32Array, order: number, out: Float64Array): void {
  const { gradients } = lagrangeShapes(3, 1, [0, 0, 0]);
  const blocks = new Float64Array(MEDIUM_SIZE * cells.length);
  cells.forEach((cell, i) => {
    cellFrame(form.mesh, cell, gradients, 0, 4, frame);
    pullBack(frame, form.media, form.cellMedium[cell], 1, blocks, MEDIUM_SIZE * i);
  });
  const size = basisSize(3, order) ** 2;
  const reference = { values: referenceMatrices(order), offset: 0, stride: size };
  const factors = { values: blocks, offset: 0, stride: ENTRIES };
  const result = { values: out, offset: 0, stride: size };
  blas().realGemm(false, false, size, 2 * cells.length, ENTRIES, 1, reference, factors, 0, result);
}

const shapesAtRule = memoize((order: number, degree: number) =>
  lagrangeShapes(3, order, tetrahedronRule(degree).points),
);

/** The same as `straightMatrices`, by quadrature. */
export function curvedMatrices(form: VolumeForm, cells: Int32Array, order: number, out: Float64Array): void {
  const { mesh } = form;
  const [n, nodeCount] = [basisSize(3, order), nodesPerElement(3, mesh.order)];
  const degree = Math.max(2 * order, 2 * mesh.order);
  const { weights } = tetrahedronRule(degree);
  const { gradients } = shapesAtRule(mesh.order, degree);
  const basis = basisAtRule(order, degree);
  const d = new Float64Array(MEDIUM_SIZE);
  const db = new Float64Array(2 * basis.length);
  cells.forEach((cell, i) => {
    for (let point = 0; point < weights.length; point++) {
      cellFrame(mesh, cell, gradients, 3 * nodeCount * point, nodeCount, frame);
      pullBack(frame, form.media, form.cellMedium[cell], weights[point], d, 0);
      for (let row = 0; row < 6; row++) {
        const from = (6 * point + (row < 3 ? 0 : 3)) * n;
        const to = (6 * point + row) * 2 * n;
        const [r0, r1, r2] = [d[3 * row], d[3 * row + 1], d[3 * row + 2]];
        const [i0, i1, i2] = [d[ENTRIES + 3 * row], d[ENTRIES + 3 * row + 1], d[ENTRIES + 3 * row + 2]];
        for (let f = 0; f < n; f++) {
          const b0 = basis[from + f];
          const b1 = basis[from + n + f];
          const b2 = basis[from + 2 * n + f];
          db[to + f] = r0 * b0 + r1 * b1 + r2 * b2;
          db[to + n + f] = i0 * b0 + i1 * b1 + i2 * b2;
        }
      }
    }
    const left = { values: basis, offset: 0, stride: n };
    const right = { values: db, offset: 0, stride: 2 * n };
    const result = { values: out, offset: 2 * n * n * i, stride: n };
    blas().realGemm(false, true, n, 2 * n, 6 * weights.length, 1, left, right, 0, result);
  });
}
