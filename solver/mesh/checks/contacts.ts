// Surfaces that touch or cross without sharing nodes. The fields cannot pass such a joint, so it acts as a crack.
// Every edge of the exposed faces is tried against the exposed faces near it: first as straight elements, which rules
// out nearly all, then as the curved ones that they are.
import { nodesPerElement, TRIANGLE_EDGES } from '../../math/simplex.ts';
import { cross, dot, minus, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { faceNodes } from '../faces.ts';
import type { Mesh } from '../mesh.ts';
import type { Topology } from '../topology.ts';
import { enclose } from './box-tree.ts';
import { CrowdedSearch } from './crowded-search.ts';
import { ElementMap } from './jacobian.ts';
import { locate, pointAt } from './locate.ts';

/** A gap below this share of the element size is a contact. */
const GAP = 1e-5;
/** Two meshes of one curved surface differ by up to this share of their faces' bulge. */
const GAP_PER_BULGE = 0.02;
/** A curved face lies within so many times its nodes' bulge of the straight one. */
const REACH_PER_BULGE = 2;
const EDGE_STEPS = 8;
/** Pairs of an edge and a face, which take about a second. */
const SPARE_PAIRS = 1e7;

/** One place of each kind, if there is any. */
export interface Contacts {
  touching?: Vector;
  crossing?: Vector;
  /** Where not all could be tried. */
  crowded?: Vector;
}

export function findContacts(mesh: Mesh, topology: Topology): Contacts {
  const faces = new Int32Array(topology.faceCount)
    .map((_, face) => face)
    .filter((face) => topology.faceCells[2 * face + 1] < 0);
  const surface = new ExposedSurface(mesh, topology, faces);
  const isSeen = new Uint8Array(topology.edgeCount);
  faces.forEach((face, exposed) => {
    for (let side = 0; side < 3; side++) {
      const edge = topology.faceEdges[3 * face + side];
      if (!isSeen[edge]) surface.tryEdge(exposed, side);
      isSeen[edge] = 1;
    }
  });
  return { ...surface.found, crowded: surface.tree.crowded };
}

/** The faces that have a tetrahedron on at most one side. */
class ExposedSurface {
  readonly found: Contacts = {};
  readonly tree: CrowdedSearch;
  private readonly mesh: Mesh;
  private readonly size: number;
  private readonly nodes: Int32Array;
  private readonly lengths: Float64Array;
  private readonly bulges: Float64Array;
  /** For each face, the rows that take a point, from its vertex 0, to (u, v, height). */
  private readonly frames: Float64Array;
  private readonly box = new Float64Array(6);
  /** The vertices of the edge being tried, and their (u, v, height) over a face. */
  private readonly ends = new Int32Array(2);
  private readonly local = new Float64Array(6);

  constructor(mesh: Mesh, topology: Topology, faces: Int32Array) {
    const count = faces.length;
    const size = nodesPerElement(2, mesh.order);
    const nodes = new Int32Array(size * count);
    faces.forEach((face, at) => nodes.set(faceNodes(mesh, topology, face), size * at));
    [this.mesh, this.size, this.nodes] = [mesh, size, nodes];
    this.lengths = new Float64Array(count);
    this.bulges = new Float64Array(count);
    this.frames = new Float64Array(9 * count);
    const map = new ElementMap({ ...mesh, triangles: { count, nodes, parts: faces } }, 2);
    const boxes = new Float64Array(6 * count);
    for (let face = 0; face < count; face++) {
      this.lengths[face] = map.load(face).longestEdge;
      this.bulges[face] = map.bulge;
      enclose(this.box, mesh.coordinates, nodes, size * face, 3, GAP * map.longestEdge + REACH_PER_BULGE * map.bulge);
      boxes.set(this.box, 6 * face);
      const origin = vectorAt(mesh.coordinates, nodes[size * face]);
      const a = minus(vectorAt(mesh.coordinates, nodes[size * face + 1]), origin);
      const b = minus(vectorAt(mesh.coordinates, nodes[size * face + 2]), origin);
      const normal = unit(cross(a, b));
      const scale = 1 / dot(normal, cross(a, b));
      this.frames.set(times(cross(b, normal), scale), 9 * face);
      this.frames.set(times(cross(normal, a), scale), 9 * face + 3);
      this.frames.set(normal, 9 * face + 6);
    }
    this.tree = new CrowdedSearch(boxes, SPARE_PAIRS);
  }

  tryEdge(owner: number, side: number): void {
    const { box, ends } = this;
    for (let end = 0; end < 2; end++) ends[end] = this.nodes[this.size * owner + TRIANGLE_EDGES[side][end]];
    enclose(box, this.mesh.coordinates, ends, 0, 2);
    const length = Math.sqrt((box[3] - box[0]) ** 2 + (box[4] - box[1]) ** 2 + (box[5] - box[2]) ** 2);
    this.tree.search(box, (face) => {
      const sharesStart = this.hasVertex(face, ends[0]);
      const sharesEnd = this.hasVertex(face, ends[1]);
      if (sharesStart && sharesEnd) return;
      this.project(face);
      const gap = GAP * Math.min(length, this.lengths[face]);
      if (!sharesStart) this.found.touching ??= this.touchingEnd(0, face, gap);
      if (!sharesEnd) this.found.touching ??= this.touchingEnd(1, face, gap);
      // Two parts may share all the vertices of a surface and still cut it into different triangles.
      if (this.bulges[face] < gap && this.isNear(0.5, face, gap)) this.found.touching ??= this.onEdge(owner, side, 0.5);
      if (!sharesStart && !sharesEnd && this.chordCrosses(face, gap))
        this.found.crossing ??= this.crossing(owner, side, face);
    });
  }

  private touchingEnd(end: number, face: number, gap: number): Vector | undefined {
    const bulge = this.bulges[face];
    if (!this.isNear(end, face, gap + REACH_PER_BULGE * bulge)) return undefined;
    const point = vectorAt(this.mesh.coordinates, this.ends[end]);
    const [u, v, height] = this.locate(point, face);
    const tolerance = gap + GAP_PER_BULGE * bulge;
    const outside = -Math.min(u, v, 1 - u - v) * this.lengths[face];
    return Math.abs(height) <= tolerance && outside <= tolerance ? point : undefined;
  }

  private chordCrosses(face: number, gap: number): boolean {
    const before = this.local[2];
    const after = this.local[5];
    return (
      Math.min(before, after) < -gap &&
      Math.max(before, after) > gap &&
      this.isNear(before / (before - after), face, gap)
    );
  }

  /** Chords can cross where curved surfaces only come close, so this follows the curved edge in short steps. */
  private crossing(owner: number, side: number, face: number): Vector | undefined {
    let before = this.locate(this.onEdge(owner, side, 0), face);
    for (let step = 1; step <= EDGE_STEPS; step++) {
      const after = this.locate(this.onEdge(owner, side, step / EDGE_STEPS), face);
      const share = before[2] / (before[2] - after[2]);
      const [u, v] = plus(times(before, 1 - share), times(after, share));
      if (share >= 0 && share <= 1 && Math.min(u, v, 1 - u - v) > -1 / EDGE_STEPS) {
        return this.onEdge(owner, side, (step - 1 + share) / EDGE_STEPS);
      }
      before = after;
    }
    return undefined;
  }

  /** Whether the point at a share of the projected edge is within a distance of the straight face. */
  private isNear(share: number, face: number, distance: number): boolean {
    const { local } = this;
    if (Math.abs(local[2] + share * (local[5] - local[2])) > distance) return false;
    const u = local[0] + share * (local[3] - local[0]);
    const v = local[1] + share * (local[4] - local[1]);
    return Math.min(u, v, 1 - u - v) * this.lengths[face] >= -distance;
  }

  private project(face: number): void {
    const { ends } = this;
    const { coordinates } = this.mesh;
    const origin = 3 * this.nodes[this.size * face];
    for (let end = 0; end < 2; end++) {
      const x = coordinates[3 * ends[end]] - coordinates[origin];
      const y = coordinates[3 * ends[end] + 1] - coordinates[origin + 1];
      const z = coordinates[3 * ends[end] + 2] - coordinates[origin + 2];
      for (let row = 0, at = 9 * face; row < 3; row++, at += 3) {
        this.local[3 * end + row] = this.frames[at] * x + this.frames[at + 1] * y + this.frames[at + 2] * z;
      }
    }
  }

  private hasVertex(face: number, vertex: number): boolean {
    const at = this.size * face;
    return this.nodes[at] === vertex || this.nodes[at + 1] === vertex || this.nodes[at + 2] === vertex;
  }

  private onEdge(face: number, side: number, share: number): Vector {
    const barycentric = [0, 0, 0];
    barycentric[TRIANGLE_EDGES[side][0]] = 1 - share;
    barycentric[TRIANGLE_EDGES[side][1]] = share;
    return pointAt(this.mesh, this.nodesOf(face), barycentric.slice(1));
  }

  private locate(point: Vector, face: number): Vector {
    return locate(this.mesh, this.nodesOf(face), 2, point);
  }

  private nodesOf(face: number): Int32Array {
    return this.nodes.subarray(this.size * face, this.size * (face + 1));
  }
}
