import { expect, test } from 'vitest';
import { assembleSerially } from '../../solver/fem/assemble.ts';
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { isotropic, mediaOf } from '../../solver/fem/families.ts';
import { balanceFluxes, fluxSpace } from '../../solver/fem/flux-space.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { analyse } from '../../solver/linalg/direct/analysis.ts';
import { factorSerially } from '../../solver/linalg/direct/serial.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { elementPattern } from '../../solver/linalg/sparse/pattern.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';

function meshOf(coordinates, elements, dimension = 3) {
  const mesh = buildMesh({ coordinates, [dimension === 3 ? 'tetrahedra' : 'triangles']: elements });
  const cells = new Int32Array(elements.length / (dimension + 1)).map((_, i) => i);
  return { mesh, topology: buildTopology(mesh), cells, dimension };
}

const REFERENCE = meshOf([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 1, 2, 3]);
// Their Jacobians have both signs.
const CORNERS = [0.1, 0, 0, 1, 0.2, 0, 0, 1, 0.1, 0.2, 0.1, 1, 0.3, 0.3, -0.8, 0.9, 0.9, 0.9];
const CELLS = meshOf(CORNERS, [0, 1, 2, 3, 0, 1, 2, 4, 1, 2, 3, 5]);
const TRIANGLES = meshOf([0, 0, 0, 1, 0.2, 0, 0.1, 1, 0, 1.2, 1.1, 0, 0.4, -1, 0], [0, 1, 2, 1, 2, 3, 0, 1, 4], 2);

function matrixOf({ mesh, cells }, space, medium) {
  const matrix = sparseMatrix(elementPattern(space.size, space.start, space.unknowns));
  assembleSerially(space, { mesh, media: mediaOf(space.family, [medium]), cellMedium: cells.map(() => 0) }, matrix);
  return matrix;
}

function lowestRows(given, family, medium) {
  const space = continuousSpace({ ...given, family, order: 1 });
  const { rowStart, columns, values } = matrixOf(given, space, medium);
  const rows = Array.from({ length: space.size }, () => Array(space.size).fill(0));
  rows.forEach((row, i) => {
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) row[columns[at]] = values[2 * at];
  });
  return rows;
}

const rounded = (rows, factor = 1) => rows.map((row) => row.map((x) => Math.round(1e10 * factor * x) / 1e10 + 0));
const product = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));

test('the lowest edge elements have the known matrices', () => {
  // The edges 12, 13, 14, 23, 34 and 42, by their numbers and signs here.
  // prettier-ignore
  const edges = [[0, 1], [1, 1], [3, 1], [2, 1], [5, 1], [4, -1]];
  const reordered = (rows) => edges.map(([i, s]) => edges.map(([j, t]) => s * t * rows[i][j]));
  // prettier-ignore
  expect(rounded(reordered(lowestRows(REFERENCE, 'curl', isotropic(1, 0))), 120)).toEqual([
    [10, 5, 5, 0, 0, 0], [5, 10, 5, 0, 0, 0], [5, 5, 10, 0, 0, 0],
    [0, 0, 0, 4, -1, -1], [0, 0, 0, -1, 4, -1], [0, 0, 0, -1, -1, 4],
  ]);
  // prettier-ignore
  expect(rounded(reordered(lowestRows(REFERENCE, 'curl', isotropic(0, 1))), 1.5)).toEqual([
    [2, -1, -1, 1, 0, -1], [-1, 2, -1, -1, 1, 0], [-1, -1, 2, 0, -1, 1],
    [1, -1, 0, 1, 0, 0], [0, 1, -1, 0, 1, 0], [-1, 0, 1, 0, 0, 1],
  ]);
});

test('gradients have no curl, and curls no divergence', () => {
  const { edgeVertices, faceEdges, cellEdges, cellFaces } = CELLS.topology;
  const [edges, faces] = [cellEdges, cellFaces].map((all) => [...new Set(all)]);
  const gradient = edges.map((edge) =>
    [0, 1, 2, 3, 4, 5].map((vertex) => (edgeVertices[2 * edge + 1] === vertex) - (edgeVertices[2 * edge] === vertex)),
  );
  const curl = faces.map((face) =>
    edges.map((edge) => [1, -1, 1][faceEdges.subarray(3 * face, 3 * face + 3).indexOf(edge)] ?? 0),
  );
  for (const [family, incidence] of Object.entries({ curl: gradient, flux: curl })) {
    const stiffness = lowestRows(CELLS, family, isotropic(0, 1));
    expect(stiffness[0][0]).toBeGreaterThan(0.1);
    expect(new Set(rounded(product(stiffness, incidence)).flat())).toEqual(new Set([0]));
  }
});

test('on triangles, the matrices of H(div) are those of H(curl)', () => {
  for (const medium of [isotropic(1, 0), isotropic(0, 1)])
    expect(rounded(lowestRows(TRIANGLES, 'flux', medium))).toEqual(rounded(lowestRows(TRIANGLES, 'curl', medium)));
});

/** The largest error of the best approximation in H(div) of a field, which gives its divergence as a fourth entry. */
function projectionError(given, space, field) {
  const [matrix, x] = [matrixOf(given, space, isotropic(1, 1)), denseMatrix(space.size, 1)];
  const sampler = new Sampler(given.mesh, space);
  for (const point of sampler.over(2 * space.order[0])) point.addLoad(field(point), x);
  factorSerially(analyse(matrix, 0), matrix)(x);
  let worst = 0;
  for (const point of sampler.over(3))
    worst = Math.max(worst, ...field(point).map((value, row) => Math.abs(point.read(x)[2 * row] - value)));
  return worst;
}

test.each([1, 2, 3, 4, 5])('order %i holds the fields of Raviart and Thomas', (order) => {
  for (const given of [CELLS, TRIANGLES]) {
    const { dimension } = given;
    const field = ({ position: [x, y, z] }) => {
      const [q, r] = [(x - 0.7 * y + 0.4 * z) ** (order - 1), (0.3 + y - z) ** (order - 1)];
      return [x * q + r, y * q, z * q, (dimension + order - 1) * q];
    };
    expect(projectionError(given, fluxSpace({ ...given, order }), field)).toBeLessThan(1e-8);
  }
});

test('the flux can jump across a cut, and nowhere else', () => {
  const field = ({ cell }) => [0, 0, cell === 1 ? -1 : 1, 0];
  const errorWith = (cuts) => projectionError(CELLS, fluxSpace({ ...CELLS, order: 2, cuts }), field);
  expect(errorWith([CELLS.topology.cellFaces[0]])).toBeLessThan(1e-10);
  expect(errorWith([])).toBeGreaterThan(0.1);
});

test('any flux without sources is left with no divergence', () => {
  const walls = CELLS.topology.cellFaces.subarray(5, 8);
  const space = fluxSpace({ ...CELLS, order: Uint8Array.of(4, 2, 3), walls, withoutSources: true });
  const fluxes = denseMatrix(space.size, 1);
  for (let i = 0; i < space.size; i++) fluxes.values[2 * i] = Math.sin(i * i + 1);
  const divergence = () =>
    Math.max(...Array.from(new Sampler(CELLS.mesh, space).over(4), (at) => Math.abs(at.read(fluxes)[6])));
  expect(divergence()).toBeGreaterThan(1);
  balanceFluxes(space, fluxes);
  expect(divergence()).toBeLessThan(1e-12);
});
