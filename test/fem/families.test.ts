import { describe, expect, test } from 'vitest';
import { assembleSerially } from '../../solver/fem/assemble.ts';
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { isotropic, mediaOf } from '../../solver/fem/families.ts';
import { findGradients } from '../../solver/fem/gradients.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { analyse } from '../../solver/linalg/direct/analysis.ts';
import { factorSerially } from '../../solver/linalg/direct/serial.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { multiplySparse } from '../../solver/linalg/sparse/multiply.ts';
import { elementPattern } from '../../solver/linalg/sparse/pattern.ts';
import { addMapped } from '../../solver/linalg/sparse/real-map.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { outerFaces } from '../../solver/mesh/periodic.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { meshWithGmsh } from '../gmsh.ts';

function meshed(geo, order, dimension = 3) {
  const { mesh } = readMsh(meshWithGmsh(`SetFactory("OpenCASCADE"); ${geo}`, [`-${dimension}`, '-order', `${order}`]));
  const { count } = dimension === 3 ? mesh.tetrahedra : mesh.triangles;
  return { mesh, topology: buildTopology(mesh), cells: new Int32Array(count).map((_, i) => i), dimension };
}

function matrixOf({ mesh, cells }, space, medium) {
  const matrix = sparseMatrix(elementPattern(space.size, space.start, space.unknowns));
  const media = mediaOf(space.family ?? 'curl', [medium]);
  assembleSerially(space, { mesh, media, cellMedium: new Int32Array(cells.length) }, matrix);
  return matrix;
}

/** The largest error of the solution of −Δu = source that is zero on the boundary. */
function poissonError(given, order, facets, source, exact) {
  const space = continuousSpace({ ...given, family: 'scalar', order, holds: [{ facets }] });
  const [matrix, x] = [matrixOf(given, space, isotropic(1, 0)), denseMatrix(space.size, 1)];
  const sampler = new Sampler(given.mesh, space);
  for (const point of sampler.over(12)) point.addLoad([0, 0, 0, source(...point.position)], x);
  factorSerially(analyse(matrix, 0), matrix)(x);
  let worst = 0;
  for (const point of sampler.over(2)) worst = Math.max(worst, Math.abs(point.read(x)[6] - exact(...point.position)));
  return worst;
}

const SHELL = `Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {0, 0, 0, 0.4};
  BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; }; Mesh.MeshSizeMin = 0.6; Mesh.MeshSizeMax = 0.6;`;

describe('H¹', () => {
  const bubble = (x) => x * (1 - x);

  test('holds a polynomial of its degree on tetrahedra', () => {
    const cube = meshed('Box(1) = {0, 0, 0, 1, 1, 1}; Mesh.MeshSizeMin = 2;', 1);
    const source = (...p) =>
      2 * (bubble(p[0]) * bubble(p[1]) + bubble(p[1]) * bubble(p[2]) + bubble(p[2]) * bubble(p[0]));
    const exact = (x, y, z) => bubble(x) * bubble(y) * bubble(z);
    expect(poissonError(cube, 6, outerFaces(cube.topology), source, exact)).toBeLessThan(1e-12);
  });

  test('solves on curved triangles', () => {
    const disc = meshed('Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMax = 0.4;', 4, 2);
    const uses = new Uint8Array(disc.topology.edgeCount);
    for (const edge of disc.topology.faceEdges) uses[edge]++;
    const rim = [...uses.keys()].filter((edge) => uses[edge] === 1);
    expect(
      poissonError(
        disc,
        4,
        rim,
        () => 4,
        (x, y) => 1 - x * x - y * y,
      ),
    ).toBeLessThan(1e-5);
  });

  test("has faces whose normals satisfy Gauss's theorem", () => {
    const shell = meshed(SHELL, 2);
    const sampler = new Sampler(shell.mesh, continuousSpace({ ...shell, family: 'scalar', order: 1 }));
    let [volume, flux] = [0, 0];
    for (const { weight } of sampler.over(4)) volume += weight;
    for (const { weight, position, normal } of sampler.overFaces(shell.topology, 4, outerFaces(shell.topology)))
      flux += weight * position[0] * normal[0];
    expect(flux).toBeCloseTo(volume, 10);
  });
});

test('gradients have no curl and the energy of their potentials, with a floating conductor and mixed orders', () => {
  const shell = meshed(SHELL, 2);
  const order = Uint8Array.from(shell.cells, (cell) => 2 + (cell % 3));
  const holds = [{ facets: outerFaces(shell.topology) }];
  const space = continuousSpace({ ...shell, order, holds });
  const { potentials, map } = findGradients(shell.mesh, space);
  expect(potentials.size).toBe(continuousSpace({ ...shell, family: 'scalar', order, holds }).size + 1);
  const energy = (own, medium, x) => {
    const y = new Float64Array(x.length);
    multiplySparse(matrixOf(shell, own, medium), x, y);
    return x.reduce((sum, value, at) => sum + value * y[at], 0);
  };
  const [p, u] = [new Float64Array(2 * potentials.size).map((_, at) => Math.sin(at)), new Float64Array(2 * space.size)];
  addMapped(map, p, u);
  const mass = energy(space, isotropic(1, 0), u);
  expect(energy(potentials, isotropic(1, 0), p) / mass).toBeCloseTo(1, 10);
  expect(Math.abs(energy(space, isotropic(0, 1), u)) / mass).toBeLessThan(1e-10);
});
