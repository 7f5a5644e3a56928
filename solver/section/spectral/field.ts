// Reads a field of spectral elements at given points.
import { spanOf, type Pair } from '../../cad/solids/plane.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { BoxTree } from '../../mesh/checks/box-tree.ts';
import { polylineOf } from '../curve.ts';
import { boxOf } from '../outline.ts';
import { modesAt } from './basis.ts';
import { placeIn } from './blend.ts';
import type { Quad } from './quads.ts';

/** The weights of its functions, as pairs. */
export interface ElementField {
  quad: Quad;
  weights: Float64Array;
}

/** Gives nothing for a point that lies in none of the elements. */
export function readField(fields: ElementField[], points: Pair[]): (Complex | undefined)[] {
  const values = points.map((): Complex | undefined => undefined);
  if (points.length === 0) return values;
  const tree = new BoxTree(Float64Array.from(points.flatMap((point) => boxOf([point], 0))));
  for (const { quad, weights } of fields) {
    const outline = quad.sides.flatMap(polylineOf);
    tree.search(Float64Array.from(boxOf(outline, (quad.isSquare ? 1e-9 : 0.02) * spanOf(outline))), (i) => {
      const place = values[i] ? undefined : placeIn(quad.sides, points[i]);
      if (place) values[i] = valueAt(weights, place);
    });
  }
  return values;
}

function valueAt(weights: Float64Array, place: Pair): Complex {
  const width = Math.sqrt(weights.length / 2);
  const [first, second] = place.map((u) => modesAt(width - 1, u).values);
  let [re, im] = [0, 0];
  for (let j = 0, at = 0; j < width; j++) {
    for (let i = 0; i < width; i++, at += 2) {
      re += first[i] * second[j] * weights[at];
      im += first[i] * second[j] * weights[at + 1];
    }
  }
  return complex(re, im);
}
