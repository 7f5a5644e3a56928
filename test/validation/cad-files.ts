// Other programs' CAD files through `boresight mesh`, against sizes that are worked out here from their own numbers.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { cross, dot, minus, norm, plus, times, unit, vectorAt } from '../../solver/math/vector.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { boresight } from '../cli/boresight.ts';

const LIMIT = 1e-6;

/** Every vertex of a STEP file in millimetres, once for each place that its part has in the assembly. */
function stepVertices(text) {
  const entities = new Map(
    Array.from(text.replace(/\s/g, '').matchAll(/(#\d+)=([^;]*);/g), ([, name, body]) => [name, body]),
  );
  const links = (name) => entities.get(name).match(/#\d+/g) ?? [];
  const numbers = (name) => /\(([^()]*)\)\)$/.exec(entities.get(name))[1].split(',').map(Number);
  const named = (pattern) => [...entities.keys()].filter((name) => pattern.test(entities.get(name)));
  const frame = (name) => {
    const [origin, z, x] = links(name).map(numbers);
    return { origin, axes: [unit(x), unit(cross(z, x)), unit(z)] };
  };
  const own = (representation) => {
    const reached = new Set([representation]);
    for (const name of reached) for (const link of links(name)) reached.add(link);
    return [...reached]
      .filter((name) => entities.get(name).startsWith('VERTEX_POINT'))
      .map((name) => numbers(links(name)[0]));
  };
  const joined = named(/^SHAPE_REPRESENTATION_RELATIONSHIP/).map(links);
  const placed = named(/RELATIONSHIP_WITH_TRANSFORMATION/).map(links);
  const inAssembly = (representation, points) => {
    const uses = placed.filter(([part]) => part === representation);
    if (uses.length === 0) return points;
    return uses.flatMap(([, assembly, transformation]) => {
      const [from, to] = links(transformation).map(frame);
      const move = (point) =>
        to.axes.map((axis, k) => times(axis, dot(minus(point, from.origin), from.axes[k]))).reduce(plus, to.origin);
      return inAssembly(assembly, points.map(move));
    });
  };
  const millimetres = /CONVERSION_BASED_UNIT\('INCH'/.test(text) ? 25.4 : 1;
  return named(/^ADVANCED_BREP_SHAPE_REPRESENTATION/)
    .flatMap((shape) => inAssembly(joined.find(([, other]) => other === shape)?.[0] ?? shape, own(shape)))
    .map((point) => times(point, millimetres));
}

function stlVertices(bytes) {
  const words = [...bytes.toString('latin1').matchAll(/vertex(.*)/g)];
  if (words.length > 0) return words.map(([, line]) => line.trim().split(/\s+/).map(Number));
  return Array.from({ length: 3 * bytes.readUInt32LE(80) }, (_, k) =>
    [0, 4, 8].map((offset) => bytes.readFloatLE(96 + 50 * Math.floor(k / 3) + 12 * (k % 3) + offset)),
  );
}

const extents = (points) =>
  [0, 1, 2]
    .map((axis) => points.map((point) => point[axis]))
    .map((x) => x.reduce((a, b) => Math.max(a, b)) - x.reduce((a, b) => Math.min(a, b)));

/** The farthest towards each corner of a box. Other vertices may be buried where parts touch, and then have no node. */
function outermost(points) {
  const directions = [-1, 1].flatMap((x) => [-0.9, 0.9].flatMap((y) => [-0.7, 0.7].map((z) => [x, y, z])));
  return directions.map((direction) => points.reduce((a, b) => (dot(b, direction) > dot(a, direction) ? b : a)));
}

/** The mesh in millimetres of a metal body, one wavelength across. */
function meshOf(file, size) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-cad-'));
  try {
    const study = { type: 'rcs', frequencies: 3e11 / size, monostatic: { theta: 90, phi: 0 } };
    const geometry = { solids: [{ type: 'import', name: 'part', file }] };
    const path = join(folder, 'case.json');
    writeFileSync(path, JSON.stringify({ format: 1, units: 'mm', geometry, regions: { part: 'pec' }, study }));
    const { status, stderr } = boresight(['mesh', path]);
    if (status !== 0) throw new Error(stderr);
    return readMsh(join(folder, 'case.msh')).mesh;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function* cadFiles(data) {
  const folder = resolve(data, 'reference', 'cad');
  for (const name of readdirSync(folder).filter((file) => /\.(stp|stl)$/.test(file))) {
    const bytes = readFileSync(join(folder, name));
    const vertices = name.endsWith('.stl') ? stlVertices(bytes) : stepVertices(bytes.toString('latin1'));
    const size = norm(extents(vertices));
    const { coordinates, triangles } = meshOf(join(folder, name), size);
    const nodes = Array.from({ length: coordinates.length / 3 }, (_, k) => vectorAt(coordinates, k));
    const gaps = outermost(vertices).map((vertex) =>
      nodes.reduce((least, node) => Math.min(least, norm(minus(node, vertex))), Infinity),
    );
    const worst = Math.max(...gaps) / size;
    const box = extents(nodes).map((extent) => Number(extent.toPrecision(5)));
    yield {
      name: `${name}: from the file's outermost vertices to the nearest node, as a share of its size`,
      measured: `${worst.toExponential(1)}; ${box.join(' × ')} mm, ${triangles.count} triangles`,
      target: `≤ ${LIMIT}`,
      passed: worst <= LIMIT,
    };
  }
}
