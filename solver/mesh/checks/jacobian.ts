// The Jacobian of an element's map x(ξ) = x0 + E ξ + t Σ_i d_i N_i(ξ), where E holds the edges from vertex 0, d_i is how far
// node i lies from its place on the straight element, and t is the share of the curvature that is kept.
// A triangle gets its straight unit normal as a third edge.
import { lattice, nodesPerElement, type Dimension } from '../../math/simplex.ts';
import { cross, dot, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { elementsOf, type Mesh } from '../mesh.ts';
import { jacobianSamples, type Samples } from './samples.ts';

/** A Jacobian that just reaches zero, as at the tip of a cone, is no inversion. */
const ROUNDING = 1e-9;

/** Looks at one element at a time. */
export class ElementMap {
  /** det E: six times the straight volume with its sign, or twice the area. */
  determinant = 0;
  longestEdge = 0;
  /** The largest |d_i|. */
  bulge = 0;
  private readonly coordinates: Float64Array;
  private readonly nodes: Int32Array;
  private readonly dimension: Dimension;
  private readonly size: number;
  /** ξ of each node, in three dimensions. */
  private readonly places: Float64Array;
  private readonly samples: Samples;
  /** The three columns of J at each sample. */
  private readonly jacobians: Float64Array;
  private worstSample = 0;
  private readonly edges = new Float64Array(9);
  private readonly offsets: Float64Array;
  private start = 0;

  constructor(mesh: Mesh, dimension: Dimension) {
    const { order } = mesh;
    this.coordinates = mesh.coordinates;
    this.nodes = elementsOf(mesh, dimension).nodes;
    this.dimension = dimension;
    this.size = nodesPerElement(dimension, order);
    this.places = Float64Array.from(
      lattice(dimension, order).flatMap(([, i, j, k = 0]) => [i / order, j / order, k / order]),
    );
    this.offsets = new Float64Array(3 * (this.size - dimension - 1));
    this.samples = jacobianSamples(dimension, order);
    this.jacobians = new Float64Array(9 * this.samples.count);
  }

  load(element: number): this {
    const { coordinates, nodes, dimension, edges: e, offsets, places } = this;
    const start = (this.start = this.size * element);
    const origin = 3 * nodes[start];
    for (let k = 0; k < dimension; k++) {
      for (let axis = 0; axis < 3; axis++)
        e[3 * k + axis] = coordinates[3 * nodes[start + k + 1] + axis] - coordinates[origin + axis];
    }
    const nx = e[1] * e[5] - e[2] * e[4];
    const ny = e[2] * e[3] - e[0] * e[5];
    const nz = e[0] * e[4] - e[1] * e[3];
    if (dimension === 2) {
      const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
      e[6] = nx / length;
      e[7] = ny / length;
      e[8] = nz / length;
    }
    this.determinant = nx * e[6] + ny * e[7] + nz * e[8];
    let longest = 0;
    for (let a = 0; a < 3 * dimension; a += 3) {
      longest = Math.max(longest, e[a] ** 2 + e[a + 1] ** 2 + e[a + 2] ** 2);
      for (let b = 0; b < a; b += 3) {
        longest = Math.max(longest, (e[a] - e[b]) ** 2 + (e[a + 1] - e[b + 1]) ** 2 + (e[a + 2] - e[b + 2]) ** 2);
      }
    }
    this.longestEdge = Math.sqrt(longest);
    let bulge = 0;
    for (let i = dimension + 1, at = 0; i < this.size; i++, at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const straight = e[axis] * places[3 * i] + e[3 + axis] * places[3 * i + 1] + e[6 + axis] * places[3 * i + 2];
        offsets[at + axis] = coordinates[3 * nodes[start + i] + axis] - coordinates[origin + axis] - straight;
      }
      bulge = Math.max(bulge, offsets[at] ** 2 + offsets[at + 1] ** 2 + offsets[at + 2] ** 2);
    }
    this.bulge = Math.sqrt(bulge);
    return this;
  }

  /** The smallest height of the straight element: its determinant over that of its largest side. */
  height(): number {
    if (this.dimension === 2) return this.determinant / this.longestEdge;
    const e = this.edges;
    let [largest, sumX, sumY, sumZ] = [0, 0, 0, 0];
    for (let a = 0; a < 9; a += 3) {
      const b = (a + 3) % 9;
      const x = e[a + 1] * e[b + 2] - e[a + 2] * e[b + 1];
      const y = e[a + 2] * e[b] - e[a] * e[b + 2];
      const z = e[a] * e[b + 1] - e[a + 1] * e[b];
      largest = Math.max(largest, x * x + y * y + z * z);
      sumX += x;
      sumY += y;
      sumZ += z;
    }
    return Math.abs(this.determinant) / Math.sqrt(Math.max(largest, sumX ** 2 + sumY ** 2 + sumZ ** 2));
  }

  /**
   * True if the curvature is too slight to change the determinant's sign, which spares the sampling: it changes the
   * Jacobian by less than the smallest singular value of E, and that is at least height / √3.
   */
  private isNearlyStraight(): boolean {
    return this.bulge === 0 || Math.sqrt(3) * this.samples.steepness * this.bulge < this.height();
  }

  isInverted(sign: number): boolean {
    if (this.isNearlyStraight()) return sign * this.determinant < 0;
    return this.lowest(sign) < -ROUNDING * Math.abs(this.determinant);
  }

  /** The smallest value of sign · det J over the samples, with the given share of the curvature. */
  lowest(sign: number, share = 1): number {
    if (this.offsets.length === 0) return sign * this.determinant;
    const j = this.sample(share);
    if (this.dimension === 2) return sign * this.lowestOnSurface();
    let lowest = Infinity;
    for (let at = 0; at < j.length; at += 9) {
      const determinant =
        (j[at + 1] * j[at + 5] - j[at + 2] * j[at + 4]) * j[at + 6] +
        (j[at + 2] * j[at + 3] - j[at] * j[at + 5]) * j[at + 7] +
        (j[at] * j[at + 4] - j[at + 1] * j[at + 3]) * j[at + 8];
      if (sign * determinant >= lowest) continue;
      lowest = sign * determinant;
      this.worstSample = at / 9;
    }
    return lowest;
  }

  /** After `lowest` on a tetrahedron: the derivative of det J there by the place of a node that is no vertex. */
  slope(node: number): Vector {
    const [a, b, c] = [0, 1, 2].map((column) => vectorAt(this.jacobians, 3 * this.worstSample + column));
    const [u, v, w] = vectorAt(this.samples.gradients, this.worstSample * (this.size - 4) + node - 4);
    return [times(cross(b, c), u), times(cross(c, a), v), times(cross(a, b), w)].reduce(plus);
  }

  /** Moves the element's nodes in the mesh, so that it keeps the given share of its curvature. */
  straighten(share: number): void {
    for (let i = this.dimension + 1, at = 0; i < this.size; i++) {
      const node = this.nodes[this.start + i];
      for (let axis = 0; axis < 3; axis++) this.coordinates[3 * node + axis] -= (1 - share) * this.offsets[at++];
    }
  }

  /**
   * A surface has no sign, and a triangle may rightly wrap around a rim. It is folded where its normal reverses from one
   * sample to the next, so this is the least part of one normal along the next.
   */
  private lowestOnSurface(): number {
    const normals = Array.from({ length: this.samples.count }, (_, sample) =>
      cross(vectorAt(this.jacobians, 3 * sample), vectorAt(this.jacobians, 3 * sample + 1)),
    );
    const along = (a: Vector, b: Vector): number => dot(a, b) / (Math.max(norm(a), norm(b)) || 1);
    return this.samples.neighbours.reduce(
      (lowest, [a, b]) => Math.min(lowest, along(normals[a], normals[b])),
      Infinity,
    );
  }

  private sample(share: number): Float64Array {
    const { edges: e, offsets: d, jacobians: j } = this;
    const g = this.samples.gradients;
    // prettier-ignore
    for (let at = 0, k = 0; at < j.length; at += 9) {
      let ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0, cx = 0, cy = 0, cz = 0;
      for (let i = 0; i < d.length; i += 3, k += 3) {
        const x = d[i], y = d[i + 1], z = d[i + 2], u = g[k], v = g[k + 1], w = g[k + 2];
        ax += u * x; ay += u * y; az += u * z;
        bx += v * x; by += v * y; bz += v * z;
        cx += w * x; cy += w * y; cz += w * z;
      }
      j[at] = e[0] + share * ax; j[at + 1] = e[1] + share * ay; j[at + 2] = e[2] + share * az;
      j[at + 3] = e[3] + share * bx; j[at + 4] = e[4] + share * by; j[at + 5] = e[5] + share * bz;
      j[at + 6] = e[6] + share * cx; j[at + 7] = e[7] + share * cy; j[at + 8] = e[8] + share * cz;
    }
    return j;
  }
}
