// The surface q + d n at a distance from a formula's, which is a formula again.
import { InputError } from '../../errors.ts';
import { dot, minus, plus, times } from '../../math/vector.ts';
import { determinant, IDENTITY, turn, type Affine } from '../solids/affine.ts';
import { enclosedVolume, findCrossing, triangulate } from '../solids/folds.ts';
import type { Formula } from '../solids/solid.ts';
import { normalOf, type SphereMap } from '../solids/sphere-map.ts';
import { fitCube } from './spline-cube.ts';

/** The copies in an array share their offsets. */
const known = new WeakMap<Formula, Map<string, Formula | undefined>>();

/** Of the stretched surface. Gives nothing if the offset is not smooth, or meets itself. */
export function offsetFormula(form: Formula, stretch: Affine | undefined, distance: number): Formula | undefined {
  const [offsets, key] = [
    known.get(form) ?? new Map<string, Formula | undefined>(),
    JSON.stringify([stretch, distance]),
  ];
  if (!offsets.has(key)) known.set(form, offsets.set(key, offset(form, stretch ?? IDENTITY, distance)));
  return offsets.get(key);
}

function offset(form: Formula, stretch: Affine, distance: number): Formula | undefined {
  const handedness = Math.sign(determinant(stretch));
  const stretched: SphereMap = ([x, y, z]) => turn(stretch, form.at([x, handedness * y, z]));
  const at: SphereMap = (direction) => plus(stretched(direction), times(normalOf(stretched, direction), distance));
  const [before, after] = [triangulate(stretched), triangulate(at)];
  // Beyond a centre of curvature, a line of the offset runs against its original.
  const isTurned = after.some((facet, i) =>
    facet.some((_, k) => {
      const [was, is] = [before[i], facet].map((each) => minus(each[(k + 1) % 3].point, each[k].point));
      return !(dot(was, is) > 0);
    }),
  );
  if (isTurned || enclosedVolume(after) <= 0 || findCrossing(at, after)) return undefined;
  const grown = { ...form, at };
  try {
    return fitCube(grown).rounded ? undefined : grown;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
