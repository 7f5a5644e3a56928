// Parts that lie inside a volume that was meshed without regard to them. They touch no exposed face, so one point of
// each connected volume, and of each triangle that is no face of a tetrahedron, is looked for in the other tetrahedra.
import { nodesPerElement, type Dimension } from '../../math/simplex.ts';
import type { Vector } from '../../math/vector.ts';
import { nodesOf, type Mesh } from '../mesh.ts';
import { enclose } from './box-tree.ts';
import { CrowdedSearch } from './crowded-search.ts';
import { locate, pointAt } from './locate.ts';

/** A point on a face between two tetrahedra must be found in one of them. */
const ROUNDING = 1e-9;
/** Pairs of a point and a tetrahedron, which take about a second. */
const SPARE_PAIRS = 2e5;

/** `volumes` names each tetrahedron's connected volume by its first tetrahedron. Gives one place of each kind. */
export function findBuriedPart(
  mesh: Mesh,
  volumes: Int32Array,
  sheets: Int32Array,
): { buried?: Vector; crowded?: Vector } {
  const firstCells = volumes.filter((volume, cell) => volume === cell);
  if (firstCells.length === 0 || firstCells.length + sheets.length < 2) return {};
  const probes = [...centres(mesh, 3, firstCells), ...centres(mesh, 2, sheets)];
  const tree = new CrowdedSearch(Float64Array.from(probes.flatMap((point) => [...point, ...point])), SPARE_PAIRS);
  const { coordinates, order, tetrahedra } = mesh;
  const size = nodesPerElement(3, order);
  const box = new Float64Array(6);
  let buried: Vector | undefined;
  for (let cell = 0; cell < tetrahedra.count && !buried; cell++) {
    enclose(box, coordinates, tetrahedra.nodes, size * cell, size);
    tree.search(box, (probe) => {
      if (firstCells[probe] === volumes[cell]) return;
      const [u, v, w] = locate(mesh, nodesOf(mesh, 3, cell), 3, probes[probe]);
      if (Math.min(u, v, w, 1 - u - v - w) > -ROUNDING) buried = probes[probe];
    });
  }
  return { buried, crowded: tree.crowded };
}

function centres(mesh: Mesh, dimension: Dimension, elements: Int32Array): Vector[] {
  const centre = new Array<number>(dimension).fill(1 / (dimension + 1));
  return Array.from(elements, (element) => pointAt(mesh, nodesOf(mesh, dimension, element), centre));
}
