// Concentric shells of curved tetrahedra, as MSH 2.2. Thin layers need no more cells this way than thick ones.
import { readFileSync } from 'node:fs';
import { plus, times, unit } from '../../../solver/math/vector.ts';
import { meshWithGmsh } from '../../gmsh.ts';

/** Gmsh's numbers for the elements of order 2, and the corners between which their further nodes lie. */
const TRIANGLE = { type: 9, edges: ['01', '12', '20'] };
const TETRAHEDRON = { type: 11, edges: ['01', '12', '20', '30', '32', '31'] };

/** Gmsh's triangles on the unit sphere, each with its corners in rising order. */
function unitSphere(size) {
  const geo = `SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 0, 1}; Physical Surface(1) = {1};
    Mesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`;
  const text = readFileSync(meshWithGmsh(geo, ['-2', '-format', 'msh22']), 'utf8');
  const rows = (section) => {
    const lines = text.split(`$${section}`)[1].split('$')[0].trim().split('\n');
    return lines.slice(1).map((line) => line.trim().split(' ').map(Number));
  };
  return {
    directions: new Map(rows('Nodes').map(([tag, ...place]) => [tag, place])),
    triangles: rows('Elements').map((row) => row.slice(-3).sort((a, b) => a - b)),
  };
}

/**
 * The layer between radii i and i + 1 is in the group `layers[i]`, and the first and last spheres in `inner` and `outer`.
 * `angle` is the size of the triangles, in radians.
 */
export function shellMesh(angle, radii, { layers, inner, outer }) {
  const { directions, triangles } = unitSphere(angle);
  const [tags, nodes, elements] = [new Map(), [], []];
  // A corner is a direction and a level. The node between two corners lies on the sphere half way between theirs.
  const between = (a, b) => {
    const key = [String(a), String(b)].sort().join(' ');
    if (!tags.has(key)) {
      const direction = unit(plus(directions.get(a[0]), directions.get(b[0])));
      tags.set(key, nodes.push(times(direction, (radii[a[1]] + radii[b[1]]) / 2).join(' ')));
    }
    return tags.get(key);
  };
  const add = ({ type, edges }, group, corners) => {
    const all = [...corners.map((a) => between(a, a)), ...edges.map(([i, j]) => between(corners[i], corners[j]))];
    elements.push([type, 2, group, group, ...all].join(' '));
  };
  for (const triangle of triangles) {
    const at = (level) => triangle.map((direction) => [direction, level]);
    add(TRIANGLE, inner, at(0));
    add(TRIANGLE, outer, at(layers.length));
    layers.forEach((group, level) => {
      // Any four corners in a row are a third of the prism, and neighbours agree on the diagonals.
      const prism = [...at(level), ...at(level + 1)];
      for (const first of [0, 1, 2]) add(TETRAHEDRON, group, prism.slice(first, first + 4));
    });
  }
  const section = (name, rows) =>
    [`$${name}`, rows.length, ...rows.map((row, i) => `${i + 1} ${row}`), `$End${name}\n`].join('\n');
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('Nodes', nodes)}${section('Elements', elements)}`;
}
