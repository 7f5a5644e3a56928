// Surfaces that touch or cross without sharing nodes. The fields cannot pass such a joint, so it acts as a crack.
// Every edge of the exposed faces is tried against the exposed faces near it: first as straight elements, which rules
// out nearly all, then as the curved ones that they are.
import { nodesPerElement } from '../../math/simplex.ts';
import { cross, dot, minus, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { faceNodes } from '../faces.ts';
import type { Mesh } from '../mesh.ts';
import type { Topology } from '../topology.ts';
import { BoxTree, enclose } from './box-tree.ts';
import { ElementMap } from './jacobian.ts';
import { locate } from './locate.ts';

/** A gap below this share of the element size is a contact. */
const GAP = 1e-5;
/** Two meshes of one curved surface differ by up to this share of their faces' bulge. */
const GAP_PER_BULGE = 0.02;
/** A curved face lies within so many times its nodes' bulge of the straight one. */
const REACH_PER_BULGE = 2;

/** One place of each kind, if there is any. */
export interface Contacts {
  touching?: Vector;
  crossing?: Vector;
}

export function findContacts(mesh: Mesh, topology: Topology): Contacts {
  const faces = new Int32Array(topology.faceCount)
    .map((_, face) => face)
    .filter((face) => topology.faceCells[2 * face + 1] < 0);
  const surface = new ExposedSurface(mesh, topology, faces);
  const isSeen = new Uint8Array(topology.edgeCount);
  for (const face of faces) {
    for (let k = 0; k < 3; k++) {
      const edge = topology.faceEdges[3 * face + k];
      if (!isSeen[edge]) surface.tryEdge(topology.edgeVertices.subarray(2 * edge, 2 * edge + 2));
      isSeen[edge] = 1;
    }
  }
  return surface.found;
}

/** The faces that have a tetrahedron on at most one side. */
class ExposedSurface {
  readonly found: Contacts = {};
  private readonly mesh: Mesh;
  private readonly size: number;
  private readonly nodes: Int32Array;
  private readonly lengths: Float64Array;
  private readonly bulges: Float64Array;
  /** For each face, the rows that take a point, from its vertex 0, to (u, v, height). */
  private readonly frames: Float64Array;
  private readonly tree: BoxTree;
  private readonly box = new Float64Array(6);
  /** (u, v, height) of the two ends of an edge. */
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
    this.tree = new BoxTree(boxes);
  }

  tryEdge(ends: Int32Array): void {
    const { box } = this;
    enclose(box, this.mesh.coordinates, ends, 0, 2);
    const length = Math.sqrt((box[3] - box[0]) ** 2 + (box[4] - box[1]) ** 2 + (box[5] - box[2]) ** 2);
    this.tree.search(box, (face) => this.tryFace(ends, length, face));
  }

  private tryFace(ends: Int32Array, length: number, face: number): void {
    const sharesStart = this.hasVertex(face, ends[0]);
    const sharesEnd = this.hasVertex(face, ends[1]);
    if (sharesStart && sharesEnd) return;
    this.project(ends, face);
    const gap = GAP * Math.min(length, this.lengths[face]);
    if (!sharesStart) this.found.touching ??= this.touchingEnd(ends, 0, face, gap);
    if (!sharesEnd) this.found.touching ??= this.touchingEnd(ends, 1, face, gap);
    // Two parts may share all the vertices of a surface and still cut it into different triangles.
    if (this.bulges[face] < gap && this.isNear(0.5, face, gap)) this.found.touching ??= this.along(ends, 0.5);
    if (!sharesStart && !sharesEnd) this.found.crossing ??= this.crossingPoint(ends, face, gap);
  }

  private touchingEnd(ends: Int32Array, end: number, face: number, gap: number): Vector | undefined {
    const bulge = this.bulges[face];
    if (!this.isNear(end, face, gap + REACH_PER_BULGE * bulge)) return undefined;
    const point = this.along(ends, end);
    const [u, v, height] = this.locate(point, face);
    const tolerance = gap + GAP_PER_BULGE * bulge;
    return Math.abs(height) <= tolerance && Math.min(u, v, 1 - u - v) * this.lengths[face] >= -tolerance
      ? point
      : undefined;
  }

  private crossingPoint(ends: Int32Array, face: number, gap: number): Vector | undefined {
    const before = this.local[2];
    const after = this.local[5];
    if (before * after >= 0 || Math.min(Math.abs(before), Math.abs(after)) <= gap) return undefined;
    const share = before / (before - after);
    if (!this.isNear(share, face, gap)) return undefined;
    // The chords of two curved surfaces can cross where the surfaces only come close.
    const [first, second] = [0, 1].map((end) => this.locate(this.along(ends, end), face)[2]);
    return first * second > 0 ? undefined : this.along(ends, share);
  }

  /** Whether the point at a share of the projected edge is within a distance of the straight face. */
  private isNear(share: number, face: number, distance: number): boolean {
    const { local } = this;
    if (Math.abs(local[2] + share * (local[5] - local[2])) > distance) return false;
    const u = local[0] + share * (local[3] - local[0]);
    const v = local[1] + share * (local[4] - local[1]);
    return Math.min(u, v, 1 - u - v) * this.lengths[face] >= -distance;
  }

  private project(ends: Int32Array, face: number): void {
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

  private along(ends: Int32Array, share: number): Vector {
    const { coordinates } = this.mesh;
    return plus(times(vectorAt(coordinates, ends[0]), 1 - share), times(vectorAt(coordinates, ends[1]), share));
  }

  private locate(point: Vector, face: number): Vector {
    const nodes = this.nodes.subarray(this.size * face, this.size * (face + 1));
    return locate(this.mesh.coordinates, nodes, 2, this.mesh.order, point);
  }
}
