// Bends the inner edges of a mesh of order 4 so that they follow its curved faces. The repair of inverted elements does
// that too, but takes a hundred times as long at order 4 as at order 2. So it is run on the quadratic mesh that every
// other node forms, and the remaining nodes are carried along.
import { lagrangeShapes, lattice, latticePoints } from '../../math/simplex.ts';
import { repairInversions } from '../../mesh/checks/inversions.ts';
import { ElementMap } from '../../mesh/checks/jacobian.ts';
import { orientCells } from '../../mesh/checks/orientation.ts';
import { elementsOf, nodesOf, verticesOf, type Elements, type Mesh } from '../../mesh/mesh.ts';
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
  const { signs } = orientCells(quadratic, topology);
  repairInversions(quadratic, topology, 3, signs);

  const coordinates = mesh.coordinates.slice();
  const { values } = lagrangeShapes(3, 2, latticePoints(3, mesh.order));
  /** Sets the nodes of a cell to `base` plus the quadratic interpolant of `field`. */
  const place = (cell: number, field: Float64Array, base?: Float64Array): void => {
    const corners = nodesOf(quadratic, 3, cell);
    nodesOf(mesh, 3, cell).forEach((node, k) => {
      for (let axis = 0; axis < 3; axis++) {
        const value = corners.reduce(
          (sum, each, m) => sum + values[k * corners.length + m] * field[3 * each + axis],
          0,
        );
        coordinates[3 * node + axis] = (base?.[3 * node + axis] ?? 0) + value;
      }
    });
  };
  const moves = quadratic.coordinates.map((x, at) => x - mesh.coordinates[at]);
  const cells = [...tetrahedra.parts.keys()];
  for (const cell of cells) place(cell, moves, mesh.coordinates);

  // A cell that is still inverted becomes quadratic, and so in turn does any neighbour that this inverts.
  const result = { ...mesh, coordinates };
  const map = new ElementMap(result, 3);
  const lowered = new Set<number>();
  for (let suspects = cells; suspects.length > 0;) {
    const inverted = suspects.filter((cell) => !lowered.has(cell) && map.load(cell).isInverted(signs[cell]));
    for (const cell of inverted) {
      place(cell, quadratic.coordinates);
      lowered.add(cell);
    }
    const touched = new Set(inverted.flatMap((cell) => [...verticesOf(mesh, 3, cell)]));
    suspects = cells.filter((cell) => verticesOf(mesh, 3, cell).some((node) => touched.has(node)));
  }
  return result;
}
