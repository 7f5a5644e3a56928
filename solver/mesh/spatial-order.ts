// Orders vertices along a Z-curve. The grid follows the bounding box, so the unit does not matter, and is offset from it
// by irrational amounts, so round coordinates and planes of symmetry lie on no grid line where rounding would decide.
import { boundingBox } from './bounding-box.ts';

const BITS = 30;
const FILL = Math.PI / 4;
const OFFSETS = [Math.SQRT2 / 10, Math.LN2 / 7, Math.E / 17];

/** Elements of `width` nodes each, of which the first `corners` are vertices. */
export interface ElementTable {
  nodes: Int32Array;
  width: number;
  corners: number;
}

/** The place of each vertex along the curve, and −1 for other nodes. */
export function rankVertices(coordinates: Float64Array, tables: ElementTable[]): { ranks: Int32Array; count: number } {
  const ranks = new Int32Array(coordinates.length / 3).fill(-1);
  for (const { nodes, width, corners } of tables) {
    for (let start = 0; start < nodes.length; start += width) {
      for (let k = 0; k < corners; k++) ranks[nodes[start + k]] = 0;
    }
  }
  const vertices = new Int32Array(ranks.reduce((count, rank) => count + rank + 1, 0));
  for (let node = 0, at = 0; node < ranks.length; node++) if (ranks[node] === 0) vertices[at++] = node;
  const ties = sortAlongCurve(coordinates, vertices);
  if (ties.length > 0) {
    // Parts that touch have vertices in the same place. Their elements tell them apart.
    const surroundings = meanOfNeighbours(coordinates, tables);
    for (const tie of ties) sortAlongCurve(surroundings, tie);
  }
  vertices.forEach((node, rank) => (ranks[node] = rank));
  return { ranks, count: vertices.length };
}

/** Sorts the items in place, and returns the runs of them that fall in one cell of the grid. */
export function sortAlongCurve(coordinates: Float64Array, items: Int32Array): Int32Array[] {
  const cells = gridCells(coordinates, items);
  const ties: Int32Array[] = [];
  const sort = (from: number, to: number, level: number): void => {
    if (to - from < 2) return;
    if (level === 3 * BITS) return void ties.push(items.subarray(from, to));
    const middle = partition(cells, from, to, level % 3, 1 << (BITS - 1 - Math.floor(level / 3)));
    sort(from, middle, level + 1);
    sort(middle, to, level + 1);
  };
  sort(0, items.length, 0);
  for (let i = 0; i < items.length; i++) items[i] = cells[4 * i + 3];
  return ties;
}

/** Records of three cell indices and the item. */
function gridCells(coordinates: Float64Array, items: Int32Array): Int32Array {
  const points = new Float64Array(3 * items.length);
  for (let i = 0; i < items.length; i++) {
    for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = coordinates[3 * items[i] + axis];
  }
  const { min, max } = boundingBox({ coordinates: points });
  const scale = FILL / Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  const cells = new Int32Array(4 * items.length);
  for (let i = 0; i < items.length; i++) {
    for (let axis = 0; axis < 3; axis++) {
      cells[4 * i + axis] = ((points[3 * i + axis] - min[axis]) * scale + OFFSETS[axis]) * 2 ** BITS;
    }
    cells[4 * i + 3] = items[i];
  }
  return cells;
}

/** Moves the records that have a bit set to the end, and returns where they begin. */
function partition(cells: Int32Array, from: number, to: number, axis: number, bit: number): number {
  for (;;) {
    while (from < to && !(cells[4 * from + axis] & bit)) from++;
    while (from < to && cells[4 * to - 4 + axis] & bit) to--;
    if (from === to) return from;
    for (let k = 0; k < 4; k++) {
      const kept = cells[4 * from + k];
      cells[4 * from + k] = cells[4 * to - 4 + k];
      cells[4 * to - 4 + k] = kept;
    }
  }
}

function meanOfNeighbours(coordinates: Float64Array, tables: ElementTable[]): Float64Array {
  const sums = new Float64Array(coordinates.length);
  const counts = new Int32Array(coordinates.length);
  for (const { nodes, width, corners } of tables) {
    for (let start = 0; start < nodes.length; start += width) {
      for (let axis = 0; axis < 3; axis++) {
        let sum = 0;
        for (let k = 0; k < corners; k++) sum += coordinates[3 * nodes[start + k] + axis];
        for (let k = 0; k < corners; k++) {
          sums[3 * nodes[start + k] + axis] += sum;
          counts[3 * nodes[start + k] + axis] += corners;
        }
      }
    }
  }
  return sums.map((sum, at) => sum / counts[at]);
}
