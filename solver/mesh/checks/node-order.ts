// Programs list the nodes of a curved element in different orders, and a converter may not change one for the other.
// Neighbours then take one node for the middle of two different edges. A node's barycentric label, times the numbers
// of the vertices, is the same in every element that agrees on where it belongs.
import { lattice, type Dimension } from '../../math/simplex.ts';
import { elementsOf, type Mesh } from '../mesh.ts';

/** A few disagree in a sound mesh, such as hexahedra that were collapsed to wedges. */
const MOST_DISAGREEING = 0.5;

/** A node on whose place the elements disagree, if most of them have one. */
export function findMisplacedNode(mesh: Mesh, dimension: Dimension): number | undefined {
  const labels = lattice(dimension, mesh.order);
  const { nodes, count } = elementsOf(mesh, dimension);
  if (mesh.order === 1) return undefined;
  const signatures = new Float64Array(mesh.coordinates.length / 3).fill(-1);
  let [disagreeing, misplaced] = [0, -1];
  for (let start = 0; start < nodes.length; start += labels.length) {
    let disagrees = false;
    for (let k = dimension + 1; k < labels.length; k++) {
      const node = nodes[start + k];
      let signature = 0;
      for (let vertex = 0; vertex <= dimension; vertex++) signature += labels[k][vertex] * nodes[start + vertex];
      if (signatures[node] < 0) signatures[node] = signature;
      else if (signatures[node] !== signature) [disagrees, misplaced] = [true, node];
    }
    if (disagrees) disagreeing++;
  }
  return disagreeing > MOST_DISAGREEING * count ? misplaced : undefined;
}
