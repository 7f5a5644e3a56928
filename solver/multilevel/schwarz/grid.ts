// Whitney's functions on a grid of boxes, each cut into six tetrahedra along its diagonal (Kuhn), and their integrals along
// the edges of a mesh that need not fit the grid. The integrals are exact, so a gradient on the grid stays a gradient.
import { realMap, type AddWeight, type RealMap } from '../../linalg/sparse/real-map.ts';
import { TETRAHEDRON_EDGES } from '../../math/simplex.ts';
import { nodeOf, type Volume } from './volume.ts';

export interface Grid {
  /** The lowest corner, the sides of a box, and the boxes along each axis. */
  origin: number[];
  sides: number[];
  counts: number[];
}

/** A node has an edge to each other corner of the box above it. */
export const EDGES_PER_NODE = 7;

type Cells = Pick<Volume, 'mesh' | 'space'>;

/** It just holds the elements' corners, in boxes whose sides are about `spacing`. */
export function gridAround(cells: Cells, spacing: number): Grid {
  const [origin, top] = [Infinity, -Infinity].map((far) => [far, far, far]);
  for (let at = 0; at < 4 * cells.space.cells.length; at++) {
    const first = 3 * nodeOf(cells, at >> 2, at & 3);
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = Math.min(origin[axis], cells.mesh.coordinates[first + axis]);
      top[axis] = Math.max(top[axis], cells.mesh.coordinates[first + axis]);
    }
  }
  const counts = top.map((end, axis) => Math.max(1, Math.round((end - origin[axis]) / spacing)));
  return { origin, counts, sides: top.map((end, axis) => (end - origin[axis]) / counts[axis]) };
}

/** How many boxes hold a corner of an element. */
export function countOccupied(cells: Cells, { origin, sides, counts }: Grid): number {
  const boxes = new Set<number>();
  for (let at = 0; at < 4 * cells.space.cells.length; at++) {
    const first = 3 * nodeOf(cells, at >> 2, at & 3);
    let box = 0;
    for (let axis = 0; axis < 3; axis++) {
      const along = Math.floor((cells.mesh.coordinates[first + axis] - origin[axis]) / sides[axis]);
      box = box * counts[axis] + Math.min(along, counts[axis] - 1);
    }
    boxes.add(box);
  }
  return boxes.size;
}

/**
 * Z, for a space of order 1. Its columns are the grid's functions that some edge sees, and then the unknowns that belong
 * to no element. They may depend on each other.
 */
export function interpolateGrid(cells: Cells, grid: Grid): RealMap {
  const { mesh, space } = cells;
  const placeOf = new Int32Array(space.size).fill(-1);
  space.unknowns.forEach((unknown, at) => unknown >= 0 && (placeOf[unknown] = at));
  const onGrid = EDGES_PER_NODE * grid.counts.reduce((nodes, count) => nodes * (count + 1), 1);
  const ends = [new Float64Array(3), new Float64Array(3)];
  let next = onGrid;
  const map = realMap(space.size, onGrid + space.size, (row, add) => {
    if (placeOf[row] < 0) return add(next++, 1);
    TETRAHEDRON_EDGES[placeOf[row] % 6].forEach((corner, end) => {
      const first = 3 * nodeOf(cells, Math.floor(placeOf[row] / 6), corner);
      for (let axis = 0; axis < 3; axis++)
        ends[end][axis] = (mesh.coordinates[first + axis] - grid.origin[axis]) / grid.sides[axis];
    });
    integrateAlong(ends[0], ends[1], grid.counts, add);
  });
  const numbers = new Map<number, number>();
  map.items.forEach((column, at) => {
    if (!numbers.has(column)) numbers.set(column, numbers.size);
    map.items[at] = numbers.get(column) as number;
  });
  return { ...map, columns: numbers.size };
}

/** The ends are in units of a box. The tetrahedra's faces are the planes on which a coordinate, or a difference of two, is whole. */
function integrateAlong(p: Float64Array, q: Float64Array, counts: number[], add: AddWeight): void {
  const stops = [0, 1];
  for (let plane = 0; plane < 6; plane++) {
    const from = plane < 3 ? p[plane] : p[plane - 3] - p[(plane + 1) % 3];
    const to = plane < 3 ? q[plane] : q[plane - 3] - q[(plane + 1) % 3];
    for (let whole = Math.floor(Math.min(from, to)) + 1; whole < Math.max(from, to); whole++)
      stops.push((whole - from) / (to - from));
  }
  stops.sort((a, b) => a - b);
  const strides = [1, counts[0] + 1, (counts[0] + 1) * (counts[1] + 1)];
  for (let i = 1; i < stops.length; i++) {
    const at = (t: number, axis: number): number => p[axis] + t * (q[axis] - p[axis]);
    const middle = (stops[i - 1] + stops[i]) / 2;
    const box = counts.map((count, axis) => Math.max(0, Math.min(Math.floor(at(middle, axis)), count - 1)));
    const within = (t: number, axis: number): number => at(t, axis) - box[axis];
    // The tetrahedron's vertices step along these axes in turn.
    const [a, b, c] = [0, 1, 2].sort((first, second) => within(middle, second) - within(middle, first));
    const barycentric = (t: number): number[] => [
      1 - within(t, a),
      within(t, a) - within(t, b),
      within(t, b) - within(t, c),
      within(t, c),
    ];
    const [from, to] = [barycentric(stops[i - 1]), barycentric(stops[i])];
    const lowest = box[0] + strides[1] * box[1] + strides[2] * box[2];
    const nodes = [lowest, lowest + strides[a], lowest + strides[a] + strides[b]];
    const corners = [0, 1 << a, (1 << a) | (1 << b), 7];
    for (const [m, n] of TETRAHEDRON_EDGES)
      add(EDGES_PER_NODE * nodes[m] + corners[n] - corners[m] - 1, from[m] * to[n] - from[n] * to[m]);
  }
}
