// The spectral method has no use for a symmetry plane. It can ignore one only if the whole body is there.
import type { Bounds } from '../../cad/solids/affine.ts';
import { AXES } from '../../case/plane-list.ts';
import type { Case } from '../../case/read.ts';
import type { Finding, InputError } from '../../errors.ts';
import { minus, norm, times, type Vector } from '../../math/vector.ts';
import { planeTolerance, type MirrorPlane } from '../../mesh/mirror-plane.ts';
import { radiusOf } from '../../spectral/body.ts';
import type { Fit } from '../../spectral/fit/fit.ts';
import { spotsOf } from '../../spectral/fit/moments.ts';
import { placeOfPlane, readPlanes } from '../model/planes.ts';
import { refusal } from './refusals.ts';

/** The moments of the surface that a mirror turns round, as powers along its axis and the next two. */
const ODD_POWERS = ['100', '110', '101', '300', '120', '102', '111'].map((digits) => [...digits].map(Number));
/** In radii. */
const LOPSIDED = 1e-4;

export function refuseHalves(given: Case, bounds: Bounds): void {
  const tolerance = planeTolerance(bounds);
  for (const plane of readPlanes(given)) {
    const { axis, at } = plane;
    if (bounds.min[axis] > at - tolerance || bounds.max[axis] < at + tolerance)
      throw planeRefusal(given, plane, 'the model lies on one side of this symmetry plane', bounds.min);
  }
}

/** A notice for each plane. */
export function ignorePlanes(given: Case, { body, misfit }: Fit): Finding[] {
  const planes = readPlanes(given);
  if (planes.length === 0) return [];
  const [spots, radius, centre] = [spotsOf(body), radiusOf(body), body.frame.origin];
  const whole = spots.reduce((sum, { area }) => sum + norm(area), 0);
  return planes.map((plane) => {
    const { axis, at } = plane;
    const momentOf = (powers: number[]): number =>
      spots.reduce((sum, { place, area }) => {
        const arm = [...times(minus(place, centre), 1 / radius)].with(axis, (place[axis] - at) / radius);
        return sum + powers.reduce((product, power, k) => product * arm[(axis + k) % 3] ** power, norm(area) / whole);
      }, 0);
    if (ODD_POWERS.some((powers) => Math.abs(momentOf(powers)) > LOPSIDED + (misfit?.largest ?? 0) / radius))
      throw planeRefusal(given, plane, 'the body is not its own image in this symmetry plane', centre);
    const message = `The spectral method solves the whole body, so the symmetry plane "${AXES[axis]}" is not used.`;
    return { message, path: ['symmetry', AXES[axis]] };
  });
}

function planeRefusal({ place: top }: Case, plane: MirrorPlane, cause: string, near: Vector): InputError {
  const [x, y, z] = near.with(plane.axis, plane.at);
  const reason = `${cause}. The spectral method makes no images: draw the whole body, and remove the plane.`;
  return refusal(placeOfPlane(top, plane), reason, [x, y, z]);
}
