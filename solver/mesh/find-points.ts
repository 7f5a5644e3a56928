// Which cells hold given points, and where in them.
import { nodesPerElement } from '../math/simplex.ts';
import { vectorAt } from '../math/vector.ts';
import { BoxTree, enclose } from './checks/box-tree.ts';
import { locate } from './checks/locate.ts';
import { nodesOf, type Mesh } from './mesh.ts';

/** A point on a face between two cells must be found in one of them. */
const ROUNDING = 1e-7;
/** A curved cell may reach past the box round its nodes, by less than this share of it. */
const BULGE = 0.1;

export interface PointsInCell {
  /** The cell's place in the list. */
  element: number;
  /** The numbers of the points, and their reference coordinates. */
  targets: number[];
  places: number[];
}

/** A point goes to the first cell that holds it. With `reach`, it may lie that share of a cell outside. */
export function findPoints(mesh: Mesh, cells: Int32Array, points: Float64Array, reach = ROUNDING): PointsInCell[] {
  if (cells.length === 0 || points.length === 0) return [];
  const found = new Uint8Array(points.length / 3);
  const tree = new BoxTree(
    new Float64Array(2 * points.length).map((_, at) => points[3 * Math.floor(at / 6) + (at % 3)]),
  );
  const [box, size] = [new Float64Array(6), nodesPerElement(3, mesh.order)];
  const all: PointsInCell[] = [];
  cells.forEach((cell, element) => {
    enclose(box, mesh.coordinates, mesh.tetrahedra.nodes, size * cell, size);
    const extent = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
    enclose(box, mesh.coordinates, mesh.tetrahedra.nodes, size * cell, size, extent * (mesh.order > 1 ? BULGE : reach));
    const [targets, places]: number[][] = [[], []];
    tree.search(box, (point) => {
      if (found[point]) return;
      const [u, v, w] = locate(mesh, nodesOf(mesh, 3, cell), 3, vectorAt(points, point));
      if (!(Math.min(u, v, w, 1 - u - v - w) > -reach)) return;
      found[point] = 1;
      targets.push(point);
      places.push(u, v, w);
    });
    if (targets.length > 0) all.push({ element, targets, places });
  });
  return all;
}
