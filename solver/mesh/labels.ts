// Finding an element's nodes by their barycentric labels.
import { memoize } from '../math/memoize.ts';
import { lattice, type Dimension } from '../math/simplex.ts';

const positions = memoize(
  (dimension: Dimension, order: number) =>
    new Map(lattice(dimension, order).map((label, node) => [label.join(), node])),
);

/** The element's nodes that lie on the simplex with the given local vertices, in that simplex's lattice order. */
export const nodesOnVertices = memoize((dimension: Dimension, order: number, ...vertices: number[]): Int32Array =>
  Int32Array.from(lattice((vertices.length - 1) as Dimension, order), (inner) => {
    const label = new Array<number>(dimension + 1).fill(0);
    vertices.forEach((vertex, k) => (label[vertex] = inner[k]));
    return positions(dimension, order).get(label.join()) as number;
  }),
);
