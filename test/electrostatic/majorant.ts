// Anjam and Valdman's Poisson problem on the unit square. The flux, its matrix, its load and the mismatch are the study's;
// what is added here is what the study has no use for: a source, and Friedrichs's constant to weigh it.
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { fluxSpace } from '../../solver/fem/flux-space.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { DefiniteSolver } from '../../solver/multilevel/definite/solver.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { measureEnergies } from '../../solver/physics/electrostatic/energies.ts';
import { fluxLoads, fluxProblem } from '../../solver/physics/electrostatic/majorant.ts';
import { potentialProblem } from '../../solver/physics/electrostatic/potential.ts';

/** By n: β, √M and the efficiency index in each pass. The paper cuts β and the index short, and rounds √M. */
// prettier-ignore
export const PUBLISHED = {
  16: [[1, 0.026203, 1.72], [3.208, 0.023159, 1.52], [3.268, 0.023159, 1.52]],
  256: [[1, 0.001648, 1.73], [3.294, 0.001453, 1.52], [3.294, 0.001453, 1.52]],
  1024: [[1, 0.000412, 1.73], [3.294, 0.000363, 1.52], [3.294, 0.000363, 1.52]],
};

export const asPrinted = ([beta, bound, index]) => [
  Math.floor(1000 * beta) / 1000,
  Number(bound.toFixed(6)),
  Math.floor(100 * index) / 100,
];

const FRIEDRICHS = 1 / (Math.PI * Math.SQRT2);
const source = (p) => 2 * p[0] * (1 - p[0]) + 2 * p[1] * (1 - p[1]);
/** ‖∇u‖² for u = x (1 − x) y (1 − y). */
const EXACT_ENERGY = 1 / 45;

/** `numberOf` renumbers the vertices, which also mirrors elements. */
function square(n, numberOf) {
  const [coordinates, triangles] = [new Float64Array(3 * (n + 1) ** 2), []];
  const at = (i, j) => numberOf(i + (n + 1) * j);
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i <= n; i++) {
      coordinates.set([i / n, j / n], 3 * at(i, j));
      if (i < n && j < n)
        triangles.push(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1));
    }
  }
  const mesh = buildMesh({ coordinates, triangles });
  const cellMedium = new Int32Array(2 * n * n);
  const [cells, permittivities] = [cellMedium.map((_, i) => i), [[1, 0, 0, 0, 1, 0, 0, 0, 1]]];
  return { mesh, topology: buildTopology(mesh), cells, cellMedium, permittivities, dimension: 2, order: 1 };
}

export async function majorantPasses(n, pool, numberOf = (vertex) => vertex) {
  const [dielectrics, job] = [square(n, numberOf), quietJob(pool)];
  const { mesh, topology, cells } = dielectrics;
  const resources = { threads: pool.threads, memoryBytes: Infinity };
  const solverOn = (space) => new DefiniteSolver({ mesh, space, method: 'direct', iteration: {}, resources });
  const sourceLoad = (space) => {
    const load = denseMatrix(space.size, 1);
    for (const point of new Sampler(mesh, space).over(4)) point.addLoad([0, 0, 0, source(point.position)], load);
    return load;
  };
  const solve = async (solver, problem, values) => {
    await solver.prepare(problem, job);
    await solver.solve(values, job);
    return { space: problem.space, values };
  };

  const uses = new Uint8Array(topology.edgeCount);
  for (const edge of topology.faceEdges) uses[edge]++;
  const holds = [{ facets: [...uses.keys()].filter((edge) => uses[edge] === 1) }];
  const nodal = continuousSpace({ ...dielectrics, family: 'scalar', holds });
  const potentials = await solve(solverOn(nodal), potentialProblem(dielectrics, nodal), sourceLoad(nodal));

  const space = fluxSpace(dielectrics);
  const [solver, h, passes] = [solverOn(space), sourceLoad(space), []];
  for (let beta = 1; passes.length < 3;) {
    const penalty = beta * FRIEDRICHS ** 2;
    const load = fluxLoads(dielectrics, space, potentials);
    h.values.forEach((value, at) => (load.values[at] -= penalty * value));
    const fluxes = await solve(
      solver,
      fluxProblem(dielectrics, space, new Float64Array(cells.length).fill(penalty)),
      load,
    );
    const { energy, mismatch } = await measureEnergies({ dielectrics, potentials, fluxes }, job);
    let imbalance = 0;
    for (const point of new Sampler(mesh, space).over(4))
      imbalance += point.weight * (FRIEDRICHS * (point.read(fluxes.values)[6] + source(point.position))) ** 2;
    const bound = Math.sqrt((1 + 1 / beta) * mismatch[0][0] + (1 + beta) * imbalance);
    passes.push([beta, bound, bound / Math.sqrt(EXACT_ENERGY - energy[0][0])]);
    beta = Math.sqrt(mismatch[0][0] / imbalance);
  }
  return passes;
}
