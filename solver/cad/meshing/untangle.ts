// Bends the inner edges of a mesh of order 4 so that they follow its curved faces. The repair of inverted elements does
// that too, but takes a hundred times as long at order 4 as at order 2. So it is run on the quadratic mesh that every
// other node forms, and the remaining nodes are carried along.
import { lagrangeShapes, lattice, latticePoints } from '../../math/simplex.ts';
import { repairInversions } from '../../mesh/checks/inversions.ts';
import { orientCells } from '../../mesh/checks/orientation.ts';
import { elementsOf, nodesOf, type Elements, type Mesh } from '../../mesh/mesh.ts';
import { buildTopology } from '../../mesh/topology.ts';

/** Returns a mesh with other coordinates. */
export function untangle(mesh: Mesh): Mesh {
  if (mesh.order !== 4 || mesh.tetrahedra.count === 0) return mesh;
  const [tetrahedra, triangles] = ([3, 2] as const).map((dimension): Elements => {
    const labels = lattice(dimension, mesh.order).map((label) => label.join());
    const kept = lattice(dimension, 2).map((label) => labels.indexOf(label.map((index) => 2 * index).join()));
    const { count, nodes, parts } = elementsOf(mesh, dimension);
    const pick = (_: number, at: number): number =>
      nodes[labels.length * Math.floor(at / kept.length) + kept[at % kept.length]];
    return { count, parts, nodes: new Int32Array(count * kept.length).map(pick) };
  });
  const quadratic = { ...mesh, order: 2, coordinates: mesh.coordinates.slice(), tetrahedra, triangles };
  const topology = buildTopology(quadratic);
  if (!repairInversions(quadratic, topology, 3, orientCells(quadratic, topology).signs)) return mesh;

  const moves = quadratic.coordinates.map((x, at) => x - mesh.coordinates[at]);
  const coordinates = mesh.coordinates.slice();
  const { values } = lagrangeShapes(3, 2, latticePoints(3, mesh.order));
  for (let cell = 0; cell < tetrahedra.count; cell++) {
    const movers = nodesOf(quadratic, 3, cell);
    nodesOf(mesh, 3, cell).forEach((node, k) => {
      for (let axis = 0; axis < 3; axis++) {
        const move = movers.reduce((sum, mover, m) => sum + values[k * movers.length + m] * moves[3 * mover + axis], 0);
        coordinates[3 * node + axis] = mesh.coordinates[3 * node + axis] + move;
      }
    });
  }
  return { ...mesh, coordinates };
}
