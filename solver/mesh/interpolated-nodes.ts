// New nodes made element by element, x = Σ w_i x_i, and shared between the elements that meet there.
import { GrowingArray } from './growing.ts';
import { TupleTable } from './tuples.ts';

export interface NodeRecipe {
  /** The element's local vertices that span the edge, face or cell in which the node lies, in an order that neighbours agree on. */
  vertices: number[];
  /** The node's barycentric label on those vertices, packed seven bits each. */
  label: number;
  /** One weight for each node of the element. */
  weights: ArrayLike<number>;
}

export function nodeRecipe(
  vertices: readonly number[],
  label: readonly number[],
  weights: ArrayLike<number>,
): NodeRecipe {
  return {
    vertices: vertices.filter((_, k) => label[k] > 0),
    label: label.reduce((packed, power) => (power > 0 ? 128 * packed + power : packed), 0),
    weights,
  };
}

/** Puts `node` of `target` at the weighted sum of the nodes of the element at `nodes[start]`. */
export function placeNode(
  source: Float64Array,
  nodes: Int32Array,
  start: number,
  weights: ArrayLike<number>,
  target: Float64Array,
  node: number,
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = 0; i < weights.length; i++) {
    const from = 3 * nodes[start + i];
    x += weights[i] * source[from];
    y += weights[i] * source[from + 1];
    z += weights[i] * source[from + 2];
  }
  target[3 * node] = x;
  target[3 * node + 1] = y;
  target[3 * node + 2] = z;
}

export class InterpolatedNodes {
  readonly coordinates = new GrowingArray<Float64Array>(Float64Array);
  private readonly source: Float64Array;
  private readonly table = new TupleTable(5);
  private readonly key = new Int32Array(5);

  constructor(source: Float64Array) {
    this.source = source;
  }

  /** The new node of the element at `nodes[start]`. The first element to ask for a node decides where it lies. */
  node(nodes: Int32Array, start: number, { vertices, label, weights }: NodeRecipe): number {
    const { key, source, coordinates } = this;
    for (let k = 0; k < 4; k++) key[k] = k < vertices.length ? nodes[start + vertices[k]] : -1;
    key[4] = label;
    const node = this.table.add(key);
    if (3 * node < coordinates.length) return node;
    coordinates.extend(3);
    placeNode(source, nodes, start, weights, coordinates.data, node);
    return node;
  }
}
