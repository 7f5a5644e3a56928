// A bounding-volume hierarchy. The boxes are sorted along a space-filling curve, and are the leaves of a complete
// binary tree in which node n has the children 2n and 2n + 1.
import { sortAlongCurve } from '../spatial-order.ts';

/** More boxes than this in one cell of the curve's grid are sorted again, on a grid of their own. */
const LONGEST_TIE = 64;

/** A box is its three lowest coordinates, then its three highest. */
export class BoxTree {
  private readonly items: Int32Array;
  private readonly firstLeaf: number;
  private readonly boxes: Float64Array;

  constructor(boxes: Float64Array) {
    const count = boxes.length / 6;
    const centres = new Float64Array(3 * count).map((_, at) => {
      const low = 2 * at - (at % 3);
      return (boxes[low] + boxes[low + 3]) / 2;
    });
    this.items = new Int32Array(count).map((_, item) => item);
    // One box that is far from the others leaves them all in one cell.
    const runs: Int32Array[] = [this.items];
    for (const run of runs)
      for (const tie of sortAlongCurve(centres, run))
        if (tie.length > LONGEST_TIE && tie.length < run.length) runs.push(tie);
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(count, 1)));
    const tree = new Float64Array(12 * this.firstLeaf).map((_, at) => (at % 6 < 3 ? Infinity : -Infinity));
    this.items.forEach((item, leaf) => {
      for (let k = 0; k < 6; k++) tree[6 * (this.firstLeaf + leaf) + k] = boxes[6 * item + k];
    });
    for (let node = this.firstLeaf - 1; node > 0; node--) {
      for (let k = 0; k < 3; k++) {
        tree[6 * node + k] = Math.min(tree[12 * node + k], tree[12 * node + 6 + k]);
        tree[6 * node + 3 + k] = Math.max(tree[12 * node + 3 + k], tree[12 * node + 9 + k]);
      }
    }
    this.boxes = tree;
  }

  /** Calls `visit` for each box that meets the given one, or for the first `most` of them. Returns their number. */
  search(box: Float64Array, visit: (item: number) => void, most = Infinity): number {
    const { boxes, firstLeaf, items } = this;
    for (let node = 1, count = 0; ;) {
      const at = 6 * node;
      const meets =
        boxes[at] <= box[3] &&
        boxes[at + 3] >= box[0] &&
        boxes[at + 1] <= box[4] &&
        boxes[at + 4] >= box[1] &&
        boxes[at + 2] <= box[5] &&
        boxes[at + 5] >= box[2];
      if (meets && node < firstLeaf) {
        node *= 2;
        continue;
      }
      if (meets) visit(items[node - firstLeaf]);
      if (meets && ++count >= most) return count;
      while (node & 1) node >>= 1;
      if (node++ === 0) return count;
    }
  }
}

/** Writes the box around `count` nodes from `nodes[start]`, widened by a margin. */
export function enclose(
  box: Float64Array,
  coordinates: Float64Array,
  nodes: Int32Array,
  start: number,
  count: number,
  margin = 0,
): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = start; k < start + count; k++) {
      low = Math.min(low, coordinates[3 * nodes[k] + axis]);
      high = Math.max(high, coordinates[3 * nodes[k] + axis]);
    }
    box[axis] = low - margin;
    box[3 + axis] = high + margin;
  }
}
