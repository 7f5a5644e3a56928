// Carries the spectral current onto boundary elements on the body's mesh, where the code of the other methods can show it.
//
// Both are Piola transforms, so the current goes from the sphere to the reference triangle whatever the body is. There
// it keeps its moments on the edges and inside, after Raviart and Thomas: no charge is lost, and none piles up on an edge.
import { buildPatches } from '../bem/patches.ts';
import { buildExpansion, tabulateCurrents, type Surface } from '../bem/surface.ts';
import { basisSize } from '../fem/basis.ts';
import { blas } from '../linalg/blas/blas.ts';
import { blockOf } from '../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { multiplyDense } from '../linalg/dense/product.ts';
import { invertInPlace } from '../linalg/small/invert.ts';
import { ONE, ZERO } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { gaussRule, triangleRule } from '../math/quadrature.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';
import { cross, dot, minus, norm, plus, times, vectorAt, type Vector } from '../math/vector.ts';
import { verticesOf, type Mesh } from '../mesh/mesh.ts';
import { buildTopology } from '../mesh/topology.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedFloat64, sharedInt32, sharedInt8, sharedUint8 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { degreeWithin, type SmoothBody } from './body.ts';
import { divisionsFor, icosahedronMesh, LONGEST_EDGE, placesOf, stretchOf } from './mesh.ts';
import { gridCurrent, readCurrent, type CurrentGrid } from './resample.ts';

/** The order of the current, and the phase along an edge at which it has about four digits. */
const [FINE, LEAN] = [
  { order: 6, phase: 2.4 },
  { order: 8, phase: 4 },
];
/** Finer triangles make smoother pictures. Beyond these divisions, files and slices grow too large for that. */
const MOST_FINE = 12;
const GEOMETRY_ORDER = 5;
/** Triangles per work item. */
const BATCH = 20;

export interface ElementSizes {
  divisions: number;
  order: number;
}

export interface BodyElements {
  mesh: Mesh;
  /** Every local function has an unknown of its own. */
  surface: Surface;
  /** +1 where a triangle faces outwards, and else −1. */
  outwards: Int8Array;
  /** The three corners of each triangle on the icosahedron. */
  corners: Float64Array;
}

/** For wavenumbers up to k. */
export function elementSizes(body: SmoothBody, k: number): ElementSizes {
  const phase = LONGEST_EDGE * (k * stretchOf(body) + degreeWithin(body, 1e-3) + 1);
  const [fine, lean] = [FINE, LEAN].map((each) => Math.max(divisionsFor(body), Math.ceil(phase / each.phase)));
  return fine <= Math.max(MOST_FINE, lean)
    ? { divisions: fine, order: FINE.order }
    : { divisions: Math.max(MOST_FINE, lean), order: LEAN.order };
}

export function bodyElements(body: SmoothBody, { divisions, order }: ElementSizes): BodyElements {
  const flat = icosahedronMesh(divisions, GEOMETRY_ORDER);
  const mesh = { ...flat, coordinates: placesOf(body, flat.coordinates) };
  const [topology, { count }, size] = [buildTopology(mesh), mesh.triangles, basisSize(2, order)];
  const [corners, outwards] = [sharedFloat64(9 * count), sharedInt8(count)];
  for (let triangle = 0; triangle < count; triangle++) {
    const [a, b, c] = Array.from(verticesOf(flat, 2, triangle), (node) => vectorAt(flat.coordinates, node));
    corners.set([...a, ...b, ...c], 9 * triangle);
    outwards[triangle] = Math.sign(dot(a, cross(b, c)));
  }
  const counting = (length: number, value: (i: number) => number): Int32Array =>
    sharedInt32(new Int32Array(length).map((_, i) => value(i)));
  const surface: Surface = {
    size: size * count,
    damperCount: 0,
    patches: buildPatches(mesh, topology, topology.triangleFace),
    order: sharedUint8(count).fill(order),
    electric: {
      start: counting(count + 1, (triangle) => size * triangle),
      local: counting(size * count, (term) => term % size),
      unknown: counting(size * count, (term) => term),
      sign: sharedInt8(size * count).fill(1),
      side: sharedInt8(size * count),
    },
    magnetic: buildExpansion(Array.from(outwards, () => [])),
  };
  return { mesh, surface, outwards, corners };
}

/** The unknowns e = −j u of the elements, from a solution of the resonance-free equation at this degree. */
export async function carryCurrent(
  { surface, outwards, corners }: BodyElements,
  degree: number,
  solution: DenseMatrix,
  job: Job,
): Promise<DenseMatrix> {
  const out = denseMatrix(surface.size, solution.columns);
  const input = { grid: gridCurrent(degree, solution), order: surface.order[0], outwards, corners, out };
  await runStage(takeMoments, input, Math.ceil(outwards.length / BATCH), job, 'Currents');
  return out;
}

interface Input extends Pick<BodyElements, 'outwards' | 'corners'> {
  grid: CurrentGrid;
  order: number;
  out: DenseMatrix;
}

const takeMoments = defineTask<Input>(import.meta.url, 'takeMoments', (input, items) => {
  const { grid, order, outwards, corners, out } = input;
  const [{ points, weights }, { batch }] = [interpolation(order), grid];
  const [size, u] = [weights.rows, new Float64Array(2 * batch)];
  const samples = { rows: points.length, columns: out.columns, values: new Float64Array(batch * points.length) };
  for (const item of items) {
    for (let triangle = BATCH * item; triangle < Math.min(BATCH * (item + 1), outwards.length); triangle++) {
      const [origin, ...ends] = [0, 1, 2].map((i) => vectorAt(corners, 3 * triangle + i));
      const [a, b] = ends.map((end) => minus(end, origin));
      for (let row = 0; row < points.length; row += 2) {
        const place = plus(origin, plus(times(a, points[row]), times(b, points[row + 1])));
        const [theta, phi] = readCurrent(grid, place, u);
        // The adjugate of ∂r̂/∂(u, v), in the components along θ and φ.
        const scale = outwards[triangle] / norm(place);
        const across = (side: Vector, i: number): number =>
          scale * (dot(side, phi) * u[i] - dot(side, theta) * u[batch + i]);
        for (let i = 0; i < batch; i++) {
          const [to, sign] = [2 * (row + points.length * (i >> 1)) + 1 - (i & 1), i & 1 ? 1 : -1];
          samples.values[to] = sign * across(b, i);
          samples.values[to + 2] = -sign * across(a, i);
        }
      }
      const own = { ...blockOf(out), offset: size * triangle };
      blas().gemm(false, false, size, out.columns, samples.rows, ONE, blockOf(weights), blockOf(samples), ZERO, own);
    }
  }
});

/** The start, the direction and a normal of each edge of the reference triangle. */
const EDGES = [
  [0, 0, 1, 0, 0, 1],
  [0, 0, 0, 1, 1, 0],
  [1, 0, -1, 1, 1, 1],
];

/** Reference points, and the matrix from the two components of a current at each to its local functions. */
const interpolation = memoize((order: number): { points: number[]; weights: DenseMatrix } => {
  const [line, inside, size] = [gaussRule(order + 1), triangleRule(2 * order), basisSize(2, order)];
  const onEdges = EDGES.flatMap(([u, v, du, dv]) => [...line.points].flatMap((t) => [u + du * t, v + dv * t]));
  const points = [...onEdges, ...inside.points];
  const moments = denseMatrix(size, points.length);
  const put = (moment: number, row: number, value: number): number =>
    (moments.values[2 * (moment + size * row)] = value);
  EDGES.forEach((edge, e) =>
    line.points.forEach((t, m) => {
      for (let i = 0; i < order; i++) {
        const weight = line.weights[m] * Math.cos(i * Math.acos(2 * t - 1));
        for (const axis of [0, 1]) put(order * e + i, 2 * ((order + 1) * e + m) + axis, weight * edge[4 + axis]);
      }
    }),
  );
  const [{ values: shapes }, count] = [lagrangeShapes(2, order - 2, inside.points), nodesPerElement(2, order - 2)];
  shapes.forEach((shape, at) => {
    const [m, i] = [Math.floor(at / count), at % count];
    for (const axis of [0, 1]) put(3 * order + 2 * i + axis, onEdges.length + 2 * m + axis, inside.weights[m] * shape);
  });
  const [table, basis] = [tabulateCurrents(order, points), denseMatrix(points.length, size)];
  for (let row = 0; row < points.length; row++)
    for (let f = 0; f < size; f++) basis.values[2 * (row + points.length * f)] = table[size * row + f];
  const inverse = multiplyDense(moments, basis);
  invertInPlace(inverse.values, size);
  return { points, weights: multiplyDense(inverse, moments) };
});
