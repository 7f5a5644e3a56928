// Most inverted tetrahedra are thin ones whose curved face bulges through their straight edges. Bending those edges
// repairs them and keeps every surface exact. The relaxation method for inequalities does it: take a violated
// constraint, det J(ξ) ≥ floor, and move the free nodes the least distance that meets it to first order,
//   δx = (target − det J) M g / (g · M g),   g = ∂ det J / ∂x,   M = the mobility of each node.
// The nodes are shared, so the neighbours are constraints too. An attempt that does not settle is undone.
import { nodesPerElement } from '../../math/simplex.ts';
import { dot, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import { groupByLabel, type Lists } from '../../linalg/sparse/lists.ts';
import { nodesOf, type Mesh } from '../mesh.ts';
import { ElementMap } from './jacobian.ts';

/** These two are shares of the straight element's Jacobian. Aiming past the floor makes the method finish. */
const FLOOR = 0.05;
const OVERSHOOT = 0.05;
/** Of the element's longest edge. */
const LONGEST_STEP = 0.05;
const ROUNDING = 1e-10;
/** A move looks at every tetrahedron round its node, so it counts as a step for each so many of them. */
const CELLS_PER_STEP = 100;

/** Moves the mesh's nodes, each as readily as its mobility says. Returns the tetrahedra that it could not repair. */
export function bend(
  mesh: Mesh,
  signs: Int8Array,
  mobility: Float64Array,
  inverted: number[],
  mostSteps: number,
): number[] {
  if (inverted.length === 0) return inverted;
  const bending = new Bending(mesh, signs, mobility);
  return inverted.filter((cell) => !bending.repair(cell, mostSteps));
}

class Bending {
  private readonly mesh: Mesh;
  private readonly signs: Int8Array;
  private readonly mobility: Float64Array;
  private readonly map: ElementMap;
  /** Where each node occurs among the nodes of the tetrahedra. */
  private readonly uses: Lists;

  constructor(mesh: Mesh, signs: Int8Array, mobility: Float64Array) {
    this.mesh = mesh;
    this.signs = signs;
    this.mobility = mobility;
    this.map = new ElementMap(mesh, 3);
    this.uses = groupByLabel(mesh.tetrahedra.nodes, mobility.length);
  }

  repair(seed: number, mostSteps: number): boolean {
    const { coordinates } = this.mesh;
    const original = new Map<number, Vector>();
    const floors = new Map([[seed, FLOOR]]);
    // A set is iterated in the order of insertion, so it serves as a queue without repeats.
    const queue = new Set([seed]);
    let steps = 0;
    for (const cell of queue) {
      const shortfall = (floors.get(cell) as number) - this.quality(cell);
      if (shortfall <= 0) {
        queue.delete(cell);
        continue;
      }
      const moves = this.leastMoves(cell, shortfall + OVERSHOOT);
      const cellCounts = moves.map(([node]) => this.uses.start[node + 1] - this.uses.start[node]);
      steps += Math.ceil(Math.max(...cellCounts) / CELLS_PER_STEP);
      if (moves.length === 0 || steps > mostSteps) break;
      queue.delete(cell);
      for (const neighbour of new Set(moves.flatMap(([node]) => this.cellsAt(node)))) {
        // One that was below the floor to begin with must only get no worse.
        if (!floors.has(neighbour)) floors.set(neighbour, Math.min(FLOOR, this.quality(neighbour) - ROUNDING));
        queue.add(neighbour);
      }
      for (const [node, move] of moves) {
        if (!original.has(node)) original.set(node, vectorAt(coordinates, node));
        coordinates.set(plus(vectorAt(coordinates, node), move), 3 * node);
      }
    }
    if (queue.size > 0) original.forEach((point, node) => coordinates.set(point, 3 * node));
    return queue.size === 0;
  }

  /** The lowest Jacobian over the straight one. */
  private quality(cell: number): number {
    return this.map.load(cell).lowest(this.signs[cell]) / Math.abs(this.map.determinant);
  }

  /** For the cell whose quality was taken last. There are none if no free node has a say. */
  private leastMoves(cell: number, gain: number): [node: number, move: Vector][] {
    const { map } = this;
    const scale = this.signs[cell] / Math.abs(map.determinant);
    const free = [...nodesOf(this.mesh, 3, cell)].flatMap((node, k) => {
      if (k < 4 || this.mobility[node] === 0) return [];
      const slope = times(map.slope(k), scale);
      return [{ node, slope, direction: times(slope, this.mobility[node]) }];
    });
    const rate = free.reduce((sum, { slope, direction }) => sum + dot(slope, direction), 0);
    const farthest = Math.max(0, ...free.map(({ direction }) => norm(direction)));
    if (!(rate * map.longestEdge > OVERSHOOT * farthest)) return [];
    const step = Math.min(gain / rate, (LONGEST_STEP * map.longestEdge) / farthest);
    return free.map(({ node, direction }) => [node, times(direction, step)]);
  }

  private cellsAt(node: number): number[] {
    const { start: starts, items } = this.uses;
    const size = nodesPerElement(3, this.mesh.order);
    return Array.from(items.subarray(starts[node], starts[node + 1]), (use) => Math.floor(use / size));
  }
}
