// Unit cells on rectangular grids, solved as a user does, in metres and by default at a wavelength of one metre.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { complex, exponential, magnitude, subtract } from '../../solver/math/complex.ts';
import { solveInto } from '../antenna/cases.ts';
import { inFolder, ONE_METRE } from '../scattering/cases.ts';

/** The six ways along the edges of a box from one corner to the opposite one. */
const PATHS = [0, 1, 2].flatMap((a) => [1, 2].map((turn) => [a, (a + turn) % 3, (a + 2 * turn) % 3]));

export function steps(from, to, count) {
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}

/** The boxes between the planes that `lines` lists for each axis, each as six tetrahedra round its diagonal. */
export function grid(lines) {
  const [nx, ny] = lines.map(({ length }) => length);
  const points = lines[2].flatMap((z) => lines[1].flatMap((y) => lines[0].map((x) => [x, y, z])));
  const strides = [1, nx, nx * ny];
  const tetrahedra = points.flatMap((point, node) =>
    point.some((x, axis) => x === lines[axis].at(-1))
      ? []
      : PATHS.map((path) => path.reduce((nodes, axis) => [...nodes, nodes.at(-1) + strides[axis]], [node])),
  );
  return { points, tetrahedra };
}

/** `volume` and `surface` name an element by its centre. A face may have no name. `move` then maps the nodes. */
export function gridFile({ lines, volume = () => 'air', surface = () => undefined, move = (point) => point }) {
  const { points, tetrahedra } = grid(lines);
  const faces = new Map(
    tetrahedra.flatMap((nodes) => nodes.map((_, i) => nodes.toSpliced(i, 1))).map((f) => [`${f}`, f]),
  );
  const centre = (nodes) =>
    [0, 1, 2].map((k) => Number((nodes.reduce((sum, i) => sum + points[i][k], 0) / nodes.length).toFixed(12)));
  const elements = [
    ...[...faces.values()].map((nodes) => ({ nodes, name: surface(...centre(nodes)) })),
    ...tetrahedra.map((nodes) => ({ nodes, name: volume(...centre(nodes)) })),
  ].filter(({ name }) => name);
  const groups = [...new Map(elements.map(({ name, nodes }) => [name, nodes.length - 1]))];
  const tagOf = (name) => groups.findIndex(([own]) => own === name) + 1;
  const section = (title, rows) => [`$${title}`, rows.length, ...rows.map((row) => row.join(' ')), `$End${title}`];
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
    ...section(
      'PhysicalNames',
      groups.map(([name, dimension]) => [dimension, tagOf(name), `"${name}"`]),
    ),
    ...section(
      'Nodes',
      points.map((point, i) => [i + 1, ...move(point)]),
    ),
    ...section(
      'Elements',
      elements.map(({ nodes, name }, i) => [
        i + 1,
        2 * nodes.length - 4,
        2,
        tagOf(name),
        tagOf(name),
        ...nodes.map((n) => n + 1),
      ]),
    ),
    '',
  ].join('\n');
}

/** `shape` is a grid or a list of solids. A grid's volumes are named after their materials. */
export function solveCell(shape, { study, order, meshing, ...rest } = {}) {
  const isGrid = 'lines' in shape;
  const mesh = isGrid && gridFile(shape);
  const names = ['air', 'pec', ...Object.keys(rest.materials ?? {})].filter(
    (name) => isGrid && mesh.includes(`"${name}"`),
  );
  const file = {
    units: 'm',
    geometry: isGrid ? { mesh: 'cell.msh' } : { solids: shape, meshing },
    regions: Object.fromEntries(names.map((name) => [name, name])),
    solver: { order },
    ...rest,
    study: { type: 'periodic', frequencies: ONE_METRE, ...study },
  };
  return inFolder(file, async (path, out) => {
    if (isGrid) writeFileSync(join(dirname(path), 'cell.msh'), mesh);
    return solveInto(path, { out });
  });
}

/** Such as "reflection_te", of a row of periodic.csv. */
export function coefficient(row, name) {
  return exponential(complex((Math.LN10 * row[`${name}_db`]) / 20, (Math.PI * row[`${name}_phase_deg`]) / 180));
}

/** The largest error in any row of the coefficients that `expected(row)` gives by name. */
export function largestError(rows, expected) {
  return Math.max(
    ...rows.flatMap((row) =>
      Object.entries(expected(row)).map(([name, value]) => magnitude(subtract(coefficient(row, name), value))),
    ),
  );
}

/** The largest difference between the absorbed and the dissipated share of the power. */
export function imbalance({ periodic, dissipation }) {
  return Math.max(
    ...periodic.flatMap((row, i) =>
      ['te', 'tm'].map((wave) => Math.abs(row[`absorbed_${wave}`] - dissipation[i][`dissipated_${wave}`])),
    ),
  );
}
