// An inverted element keeps the largest share of its curvature at which its Jacobian stays above a small margin.
// Its neighbours share the nodes that move, so they are looked at again.
import { nodesPerElement, type Dimension } from '../../math/simplex.ts';
import { elementsOf, type Mesh } from '../mesh.ts';
import { ElementMap } from './jacobian.ts';

/** Of the straight element's Jacobian. */
const MARGIN = 0.02;
const BISECTIONS = 12;
/** An element that is still inverted after so many rounds is made straight, which is final. */
const GENTLE_ROUNDS = 10;

/** Moves the mesh's nodes. Returns the elements that are inside out even when straight. */
export function straighten(mesh: Mesh, dimension: Dimension, signs: Int8Array, inverted: number[]): number[] {
  const map = new ElementMap(mesh, dimension);
  const tangled = new Set<number>();
  let suspects: Iterable<number> = inverted;
  for (let round = 0, changed = true; changed; round++) {
    const moved: number[] = [];
    for (const element of suspects) {
      const sign = signs[element];
      if (sign === 0 || !map.load(element).isInverted(sign)) continue;
      if (sign * map.determinant <= 0) {
        tangled.add(element);
        continue;
      }
      map.straighten(round < GENTLE_ROUNDS ? largestValidShare(map, sign) : 0);
      moved.push(element);
    }
    changed = moved.length > 0 && round < 10 * GENTLE_ROUNDS;
    if (changed) suspects = neighboursOf(mesh, dimension, moved);
  }
  return [...tangled];
}

function largestValidShare(map: ElementMap, sign: number): number {
  let share = 0;
  for (let step = 1; step <= BISECTIONS; step++) {
    if (map.lowest(sign, share + 2 ** -step) >= MARGIN * Math.abs(map.determinant)) share += 2 ** -step;
  }
  return share;
}

/** The elements that share more than vertices with the given ones. */
function neighboursOf(mesh: Mesh, dimension: Dimension, elements: number[]): Set<number> {
  const { nodes } = elementsOf(mesh, dimension);
  const size = nodesPerElement(dimension, mesh.order);
  const isMoved = new Uint8Array(mesh.coordinates.length / 3);
  for (const element of elements) {
    for (let k = dimension + 1; k < size; k++) isMoved[nodes[size * element + k]] = 1;
  }
  const neighbours = new Set<number>();
  for (let at = 0; at < nodes.length; at++) if (isMoved[nodes[at]]) neighbours.add(Math.floor(at / size));
  return neighbours;
}
