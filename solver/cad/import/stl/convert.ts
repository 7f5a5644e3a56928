// From the facets of an STL file to solids or sheets that OpenCASCADE can cut and Gmsh can mesh at any size.
import { InputError } from '../../../errors.ts';
import { LIMITS } from '../../../limits.ts';
import { times, type Vector } from '../../../math/vector.ts';
import { describePlace } from '../../../mesh/place.ts';
import { decimate } from './decimate.ts';
import type { Facets } from './parse.ts';
import { mergeCoplanar, type Polyhedron } from './polygons.ts';
import { nestShells, splitIntoShells } from './shells.ts';
import { areaOf, centreOf, diagonalOf, edgesWhere, renumber, volumeOf, type Faceted } from './triangles.ts';
import { weld, type Welded } from './weld.ts';
import { writeBrep } from './write-brep.ts';

/** Every face takes at least one element. With more than this, facets are saved unless the case says otherwise. */
const FEW_FACES = 1500;
/** As a share of the diagonal of the box round the model. */
const DEFAULT_TOLERANCE = 1e-3;

export interface StlSettings {
  /** The size of the file's unit. */
  metres: number;
  open: boolean;
  /** In metres. */
  tolerance?: number;
  signal?: AbortSignal;
}

/** A BREP file in the unit of the facets. */
export async function convertStl(facets: Facets, settings: StlSettings): Promise<{ text: string; notices: string[] }> {
  const { metres, open, signal } = settings;
  const rounding = roundingOf(facets.corners);
  const surfaces = weldSolids(facets, rounding);
  if (surfaces.length === 0) throw new InputError('none of its facets has an area. Export the file again.');
  if (!open) for (const surface of surfaces) checkClosed(surface, metres);
  const shells = surfaces.flatMap(splitIntoShells);
  if (!open) for (const shell of shells) checkThick(shell, rounding, metres);
  // No tolerance leaves a body fewer faces than a tetrahedron has.
  if (shells.length * (open ? 1 : 4) > LIMITS.stlFaces) {
    throw new InputError(
      `it falls into ${shells.length} pieces, which have more than the ${LIMITS.stlFaces} flat faces that can be ` +
        'meshed. Remove the small ones, or export the model as STEP.',
    );
  }

  const merged = (bodies: Faceted[][]): Polyhedron[][] =>
    bodies.map((body) => body.map((shell) => mergeCoplanar(shell, rounding)));
  const bodies = open ? [shells] : nestShells(shells);
  let polyhedra = merged(bodies);
  const exact = countFaces(polyhedra);
  const size = metres * diagonalOf(shells.flatMap(({ points }) => points));
  const tolerance = settings.tolerance ?? (exact > FEW_FACES ? Number((DEFAULT_TOLERANCE * size).toPrecision(2)) : 0);
  const notices: string[] = [];
  if (tolerance > 0) {
    const thin = (shell: Faceted): Promise<Faceted> => decimate(shell, tolerance / metres, rounding, !open, signal);
    const coarse = merged(await Promise.all(bodies.map((body) => Promise.all(body.map(thin)))));
    if (countFaces(coarse) < exact) {
      polyhedra = coarse;
      notices.push(
        `its ${facets.corners.length / 9} facets became ${countFaces(coarse)} flat faces, within ${describeLength(tolerance)} ` +
          'of the surface. Set "tolerance" lower to follow it more closely, or higher for fewer unknowns.',
      );
    }
  }
  if (countFaces(polyhedra) > LIMITS.stlFaces) {
    throw new InputError(
      `it has ${countFaces(polyhedra)} flat faces at a tolerance of ${describeLength(tolerance)}, and at most ${LIMITS.stlFaces} ` +
        'can be meshed. Raise "tolerance", remove small details, or export the model as STEP.',
    );
  }
  return { text: writeBrep(polyhedra, !open), notices };
}

/** The facets as they are, joined at their corners, in the file's unit. */
export function weldStl(facets: Facets): Faceted {
  const whole: Faceted = { points: [], triangles: [] };
  for (const { points, triangles } of weldSolids(facets, roundingOf(facets.corners))) {
    for (const triangle of renumber(triangles, (point) => point + whole.points.length)) whole.triangles.push(triangle);
    for (const point of points) whole.points.push(point);
  }
  return whole;
}

/** Text often has only six digits, and even then a model far from the origin must keep its details. */
function roundingOf(corners: Float64Array): number {
  const range = (axis: number, pick: (a: number, b: number) => number): number =>
    corners.reduce((bound, coordinate, at) => (at % 3 === axis ? pick(bound, coordinate) : bound), corners[axis]);
  const [low, high] = [Math.min, Math.max].map((pick): Vector => [range(0, pick), range(1, pick), range(2, pick)]);
  const reach = Math.max(...low.map(Math.abs), ...high.map(Math.abs));
  const isCoarse = corners.subarray(0, 900).every((coordinate) => Number(coordinate.toPrecision(6)) === coordinate);
  return Math.min((isCoarse ? 1e-5 : 1e-6) * reach, 1e-4 * diagonalOf([low, high]));
}

/** A "solid" that closes stands alone, so that bodies may touch. The others are patches of one surface. */
function weldSolids({ corners, starts }: Facets, rounding: number): Welded[] {
  const solids = starts.map((start, k) => corners.subarray(9 * start, 9 * (starts[k + 1] ?? corners.length)));
  const welded = solids.map((solid) => weld(solid, rounding));
  const patches = solids.filter((_, k) => !welded[k].closed);
  const surfaces =
    patches.length < 2
      ? welded
      : [
          ...welded.filter(({ closed }) => closed),
          weld(Float64Array.from(patches.flatMap((patch) => [...patch])), rounding),
        ];
  return surfaces.filter(({ triangles }) => triangles.length > 0);
}

function checkClosed({ points, triangles, closed }: Welded, metres: number): void {
  if (closed) return;
  const leaks = edgesWhere(triangles, (count) => count === 1);
  const edges = leaks.length > 0 ? leaks : edgesWhere(triangles, (count) => count > 2);
  const point = centreOf(points, edges[0]);
  const where = `${edges.length === 1 ? 'the edge' : `${edges.length} edges, one of them`} at ${describePlace(point)} in the file`;
  const message =
    leaks.length > 0
      ? `the surface leaks: there is a facet on only one side of ${where}. Close the holes in a mesh editor, or set ` +
        '"open": true if it is meant to be a sheet.'
      : `the surface is not manifold: more than two facets meet along ${where}. Unite the bodies that touch there, or ` +
        'export each to its own file. Set "open": true if it is meant to be a sheet.';
  throw new InputError({ message, place: times(point, metres) });
}

function checkThick(shell: Faceted, rounding: number, metres: number): void {
  if (Math.abs(volumeOf(shell)) > 0.01 * rounding * areaOf(shell)) return;
  const point = centreOf(shell.points, shell.triangles[0]);
  throw new InputError({
    message: `the surface at ${describePlace(point)} in the file encloses no volume. Remove it, or export only one of its sides and set "open": true.`,
    place: times(point, metres),
  });
}

function countFaces(bodies: Polyhedron[][]): number {
  return bodies.flat().reduce((sum, { polygons }) => sum + polygons.length, 0);
}

function describeLength(metres: number): string {
  return `${Number((1e3 * metres).toPrecision(3))} mm`;
}
