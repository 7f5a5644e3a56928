// A body of revolution about z, from its meridian. Any way of spreading θ along the meridian gives the same surface, so
// three are tried: the curve's own parameter, the angle of a ray where the inertia is round, and the arc length.
import { IDENTITY } from '../../cad/solids/affine.ts';
import { between, gap, wedge, type Pair } from '../../cad/solids/plane.ts';
import type { Path } from '../../cad/solids/spline.ts';
import { norm } from '../../math/vector.ts';
import { gaussRings } from '../rings.ts';
import { EXACT, misfitOf, NEARLY_EXACT, type Fit, type Misfit } from './fit.ts';
import { refuseKinkedMeridian } from './kinks.ts';
import { inertiaFrame, spheroidAbout, type Spot } from './moments.ts';
import { ellipsoidFrame } from './rays.ts';
import { starFrame } from './star.ts';
import { zonalBody, zonalRule, zonalTerms, type ZonalRule } from './zonal.ts';

export const HIGHEST_ROUND_DEGREE = 160;
const RULE_DEGREE = 255;
const TURNS = 5;
const STEPS = { inAll: 512, inPiece: 4 };
/** Degrees that would not divide the error by this are left out. */
const WORTHWHILE = 2;

interface Expansion {
  terms: Pair[];
  /** When it is cut after each degree. */
  misfits: Misfit[];
}

/**
 * The pieces give the height and the distance from the axis, and run from the upper pole to the lower. `enough` is the
 * error, in radii, at which a slow series ends.
 */
export function fitMeridian(pieces: Path[], enough: number): Fit {
  const path = joined(pieces);
  const steps = pieces.length * Math.max(STEPS.inPiece, Math.ceil(STEPS.inAll / pieces.length));
  const points = Array.from({ length: steps + 1 }, (_, i) => path(i / steps));
  refuseKinkedMeridian(path, points);
  const spots = spotsRound(points);
  const { axes, origin } = spheroidAbout(starFrame(spots, ellipsoidFrame(spots, inertiaFrame(spots))), [0, 0, 1]);
  const [centre, radius] = [origin[2], points.reduce((most, point) => Math.max(most, gap(point, [origin[2], 0])), 0)];
  const exact = EXACT * radius;
  const angleAt = (s: number): number => {
    const [height, distance] = path(s);
    return Math.atan2(Math.abs(distance) / norm(axes[0]), (height - centre) / norm(axes[2]));
  };
  const spreads = [
    ...(pieces.length === 1 ? [(): Path => pieces[0]] : []),
    (): Path => evenIn(angleAt, path, steps),
    (): Path => evenIn(arcLength(path, points), path, steps),
  ];
  const rule = zonalRule(gaussRings(RULE_DEGREE), HIGHEST_ROUND_DEGREE);
  const expansions: Expansion[] = [];
  for (const spread of spreads)
    if (!expansions.some(({ misfits }) => misfits[1].largest <= exact)) expansions.push(expand(spread(), centre, rule));

  const least = Math.min(...expansions.flatMap(({ misfits }) => misfits.map(({ largest }) => largest)));
  const tolerance = Math.max(WORTHWHILE * least, least > NEARLY_EXACT * radius ? enough * radius : exact);
  const isEnough = ({ largest }: Misfit, l: number): boolean => l > 0 && largest <= tolerance;
  const [{ terms, misfits, degree }] = expansions
    .map((expansion) => ({ ...expansion, degree: expansion.misfits.findIndex(isEnough) }))
    .filter((each) => each.degree > 0)
    .sort((a, b) => a.degree - b.degree);
  const body = zonalBody(terms.slice(0, degree + 1), { ...IDENTITY, origin: [0, 0, centre] });
  return misfits[degree].largest <= exact ? { body } : { body, misfit: misfits[degree] };
}

/** Each piece starts and ends at rest, which makes a square root at its end smooth. */
function joined(pieces: Path[]): Path {
  return (s) => {
    const piece = Math.max(0, Math.min(pieces.length - 1, Math.floor(s * pieces.length)));
    return pieces[piece](Math.sin((Math.PI / 2) * (s * pieces.length - piece)) ** 2);
  };
}

/** A few turns of each point have the moments of its whole ring. */
function spotsRound(points: Pair[]): Spot[] {
  return points.slice(1, -1).flatMap(([height, distance], i) => {
    const [rise, spread] = between(points[i], points[i + 2]).map((step) => (step * Math.PI * distance) / TURNS);
    return Array.from({ length: TURNS }, (_, k): Spot => {
      const [cosine, sine] = [Math.cos((2 * Math.PI * k) / TURNS), Math.sin((2 * Math.PI * k) / TURNS)];
      return { place: [distance * cosine, distance * sine, height], area: [-rise * cosine, -rise * sine, spread] };
    });
  });
}

/** From the start. Each step is a chord and its two halves, extrapolated. */
function arcLength(path: Path, points: Pair[]): (s: number) => number {
  const steps = points.length - 1;
  const from = (step: number, s: number, end = path(s)): number => {
    const middle = path((step / steps + s) / 2);
    return (4 * (gap(points[step], middle) + gap(middle, end)) - gap(points[step], end)) / 3;
  };
  const lengths = [0];
  for (let step = 0; step < steps; step++)
    lengths.push(lengths[step] + from(step, (step + 1) / steps, points[step + 1]));
  return (s) => {
    const step = Math.floor(s * steps);
    return lengths[step] + (s * steps > step ? from(step, s) : 0);
  };
}

/** The same path, in equal steps of a measure that rises from zero. It solves for each by the Illinois rule. */
function evenIn(measure: (s: number) => number, path: Path, steps: number): Path {
  const table = Array.from({ length: steps + 1 }, (_, i) => measure(i / steps));
  return (share) => {
    const wanted = share * table[steps];
    const above = Math.max(
      1,
      table.findIndex((value) => value >= wanted),
    );
    let [a, b, missA, missB] = [(above - 1) / steps, above / steps, table[above - 1] - wanted, table[above] - wanted];
    for (let i = 0; i < 30 && missA !== missB && Math.abs(missB) > 2e-15 * table[steps]; i++) {
      const next = b - (missB * (b - a)) / (missB - missA);
      const miss = measure(next) - wanted;
      [a, missA] = miss * missB < 0 ? [b, missB] : [a, missA / 2];
      [b, missB] = [next, miss];
    }
    return path(b);
  };
}

function expand(path: Path, centre: number, rule: ZonalRule): Expansion {
  const points = Array.from(rule.thetas, (theta) => between([centre, 0], path(theta / Math.PI)));
  const terms = zonalTerms(points, rule);
  const tangents = points.map((point, i) => between(points[i - 1] ?? point, points[i + 1] ?? point));
  const lengths = tangents.map((tangent) => Math.hypot(...tangent));
  const areas = lengths.map((length, i) => length * points[i][1]);
  const distances = points.map((point, i) => wedge(point, tangents[i]) / lengths[i] || 0);
  const misfits = terms.map(([a, b], l) => {
    rule.harmonics.forEach(([along, across], i) => {
      distances[i] -= wedge([a * along[l], b * across[l]], tangents[i]) / lengths[i] || 0;
    });
    return misfitOf(distances, areas, (i) => [points[i][1], 0, points[i][0] + centre]);
  });
  return { terms, misfits };
}
