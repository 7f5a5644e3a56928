// curl curl E − k² E = F in a box with E given on its walls, through the solver's own assembly and factorisation. The
// problems are those of R. Rook, "Notes on solving Maxwell equations, Part 1" (2011), at a wavelength of 1.
import { basisSize, entityFunctionCount, tabulateBasis } from '../../solver/fem/basis.ts';
import { cellFrame, DETERMINANT, FRAME_SIZE } from '../../solver/fem/mapping.ts';
import { buildSpace } from '../../solver/fem/space.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { analyse } from '../../solver/linalg/direct/analysis.ts';
import { Multifrontal } from '../../solver/linalg/direct/multifrontal.ts';
import { tetrahedronRule } from '../../solver/math/quadrature.ts';
import { lagrangeShapes } from '../../solver/math/simplex.ts';
import { vectorAt } from '../../solver/math/vector.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { verticesOf } from '../../solver/mesh/mesh.ts';
import { outerFaces } from '../../solver/mesh/periodic.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { scalarMatrix } from '../fem/spaces.ts';
import { grid, steps } from './cells.ts';

const K = 2 * Math.PI;

/** Each gives E and curl E, and the constant that curl curl E is. */
export const LINEAR = { at: (x, y, z) => [y - z, 4 - x + z, x - y, -2, -2, -2], curlCurl: 0 };
export const QUADRATIC = {
  at: (x, y, z) => [z * z - x * y, x * x - y * z, y * y - x * z, 3 * y, 3 * z, 3 * x],
  curlCurl: -3,
};

/** The unknowns on the walls come last, from `free` on. */
function boxSpace({ points, tetrahedra }, order) {
  const mesh = buildMesh({ coordinates: points.flat(), tetrahedra: tetrahedra.flat() });
  const topology = buildTopology(mesh);
  const { edgeCount, faceCount, cellEdges, cellFaces, faceEdges } = topology;
  const onWall = new Set(
    outerFaces(topology).flatMap((face) => [edgeCount + face, ...faceEdges.subarray(3 * face, 3 * face + 3)]),
  );
  const first = new Int32Array(edgeCount + faceCount + tetrahedra.length);
  let size = 0;
  const [free] = [false, true].map((wanted) => {
    for (const carrier of [...first.keys()].filter((each) => onWall.has(each) === wanted)) {
      first[carrier] = size;
      size += entityFunctionCount(carrier < edgeCount ? 1 : carrier < edgeCount + faceCount ? 2 : 3, order);
    }
    return size;
  });
  const carriers = tetrahedra.flatMap((_, cell) => [
    ...cellEdges.subarray(6 * cell, 6 * cell + 6),
    ...cellFaces.subarray(4 * cell, 4 * cell + 4).map((face) => edgeCount + face),
    edgeCount + faceCount + cell,
  ]);
  const numbering = { first, order: new Uint8Array(first.length).fill(order) };
  const space = buildSpace(size, Int32Array.from(tetrahedra.keys()), Int32Array.from(carriers), numbering);
  return { mesh, topology, space, first, free, order };
}

/** Calls `visit(point, weight, unknowns, functions)` at the points of a rule. A function is its value and its curl. */
function integrate({ mesh, space, order }, visit) {
  const { points, weights } = tetrahedronRule(2 * order + 3);
  const [n, basis, shapes] = [basisSize(3, order), tabulateBasis(3, order, points), lagrangeShapes(3, 1, points)];
  const [frame, functions] = [new Float64Array(FRAME_SIZE), Array.from({ length: n }, () => new Float64Array(6))];
  for (const cell of space.cells) {
    cellFrame(mesh, cell, shapes.gradients, 0, 4, frame);
    const corners = Array.from(verticesOf(mesh, 3, cell), (node) => vectorAt(mesh.coordinates, node));
    weights.forEach((weight, m) => {
      functions.forEach((values, f) => {
        values.fill(0);
        for (let i = 0; i < 18; i++)
          values[(i < 9 ? 0 : 3) + (i % 3)] +=
            (frame[i] * basis[(6 * m + Math.floor(i / 3)) * n + f]) / frame[DETERMINANT];
      });
      const point = [0, 1, 2].map((axis) =>
        corners.reduce((sum, corner, k) => sum + shapes.values[4 * m + k] * corner[axis], 0),
      );
      visit(point, weight * Math.abs(frame[DETERMINANT]), space.unknowns.subarray(n * cell, n * (cell + 1)), functions);
    });
  }
}

/** Solves ∫ α curl v · curl E + β v · E = ∫ v · F for the unknowns before `free`. The others are those of `given`. */
async function solve(box, [alpha, beta], source, free, given, job) {
  const { mesh, space } = box;
  const matrix = await scalarMatrix(mesh, space, [alpha, 0], [beta, 0], job.pool);
  const x = denseMatrix(space.size, 1);
  if (source) {
    integrate(box, (point, weight, unknowns, functions) => {
      const [a, b, c] = source(...point);
      functions.forEach((v, f) => (x.values[2 * unknowns[f]] += weight * (a * v[0] + b * v[1] + c * v[2])));
    });
  }
  x.values.set(given.subarray(2 * free), 2 * free);
  const factors = new Multifrontal(analyse(matrix, space.size - free));
  await factors.factor(matrix, job);
  await factors.solve(x, job);
  return x.values;
}

/** Relative, in L² and in H(curl). `parts` gives the real and the imaginary part of the exact field. */
function errorsOf(box, solution, parts) {
  const [misses, sizes] = [
    [0, 0],
    [0, 0],
  ];
  integrate(box, (point, weight, unknowns, functions) =>
    parts(...point).forEach((exact, part) =>
      exact.forEach((value, i) => {
        const found = functions.reduce((sum, v, f) => sum + solution[2 * unknowns[f] + part] * v[i], 0);
        misses[Number(i > 2)] += weight * (found - value) ** 2;
        sizes[Number(i > 2)] += weight * value ** 2;
      }),
    ),
  );
  return [Math.sqrt(misses[0] / sizes[0]), Math.sqrt((misses[0] + misses[1]) / (sizes[0] + sizes[1]))];
}

/** In H(curl), on a distorted grid. The values on the walls are those of the field's projection. */
export async function polynomialError({ at, curlCurl }, order, job) {
  const { points, tetrahedra } = grid([steps(0, 0.8, 3), steps(0, 0.5, 2), steps(0, 0.4, 2)]);
  const moved = points.map(([x, y, z]) => [x + 0.2 * y * z, y + 0.1 * x * x, z + 0.2 * x * y]);
  const box = boxSpace({ points: moved, tetrahedra }, order);
  const projection = await solve(box, [0, 1], at, box.space.size, new Float64Array(0), job);
  const source = (...point) => at(...point).map((value) => curlCurl - K * K * value);
  const solution = await solve(box, [1, -K * K], source, box.free, projection, job);
  return errorsOf(box, solution, (...point) => [at(...point), [0, 0, 0, 0, 0, 0]])[1];
}

/** Of the plane wave ŷ exp(jkz) in a box of 4n × n × n cubes, with Whitney's elements. */
export async function planeWaveErrors(n, job) {
  const box = boxSpace(grid([steps(0, 0.8, 4 * n), steps(0, 0.2, n), steps(0, 0.2, n)]), 1);
  const given = new Float64Array(2 * box.space.size);
  for (let edge = 0; edge < box.topology.edgeCount; edge++) {
    const [a, b] = [0, 1].map((end) => vectorAt(box.mesh.coordinates, box.topology.edgeVertices[2 * edge + end]));
    const [half, middle] = [(K * (b[2] - a[2])) / 2, (K * (a[2] + b[2])) / 2];
    const integral = (b[1] - a[1]) * (half === 0 ? 1 : Math.sin(half) / half);
    given.set([integral * Math.cos(middle), integral * Math.sin(middle)], 2 * box.first[edge]);
  }
  return errorsOf(box, await solve(box, [1, -K * K], undefined, box.free, given, job), (x, y, z) => [
    [0, Math.cos(K * z), 0, K * Math.sin(K * z), 0, 0],
    [0, Math.sin(K * z), 0, -K * Math.cos(K * z), 0, 0],
  ]);
}

/** The errors in L² and in H(curl) that an independent code finds, by n. */
export const PLANE_WAVE_ERRORS = { 2: [0.18073, 0.14715], 4: [0.09061, 0.07375], 6: [0.06044, 0.04918] };
