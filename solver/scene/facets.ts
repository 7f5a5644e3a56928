// A surface as flat triangles. Each face is sampled on a lattice, with the normal ∂x/∂u × ∂x/∂v of its own geometry.
// Neighbours share the points of their edge, and so their normals, unless the edge is a crease.
import { DisjointSets } from '../math/disjoint-sets.ts';
import { memoize } from '../math/memoize.ts';
import { lagrangeShapes, lattice, latticePoints, TRIANGLE_EDGES } from '../math/simplex.ts';
import { cross, dot, norm, vectorAt } from '../math/vector.ts';
import { anticlockwiseCells } from '../maxwell/regions.ts';
import { faceNodes } from '../mesh/faces.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Topology } from '../mesh/topology.ts';
import type { Facets } from '../results/scene.ts';
import { combineNodes } from './curvature.ts';
import { findJoints, orientFaces, type Joints } from './orient.ts';
import { qualityAtFace } from './quality.ts';
import type { Surface } from './surfaces.ts';

/** Faces that meet at more than this form a crease. Straight ones stand for a smooth shape less closely than curved ones. */
const CREASE_DEGREES = { straight: 35, curved: 20 };

/** Of each face in turn, at each point of the lattice. A normal is as long as the face is large. */
interface Samples {
  perFace: number;
  points: Float32Array;
  normals: Float64Array;
}

/** The lattice's points along each edge, from its lower vertex. */
const edgePoints = memoize((cuts: number): number[][] => {
  const labels = lattice(2, cuts);
  return TRIANGLE_EDGES.map(([from, to]) =>
    [...labels.keys()]
      .filter((k) => labels[k][from] + labels[k][to] === cuts)
      .sort((a, b) => labels[a][to] - labels[b][to]),
  );
});

const shapesAt = memoize((order: number, cuts: number) => lagrangeShapes(2, order, latticePoints(2, cuts)));

/** Cuts every edge of the surface into `cuts` pieces. */
export function facetsOf(mesh: Mesh, topology: Topology, surface: Surface, cuts: number): Facets {
  const { faces } = surface;
  const joints = findJoints(topology, faces);
  const signs = orientFaces(mesh, topology, surface, joints);
  const samples = sampleFaces(mesh, topology, faces, signs, cuts);
  const crease = mesh.order > 1 ? CREASE_DEGREES.curved : CREASE_DEGREES.straight;
  const { numbers, points, normals } = weld(samples, joinSmoothEdges(samples, joints, cuts, crease));

  const cells = anticlockwiseCells(cuts);
  const triangles = new Uint32Array(3 * cells.length * faces.length);
  const quality = new Float32Array(cells.length * faces.length);
  const edges: number[] = [];
  const lines = edgePoints(cuts);
  faces.forEach((face, i) => {
    const at = (point: number): number => numbers[samples.perFace * i + point];
    cells.forEach(([a, b, c], k) =>
      triangles.set(signs[i] > 0 ? [at(a), at(b), at(c)] : [at(a), at(c), at(b)], 3 * (cells.length * i + k)),
    );
    quality.fill(qualityAtFace(mesh, topology, face), cells.length * i, cells.length * (i + 1));
    lines.forEach((line, edge) => {
      if (joints.isFirst[3 * i + edge]) for (let k = 0; k < cuts; k++) edges.push(at(line[k]), at(line[k + 1]));
    });
  });
  return { points, normals, triangles, edges: Uint32Array.from(edges), quality };
}

function sampleFaces(mesh: Mesh, topology: Topology, faces: number[], signs: Int8Array, cuts: number): Samples {
  const { values, gradients } = shapesAt(mesh.order, cuts);
  const perFace = lattice(2, cuts).length;
  const points = new Float32Array(3 * perFace * faces.length);
  const normals = new Float64Array(points.length);
  const [x, u, v] = [0, 1, 2].map(() => new Float64Array(3));
  faces.forEach((face, i) => {
    const nodes = faceNodes(mesh, topology, face);
    for (let point = 0, at = 3 * perFace * i; point < perFace; point++, at += 3) {
      combineNodes(mesh.coordinates, nodes, values, point * nodes.length, 1, x);
      combineNodes(mesh.coordinates, nodes, gradients, 2 * point * nodes.length, 2, signs[i] > 0 ? u : v);
      combineNodes(mesh.coordinates, nodes, gradients, 2 * point * nodes.length + 1, 2, signs[i] > 0 ? v : u);
      points.set(x, at);
      normals.set(cross(vectorAt(u, 0), vectorAt(v, 0)), at);
    }
  });
  return { perFace, points, normals };
}

function joinSmoothEdges(
  { perFace, normals }: Samples,
  { partners }: Joints,
  cuts: number,
  degrees: number,
): DisjointSets {
  const same = new DisjointSets(normals.length / 3);
  const lines = edgePoints(cuts);
  const sample = (use: number, k: number): number => perFace * Math.floor(use / 3) + lines[use % 3][k];
  const leastCosine = Math.cos((degrees * Math.PI) / 180);
  partners.forEach((partner, use) => {
    if (partner < use) return;
    const [a, b] = [vectorAt(normals, sample(use, cuts >> 1)), vectorAt(normals, sample(partner, cuts >> 1))];
    if (dot(a, b) <= leastCosine * norm(a) * norm(b)) return;
    for (let k = 0; k <= cuts; k++) same.merge(sample(use, k), sample(partner, k));
  });
  return same;
}

/** Makes one point of each set of samples, with their mean normal. */
function weld(samples: Samples, same: DisjointSets): Pick<Facets, 'points' | 'normals'> & { numbers: Uint32Array } {
  const numbers = new Uint32Array(samples.points.length / 3);
  let count = 0;
  for (let k = 0; k < numbers.length; k++) numbers[k] = same.find(k) === k ? count++ : numbers[same.find(k)];
  const [points, sums] = [new Float32Array(3 * count), new Float64Array(3 * count)];
  numbers.forEach((point, k) => {
    for (let axis = 0; axis < 3; axis++) {
      points[3 * point + axis] = samples.points[3 * k + axis];
      sums[3 * point + axis] += samples.normals[3 * k + axis];
    }
  });
  const normals = new Float32Array(3 * count);
  for (let point = 0; point < count; point++) {
    const length = norm(vectorAt(sums, point));
    // A face without area has no normal, and any will do.
    for (let axis = 0; axis < 3; axis++)
      normals[3 * point + axis] = length > 0 ? sums[3 * point + axis] / length : Number(axis === 2);
  }
  return { numbers, points, normals };
}
