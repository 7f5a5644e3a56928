// The smooth body through the nodes of a closed mesh. The facets only say which way the surface faces, and where it is
// sharp, so their chords do not shrink it.
import { areaVector, centreOf, sidesOf, type Faceted } from '../../cad/import/stl/triangles.ts';
import { apply, IDENTITY, invert, type Affine } from '../../cad/solids/affine.ts';
import { minus, norm, plus, times } from '../../math/vector.ts';
import { findCrease } from './creases.ts';
import { EXACT, Flaw, type Fit } from './fit.ts';
import { inertiaFrame, type Spot } from './moments.ts';
import { fitRadii, fitRoundRadii, type RadialFit } from './radii.ts';
import { ellipsoidFrame } from './rays.ts';
import { closedShell, type Shell } from './shell.ts';
import { starFrame } from './star.ts';

/** Of the radius. The work for any body grows as the fourth power of it. */
const HIGHEST = { any: 32, round: 96 };
/** A body of revolution is taken if its error is within this factor. */
const ROUND_ALLOWANCE = 1.3;
/** Nodes that lie this close to a surface with degrees to spare show that it is smooth, whatever their facets look like. */
const EVIDENCE = [
  { looseness: 2e-4, spare: 4 },
  { looseness: 3e-6, spare: 2 },
];
/** In radii: a fit that is further off is another body. */
const LOOSEST = 0.1;
/** The edge of a strip is this many times as long as the strip is wide, and as the median edge. */
const STRIP = { widths: 5, medians: 3, leastStep: 0.04 };
/** On more facets than this, their centres give the inertia well enough. */
const FEW_FACETS = 5000;

export function fitFacets(surface: Faceted): Required<Fit> {
  const shell = closedShell(surface);
  const inertia = inertiaFrame(facetSpots(shell));
  const nodes = nodeSpots(shell);
  const frame = starFrame(nodes, ellipsoidFrame(nodes, inertia));
  let fit = fitNodes(nodes, frame);
  if (!EVIDENCE.some(({ looseness, spare }) => fit.looseness <= looseness && fit.degree + spare <= fit.resolved)) {
    const crease = findCrease(shell, inertia);
    if (crease) throw crease;
    const pieces = stripPieces(shell, inertia);
    if (pieces.some((count) => count > 1)) fit = fitNodes(nodeSpots(shell, pieces), frame);
  }
  if (fit.looseness > LOOSEST) throw new Flaw('rough', fit.misfit.place);
  return { body: fit.body, misfit: fit.misfit };
}

function fitNodes(nodes: Spot[], frame: Affine): RadialFit {
  const any = fitRadii(nodes, frame, HIGHEST.any);
  const rounding = EXACT * norm(frame.axes[2]);
  const round = fitRoundRadii(nodes, any.body, {
    centre: frame.origin,
    tolerance: 3 * any.misfit.largest + rounding,
    resolved: any.resolved,
    highest: HIGHEST.round,
  });
  const addsNothing =
    round &&
    round.scatter <= ROUND_ALLOWANCE * any.scatter + rounding &&
    round.misfit.largest / round.misfit.rms <= 3 * (any.misfit.largest / any.misfit.rms || Infinity);
  // A coarse cylinder has all its nodes on a sphere, and only the general fit can tell how little they resolve.
  return addsNothing ? { ...round, resolved: any.degree < round.degree ? round.resolved : any.resolved } : any;
}

/** A rule that is exact for the inertia, or for many facets nearly so. */
function facetSpots({ points, triangles }: Shell): Spot[] {
  return triangles.flatMap((triangle) => {
    const corners = triangles.length > FEW_FACETS ? [triangle] : sidesOf(triangle);
    const area = times(areaVector(points, triangle), 1 / corners.length);
    return corners.map((some) => ({ place: centreOf(points, some), area }));
  });
}

/** The nodes, and the points that cut each hinge into so many `pieces`. A hinge shares its area out along itself. */
function nodeSpots({ points, triangles, hinges }: Shell, pieces: number[] = []): Spot[] {
  const areas = triangles.map((triangle) => areaVector(points, triangle));
  const spots = points.map((place) => ({ place, area: IDENTITY.origin }));
  hinges.forEach(({ ends, sides: [left, right] }, i) => {
    const count = pieces[i] ?? 1;
    const area = times(plus(areas[left], areas[right]), 1 / (3 * count));
    for (const end of ends) spots[end].area = plus(spots[end].area, times(area, 0.5));
    const [from, to] = [points[ends[0]], points[ends[1]]];
    for (let k = 1; k < count; k++) spots.push({ place: plus(from, times(minus(to, from), k / count)), area });
  });
  return spots;
}

/** CAD programs cover a cylinder or a cone with long strips. Those have no nodes to hold the fit, but they lie on the surface. */
function stripPieces({ points: drawn, triangles, hinges }: Shell, frame: Affine): number[] {
  const inverse = invert(frame);
  const points = drawn.map((point) => apply(inverse, point));
  const lengths = hinges.map(({ ends: [from, to] }) => norm(minus(points[to], points[from])));
  const median = Float64Array.from(lengths).sort()[lengths.length >> 1];
  return hinges.map(({ sides }, i) => {
    const width = (2 * Math.max(...sides.map((side) => norm(areaVector(points, triangles[side]))))) / lengths[i];
    const isStrip = lengths[i] > Math.max(STRIP.widths * width, STRIP.medians * median);
    return isStrip ? Math.ceil(lengths[i] / Math.max(median / 2, STRIP.leastStep)) : 1;
  });
}
