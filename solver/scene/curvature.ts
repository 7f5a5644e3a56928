// How finely curved elements are cut to be drawn. An arc with the chord c and the sagitta s turns through about 8s/c.
import { lattice, type Dimension } from '../math/simplex.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** With true normals, facets that turn by this much look smooth, even in outline. */
const FACET_TURN = (5 * Math.PI) / 180;
const MOST_CUTS = 12;
/** Less than this is rounding. */
const LEAST_TURN = 1e-6;

/** Returns a measure of the angle that an element turns through, given its nodes. It is 0 for a straight one. */
export function turnMeter({ order, coordinates }: Mesh, dimension: Dimension): (nodes: Int32Array) => number {
  const labels = lattice(dimension, order);
  return (nodes) => {
    let [sagitta, chord] = [0, 0];
    for (let node = 1; node < labels.length; node++) {
      let [offset, reach] = [0, 0];
      for (let axis = 0; axis < 3; axis++) {
        const x = coordinates[3 * nodes[node] + axis];
        let straight = 0;
        for (let v = 0; v <= dimension; v++) straight += labels[node][v] * coordinates[3 * nodes[v] + axis];
        offset += (x - straight / order) ** 2;
        reach += (x - coordinates[3 * nodes[0] + axis]) ** 2;
      }
      sagitta = Math.max(sagitta, offset);
      chord = Math.max(chord, reach);
    }
    const turn = 8 * Math.sqrt(sagitta / chord);
    return turn > LEAST_TURN ? turn : 0;
  };
}

/** Into how many pieces each edge is cut. All elements get the same number, so that no cracks open between them. */
export function chooseCuts(largestTurn: number, affordable: number): number {
  return Math.max(1, Math.min(Math.ceil(largestTurn / FACET_TURN), Math.floor(affordable), MOST_CUTS));
}

/** Fills `out` with Σ weights[from + stride·k] · (position of node k). */
export function combineNodes(
  coordinates: Float64Array,
  nodes: Int32Array,
  weights: Float64Array,
  from: number,
  stride: number,
  out: Float64Array,
): void {
  out.fill(0);
  for (let k = 0; k < nodes.length; k++) {
    for (let axis = 0; axis < 3; axis++) out[axis] += weights[from + stride * k] * coordinates[3 * nodes[k] + axis];
  }
}
