// Elements that are flat or nearly so, by their smallest height over their longest edge.
import type { Dimension } from '../../math/simplex.ts';
import { elementsOf, verticesOf, type Mesh } from '../mesh.ts';
import { ElementMap } from './jacobian.ts';

const SLIVER_RATIO = 1e-3;
/** A height below this share of the element's size or coordinates is only rounding. */
const ROUNDING = 1e-13;

export interface Sliver {
  element: number;
  /** 0 for an element without volume or area. */
  ratio: number;
}

/** The flattest comes first. */
export function findSlivers(mesh: Mesh, dimension: Dimension): Sliver[] {
  const map = new ElementMap(mesh, dimension);
  const slivers: Sliver[] = [];
  for (let element = 0; element < elementsOf(mesh, dimension).count; element++) {
    const height = map.load(element).height();
    if (height >= SLIVER_RATIO * map.longestEdge && height > 0) continue;
    // Curvature can give a body to an element whose vertices lie in one plane.
    const curvedHeight = Math.max(map.lowest(1), map.lowest(-1)) / map.longestEdge ** (dimension - 1);
    const best = Math.max(height || 0, curvedHeight || 0);
    const [vertex] = verticesOf(mesh, dimension, element);
    const reach = map.longestEdge + Math.hypot(...mesh.coordinates.subarray(3 * vertex, 3 * vertex + 3));
    const ratio = best > ROUNDING * reach ? best / map.longestEdge : 0;
    if (ratio < SLIVER_RATIO) slivers.push({ element, ratio });
  }
  return slivers.sort((a, b) => a.ratio - b.ratio);
}
