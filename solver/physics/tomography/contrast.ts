// The unknown of tomography: a complex δ = Σ δₐ λₐ that is added to the permittivity of a region. It is continuous, and
// linear between the vertices, so that bounds on the δₐ hold everywhere. It adds −k² Σ δₐ Mₐ to the volume's matrix, with
// Mₐ = ∫ λₐ v · u.
import { locateEntries } from '../../fem/assemble.ts';
import { continuousSpace } from '../../fem/continuous.ts';
import { curvedDegree } from '../../fem/element-matrices.ts';
import { Sampler } from '../../fem/sampler.ts';
import { unknownsOf, type Space } from '../../fem/space.ts';
import { blas, type Block } from '../../linalg/blas/blas.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { complex, ZERO } from '../../math/complex.ts';
import type { Box } from '../../math/quasi-newton.ts';
import type { Discretisation, Layout } from '../../maxwell/discretisation.ts';
import type { Model } from '../../maxwell/model.ts';

const CORNERS = 4;

/** δ is held at zero on the wave ports, whose modes are those of the first guess. */
export function contrastSpace({ model: { mesh, topology }, gates }: Layout, cells: Int32Array): Space {
  const facets = gates.flatMap(({ port, faces }) => (port.type === 'wave' ? faces : []));
  return continuousSpace({ mesh, topology, cells, family: 'scalar', order: 1, holds: [{ facets }] });
}

/** Keeps ε′ ≥ 1 and ε″ ≥ 0 at every frequency. The first guess is within it, even if that is a plasma. */
export function passiveBox({ materials, cellMaterial }: Model, space: Space, frequencies: number[]): Box {
  const limits = materials.map((material) => {
    const values = frequencies.map((frequency) => material.at(frequency).epsilon[0]);
    return [Math.min(0, 1 - Math.min(...values.map(({ re }) => re))), -Math.max(...values.map(({ im }) => im))];
  });
  const [lower, upper] = [-Infinity, Infinity].map((end) => new Float64Array(2 * space.size).fill(end));
  space.cells.forEach((cell, element) => {
    const [least, most] = limits[cellMaterial[cell]];
    for (const vertex of unknownsOf(space, element).filter((unknown) => unknown >= 0)) {
      lower[2 * vertex] = Math.max(lower[2 * vertex], least);
      upper[2 * vertex + 1] = Math.min(upper[2 * vertex + 1], most);
    }
  });
  return { lower, upper };
}

interface Element {
  /** The unknowns of δ and of the field. */
  vertices: Int32Array;
  unknowns: Int32Array;
  /** Mₐ of each corner in turn. */
  masses: Float64Array;
  /** Where the entries of one lie in the volume's matrix. */
  places?: Int32Array;
}

/** For each entry of an element's matrix. */
export const BYTES_PER_ENTRY = 8 * CORNERS + 4;

const packed = (values: Float64Array, stride: number, offset = 0): Block => ({ values, offset, stride });

export class ContrastMatrices {
  private readonly size: number;
  private readonly elements: Element[];

  constructor({ model: { mesh }, space: fieldSpace }: Discretisation, space: Space) {
    const [field, contrast] = [new Sampler(mesh, fieldSpace), new Sampler(mesh, space)];
    this.size = space.size;
    this.elements = Array.from(space.cells, (cell, element) => {
      const own = field.elementOn(cell);
      const unknowns = unknownsOf(fieldSpace, own);
      const rows: { values: Float64Array; weights: Float64Array }[] = [];
      for (const point of field.over(curvedDegree(mesh, fieldSpace.order[own]) + 1, [cell])) {
        contrast.follow(point);
        const weights = contrast.basisRow(3).map((share) => share * point.weight);
        for (const axis of [0, 1, 2]) rows.push({ values: point.basisRow(axis), weights });
      }
      const n = unknowns.length;
      const [plain, weighted] = [new Float64Array(n * rows.length), new Float64Array(CORNERS * n * rows.length)];
      rows.forEach(({ values, weights }, row) => {
        plain.set(values, n * row);
        for (let corner = 0, at = CORNERS * n * row; corner < CORNERS; corner++)
          for (let f = 0; f < n; f++) weighted[at++] = weights[corner] * values[f];
      });
      const [masses, wide] = [new Float64Array(CORNERS * n * n), CORNERS * n];
      blas().realGemm(
        false,
        true,
        n,
        wide,
        rows.length,
        1,
        packed(plain, n),
        packed(weighted, wide),
        0,
        packed(masses, n),
      );
      return { vertices: unknownsOf(space, element), unknowns, masses };
    });
  }

  /** Adds −k² Σ δₐ Mₐ. The matrix has the same pattern every time. */
  addTo(matrix: SparseMatrix, k: number, contrast: Float64Array): void {
    const { values } = matrix;
    for (const element of this.elements) {
      const { vertices, unknowns, masses } = element;
      const entries = unknowns.length ** 2;
      if (!element.places)
        locateEntries(matrix, unknowns, 0, unknowns.length, (element.places = new Int32Array(entries)), 0);
      const { places } = element;
      for (let corner = 0; corner < CORNERS; corner++) {
        if (vertices[corner] < 0) continue;
        const [re, im] = [-k * k * contrast[2 * vertices[corner]], -k * k * contrast[2 * vertices[corner] + 1]];
        for (let entry = 0, at = corner * entries; entry < entries; entry++, at++) {
          if (places[entry] < 0) continue;
          values[2 * places[entry]] += re * masses[at];
          values[2 * places[entry] + 1] += im * masses[at];
        }
      }
    }
  }

  /** The gradient of Re Σⱼ Eⱼᵀ A Fⱼ by the real and the imaginary part of each δₐ, for the fields E and their adjoints F. */
  gradient(k: number, fields: DenseMatrix, adjoints: DenseMatrix): Float64Array {
    const [gradient, { columns }] = [new Float64Array(2 * this.size), fields];
    const most = this.elements.reduce((n, { unknowns }) => Math.max(n, unknowns.length), 0);
    const [e, f, products] = [columns, columns, most].map((count) => new Float64Array(2 * most * count));
    for (const { vertices, unknowns, masses } of this.elements) {
      const n = unknowns.length;
      gather(fields, unknowns, e);
      gather(adjoints, unknowns, f);
      blas().gemm(false, true, n, n, columns, complex(-k * k), packed(e, n), packed(f, n), ZERO, packed(products, n));
      for (let corner = 0; corner < CORNERS; corner++) {
        if (vertices[corner] < 0) continue;
        let [re, im] = [0, 0];
        for (let entry = 0, at = corner * n * n; entry < n * n; entry++, at++) {
          re += masses[at] * products[2 * entry];
          im += masses[at] * products[2 * entry + 1];
        }
        gradient[2 * vertices[corner]] += re;
        gradient[2 * vertices[corner] + 1] -= im;
      }
    }
    return gradient;
  }
}

function gather({ rows, columns, values }: DenseMatrix, unknowns: Int32Array, local: Float64Array): void {
  for (let column = 0, at = 0; column < columns; column++) {
    for (const unknown of unknowns) {
      local[at++] = unknown < 0 ? 0 : values[2 * (rows * column + unknown)];
      local[at++] = unknown < 0 ? 0 : values[2 * (rows * column + unknown) + 1];
    }
  }
}
