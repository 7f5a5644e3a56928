// Walks over points of a space's elements, to integrate loads and norms or to read a solution.
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { ONE, type Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { gaussRule, simplexRule, triangleRule } from '../math/quadrature.ts';
import {
  lagrangeShapes,
  nodesPerElement,
  TETRAHEDRON_FACES,
  TRIANGLE_EDGES,
  type Dimension,
  type ShapeTable,
} from '../math/simplex.ts';
import { elementsOf, type Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';
import { FAMILIES, pushForward, type Family, type FamilyName } from './families.ts';
import { DETERMINANT, ELEMENT_FRAMES, FRAME_SIZE } from './mapping.ts';
import { elementsByCell, unknownsOf, type Space } from './space.ts';

/** Points of the reference element, with the tables that have been needed there. */
export interface Sites {
  count: number;
  weights?: ArrayLike<number>;
  /** The face of the tetrahedron that they lie on. */
  face?: number;
  shapes: (order: number) => ShapeTable;
  basis: (family: FamilyName, order: number) => Float64Array;
}

export function sitesAt(
  dimension: Dimension,
  points: ArrayLike<number>,
  more?: Pick<Sites, 'weights' | 'face'>,
): Sites {
  return {
    ...more,
    count: points.length / dimension,
    shapes: memoize((order: number) => lagrangeShapes(dimension, order, points)),
    basis: memoize((family: FamilyName, order: number) => FAMILIES[family].tabulate(dimension, order, points)),
  };
}

const inside = memoize((dimension: Dimension, degree: number) => {
  const { points, weights } = simplexRule(dimension, degree);
  return sitesAt(dimension, points, { weights });
});

export const onFace = memoize((face: number, degree: number) => {
  const { points, weights } = triangleRule(degree);
  const inCell = Array.from(weights).flatMap((_, i) => {
    const lambda = [0, 0, 0, 0];
    const [u, v] = [points[2 * i], points[2 * i + 1]];
    [1 - u - v, u, v].forEach((share, corner) => (lambda[TETRAHEDRON_FACES[face][corner]] = share));
    return lambda.slice(1);
  });
  return sitesAt(3, inCell, { weights, face });
});

/** Gauss's points on an edge of the triangle, with weights that add up to 1. */
export const sitesAlong = memoize((edge: number, count: number, isReversed: number) => {
  const { points, weights } = gaussRule(count);
  const [from, to] = isReversed ? TRIANGLE_EDGES[edge].toReversed() : TRIANGLE_EDGES[edge];
  const places = Array.from(points).flatMap((t) =>
    [1, 2].map((axis) => (1 - t) * Number(from === axis) + t * Number(to === axis)),
  );
  return sitesAt(2, places, { weights });
});

/** Of each face of the reference tetrahedron, with twice its area for a length. */
// prettier-ignore
const OUTWARD = [[0, 0, -1], [0, -1, 0], [-1, 0, 0], [1, 1, 1]];

/** Its arrays, and those that it returns, are overwritten by the next call. */
export class Sampler {
  readonly family: Family;
  element = -1;
  cell = -1;
  /** The volume or the area that the point stands for. */
  weight = 0;
  /** On a face: of unit length, and out of the element. */
  readonly normal = new Float64Array(3);
  readonly frame = new Float64Array(FRAME_SIZE);
  private readonly mesh: Mesh;
  readonly space: Space;
  private readonly pushed: Float64Array;
  private readonly rows: [Float64Array, Float64Array];
  private readonly place = new Float64Array(3);
  private elements?: Int32Array;
  private current?: { sites: Sites; order: number; shapes: ShapeTable; table: Float64Array };
  private point = 0;

  constructor(mesh: Mesh, space: Space) {
    [this.mesh, this.space, this.family] = [mesh, space, FAMILIES[space.family ?? 'curl']];
    this.pushed = new Float64Array(this.family.rows ** 2);
    this.rows = [new Float64Array(2 * this.family.rows), new Float64Array(2 * this.family.rows)];
  }

  /** The element on a cell of the mesh, or −1. */
  elementOn(cell: number): number {
    this.elements ??= elementsByCell(this.space, elementsOf(this.mesh, this.space.dimension ?? 3).count);
    return cell < 0 ? -1 : this.elements[cell];
  }

  /** The points of a rule of this degree in each of the mesh's cells that has an element. */
  *over(degree: number, cells: Iterable<number> = this.space.cells): Generator<this> {
    const sites = inside(this.space.dimension ?? 3, degree);
    for (const cell of cells) {
      const element = this.elementOn(cell);
      for (let point = 0; element >= 0 && point < sites.count; point++) yield this.moveTo(element, sites, point);
    }
  }

  /** The same on faces, from each side that has an element, or only from the first. */
  *overFaces(
    { faceCells, cellFaces }: Topology,
    degree: number,
    faces: Iterable<number>,
    once = false,
  ): Generator<this> {
    for (const face of faces) {
      const cells = [faceCells[2 * face], faceCells[2 * face + 1]].filter((cell) => this.elementOn(cell) >= 0);
      for (const cell of once ? cells.slice(0, 1) : cells) {
        const sites = onFace(cellFaces.indexOf(face, 4 * cell) - 4 * cell, degree);
        for (let point = 0; point < sites.count; point++) yield this.moveTo(this.elementOn(cell), sites, point);
      }
    }
  }

  /** Goes to the point of a sampler of another space on the same mesh, if this one has an element there. */
  follow({ cell, current, point }: Sampler): boolean {
    const element = this.elementOn(cell);
    if (element >= 0 && current) this.moveTo(element, current.sites, point);
    return element >= 0;
  }

  moveTo(element: number, sites: Sites, point: number): this {
    const { mesh, frame } = this;
    const { dimension = 3, family = 'curl', cells } = this.space;
    const order = this.space.order[element];
    if (this.current?.sites !== sites || this.current.order !== order)
      this.current = { sites, order, shapes: sites.shapes(mesh.order), table: sites.basis(family, order) };
    if (mesh.order > 1 || element !== this.element) {
      const nodes = nodesPerElement(dimension, mesh.order);
      ELEMENT_FRAMES[dimension](
        mesh,
        cells[element],
        this.current.shapes.gradients,
        dimension * nodes * point,
        nodes,
        frame,
      );
      pushForward(this.family, frame, this.pushed);
    }
    this.element = element;
    this.cell = cells[element];
    this.point = point;
    const measure = sites.face === undefined ? Math.abs(frame[DETERMINANT]) : this.findNormal(OUTWARD[sites.face]);
    this.weight = measure * (sites.weights?.[point] ?? 0);
    return this;
  }

  get unknowns(): Int32Array {
    return unknownsOf(this.space, this.element);
  }

  get position(): Float64Array {
    const { mesh, place, point, cell } = this;
    const { dimension = 3 } = this.space;
    const [{ nodes }, size] = [elementsOf(mesh, dimension), nodesPerElement(dimension, mesh.order)];
    const { values } = this.tables.shapes;
    place.fill(0);
    for (let node = 0; node < size; node++)
      for (let axis = 0; axis < 3; axis++)
        place[axis] += values[size * point + node] * mesh.coordinates[3 * nodes[size * cell + node] + axis];
    return place;
  }

  /** The family's rows of a solution, as (real, imaginary) pairs. */
  read(x: { rows: number; values: ArrayLike<number> }, column = 0): Float64Array {
    const { start, unknowns } = this.space;
    const [first, n] = [start[this.element], start[this.element + 1] - start[this.element]];
    const [{ rows, partOf }, { table }, [reference, result]] = [this.family, this.tables, this.rows];
    reference.fill(0);
    for (let f = 0; f < n; f++) {
      if (unknowns[first + f] < 0) continue;
      const at = 2 * (x.rows * column + unknowns[first + f]);
      for (let row = 0, from = rows * n * this.point + f; row < rows; row++, from += n) {
        reference[2 * row] += table[from] * x.values[at];
        reference[2 * row + 1] += table[from] * x.values[at + 1];
      }
    }
    result.fill(0);
    for (let row = 0; row < rows; row++) {
      for (let k = partOf[row].from; k < partOf[row].to; k++) {
        result[2 * row] += this.pushed[rows * row + k] * reference[2 * k];
        result[2 * row + 1] += this.pushed[rows * row + k] * reference[2 * k + 1];
      }
    }
    return result;
  }

  /** Adds this point's share of factor · ∫ Σ density_i v_i to a load. The density has a real number for each row. */
  addLoad(density: ArrayLike<number>, load: DenseMatrix, column = 0, factor: Complex = ONE): void {
    const { start, unknowns } = this.space;
    const [first, n] = [start[this.element], start[this.element + 1] - start[this.element]];
    const [{ rows, partOf }, { table }, [pulled]] = [this.family, this.tables, this.rows];
    pulled.fill(0);
    for (let row = 0; row < rows; row++)
      for (let k = partOf[row].from; k < partOf[row].to; k++)
        pulled[k] += this.weight * density[row] * this.pushed[rows * row + k];
    for (let f = 0; f < n; f++) {
      if (unknowns[first + f] < 0) continue;
      let sum = 0;
      for (let row = 0; row < rows; row++) sum += pulled[row] * table[(rows * this.point + row) * n + f];
      const at = 2 * (load.rows * column + unknowns[first + f]);
      load.values[at] += factor.re * sum;
      load.values[at + 1] += factor.im * sum;
    }
  }

  /** One row of each of the element's functions, in a new array. */
  basisRow(row: number): Float64Array {
    const [{ rows, partOf }, { table }, n] = [this.family, this.tables, this.unknowns.length];
    const values = new Float64Array(n);
    for (let k = partOf[row].from; k < partOf[row].to; k++)
      for (let f = 0; f < n; f++) values[f] += this.pushed[rows * row + k] * table[(rows * this.point + k) * n + f];
    return values;
  }

  private get tables(): NonNullable<Sampler['current']> {
    if (!this.current) throw new Error('The sampler is at no point yet.');
    return this.current;
  }

  /** Returns the area element. */
  private findNormal([a, b, c]: number[]): number {
    const { frame, normal } = this;
    for (let axis = 0; axis < 3; axis++) normal[axis] = a * frame[axis] + b * frame[3 + axis] + c * frame[6 + axis];
    const area = Math.hypot(normal[0], normal[1], normal[2]);
    for (let axis = 0; axis < 3; axis++) normal[axis] *= Math.sign(frame[DETERMINANT]) / area;
    return area;
  }
}
