// Element matrices of  ∫ curl v · α curl u + v · β u  with complex tensors α and β.
// In reference coordinates the integrand is Bᵀ D B: B holds the six components of the basis, and D the 3 × 3 blocks
// c_i · β c_j / |J| and t_i · α t_j / |J|. On a straight cell D is constant, so the matrix is a sum of 18 reference ones.
// The other families of `families.ts` differ only in B and D.
import { blas } from '../linalg/blas/blas.ts';
import { complex, type Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { simplexRule } from '../math/quadrature.ts';
import { lagrangeShapes, nodesPerElement, type Dimension } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { FAMILIES, MOST_ROWS, pushForward, type ElementKind, type Family, type FamilyName } from './families.ts';
import { DETERMINANT, ELEMENT_FRAMES, FRAME_SIZE } from './mapping.ts';

/** The entries of the two blocks of D, or of β and α. */
const ENTRIES = 18;
/** Per medium: Re β, Re α, Im β, Im α, each row by row. */
export const MEDIUM_SIZE = 2 * ENTRIES;

export interface VolumeForm {
  mesh: Mesh;
  /** The medium of each tetrahedron of the mesh. */
  cellMedium: Int32Array;
  /** Marks the cells that have a medium for each point of `curvedDegree`'s rule, from their own on. Only assembly heeds it. */
  varies?: Uint8Array;
  /** See `mediaOf`. */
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

const pushed = new Float64Array(MOST_ROWS ** 2);
const halfway = new Float64Array(MOST_ROWS ** 2);

/** The same for any family: D = |J| Pᵀ C P. */
function pullBackOf(family: Family): typeof pullBack {
  if (family === FAMILIES.curl) return pullBack;
  const { rows, entries, partOf } = family;
  return (frame, media, medium, weight, out, at) => {
    pushForward(family, frame, pushed);
    const factor = weight * Math.abs(frame[DETERMINANT]);
    for (let half = 0, from = 2 * entries.length * medium; half < 2; half++, from += entries.length) {
      halfway.fill(0, 0, rows * rows);
      entries.forEach(([i, k], entry) => {
        for (let j = partOf[k].from; j < partOf[k].to; j++)
          halfway[rows * i + j] += media[from + entry] * pushed[rows * k + j];
      });
      entries.forEach(([i, j], entry) => {
        let sum = 0;
        for (let k = partOf[i].from; k < partOf[i].to; k++) sum += pushed[rows * k + i] * halfway[rows * k + j];
        out[at + half * entries.length + entry] = factor * sum;
      });
    }
  };
}

const basisAtRule = memoize((family: FamilyName, dimension: Dimension, order: number, degree: number) =>
  FAMILIES[family].tabulate(dimension, order, simplexRule(dimension, degree).points),
);

/** ∫ B_i B_j over the reference element for each entry (i, j) of D, as n × n matrices by columns. */
export const referenceMatrices = memoize((family: FamilyName, dimension: Dimension, order: number): Float64Array => {
  const { rows, entries, functions } = FAMILIES[family];
  const n = functions(dimension, order).length;
  const { weights } = simplexRule(dimension, 2 * order);
  const basis = basisAtRule(family, dimension, order, 2 * order);
  const weighted = basis.map((value, at) => value * weights[Math.floor(at / (rows * n))]);
  const matrices = new Float64Array(entries.length * n * n);
  entries.forEach(([i, j], entry) => {
    const left = { values: basis, offset: i * n, stride: rows * n };
    const right = { values: weighted, offset: j * n, stride: rows * n };
    const result = { values: matrices, offset: entry * n * n, stride: n };
    blas().realGemm(false, true, n, n, weights.length, 1, left, right, 0, result);
  });
  return matrices;
});

/** Writes for each cell the real and then the imaginary part of its matrix, by columns. */
export function straightMatrices(
  form: VolumeForm,
  cells: Int32Array,
  order: number,
  out: Float64Array,
  { family = 'curl', dimension = 3 }: ElementKind = {},
): void {
  const { entries, functions } = FAMILIES[family];
  const [pull, frameOf] = [pullBackOf(FAMILIES[family]), ELEMENT_FRAMES[dimension]];
  const { gradients } = lagrangeShapes(dimension, 1, [0, 0, 0].slice(0, dimension));
  const blocks = new Float64Array(2 * entries.length * cells.length);
  cells.forEach((cell, i) => {
    frameOf(form.mesh, cell, gradients, 0, dimension + 1, frame);
    pull(frame, form.media, form.cellMedium[cell], 1, blocks, 2 * entries.length * i);
  });
  const size = functions(dimension, order).length ** 2;
  const reference = { values: referenceMatrices(family, dimension, order), offset: 0, stride: size };
  const factors = { values: blocks, offset: 0, stride: entries.length };
  const result = { values: out, offset: 0, stride: size };
  blas().realGemm(false, false, size, 2 * cells.length, entries.length, 1, reference, factors, 0, result);
}

const shapesAtRule = memoize((dimension: Dimension, order: number, degree: number) =>
  lagrangeShapes(dimension, order, simplexRule(dimension, degree).points),
);

export function curvedDegree(mesh: Mesh, order: number): number {
  return 2 * Math.max(order, mesh.order);
}

/** The same as `straightMatrices`, by quadrature. */
export function curvedMatrices(
  form: VolumeForm,
  cells: Int32Array,
  order: number,
  out: Float64Array,
  { family = 'curl', dimension = 3 }: ElementKind = {},
): void {
  const { mesh } = form;
  const { rows, entries, functions } = FAMILIES[family];
  const [pull, frameOf] = [pullBackOf(FAMILIES[family]), ELEMENT_FRAMES[dimension]];
  const [n, nodeCount] = [functions(dimension, order).length, nodesPerElement(dimension, mesh.order)];
  const degree = curvedDegree(mesh, order);
  const { weights } = simplexRule(dimension, degree);
  const { gradients } = shapesAtRule(dimension, mesh.order, degree);
  const basis = basisAtRule(family, dimension, order, degree);
  const d = new Float64Array(2 * entries.length);
  const db = new Float64Array(2 * basis.length);
  const weigh = family === 'curl' ? weighByBlocks : weighByEntries;
  cells.forEach((cell, i) => {
    for (let point = 0; point < weights.length; point++) {
      frameOf(mesh, cell, gradients, dimension * nodeCount * point, nodeCount, frame);
      pull(frame, form.media, form.cellMedium[cell] + (form.varies?.[cell] ? point : 0), weights[point], d, 0);
      weigh(d, basis, rows * point, n, db, FAMILIES[family]);
    }
    const left = { values: basis, offset: 0, stride: n };
    const right = { values: db, offset: 0, stride: 2 * n };
    const result = { values: out, offset: 2 * n * n * i, stride: n };
    blas().realGemm(false, true, n, 2 * n, rows * weights.length, 1, left, right, 0, result);
  });
}

/** Sets the rows of D B from `first` on, each as its real and its imaginary part. */
function weighByEntries(
  d: Float64Array,
  basis: Float64Array,
  first: number,
  n: number,
  db: Float64Array,
  { rows, entries }: Family,
): void {
  db.fill(0, 2 * n * first, 2 * n * (first + rows));
  for (let entry = 0; entry < entries.length; entry++) {
    const [re, im] = [d[entry], d[entries.length + entry]];
    if (re === 0 && im === 0) continue;
    const [to, from] = [2 * n * (first + entries[entry][0]), n * (first + entries[entry][1])];
    for (let f = 0; f < n; f++) {
      db[to + f] += re * basis[from + f];
      db[to + n + f] += im * basis[from + f];
    }
  }
}

/** The same for H(curl), in a third of the passes. */
function weighByBlocks(d: Float64Array, basis: Float64Array, first: number, n: number, db: Float64Array): void {
  for (let row = 0; row < 6; row++) {
    const from = (first + (row < 3 ? 0 : 3)) * n;
    const to = (first + row) * 2 * n;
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
