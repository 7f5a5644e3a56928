// Electrostatic problems whose capacitance is known, and a solve that reads the exported tables back.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { VACUUM_PERMITTIVITY } from '../../solver/math/constants.ts';
import { readCsv } from '../cli/boresight.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';

export const UNIT_SPHERE = 4 * Math.PI * VACUUM_PERMITTIVITY;

export function charge(file) {
  return inFolder(file, async (path, out) => {
    const summary = await solveWarm(path, { out });
    const [matrix, conductors, [energy], probes] = ['capacitance', 'conductors', 'energy', 'probes'].map((name) =>
      existsSync(join(out, `${name}.csv`)) ? readCsv(join(out, `${name}.csv`)) : [],
    );
    return { summary, matrix, conductors, energy, probes };
  });
}

export function caseOn(geo, order, study, rest = {}) {
  const mesh = meshWithGmsh(`SetFactory("OpenCASCADE"); ${geo}`, ['-3', '-order', `${order}`]);
  return {
    units: 'm',
    geometry: { mesh },
    regions: { '*': 'air' },
    study: { type: 'electrostatic', ...study },
    ...rest,
  };
}

export const withStudy = (file, changes) => ({ ...file, study: { ...file.study, ...changes } });

/** The bound of the error in the energy norm over the true error, given the true energy. */
export function efficiency({ energy_lower_joule: lower, energy_upper_joule: upper }, exact) {
  return Math.sqrt((upper - lower) / (upper - exact));
}

const within = (kind, [x, y, z], [X, Y, Z]) =>
  `${kind} In BoundingBox{${x - 1e-3}, ${y - 1e-3}, ${z - 1e-3}, ${X + 1e-3}, ${Y + 1e-3}, ${Z + 1e-3}}`;

/** Slabs of one square metre, "slab1" upwards, between the planes "z0", "z1" and so on. `more` is more of the .geo. */
export function slabs(heights, more = '') {
  const planes = [0, ...heights];
  return `${heights.map((z, i) => `Box(${i + 1}) = {0, 0, ${planes[i]}, 1, 1, ${z - planes[i]}};`).join(' ')} ${more}
    Coherence; Mesh.MeshSizeMin = 0.7;
    ${heights.map((z, i) => `Physical Volume("slab${i + 1}") = ${within('Volume', [0, 0, planes[i]], [1, 1, z])};`).join(' ')}
    ${planes.map((z, i) => `Physical Surface("z${i}") = ${within('Surface', [0, 0, z], [1, 1, z])};`).join(' ')}`;
}

export function layeredPlates() {
  const conductors = [{ surface: 'z2' }, { surface: 'z0', role: 'ground' }];
  const materials = { ceramic: { epsilon: 1000 }, sapphire: { epsilon: [9.4, 9.4, 11.6] } };
  return {
    file: caseOn(slabs([0.3, 0.5]), 1, { conductors }, { materials, regions: { slab1: 'ceramic', slab2: 'sapphire' } }),
    exact: VACUUM_PERMITTIVITY / (0.3 / 1000 + 0.2 / 11.6),
  };
}

/** An eighth of the space between spheres of the radii 1 and 2, which is enough with three planes. */
export function shell(size, outer, curving = 5) {
  const geo = `Sphere(1) = {0, 0, 0, 2, 0, Pi / 2, Pi / 2}; Sphere(2) = {0, 0, 0, 1, 0, Pi / 2, Pi / 2};
    BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };
    Physical Volume("air") = {3}; Physical Surface("ball") = ${within('Surface', [0, 0, 0], [1, 1, 1])};
    Mesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`;
  const symmetry = { x: 'magnetic', y: 'magnetic', z: 'magnetic' };
  return {
    file: caseOn(geo, curving, { conductors: [{ surface: 'ball' }], outer }, { symmetry }),
    exact: (outer === 'ground' ? 2 : 1) * UNIT_SPHERE,
  };
}

/** A slice of half a strip that is as wide as its grounds are apart, against the conformal map. The far wall does not count. */
export function stripline(size = 0.5) {
  const geo = `Box(1) = {0, 0, -0.5, 3, 0.5, 1}; Rectangle(10) = {0, 0, 0, 0.5, 0.5};
    BooleanFragments{ Volume{1}; Delete; }{ Surface{10}; Delete; }
    Physical Volume("air") = {1}; Physical Surface("strip") = ${within('Surface', [0, 0, 0], [0.5, 0.5, 0])};
    Physical Surface("grounds") = {${[-0.5, 0.5].map((z) => within('Surface', [0, 0, z], [3, 0.5, z]))}};
    Mesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`;
  const mean = (a, b) => (Math.abs(a - b) < 1e-15 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  const conductors = [{ surface: 'strip' }, { surface: 'grounds', role: 'ground' }];
  return {
    file: caseOn(geo, 1, { conductors }),
    exact: (VACUUM_PERMITTIVITY * mean(1, Math.tanh(Math.PI / 2))) / mean(1, 1 / Math.cosh(Math.PI / 2)),
  };
}

/** One conductor, drawn as a solid, in the air that the program adds. */
export function lone(solid, rest = {}) {
  const study = { type: 'electrostatic', conductors: [{ surface: 'body' }] };
  const metal = solid.type === 'disc' ? { boundaries: { body: 'pec' } } : { regions: { body: 'pec' } };
  return { units: 'm', geometry: { solids: [{ name: 'body', ...solid }] }, ...metal, study, ...rest };
}

export const LONE = {
  sphere: { solid: { type: 'sphere', radius: 1 }, exact: UNIT_SPHERE },
  disc: { solid: { type: 'disc', radius: 1 }, exact: 8 * VACUUM_PERMITTIVITY },
  // The capacitance of the unit cube has no closed form, but is known to seven digits.
  cube: { solid: { type: 'box', corner: [-0.5, -0.5, -0.5], size: [1, 1, 1] }, exact: 0.6606781 * UNIT_SPHERE },
};

/** Of a sphere whose centre is `height` radii above a ground, by its images. */
export function sphereOverGround(height) {
  const u = Math.acosh(height);
  return Array.from({ length: 60 }, (_, n) => (UNIT_SPHERE * Math.sinh(u)) / Math.sinh((n + 1) * u)).reduce(
    (a, b) => a + b,
  );
}
