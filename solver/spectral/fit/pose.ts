// Takes a body through an affine map. The result is centred on its mean, faces outwards, and is round about its own z
// if it is a spheroid, or if it was round and the map keeps it so.
import { apply, compose, cycle, determinant, IDENTITY, scaling, turn, type Affine } from '../../cad/solids/affine.ts';
import { harmonicIndex, harmonicLabels } from '../../math/harmonics.ts';
import { cross, dot, norm, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import { isRound, type SmoothBody } from '../body.ts';
import { EXACT, Flaw, type Fit } from './fit.ts';
import { principalAxes, pullBack } from './moments.ts';

/** Y_11, Y_1−1 and Y_10 are x, y and z times this. */
const FIRST_NORM = Math.sqrt(3 / (4 * Math.PI));
const FIRST_ORDERS = [1, -1, 0];

/** The terms of the degrees 0 and 1, in the body's own coordinates. */
export function linearPart({ degree, coefficients }: SmoothBody): Affine {
  const term = (l: number, m: number): Vector => vectorAt(coefficients, harmonicIndex(degree, l, m));
  const [x, y, z] = FIRST_ORDERS.map((m) => times(term(1, m), FIRST_NORM));
  return { axes: [x, y, z], origin: times(term(0, 0), 1 / Math.sqrt(4 * Math.PI)) };
}

/** The image of the unit ball. Its own z is the axis whose radius differs most from the others. */
export function ellipsoidOf(map: Affine): SmoothBody {
  const principal: Affine = { axes: principalAxes(map.axes).axes, origin: map.origin };
  const radiiIn = ({ axes }: Affine): number[] => axes.map((axis) => norm(pullBack(map, axis)));
  const [least, middle, most] = radiiIn(principal);
  const isBall = most - least <= EXACT * most;
  const frame = isBall ? { ...IDENTITY, origin: map.origin } : cycle(principal, Number(middle - least > most - middle));
  const [a, b, c] = radiiIn(frame);
  const radii = [a, Math.abs(b - a) <= EXACT * most ? a : b, isBall ? a : c];
  const coefficients = new Float64Array(12);
  FIRST_ORDERS.forEach((m, axis) => (coefficients[3 * harmonicIndex(1, 1, m) + axis] = radii[axis] / FIRST_NORM));
  return { frame, degree: 1, coefficients };
}

export function poseBody(body: SmoothBody, outer: Affine): SmoothBody {
  const map = compose(outer, body.frame);
  const linear = compose(map, linearPart(body));
  if (body.degree === 1) return ellipsoidOf(linear);
  const [x, y, z] = map.axes;
  const [across, along] = [norm(x), norm(z)];
  const skews = [norm(y) / across - 1, dot(x, y) / across ** 2, ...[x, y].map((a) => dot(a, z) / (across * along))];
  if (skews.every((skew) => Math.abs(skew) <= EXACT) && isRound(body)) {
    // A round body is its own mirror image.
    const frame: Affine = { axes: [unit(x), unit(cross(z, x)), unit(z)], origin: linear.origin };
    return deform(body, scaling([across, across, along]), frame);
  }
  const deformed = deform(body, map, { ...IDENTITY, origin: linear.origin });
  return determinant(map) > 0 ? deformed : insideOut(deformed);
}

/** The same surface with φ running the other way. */
function insideOut(body: SmoothBody): SmoothBody {
  const labels = harmonicLabels(body.degree);
  return { ...body, coefficients: body.coefficients.map((value, i) => (labels[(i / 3) | 0].m < 0 ? -value : value)) };
}

function deform({ degree, coefficients }: SmoothBody, map: Affine, frame: Affine): SmoothBody {
  const turned = new Float64Array(coefficients.length);
  harmonicLabels(degree).forEach(({ l }, i) => l > 0 && turned.set(turn(map, vectorAt(coefficients, i)), 3 * i));
  return { frame, degree, coefficients: turned };
}

/** Makes a fit in a shape's own axes, and takes it or its flaw through a map. The error grows by the largest stretch at most. */
export function posed(map: Affine, make: () => Fit): Fit {
  let fit: Fit;
  try {
    fit = make();
  } catch (error) {
    throw error instanceof Flaw ? new Flaw(error.kind, apply(map, error.place)) : error;
  }
  const body = poseBody(fit.body, map);
  if (!fit.misfit) return { body };
  const [{ largest, rms, place }, stretch] = [fit.misfit, Math.sqrt(principalAxes(map.axes).values[2])];
  return { body, misfit: { largest: stretch * largest, rms: stretch * rms, place: apply(map, place) } };
}
