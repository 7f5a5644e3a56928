// The body of one primitive, straight from its definition, with no mesh and no Gmsh.
import { apply, compose, cycle, type Affine } from '../../cad/solids/affine.ts';
import { advance, between, cornersOf, gap, spanOf, type Pair } from '../../cad/solids/plane.ts';
import { isOnAxis, polygonOf, type Profile } from '../../cad/solids/profile.ts';
import { distanceToSegment, pathOf, type Segment } from '../../cad/solids/segment.ts';
import type { Primitive, Solid } from '../../cad/solids/solid.ts';
import type { Path } from '../../cad/solids/spline.ts';
import type { Case } from '../../case/read.ts';
import { Flaw, type Fit } from '../../spectral/fit/fit.ts';
import { fitMap } from '../../spectral/fit/map.ts';
import { fitMeridian } from '../../spectral/fit/meridian.ts';
import { ellipsoidOf, posed } from '../../spectral/fit/pose.ts';
import { readSpectralSettings } from './settings.ts';

/** In radii, where the curvature jumps. It is worth about 0.001 dB, and each further digit triples the degree. */
const USUAL_FIT = 1e-4;
/** Of a profile's size: how near a curve must be to the side that stands for it. */
const SAME_CURVE = 1e-4;

/** Gives nothing for a form that only its file or Gmsh can tell. */
export function bodyOfPrimitive(given: Case, solid: Solid, { form, frame }: Primitive): Fit | undefined {
  const map = compose(solid.copies[0].map, frame);
  const enough = Math.min(USUAL_FIT, readSpectralSettings(given).accuracy ?? USUAL_FIT);
  switch (form.kind) {
    case 'sheet':
      throw new Flaw('open', apply(map, [...form.profile[0].from, 0]));
    case 'extrusion':
      throw new Flaw('edge', apply(map, [...form.profile[0].from, form.levels[0]]));
    case 'loft':
      throw new Flaw('edge', apply(map, [...form.sections[0].profile[0].from, form.sections[0].level]));
    case 'formula':
      return posed(map, () => fitMap(form.at, enough));
    case 'revolution': {
      if (form.isBall) return { body: ellipsoidOf(map) };
      const sides = meridianOf(form.profile, form.angle, map);
      const [curves, tolerance] = [curvesOf(given, solid), SAME_CURVE * spanOf(polygonOf(form.profile))];
      return posed(cycle(map, 1), () =>
        fitMeridian(
          sides.map((side) => exactPath(side, curves, tolerance)),
          enough,
        ),
      );
    }
    case 'import':
      return undefined;
  }
}

/** The sides from one pole to the other. An anticlockwise profile leaves the axis at its upper pole. */
function meridianOf(profile: Profile, angle: number, map: Affine): Segment[] {
  const sides = profile.filter((side) => !isOnAxis(side));
  if (angle < 360) throw new Flaw('edge', apply(map, [...pathOf(sides[0])(0.5), 0]));
  const starts = profile.filter((side, i) => !isOnAxis(side) && isOnAxis(profile.at(i - 1) as Segment));
  const [[low], [high]] = cornersOf(polygonOf(profile));
  if (starts.length === 0) throw new Flaw('hole', apply(map, [(low + high) / 2, 0, 0]));
  if (starts.length > 1) {
    const [, inner] = starts.toSorted((a, b) => b.from[0] - a.from[0]);
    throw new Flaw('hollow', apply(map, [...inner.from, 0]));
  }
  const first = sides.indexOf(starts[0]);
  return [...sides.slice(first), ...sides.slice(0, first)];
}

/** The curves of a solid's profile, each in both directions. */
function curvesOf({ file, scope }: Case, { index, site }: Solid): Path[] {
  const entry = file.geometry.solids?.[index];
  return (entry?.type === 'revolution' ? entry.profile : []).flatMap((each, i) => {
    if (!('u' in each)) return [];
    const [atU, atV] = [site.at('profile', i, 'u'), site.at('profile', i, 'v')];
    const path: Path = (share) => {
      const variables = { t: Math.max(0, Math.min(1, share)) };
      return [scope.number(each.u, 'length', atU, variables), scope.number(each.v, 'length', atV, variables)];
    };
    return [path, (share: number): Pair => path(1 - share)];
  });
}

/** A side holds a curve only as a spline, to seven digits. The curve takes its place, with its hairline gaps closed. */
function exactPath(side: Segment, curves: Path[], tolerance: number): Path {
  const isSide = (path: Path): boolean =>
    Math.max(gap(path(0), side.from), gap(path(1), side.to), distanceToSegment(path(0.5), side)) <= tolerance;
  const curve = side.kind === 'smooth' && curves.find(isSide);
  if (!curve) return pathOf(side);
  const [first, last] = [between(curve(0), side.from), between(curve(1), side.to)];
  return (t) => advance(advance(curve(t), first, 1 - t), last, t);
}
