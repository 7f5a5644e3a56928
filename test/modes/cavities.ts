// Cavities with known modes, and their solution through the exported files. Lengths are in metres.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SPEED_OF_LIGHT, VACUUM_PERMEABILITY } from '../../solver/math/constants.ts';
import { readCsv } from '../cli/boresight.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';

export const hertz = (square) => (Math.sqrt(square) * SPEED_OF_LIGHT) / (2 * Math.PI);
export const squareOf = ({ frequency_hz }) => ((2 * Math.PI * frequency_hz) / SPEED_OF_LIGHT) ** 2;
export const worstError = (values, exact) => Math.max(...exact.map((value, i) => Math.abs(values[i] / value - 1)));

/** k² of ((−1, 1)² less (−1, 0)²) × (0, 1), from M. Dauge's benchmark as Zaglmayr's thesis gives it. */
export const THICK_L = [9.63972384472, 11.3452262252, 13.4036357679, 15.1972519265, 19.5093282458];
/** k² of (−1, 1)³ less (−1, 0)³, from that thesis. They hold about four digits. */
export const FICHERA = [
  3.219993889, 5.880442486, 5.880455284, 10.68566325, 10.69369555, 10.69372892, 12.31687963, 12.3176901,
];

export function modesCase(geometry, { study = {}, ...rest } = {}) {
  const given = typeof geometry === 'string' ? { mesh: geometry } : { solids: geometry };
  return {
    format: 1,
    units: 'm',
    geometry: given,
    regions: { '*': 'air' },
    ...rest,
    study: { type: 'modes', ...study },
  };
}

export function resonate(geometry, settings, options = {}) {
  return inFolder(modesCase(geometry, settings), async (path, out) => {
    const summary = await solveWarm(path, { out, ...options });
    const probes = readdirSync(out).includes('probes.csv') ? readCsv(join(out, 'probes.csv')) : [];
    const text = readFileSync(join(out, 'modes.csv'), 'utf8');
    return { summary, probes, text, modes: readCsv(join(out, 'modes.csv')) };
  });
}

/** Its faces are "xmin" to "zmax", and its volumes "left" and "right" of x = `cut`. */
export function box([a, b, d], size, cut = a / 2) {
  const sides = [0, 1, 2].flatMap((axis) =>
    ['min', 'max'].map((end, side) => {
      const corner = (shift) => [a, b, d].map((length, k) => shift + (k === axis ? side : shift > 0) * length);
      return `Physical Surface("${'xyz'[axis]}${end}") = Surface In BoundingBox{${[...corner(-1e-4), ...corner(1e-4)]}};`;
    }),
  );
  const halves = `Box(1) = {0, 0, 0, ${cut}, ${b}, ${d}}; Box(2) = {${cut}, 0, 0, ${a - cut}, ${b}, ${d}}; Coherence;`;
  const volumes = 'Physical Volume("left") = {1}; Physical Volume("right") = {2};';
  return shape([halves, volumes, ...sides].join('\n'), { size });
}

/** The k² of a metal box, ascending. */
export function boxSquares(sides) {
  const squares = [];
  for (let code = 0; code < 1000; code++) {
    const indices = [code % 10, Math.floor(code / 10) % 10, Math.floor(code / 100)];
    const square = indices.reduce((sum, index, axis) => sum + ((index * Math.PI) / sides[axis]) ** 2, 0);
    for (let copy = 1; copy < indices.filter(Boolean).length; copy++) squares.push(square);
  }
  return squares.sort((a, b) => a - b);
}

/** Of the mode with one half wave along a and one along d: ω times the energy, over ½ Rₛ ∮ |H|². */
export function boxWallQ([a, b, d], conductivity) {
  const omega = SPEED_OF_LIGHT * Math.PI * Math.hypot(1 / a, 1 / d);
  const depth = Math.sqrt(2 / (omega * VACUUM_PERMEABILITY * conductivity));
  return (a * b * d * (a * a + d * d)) / (depth * (2 * b * (a ** 3 + d ** 3) + a * d * (a * a + d * d)));
}

/** Unit cubes at these corners, each cut into the six tetrahedra round its diagonal. `number` renames the nodes. */
function cubesText(corners, number = (node) => node) {
  const nodes = new Map();
  const nodeAt = (point) =>
    nodes.get(String(point)) ?? nodes.set(String(point), number(nodes.size) + 1).get(String(point));
  const orders = ['012', '021', '102', '120', '201', '210'];
  const cells = corners.flatMap((corner) =>
    orders.map((axes) => [0, 1, 2, 3].map((steps) => nodeAt(corner.map((x, k) => x + (axes.indexOf(k) < steps))))),
  );
  return [
    ...['$MeshFormat', '2.2 0 8', '$EndMeshFormat', '$Nodes', nodes.size],
    ...[...nodes].map(([point, node]) => `${node} ${point.replaceAll(',', ' ')}`),
    ...['$EndNodes', '$Elements', cells.length],
    ...cells.map((cell, i) => `${i + 1} 4 2 1 1 ${cell.toSorted((a, b) => a - b).join(' ')}`),
    '$EndElements\n',
  ].join('\n');
}

export function onCubes(corners, settings, number, solve = resonate) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-cubes-'));
  writeFileSync(join(folder, 'cubes.msh'), cubesText(corners, number));
  return solve(join(folder, 'cubes.msh'), settings).finally(() => rmSync(folder, { recursive: true }));
}

// prettier-ignore
export const CUBES = {
  cube: [[0, 0, 0]],
  thickL: [[0, 0, 0], [-1, 0, 0], [0, -1, 0]],
  fichera: [1, 2, 3, 4, 5, 6, 7].map((bits) => [0, 1, 2].map((axis) => ((bits >> axis) & 1) - 1)),
};

/** The thick L for a `height` of 1, and Fichera's cube for 2, as Gmsh meshes them. */
export function notched(height, size) {
  const geo = `SetFactory("OpenCASCADE"); Box(1) = {-1, -1, -1, 2, 2, ${height}}; Box(2) = {-1, -1, -1, 1, 1, 1};
    BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; }; Mesh.MeshSizeMax = ${size};`;
  return meshWithGmsh(geo, ['-3']);
}

/** The same as solids. */
export function notchedSolids(height) {
  const solids = [
    { name: 'room', type: 'box', corner: [-1, -1, -1], size: [2, 2, height] },
    { name: 'block', type: 'box', corner: [-1, -1, -1], size: [1, 1, 1] },
  ];
  return [solids, { regions: { room: 'air', block: 'pec' } }];
}
