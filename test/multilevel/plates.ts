// The guide between two plates on which M. Bonazzoli's thesis counts the steps of GMRES with ORAS on triangles.
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { columnValues, denseMatrix, setEntry } from '../../solver/linalg/dense/matrix.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { multiplySparse } from '../../solver/linalg/sparse/multiply.ts';
import { add, complex, exponential, multiply, squareRoot, subtract } from '../../solver/math/complex.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { assembleProblem, problemPattern } from '../../solver/multilevel/problem.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { problemOn } from './boxes.ts';
import { EPSILON, MU, orasOn, stepsFromLeft } from './thesis.ts';

const [LENGTH, WIDTH, CONDUCTIVITY] = [0.0502, 0.00254, 0.15];

/** What differs from the base case, the unknowns with those on metal, and the published steps. */
export const PLATES = [
  ['order 1', { order: 1 }, 282, 5],
  ['order 2', { order: 2 }, 884, 6],
  ['the base case', {}, 1806, 6],
  ['order 4', { order: 4 }, 3048, 6],
  ['order 5', { order: 5 }, 4610, 6],
  ['ω = 16e9', { omega: 16e9, counts: [14, 1] }, 339, 5],
  ['ω = 64e9', { omega: 64e9, counts: [111, 3] }, 7335, 9],
  ['4 strips', { strips: 4 }, 1806, 10],
  ['8 strips', { strips: 8 }, 1806, 19],
  ['overlap h', { overlap: [1, 0] }, 1806, 10],
  ['overlap 4h', { overlap: 2 }, 1806, 5],
];

/** Metal along x, and open at the ends. Cells count across the guide first, two to a box. */
export function platesOf([along, across], order) {
  const [coordinates, triangles] = [[], []];
  for (let i = 0, node = 0; i <= along; i++) {
    for (let j = 0; j <= across; j++, node++) {
      coordinates.push((LENGTH * i) / along, (WIDTH * j) / across, 0);
      if (i < along && j < across)
        triangles.push(node, node + 1, node + across + 2, node, node + across + 1, node + across + 2);
    }
  }
  const mesh = buildMesh({ coordinates, triangles });
  const topology = buildTopology(mesh);
  const edgeAt = (at) => topology.faceEdges[3 * topology.triangleFace[Math.floor(at / 3)] + (at % 3)];
  const endsOf = (at) => [...topology.edgeVertices.subarray(2 * edgeAt(at), 2 * edgeAt(at) + 2)];
  const lying = (lineOf, line) =>
    [...triangles.keys()].filter((at) => endsOf(at).every((node) => lineOf(node) === line));
  const facets = [0, across].flatMap((line) => lying((node) => node % (across + 1), line)).map(edgeAt);
  const ends = [0, along].map((line) => lying((node) => Math.floor(node / (across + 1)), line));
  const cells = new Int32Array(mesh.triangles.count).map((_, cell) => cell);
  const space = continuousSpace({ dimension: 2, mesh, topology, cells, order, holds: [{ facets }] });
  const unknowns = space.size + order * facets.length;
  return { mesh, topology, space, terminals: [], links: [], open: ends.flat(), ends, unknowns };
}

/** E = exp(−jγx) across the guide is exact. `exit` has the unknown of Whitney's function on an edge at the far end, and its value. */
export async function platesSystem({ order = 3, omega = 32e9, counts = [40, 2] }, pool) {
  const volume = platesOf(counts, order);
  const { space, ends } = volume;
  const [k, absorption] = [omega * Math.sqrt(MU * EPSILON), omega * MU * CONDUCTIVITY];
  const [problem, gamma] = [problemOn(volume, k, absorption, k), squareRoot(complex(k * k, -absorption))];
  const sparse = sparseMatrix(problemPattern(space, []));
  await assembleProblem(problem, sparse, quietJob(pool));
  const matrix = { size: space.size, apply: async (x, y) => multiplySparse(sparse, columnValues(x, 0), y.values) };

  // Only Whitney's function has a circulation along its edge, and that is 1.
  const whitneyOn = (at) => space.unknowns[space.start[Math.floor(at / 3)] + (at % 3)];
  const [b, arriving] = [denseMatrix(space.size, 1), exponential(multiply(complex(0, -LENGTH), gamma))];
  [add(complex(k), gamma), multiply(subtract(complex(k), gamma), arriving)].forEach((load, end) =>
    ends[end].forEach((at) => setEntry(b, whitneyOn(at), 0, multiply(complex(0, 1), load))),
  );
  const exit = { unknown: whitneyOn(ends[1][0]), value: multiply(arriving, complex(WIDTH / counts[1])) };
  return { volume, problem, matrix, b, exit };
}

/** `overlap` is the layers by which each strip grows. */
export async function platesSteps({ strips = 2, overlap = 1, counts = [40, 2], ...more }, pool) {
  const { volume, problem, matrix, b } = await platesSystem({ counts, ...more }, pool);
  const labels = volume.space.cells.map((cell) =>
    Math.floor((Math.floor(cell / (2 * counts[1])) * strips) / counts[0]),
  );
  const oras = orasOn(volume, labels, 0, overlap);
  await oras.prepare(problem, quietJob(pool));
  return { steps: await stepsFromLeft(matrix, oras, b, pool), unknowns: volume.unknowns };
}
