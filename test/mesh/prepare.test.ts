import { describe, expect, test } from 'vitest';
import { InputError, textOf } from '../../solver/errors.ts';
import { lattice } from '../../solver/math/simplex.ts';
import { norm, vectorAt } from '../../solver/math/vector.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { boundingBox, scaleMesh } from '../../solver/mesh/mesh.ts';
import { prepareMesh } from '../../solver/mesh/prepare.ts';
import { jacobians } from './measure.ts';
import { BALL, meshOf } from './models.ts';

function prepare(given) {
  const { mesh, notices, warnings } = prepareMesh(scaleMesh(given, 1e-3), {
    path: 'a.msh',
    unit: { name: 'mm', metres: 1e-3 },
  });
  return { mesh, notices: notices.map(textOf), warnings: warnings.map(textOf) };
}
const matching = (pattern) => [expect.stringMatching(pattern)];
const size = (length) => `Mesh.MeshSizeMin = ${length}; Mesh.MeshSizeMax = ${length};`;
const CORNER = [0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 4];
const CUBE = 'Box(1) = {0, 0, 0, 1, 1, 1};';
const JOIN = 'BooleanFragments { Volume{:}; Surface{:}; Delete; } {}';

describe('sound meshes get no warning', () => {
  test.each([
    ['a ball', BALL, '-3 -order 3'],
    ['a thin plate', `Box(1) = {0, 0, 0, 1.5, 267, 152}; ${size(10)}`, '-3'],
    [
      'joined cubes with a fin',
      `${CUBE} Box(2) = {1, 0, 0, 1, 1, 1}; Rectangle(20) = {1.5, 0, 0.5, 1, 1}; ${JOIN}`,
      '-3',
    ],
    ['cubes a thousandth apart', `${CUBE} Box(2) = {1.001, 0.1, 0, 1, 1, 1}; ${size(0.5)}`, '-3'],
    [
      'a ball in a hollow',
      `Sphere(1) = {0, 0, 0, 2}; Sphere(2) = {0, 0, 0, 1};
      BooleanDifference { Volume{1}; Delete; } { Volume{2}; Delete; } Sphere(3) = {0, 0, 0, 0.98}; ${size(0.5)}`,
      '-3 -order 2',
    ],
    [
      'spheres whose chords cross',
      `Sphere(1) = {0, 0, 0, 0.5}; Sphere(2) = {0, 0, 0, 0.503}; ${size(0.2)}`,
      '-2 -order 2',
    ],
  ])('%s', (_, script, options) => {
    expect(prepare(meshOf(script, options)).warnings).toEqual([]);
  });
});

describe('loose joints are reported with their place', () => {
  test.each([
    [
      'cubes side by side',
      `${CUBE} Box(2) = {1, 0, 0, 1, 1, 1};`,
      '-3',
      /touch without sharing nodes, as at \(1, .*\) mm/,
    ],
    ['a small cube on a large one', `${CUBE} Box(2) = {0.31, 0.33, 1, 0.1, 0.1, 0.1};`, '-3', /touch .* 1\) mm/],
    ['a fin on a cube', `${CUBE} Rectangle(20) = {1, 0.13, 0.43, 1, 0.5};`, '-3', /touch .*\(1, .*, 0\.43\) mm/],
    [
      'two meshes of one sphere',
      `Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {0, 0, 0, 1};
      Rotate {{1, 2, 3}, {0, 0, 0}, 1} { Volume{2}; }`,
      '-2 -order 2',
      /touch/,
    ],
    [
      'balls that intersect',
      'Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {1.3, 0.1, 0, 1};',
      '-3 -order 2',
      /overlap: .* at \(0\.[567]/,
    ],
    ['a cube inside another', `${CUBE} Box(2) = {0.4, 0.4, 0.4, 0.2, 0.2, 0.2};`, '-3', /overlap: one lies inside/],
    ['a sheet inside a cube', `${CUBE} Rectangle(20) = {0.2, 0.2, 0.45, 0.5, 0.5};`, '-3', /inside .* 0\.45\) mm/],
  ])('%s', (_, script, options, message) => {
    expect(prepare(meshOf(`${script} ${size(0.5)}`, options)).warnings).toContainEqual(matching(message)[0]);
  });

  test('a T-junction', () => {
    const coordinates = [0, 0, 0, 0, 2, 0, -1, 1, 0, 0, 0.5, 0, 1, 1, 0];
    const { warnings } = prepare(buildMesh({ coordinates, triangles: [0, 1, 2, 0, 3, 4, 3, 1, 4] }));
    expect(warnings).toEqual(matching(/^a\.msh: parts touch .* \(0, (0\.5|1), 0\) mm/));
  });

  test('a square that its two sides cut along different diagonals', () => {
    const coordinates = [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, 1, 1, 1, -1];
    const tetrahedra = [0, 1, 2, 4, 0, 2, 3, 4, 0, 1, 3, 5, 1, 2, 3, 5];
    expect(prepare(buildMesh({ coordinates, tetrahedra })).warnings).toEqual(matching(/touch .* \(1, 1, 0\) mm/));
  });
});

test('duplicates are merged into the groups of both', () => {
  const groups = [1, 2].map((tag) => ({ dimension: 3, tag, parts: [tag] }));
  const given = buildMesh({
    coordinates: CORNER,
    tetrahedra: [0, 1, 2, 3, 3, 1, 0, 2],
    tetrahedronParts: [1, 2],
    groups,
  });
  const { mesh, warnings } = prepare(given);
  expect(warnings).toEqual(matching(/1 duplicate tetrahedron, as at \(1, 1, 1\) mm/));
  expect(mesh.tetrahedra.count).toBe(1);
  expect(mesh.groups.map(({ parts }) => parts)).toEqual([[mesh.tetrahedra.parts[0]], [mesh.tetrahedra.parts[0]]]);
});

test('a sliver gets a notice, a warning or an error as it gets thinner', () => {
  const sliver = (height) =>
    buildMesh({ coordinates: [0, 0, 0, 4, 0, 0, 0, 4, 0, 4, 4, height], tetrahedra: [0, 1, 2, 3] });
  expect(prepare(sliver(0.1))).toMatchObject({ notices: [], warnings: [] });
  expect(prepare(sliver(1e-3))).toMatchObject({ notices: matching(/1 sliver.* 5700 times/), warnings: [] });
  expect(prepare(sliver(1e-7)).warnings).toContainEqual(matching(/1 sliver.*\(2, 2, 2\.5e-8\) mm/)[0]);
  expect(() => prepare(sliver(0))).toThrow(InputError);
  expect(() => prepare(sliver(0))).toThrow(/zero volume, as at \(2, 2, 0\) mm/);
  expect(() => prepare(buildMesh({ coordinates: CORNER, triangles: [1, 1, 1] }))).toThrow(/zero area/);
});

test('a tetrahedron on the wrong side of a face is reported', () => {
  const folded = buildMesh({ coordinates: [...CORNER, 1, 1, 1], tetrahedra: [0, 1, 2, 3, 0, 1, 2, 4] });
  expect(prepare(folded).warnings).toEqual(matching(/overlaps itself.* 1 inverted .*\(1\.25, 1\.25, 0\.25\) mm/));
});

describe('inverted curved elements', () => {
  /** The unit simplex of order 2, with the middle of edge (0, 1) pushed along y: det J = 1 − 4 push x. */
  const pushed = (dimension, push) => {
    const labels = lattice(dimension, 2);
    const coordinates = labels.flatMap(([w, x, y, z = 0]) => [x / 2, w * x === 1 ? push : y / 2, z / 2]);
    return buildMesh({ order: 2, coordinates, [dimension === 3 ? 'tetrahedra' : 'triangles']: [...labels.keys()] });
  };

  test.each([2, 3])('are straightened just enough in dimension %i', (dimension) => {
    expect(prepare(pushed(dimension, 0.24)).notices).toEqual([]);
    const { mesh, notices } = prepare(pushed(dimension, 0.4));
    expect(notices).toEqual(
      matching(/straightened 1 inverted curved .* at most 0\.\d+ mm, at \(0\.5, 0\.[45], 0\) mm/),
    );
    const moves = mesh.coordinates.map((x, at) => Math.abs(1e3 * x - pushed(dimension, 0.4).coordinates[at]));
    expect(Math.max(...moves)).toBeLessThan(0.16);
    expect(prepare(scaleMesh(mesh, 1e3)).notices).toEqual([]);
  });

  test('do not include a triangle that wraps around a rim', () => {
    const coordinates = lattice(2, 3).flatMap(([, x, y]) => [Math.sin(1.3 * x), y, Math.cos(1.3 * x)]);
    const given = buildMesh({ order: 3, coordinates, triangles: [...lattice(2, 3).keys()] });
    expect(boundingBox(prepare(given).mesh)).toEqual(boundingBox(scaleMesh(given, 1e-3)));
    expect(prepare(given).notices).toEqual([]);
  });

  test.each([2, 3])('in a thin coating of order %i are repaired, and its surfaces hardly move', (order) => {
    const shell = `Sphere(1) = {0, 0, 0, 0.55}; Sphere(2) = {0, 0, 0, 0.5};
      BooleanDifference { Volume{1}; Delete; } { Volume{2}; Delete; } ${size(0.2)}`;
    const given = meshOf(shell, `-3 -order ${order}`);
    const points = lattice(3, 7).map((label) => label.slice(1).map((power) => power / 7));
    const inverted = (mesh) => jacobians(mesh, 3, points).filter((j) => Math.min(...j) * Math.max(...j) <= 0).length;
    const { mesh, notices, warnings } = prepare(given);
    expect(inverted(given)).toBeGreaterThan(0);
    expect(inverted(mesh)).toBe(0);
    expect(notices[0]).toMatch(/inverted .* bending/);
    expect(warnings).toEqual([]);
    const radii = Array.from(mesh.triangles.nodes, (node) => 1e3 * norm(vectorAt(mesh.coordinates, node)));
    expect(Math.max(...radii.map((radius) => Math.abs(Math.abs(radius - 0.525) - 0.025)))).toBeLessThan(1e-3);
  });
});
