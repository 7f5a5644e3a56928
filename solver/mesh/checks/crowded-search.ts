// Searches among boxes whose total cost stays linear. Thousands of long elements that fan out from one place all meet
// each other's boxes, and trying every pair would take hours.
import type { Vector } from '../../math/vector.ts';
import { BoxTree } from './box-tree.ts';

/** A search in a mesh of well-shaped elements meets a few tens. */
const USUAL_MEETINGS = 200;

export class CrowdedSearch {
  /** The middle of the first box whose search was cut short. */
  crowded?: Vector;
  private readonly tree: BoxTree;
  private spare: number;

  /** Each search may meet the usual number. What it leaves of that, and `spare` more, is there for the others. */
  constructor(boxes: Float64Array, spare: number) {
    this.tree = new BoxTree(boxes);
    this.spare = spare;
  }

  search(box: Float64Array, visit: (item: number) => void): void {
    this.spare += USUAL_MEETINGS;
    this.spare -= this.tree.search(box, visit, this.spare);
    if (this.spare === 0) this.crowded ??= [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
  }
}
