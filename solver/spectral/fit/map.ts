// The harmonics of a surface that is given as an image of the unit sphere, such as a formula.
import { apply, IDENTITY, invert, turn, type Affine } from '../../cad/solids/affine.ts';
import type { Pair } from '../../cad/solids/plane.ts';
import { directionAt, type SphereMap } from '../../cad/solids/sphere-map.ts';
import { DEGREE } from '../../math/constants.ts';
import { dot, minus, norm, times, unit, type Vector } from '../../math/vector.ts';
import { areaVector, degreeWithin, expandBody, sampleBody, truncateBody, type SmoothBody } from '../body.ts';
import { frameAt, gaussRings, pointCount } from '../rings.ts';
import { EXACT, Flaw, indexOfLargest, misfitOf, NEARLY_EXACT, type Fit } from './fit.ts';
import { refuseKinkNear } from './kinks.ts';
import { fitMeridian, HIGHEST_ROUND_DEGREE } from './meridian.ts';
import { frameAbout, inertiaFrame, pullBack, spinAxis, type Spot } from './moments.ts';
import { linearPart, posed } from './pose.ts';
import { fitRoundRadii } from './radii.ts';
import { starFrame, windings } from './star.ts';

/** The degrees of the rules that are tried, each until the last `MARGIN` degrees hold only rounding. */
const RULES = [31, 63, 127];
const MARGIN = 6;
/** What is kept of a series that never gets there. */
const HIGHEST_DEGREE = 96;
const PEAK_TO_RMS = 5;
/** The points at which a map is tried for a symmetry. */
const PROBES = { rings: 40, turns: 25 };
const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));
/** Of the size. A body of revolution may add this to the error, since it solves so much faster. */
const ROUND_ALLOWANCE = 1e-9;

/** The map keeps the orientation of the sphere. `enough` is the error, in radii, at which a slow series ends. */
export function fitMap(map: SphereMap, enough: number): Fit {
  const spun = fitIfSpun(map, enough);
  if (spun) return spun;
  const { body, spots, distances, suspects } = expand(map, enough);
  for (const direction of suspects) refuseKinkNear(map, direction);
  const inertia = inertiaFrame(spots);
  const { origin: centre } = starFrame(spots, inertia);
  if (windings(spots, centre) > 1.5) throw new Flaw('hidden', spots[0].place);
  const areas = spots.map(({ area }) => norm(area));
  const [misfit, size] = [misfitOf(distances, areas, (i) => spots[i].place), norm(inertia.axes[2])];
  const unlessExact = (fit: Required<Fit>): Fit => (fit.misfit.largest > 10 * EXACT * size ? fit : { body: fit.body });
  if (body.degree === 1) return unlessExact({ body, misfit });

  const { axis, wobble } = spinAxis(spots, inertia.origin);
  const tolerance = Math.max(ROUND_ALLOWANCE * size, misfit.largest);
  if (wobble > body.degree * tolerance) return unlessExact({ body, misfit });
  const parameters = frameAbout(unit(pullBack(linearPart(body), axis)), IDENTITY.origin);
  const tilted = fitIfSpun((direction) => map(turn(parameters, direction)), enough);
  if (tilted) return tilted;
  const drawn = spots.map(({ place, area }, i) => ({ place: minus(place, times(unit(area), distances[i])), area }));
  const round = fitRoundRadii(drawn, body, { centre, tolerance, highest: HIGHEST_ROUND_DEGREE });
  return unlessExact(round && round.misfit.largest <= tolerance ? round : { body, misfit });
}

/** If φ only spins the surface about the line through its poles, one meridian gives it all. */
function fitIfSpun(map: SphereMap, enough: number): Fit | undefined {
  const [north, south] = [map([0, 0, 1]), map([0, 0, -1])];
  const length = norm(minus(north, south));
  if (length === 0) return undefined;
  const frame: Affine = frameAbout(unit(minus(north, south)), south);
  const inverse = invert(frame);
  const at = (theta: number, phi: number): Vector => apply(inverse, map(directionAt([theta, phi])));
  const senses = new Set([1, -1]);
  for (let ring = 0; ring < PROBES.rings; ring++) {
    const theta = (180 * (ring + 0.5)) / PROBES.rings;
    const [x, y, z] = at(theta, 0);
    const tolerance = EXACT * (length + Math.hypot(x, y) + norm(south) / 100);
    for (let i = 0; i < PROBES.turns; i++) {
      const phi = (GOLDEN_ANGLE * (1 + i + PROBES.turns * ring)) % 360;
      const [point, cosine] = [at(theta, phi), Math.cos(phi * DEGREE)];
      for (const sense of senses) {
        const sine = sense * Math.sin(phi * DEGREE);
        if (!(norm(minus(point, [x * cosine - y * sine, x * sine + y * cosine, z])) <= tolerance)) senses.delete(sense);
      }
      if (senses.size === 0) return undefined;
    }
  }
  const meridian = (share: number): Pair => {
    const [x, y, z] = at(180 * share, 0);
    return [z, Math.hypot(x, y)];
  };
  return posed(frame, () => fitMeridian([meridian], enough));
}

/** `distances` are those of the spots from the map's points, and `suspects` the directions where a kink would be. */
function expand(
  map: SphereMap,
  enough: number,
): { body: SmoothBody; spots: Spot[]; distances: number[]; suspects: Vector[] } {
  for (const rule of RULES) {
    const rings = gaussRings(rule);
    const directions = Array.from({ length: pointCount(rings) }, (_, point) => frameAt(rings, point)[0]);
    const places = directions.map(map);
    const whole = expandBody((_, point) => minus(places[point], places[0]), rule, { ...IDENTITY, origin: places[0] });
    let share = EXACT / 5;
    if (degreeWithin(whole, share) > rule - MARGIN) {
      if (rule !== RULES.at(-1)) continue;
      while (degreeWithin(whole, share) > HIGHEST_DEGREE) share *= 2;
      if (share > NEARLY_EXACT) share = Math.max(share, enough / PEAK_TO_RMS);
    }
    const body = truncateBody(whole, degreeWithin(whole, share));
    const samples = sampleBody(body, rings);
    const spots = samples.map((sample, i) => ({
      place: apply(body.frame, sample.place),
      area: times(areaVector(sample), rings.weights[Math.floor(i / rings.turns)]),
    }));
    const distances = spots.map(({ place, area }, i) => dot(minus(place, places[i]), unit(area)) || 0);
    const worst = [distances.map(Math.abs), samples.map((sample) => -norm(areaVector(sample)))].map(indexOfLargest);
    const suspects: Vector[] = [...worst.map((point) => directions[point]), [0, 0, 1], [0, 0, -1]];
    return { body, spots, distances, suspects };
  }
  throw new RangeError('There is no rule to expand by.');
}
