import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readCase } from '../../solver/case/read.ts';
import { InputError } from '../../solver/errors.ts';
import { dot, minus, norm } from '../../solver/math/vector.ts';
import { isRound } from '../../solver/spectral/body.ts';
import { inertiaFrame, spotsOf } from '../../solver/spectral/fit/moments.ts';
import { findBody } from '../../solver/studies/spectral/find-body.ts';
import { folder, writeSolids } from '../cad/assemblies.ts';
import { binaryStl, boxFacets, gridFacets } from '../cad/import/files.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { caseFile, inFolder, mieError, ONE_METRE, scatter, solveWarm } from '../scattering/cases.ts';

const { sin, cos, sqrt, hypot, abs, PI } = Math;
const SPECTRAL = { method: 'spectral' };
const METAL = { boundaries: { '*': 'pec' } };
const BALL = { type: 'sphere', radius: 1 };
const UNIT_SPHERE = 'Sphere(1) = {0, 0, 0, 1};';

async function find(solids, rest = {}) {
  const path = writeSolids(solids, { solver: SPECTRAL, ...rest });
  return findBody({ ...(await readCase(path)), path }, {});
}
const ofSolid = (solid, rest = {}) => find([{ name: 'body', ...solid }], { regions: { body: 'pec' }, ...rest });
const gmsh = (script, size, args = '-2') =>
  meshWithGmsh(`SetFactory("OpenCASCADE"); ${script} Mesh.MeshSizeMax = ${size};`, args.split(' '));
const ofMesh = (mesh, rest = METAL) => find([], { geometry: { mesh }, ...rest });

function ofFacets(facets, solid = {}) {
  writeFileSync(join(folder, 'body.stl'), binaryStl(facets));
  return ofSolid({ type: 'import', file: 'body.stl', ...solid });
}
/** `at` gets θ, φ and the number of the ring. */
const grid = (rings, turns, at) =>
  gridFacets(rings, turns, (u, v) =>
    at(PI * u, 2 * PI * (v % 1), Math.round(u * rings)).map((x) => (abs(x) < 1e-12 ? 0 : x)),
  );
const radial = (radius) => (theta, phi) =>
  [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)].map((x) => x * radius(theta, phi));

/** It is negative if the surface faces inwards. */
const volumeOf = ({ body }) =>
  spotsOf(body).reduce((sum, { place, area }) => sum + dot(minus(place, body.frame.origin), area) / 3, 0);
/** The largest value on the body of a function that vanishes on the true surface. */
const largest = ({ body }, level) => spotsOf(body).reduce((most, { place }) => Math.max(most, abs(level(...place))), 0);

async function refusal(finding) {
  const error = await finding.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.findings[0];
}

async function expectRefusal(finding, reason, path) {
  const { message, place, path: blamed } = await refusal(finding);
  expect(message).toMatch(reason);
  expect(message).toContain('"solver.method": "auto"');
  expect(blamed).toEqual(path);
  return place;
}

describe('an exact body', () => {
  test('is a spheroid about any axis, or any ellipsoid, under any transforms', async () => {
    const transforms = [
      { type: 'mirror', normal: [1, 1, 0] },
      { type: 'move', by: [1e4, 0, 0] },
    ];
    for (const [a, b, c, round] of [
      [10, 1, 1, true],
      [1, 0.1, 1, true],
      [1, 2, 3, false],
    ]) {
      const found = await ofSolid({ type: 'ellipsoid', radii: [a, b, c], transforms }, { units: 'in' });
      expect([found.body.degree, isRound(found.body), found.fitError, found.notices]).toEqual([1, round, 0, []]);
      expect(volumeOf(found) / 0.0254 ** 3).toBeCloseTo((4 * PI * a * b * c) / 3, 8);
      expect(largest(found, (x, y, z) => hypot(y / a, (x - 254) / b, z / c) / 0.0254 - 1)).toBeLessThan(1e-10);
    }
  });

  test('takes the map of the lowest degree along a profile', async () => {
    const found = await ofSolid({ type: 'revolution', profile: [{ u: '6 * t - 3', v: 'sqrt(1 - (2 * t - 1)^2)' }] });
    expect([found.body.degree, found.fitError]).toEqual([1, 0]);
    expect(largest(found, (x, y, z) => hypot(x, y, z / 3) - 1)).toBeLessThan(1e-12);
  });

  test('is a formula, which is found round about a slanted axis', async () => {
    const peanut = await ofSolid({ type: 'formula', radius: '1 + 0.25 * (sin(theta) * (cos(phi) + sin(phi)))^2' });
    expect([peanut.body.degree, isRound(peanut.body), peanut.fitError]).toEqual([3, true, 0]);
    expect(largest(peanut, (x, y, z) => hypot(x, y, z) - 1 - ((x + y) / hypot(x, y, z)) ** 2 / 4)).toBeLessThan(1e-12);

    const transforms = [{ type: 'mirror', normal: [1, 0, 0] }];
    const lumpy = await ofSolid({ type: 'formula', radius: '1 + 0.2 * sin(theta)^3 * cos(3 * phi)', transforms });
    const level = (x, y, z) => hypot(x, y, z) - 1 + (0.2 * (x ** 3 - 3 * x * y * y)) / hypot(x, y, z) ** 3;
    expect([lumpy.body.degree, isRound(lumpy.body), lumpy.fitError]).toEqual([4, false, 0]);
    expect(largest(lumpy, level)).toBeLessThan(1e-12);
    expect(volumeOf(lumpy)).toBeGreaterThan(0);
  });

  test('is the erythrocyte of Ganesh and Hawkins, as a profile and as a formula', async () => {
    const height = (a) =>
      `3.15 * 0.86 * cos(${a}) * sqrt(0.01384083 + 0.2842917 * sin(${a})^2 + 0.01306932 * sin(${a})^4)`;
    const profile = { type: 'revolution', profile: [{ u: height('t * 180 deg'), v: '3.15 * sin(t * 180 deg)' }] };
    const formula = {
      type: 'formula',
      x: '3.15 * sin(theta) * cos(phi)',
      y: '3.15 * sin(theta) * sin(phi)',
      z: height('theta'),
    };
    const bistatic = { incident: { theta: 0, phi: 0 }, theta: [0, 200, 401, 601].map((i) => (360 * i) / 1202), phi: 0 };
    const file = caseFile('', {
      units: 'um',
      geometry: { solids: [{ name: 'cell', ...profile }] },
      regions: { cell: 'pec' },
      study: { frequencies: ONE_METRE / 6.3e-6, bistatic },
      solver: { ...SPECTRAL, estimateError: false, spectral: { degree: 25 } },
    });
    const { bistatic: rows } = await inFolder(file, (path, out) => solveWarm(path, { out }));
    [-95.26308774, -104.7283471, -104.7900999, -93.60662217].forEach((published, i) =>
      expect(abs(rows[i].vv_dbsm - published)).toBeLessThan(1e-6),
    );
    const [{ body: one }, { body: other }] = [await ofSolid(profile), await ofSolid(formula)];
    expect([isRound(one), isRound(other), other.degree]).toEqual([true, true, one.degree]);
    expect(one.coefficients.every((value, i) => abs(value - other.coefficients[i]) < 1e-12)).toBe(true);
  });

  test('may be metal by its faces, and ignores a plane in which it is symmetric', async () => {
    const rest = { regions: { body: 'air' }, boundaries: { 'body.surface': 'pec' }, symmetry: { x: 'electric' } };
    expect((await ofSolid(BALL, rest)).notices).toMatchObject([{ path: ['symmetry', 'x'] }]);
  });
});

describe('a fitted body', () => {
  const capsule = (half) => (x, y, z) => hypot(x, y, Math.max(abs(z) - half, 0)) - 1;

  test('shows its true error where the curvature of a profile jumps', async () => {
    const [near, far] = [Math.SQRT1_2, 1 + Math.SQRT1_2];
    const profile = [[2, 0], { through: [far, near], to: [1, 1] }, [-1, 1], { through: [-far, near], to: [-2, 0] }];
    const found = await ofSolid({ type: 'revolution', profile });
    expect(found.fitError).toBeLessThan(1e-4);
    expect(largest(found, capsule(1)) / found.misfit.largest).toBeCloseTo(1, 1);
    expect(abs(found.notices[0].place[2])).toBeCloseTo(1, 1);
    expect(found.notices[0].message).toMatch(/degree \d+, as a body of revolution.* m \(.* λ\).* RMS/);
    expect(found.warnings).toEqual([]);
  });

  test('is not shrunk by flat facets, so a coarse sphere agrees with the Mie series', async () => {
    const solver = { ...SPECTRAL, estimateError: false, spectral: { degree: 14 } };
    const { bistatic } = await scatter(gmsh('Sphere(1) = {0, 0, 0, 0.5};', 0.4), { ...METAL, solver });
    expect(mieError(bistatic, { core: { surface: 'pec', radius: 0.5 }, layers: [] }).amplitude).toBeLessThan(1e-8);
  });

  test('is a metal volume, or the void in meshed air', async () => {
    const air = `${UNIT_SPHERE} Sphere(2) = {0, 0, 0, 1.5}; BooleanDifference{Volume{2}; Delete;}{Volume{1}; Delete;}`;
    for (const found of [
      await ofMesh(gmsh(UNIT_SPHERE, 0.7, '-3 -order 2'), { regions: { '*': 'pec' } }),
      await ofMesh(gmsh(air, 0.6, '-3'), { regions: { '*': 'air' } }),
    ])
      expect(largest(found, (x, y, z) => hypot(x, y, z) - 1)).toBeLessThan(1e-12);
    const coated = { regions: { '*': 'paint' }, materials: { paint: { epsilon: 3 } } };
    await expectRefusal(ofMesh(gmsh(air, 0.6, '-3'), coated), /"paint"/, ['regions', '*']);
  });

  test('is an ellipsoid of degree 1, however sharp its facets, and does not follow noise', async () => {
    const transforms = [{ type: 'scale', factor: [1, 10, 3] }];
    const found = await ofFacets(
      grid(
        10,
        16,
        radial(() => 1),
      ),
      { transforms },
    );
    expect(found.body.degree).toBe(1);
    expect(largest(found, (x, y, z) => hypot(x, y / 10, z / 3) - 1)).toBeLessThan(1e-7);

    const noise = (theta, phi) => 1 + 1e-3 * sin(theta) * ((1e3 * sin(1234.5 * theta + 98.7 * phi * phi)) % 1);
    const noisy = await ofFacets(grid(16, 32, radial(noise)));
    expect([noisy.body.degree, isRound(noisy.body)]).toEqual([1, true]);
    expect(largest(noisy, (x, y, z) => hypot(x, y, z) - 1)).toBeLessThan(2e-4);
  });

  test('is round only if its nodes are', async () => {
    const peanut = (z) => sqrt(0.25 + 0.75 * z * z);
    const turned = { transforms: [{ type: 'rotate', axis: [0, 1, 0], angle: 90 }] };
    const round = await ofFacets(
      grid(
        30,
        32,
        radial((theta) => peanut(cos(theta))),
      ),
      turned,
    );
    expect(isRound(round.body)).toBe(true);
    expect(largest(round, (x, y, z) => hypot(x, y, z) - peanut(x / hypot(x, y, z)))).toBeLessThan(1e-3);

    const lumpy = await ofFacets(
      grid(
        16,
        32,
        radial((theta, phi) => 1 + 1e-3 * sin(theta) ** 3 * cos(3 * phi)),
      ),
    );
    const level = (x, y, z) => hypot(x, y, z) - 1 - (1e-3 * (x ** 3 - 3 * x * y * y)) / hypot(x, y, z) ** 3;
    expect(largest(lumpy, level)).toBeLessThan(1e-6);
  });

  test('keeps to the long strips of a cylinder, and warns where the error matters', async () => {
    const at = (_, phi, ring) => {
      const theta = (PI * (ring > 8 ? ring - 1 : ring)) / 16;
      return [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta) + (ring > 8 ? -2 : 2)];
    };
    writeFileSync(join(folder, 'capsule.stl'), binaryStl(grid(17, 24, at)));
    const study = { type: 'rcs', frequencies: '1 GHz', monostatic: { theta: 0, phi: 0 } };
    const found = await ofSolid({ type: 'import', file: 'capsule.stl' }, { study });
    expect(largest(found, capsule(2))).toBeLessThan(0.02);
    expect(found.warnings).toMatchObject([{ message: /can change the RCS/, place: found.misfit.place }]);
  });

  test('takes its rays from the kernel where the centroid cannot see the whole surface', async () => {
    const radius = (z) => 0.2 + 2 * Math.exp(4 * (z - 1)) + 1.2 * Math.exp(-4 * (z + 1));
    const found = await ofFacets(
      grid(
        64,
        16,
        radial((theta) => radius(cos(theta))),
      ),
    );
    expect(largest(found, (x, y, z) => hypot(x, y, z) / radius(z / hypot(x, y, z)) - 1)).toBeLessThan(0.01);
    const spots = spotsOf(found.body);
    const { origin: centroid } = inertiaFrame(spots);
    expect(spots.some(({ place, area }) => dot(minus(place, centroid), area) < 0)).toBe(true);
  });

  test('is made of solids that Gmsh joins', async () => {
    const solids = [
      { name: 'side', type: 'cylinder', radius: 1, height: 1, base: [0, 0, -0.5] },
      { name: 'ends', ...BALL, centre: [0, 0, 0.5], transforms: [{ type: 'mirror', normal: [0, 0, 1], keep: true }] },
    ];
    const found = await find(solids, { regions: { '*': 'pec' } });
    expect(isRound(found.body)).toBe(true);
    expect(largest(found, capsule(0.5))).toBeLessThan(Math.min(1.5 * found.misfit.largest, 1e-3));
  });
});

describe('a refusal', () => {
  const SOLID = ['geometry', 'solids', 0];

  test.each([
    [/edge/, { type: 'box', size: [1, 1, 1] }],
    [/edge/, { type: 'cylinder', radius: 1, height: 1 }],
    [/tip/, { type: 'cone', radius: 1, height: 1 }],
    [/tip/, { type: 'ogive', radius: 1, nose: 3, tail: 3 }],
    [/tip/, { type: 'formula', radius: '1 + 0.2 * sin(theta)' }],
    [/sheet/, { type: 'disc', radius: 1 }],
    [/not star-shaped/, { type: 'torus', radius: 2, tubeRadius: 1 }],
    [
      /not star-shaped/,
      { type: 'revolution', profile: [{ u: 'cos(t * 180 deg) + 9 * sin(t * 180 deg)^2', v: 'sin(t * 180 deg)' }] },
    ],
  ])('says %s of %j', async (reason, solid) => {
    expect(await expectRefusal(ofSolid(solid), reason, SOLID)).toHaveLength(3);
  });

  test('finds the kink of a formula, and of a profile', async () => {
    const radius = '1 + 0.2 * abs(sin(theta) * cos(phi) + 0.3 * cos(theta))';
    const [x, y, z] = await expectRefusal(ofSolid({ type: 'formula', radius, centre: [5, 0, 0] }), /edge/, SOLID);
    expect(hypot(x - 5 + 0.3 * z, hypot(x - 5, y, z) - 1)).toBeLessThan(1e-5);
    const profile = [{ u: 'cos(t * 180 deg)', v: 'sin(t * 180 deg) * (1 + 0.06 * abs(cos(t * 180 deg) - 0.3))' }];
    expect((await expectRefusal(ofSolid({ type: 'revolution', profile }), /edge/, SOLID))[2]).toBeCloseTo(0.3, 5);
  });

  test('tells creases and tips from facets, though all the nodes lie on a sphere', async () => {
    await expectRefusal(ofFacets(boxFacets([0, 0, 0], [1, 1, 1])), /edge/, SOLID);
    const lens = await expectRefusal(
      ofFacets(
        grid(
          24,
          32,
          radial((theta) => 1 - 0.25 * abs(cos(theta))),
        ),
      ),
      /edge/,
      SOLID,
    );
    expect(lens[2]).toBe(0);
    const drop = await expectRefusal(
      ofFacets(
        grid(
          24,
          32,
          radial((theta) => 2 - sin(theta / 2)),
        ),
      ),
      /tip/,
      SOLID,
    );
    expect(norm(minus(drop, [0, 0, 2]))).toBe(0);
  });

  test('knows a ring, a bent tube, an open surface and several bodies by their facets', async () => {
    const ring = (theta, phi) =>
      [cos(phi), sin(phi), 0].map((x, i) => (i < 2 ? x * (3 + cos(2 * theta)) : sin(2 * theta)));
    const tube = (theta, phi) => [
      0.3 * sin(theta) * cos(phi) + 2 * cos(theta) ** 2,
      0.3 * sin(theta) * sin(phi),
      2 * cos(theta),
    ];
    const ball = grid(
      6,
      12,
      radial(() => 1),
    );
    const other = ball.map((facet) => facet.map(([x, y, z]) => [x + 3, y, z]));
    await expectRefusal(ofFacets(grid(12, 12, ring)), /not star-shaped: it has a hole/, SOLID);
    await expectRefusal(ofFacets(grid(24, 12, tube)), /not star-shaped/, SOLID);
    await expectRefusal(ofFacets(ball.slice(24), { open: true }), /open surface/, SOLID);
    await expectRefusal(ofFacets([...ball, ...other]), /several bodies/, SOLID);
  });

  test('blames the key of whatever is not bare metal in free space', async () => {
    const materials = { paint: { epsilon: 3 } };
    const coating = { layers: [{ material: 'paint', thickness: 0.1 }] };
    await expectRefusal(ofSolid({ ...BALL, coating }, { materials }), /coating/, [...SOLID, 'coating']);
    await expectRefusal(ofSolid(BALL, { materials, regions: { body: 'paint' } }), /dielectric/, ['regions', 'body']);
    await expectRefusal(ofSolid(BALL, { boundaries: { body: 'pmc' } }), /"pmc"/, ['boundaries', 'body']);
    await expectRefusal(ofSolid(BALL, { ground: { z: -2 } }), /ground plane/, ['ground']);
    const symmetry = { x: { type: 'electric', at: 0.2 } };
    await expectRefusal(ofSolid(BALL, { symmetry }), /not its own image/, ['symmetry', 'x']);
  });

  test('is that of the general solver for a missing or an unknown key', async () => {
    expect((await refusal(ofSolid(BALL, { regions: {} }))).message).toMatch(/"body" has no material/);
    expect((await refusal(ofSolid(BALL, { regions: { bod: 'pec' } }))).message).toMatch(/no body "bod"/);
    expect((await refusal(ofSolid(BALL, { regions: { body: 'air' } }))).message).toMatch(/nothing scatters/);
  });
});
