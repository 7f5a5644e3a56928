// The Jacobian of an element's map x(ξ) = x0 + E ξ + t Σ_i d_i N_i(ξ), where E holds the edges from vertex 0, d_i is how far
// node i lies from its place on the straight element, and t is the share of the curvature that is kept.
// A triangle gets its straight unit normal as a third edge, so its determinant turns negative where it folds over.
import { lagrangeShapes, lattice, nodesPerElement, type Dimension } from '../../math/simplex.ts';
import { elementsOf, type Mesh } from '../mesh.ts';

/** The determinant has degree 3 (order − 1), and is sampled on a lattice of this many times the order. */
const SAMPLING = 3;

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
  /** ∇N_i at each sample, in three dimensions, for the nodes after the vertices. */
  private readonly gradients: Float64Array;
  /** The largest Σ |∇N_i| over the samples. */
  private readonly steepness: number;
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
    const samples = sampleGradients(dimension, order);
    this.gradients = Float64Array.from(samples.flat(2));
    this.steepness = Math.max(
      ...samples.map((sample) => sample.reduce((sum, gradient) => sum + Math.hypot(...gradient), 0)),
    );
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
  isNearlyStraight(): boolean {
    return this.bulge === 0 || Math.sqrt(3) * this.steepness * this.bulge < this.height();
  }

  /** The smallest value of sign · det J over the samples, with the given share of the curvature. */
  lowest(sign: number, share = 1): number {
    const { edges: e, offsets: d, gradients: g } = this;
    if (d.length === 0) return sign * this.determinant;
    let lowest = Infinity;
    // prettier-ignore
    for (let sample = 0; sample < g.length; sample += d.length) {
      let ax = e[0], ay = e[1], az = e[2], bx = e[3], by = e[4], bz = e[5], cx = e[6], cy = e[7], cz = e[8];
      for (let i = 0; i < d.length; i += 3) {
        const x = share * d[i], y = share * d[i + 1], z = share * d[i + 2];
        const u = g[sample + i], v = g[sample + i + 1], w = g[sample + i + 2];
        ax += u * x; ay += u * y; az += u * z;
        bx += v * x; by += v * y; bz += v * z;
        cx += w * x; cy += w * y; cz += w * z;
      }
      lowest = Math.min(lowest, sign * ((ay * bz - az * by) * cx + (az * bx - ax * bz) * cy + (ax * by - ay * bx) * cz));
    }
    return lowest;
  }

  /** Moves the element's nodes in the mesh, so that it keeps the given share of its curvature. */
  straighten(share: number): void {
    for (let i = this.dimension + 1, at = 0; i < this.size; i++) {
      const node = this.nodes[this.start + i];
      for (let axis = 0; axis < 3; axis++) this.coordinates[3 * node + axis] -= (1 - share) * this.offsets[at++];
    }
  }
}

/** Indexed by sample, node after the vertices, and axis. */
function sampleGradients(dimension: Dimension, order: number): number[][][] {
  return lattice(dimension, SAMPLING * order).map((label) => {
    const point = label.slice(1).map((power) => power / (SAMPLING * order));
    const { gradients } = lagrangeShapes(dimension, order, point);
    return lattice(dimension, order)
      .map((_, node) => [0, 1, 2].map((axis) => (axis < dimension ? gradients[dimension * node + axis] : 0)))
      .slice(dimension + 1);
  });
}
