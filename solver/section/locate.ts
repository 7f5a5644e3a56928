// Which triangles of a cross section's grid hold given points, and where in them.
import { between, spanOf, wedge, type Pair } from '../cad/solids/plane.ts';
import { curvedCellTest } from '../fem/mapping.ts';
import { BoxTree } from '../mesh/checks/box-tree.ts';
import { locate } from '../mesh/checks/locate.ts';
import type { PointsInCell } from '../mesh/find-points.ts';
import { nodesOf, type Mesh } from '../mesh/mesh.ts';
import { boxOf } from './outline.ts';

const ROUNDING = 1e-9;

export function findInTriangles(mesh: Mesh, points: Pair[]): PointsInCell[] {
  const tree = new BoxTree(Float64Array.from(points.flatMap((point) => boxOf([point], 0))));
  const [found, isCurved] = [new Uint8Array(points.length), curvedCellTest(mesh, 2)];
  const all: PointsInCell[] = [];
  for (let element = 0; element < mesh.triangles.count; element++) {
    const nodes = nodesOf(mesh, 2, element);
    const own = Array.from(nodes, (node): Pair => [mesh.coordinates[3 * node], mesh.coordinates[3 * node + 1]]);
    const [a, b, curved] = [between(own[0], own[1]), between(own[0], own[2]), isCurved(element)];
    const [targets, places]: number[][] = [[], []];
    tree.search(Float64Array.from(boxOf(own, (curved ? 0.01 : ROUNDING) * spanOf(own))), (point) => {
      if (found[point]) return;
      const offset = between(own[0], points[point]);
      const [u, v] = curved
        ? locate(mesh, nodes, 2, [...points[point], 0])
        : [wedge(offset, b) / wedge(a, b), wedge(a, offset) / wedge(a, b)];
      if (!(Math.min(u, v, 1 - u - v) > -ROUNDING)) return;
      found[point] = 1;
      targets.push(point);
      places.push(u, v);
    });
    if (targets.length > 0) all.push({ element, targets, places });
  }
  return all;
}
