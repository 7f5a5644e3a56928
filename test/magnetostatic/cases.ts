// Models of coils and magnets, and their solves through the exported files.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readCsv } from '../cli/boresight.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';

export const COPPER = { copper: { conductivity: 5.8e7 } };

export function caseOf(geometry, { study, ...rest }) {
  return { format: 1, units: 'm', geometry, ...rest, study: { type: 'magnetostatic', ...study } };
}

/** The summary, and each table under its name. */
export function solveStatic(file, options = {}) {
  return inFolder(file, async (path, out) => {
    const summary = await solveWarm(path, { out, ...options });
    const tables = readdirSync(out).filter((name) => name.endsWith('.csv'));
    return { summary, ...Object.fromEntries(tables.map((name) => [name.slice(0, -4), readCsv(join(out, name))])) };
  });
}

export const matrixOf = ({ inductance }) => inductance.map((row) => row.inductance_henry);

/** The largest difference, over the largest entry. */
export function gap(values, others) {
  const largest = (all) => all.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(values.map((value, i) => value - others[i])) / largest(others);
}

export function meshOf(geo, size, order = 1) {
  const text = `SetFactory("OpenCASCADE");\n${geo}\nMesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`;
  return { mesh: meshWithGmsh(text, ['-3', '-order', `${order}`]) };
}

/** A core of three limbs, each in a square coil, in a casing. The size 1.2 gives about 2,500 tetrahedra. */
export function transformer(solver, { size = 1.2, ...study } = {}) {
  const limbs = [-2.4, 0, 2.4];
  const geo = `
    Box(1) = {-2.8, -0.4, -2.2, 5.6, 0.8, 4.4}; Box(2) = {-2, -1, -1.4, 1.6, 2, 2.8}; Box(3) = {0.4, -1, -1.4, 1.6, 2, 2.8};
    BooleanDifference(10) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};
    ${limbs.map((x, i) => `Box(1) = {${x - 1}, -1, -0.9, 2, 2, 1.8}; Box(2) = {${x - 0.65}, -0.65, -2, 1.3, 1.3, 4}; BooleanDifference(${11 + i}) = {Volume{1}; Delete;}{Volume{2}; Delete;};`).join('\n')}
    Box(1) = {-4.2, -1.8, -3, 8.4, 3.6, 6}; BooleanDifference(14) = {Volume{1}; Delete;}{Volume{10:13};};
    Coherence;
    Physical Volume("core") = {10}; Physical Volume("air") = {14};
    ${limbs.map((_, i) => `Physical Volume("coil${i}") = {${11 + i}};`).join(' ')}`;
  return caseOf(meshOf(geo, size), {
    materials: { iron: { mu: 1000 } },
    regions: { core: 'iron', '*': 'air' },
    study: { coils: [1, -0.5, -0.5].map((current, i) => ({ region: `coil${i}`, turns: 100, current })), ...study },
    solver,
  });
}

/** Rings of round wire on the z axis, each as [radius, height], drawn as solids. */
export function rings(places, tubeRadius, type = 'stranded') {
  const solids = places.map(([radius, z], i) => ({
    name: `ring${i}`,
    type: 'torus',
    centre: [0, 0, z],
    radius,
    tubeRadius,
  }));
  const coils = solids.map(({ name }) => ({ region: name, type }));
  return caseOf({ solids }, { materials: COPPER, regions: { '*': 'copper' }, study: { coils } });
}

/** A unit ball, with probes inside it, on its axis and in its equator's plane. */
export function magnetisedBall(mu) {
  return caseOf(
    { solids: [{ name: 'ball', type: 'sphere', radius: 1 }] },
    {
      materials: { alloy: { mu } },
      regions: { ball: 'alloy' },
      study: { magnets: [{ region: 'ball', remanence: [0, 0, '1.2 T'] }] },
      probes: [
        [0.2, 0.1, -0.3],
        [0, 0, 1.5],
        [1.5, 0, 0],
      ].map((at) => ({ at })),
    },
  );
}

/** Volumes on the z axis, from z = 0 to 1 and out to these radii, called "v1" and so on. */
export function tubes(radii, size, order) {
  const last = radii.length;
  const geo = `
    ${radii.map((radius, i) => `Cylinder(${i + 1}) = {0, 0, 0, 0, 0, 1, ${radius}};`).join(' ')}
    ${radii
      .slice(1)
      .map((_, i) => `BooleanDifference(${10 + last - i}) = {Volume{${last - i}}; Delete;}{Volume{${last - i - 1}};};`)
      .join(' ')}
    Coherence;
    ${radii.map((_, i) => `Physical Volume("v${i + 1}") = {${i === 0 ? 1 : 11 + i}};`).join(' ')}
    base() = Surface In BoundingBox{-9, -9, -0.1, 9, 9, 0.1}; top() = Surface In BoundingBox{-9, -9, 0.9, 9, 9, 1.1};
    side() = Abs(CombinedBoundary{Volume{:};}); side() -= base(); side() -= top();
    Physical Surface("base") = base(); Physical Surface("top") = top(); Physical Surface("side") = side();`;
  return meshOf(geo, size, order);
}

/** A wire of radius 1 in a can of radius 2. */
export function coaxialLine(solver, { size = 0.9, order = 3 } = {}) {
  return caseOf(tubes([1, 2], size, order), {
    materials: COPPER,
    regions: { v1: 'copper', v2: 'air' },
    study: { coils: [{ region: 'v1', type: 'solid', current: 3, from: { surface: 'base' }, to: { surface: 'top' } }] },
    solver,
  });
}
