// Meshes a square round a cross section with a quadtree whose cells follow the outline, after Galagusz and McFee,
// arXiv:1808.04713. It takes the coarsest level at which the cells come out well shaped.
import { spanOf, type Pair } from '../../../cad/solids/plane.ts';
import { FREE, METAL, type Piece } from '../../model.ts';
import { jointsOf, SIDE_ENDS, type Quad, type QuadMesh, type QuadSide, type Square } from '../quads.ts';
import { draftOf, meanOf, spanUnder, type Cell, type Draft, type Recipe } from './draft.ts';
import { grade } from './grade.ts';
import { loopsOf, refusal, type Loop } from './loops.ts';
import { refine } from './refine.ts';
import { bottomFitter, qualityOf } from './shape.ts';
import { smooth } from './smooth.ts';
import { MOST_ACROSS, type Lattice } from './tree.ts';

export interface QuadtreeRequest {
  /** With the band. The outline must be clear of the band, best by a cell or more. */
  square: Square;
  /** The width of the band along the square's sides, whose cells stay squares: m / n of the side, with n ≤ 256. */
  band: number;
  /** The largest side of a cell in a medium or in `FREE`. Cells at the outline stretch to about 1.5 times that. */
  largestIn: (region: number) => number;
  /** The relative error of the far field that is aimed at. It sets the layers at corners. */
  accuracy?: number;
}

/** By rising number of elements. */
const RECIPES: Recipe[] = [
  { labellings: ['centre', 'inside', 'outside'], isWide: false },
  { labellings: ['centre', 'inside', 'outside'], isWide: true },
  { labellings: ['inside'], isWide: true },
];
/** As `qualityOf` measures it. A mesh below this is kept only if the next level is not much better. */
const GOOD = 0.15;
/** A corner that turns more, in radians, spoils its own cells at every level. */
const SHARP = 2;
const BOTTOM = 2;
const MOST_ROOTS = 256;
/** The outline's length in cells, past which no finer level is tried; and the cells that the sizes may ask for. */
const [MOST_STEPS, MOST_CELLS] = [6000, 1e6];

export function meshQuadtree(pieces: Piece[], request: QuadtreeRequest): QuadMesh {
  const loops = loopsOf(pieces);
  const perimeter = loops.reduce((sum, { length }) => sum + length, 0);
  let best: { mesh: QuadMesh; quality: number } | undefined;
  let place = request.square.centre;
  for (let lattice = coarsestLattice(loops, request); ; lattice = halved(lattice)) {
    const earlier = best;
    for (const recipe of RECIPES) {
      const outcome = attempt(loops, lattice, recipe, request);
      if ('fault' in outcome) place = outcome.fault;
      else if (outcome.quality >= GOOD) return outcome.mesh;
      else if (outcome.quality > 1.5 * (best?.quality ?? 0)) best = outcome;
    }
    const isLast = 2 * lattice.across > MOST_ACROSS || (2 * perimeter) / lattice.spacing > MOST_STEPS;
    if (best && (best === earlier || isLast)) return best.mesh;
    if (isLast) throw refusal('the outline is too fine or too sharp there', place);
  }
}

/** Its roots are the largest cells that fill the band, and its cells are small enough for every region. */
function coarsestLattice(loops: Loop[], { square: { centre, half }, band, largestIn }: QuadtreeRequest): Lattice {
  const inBand = (roots: number): number => (roots * band) / (2 * half);
  let roots = 1;
  while (Math.abs(inBand(roots) - Math.round(inBand(roots))) > 1e-9)
    if (++roots > MOST_ROOTS) throw new RangeError('The band must be a simple fraction of the bounding square.');
  for (const { point } of loops.flatMap(({ polygon }) => polygon)) {
    if (point.some((value, axis) => Math.abs(value - centre[axis]) >= half - band))
      throw refusal('the outline reaches the matched layer', point);
  }
  const regions = new Set([FREE, ...loops.map(({ sides }) => sides[0])].filter((region) => region !== METAL));
  const size = Math.min(...[...regions].map((region) => largestIn(region)));
  const origin: Pair = [centre[0] - half, centre[1] - half];
  let lattice = { origin, spacing: (2 * half) / roots, across: roots, band: Math.round(inBand(roots)), root: 1 };
  while (lattice.spacing > size * (1 + 1e-9) && lattice.across <= MOST_ACROSS) lattice = halved(lattice);
  const spans = loops.map(({ polygon, sides }) => [spanOf(polygon.map(({ point }) => point)), sides[0]]);
  const counts = [[2 * half, FREE], ...spans].map(([span, region]) =>
    region === METAL ? 0 : span / largestIn(region),
  );
  if (lattice.across > MOST_ACROSS || counts.some((count) => count ** 2 > MOST_CELLS))
    throw refusal('it is too many wavelengths across', centre);
  return lattice;
}

function halved({ origin, spacing, across, band, root }: Lattice): Lattice {
  return { origin, spacing: spacing / 2, across: 2 * across, band: 2 * band, root: 2 * root };
}

function attempt(
  loops: Loop[],
  lattice: Lattice,
  recipe: Recipe,
  { largestIn, accuracy = 1e-6 }: QuadtreeRequest,
): { mesh: QuadMesh; quality: number } | { fault: Pair } {
  const draft = draftOf(loops, lattice, recipe, (region) => largestIn(region) * (1 + 1e-9));
  if ('fault' in draft) return draft;
  smooth(draft, lattice.spacing);
  const bottomOf = bottomFitter(draft);
  const follows = (cell: Cell): boolean =>
    bottomOf(cell).deviation <= Math.max(1e-11, accuracy / 10) * lattice.spacing + (cell.base?.loop.roughness ?? 0);
  const shapes = new Map<number[], number>();
  const shapeOf = (cell: Cell): number => {
    if (!shapes.has(cell.vertices)) shapes.set(cell.vertices, qualityOf(draft, cell, bottomOf(cell).curve));
    return shapes.get(cell.vertices) as number;
  };
  const faultAt = ({ vertices }: Cell): { fault: Pair } => ({
    fault: meanOf(vertices.map((vertex) => draft.vertices[vertex].point)),
  });
  const tangled = draft.cells.find((cell) => shapeOf(cell) <= 0);
  if (tangled) return faultAt(tangled);
  const isSharp = (vertex: number): boolean => (draft.vertices[vertex].footing?.pin?.kink ?? 0) > SHARP;
  const quality = draft.cells
    .filter(({ vertices }) => !vertices.some(isSharp))
    .reduce((least, cell) => Math.min(least, shapeOf(cell)), 1);
  grade(draft, accuracy);
  refine(draft, follows);
  const unsound = draft.cells.find((cell) => !follows(cell) || shapeOf(cell) <= 0);
  return unsound ? faultAt(unsound) : { mesh: finish(draft, lattice, bottomOf), quality };
}

function isSquare({ vertices }: Draft, cell: Cell): boolean {
  return !cell.base && cell.vertices.every((vertex) => vertices[vertex].isFixed);
}

function finish(draft: Draft, { across }: Lattice, bottomOf: ReturnType<typeof bottomFitter>): QuadMesh {
  const points = draft.vertices.map(({ point }) => point);
  const quads = draft.cells.map((cell): Quad => {
    const { vertices, region, size } = cell;
    const sides: Quad['sides'] = SIDE_ENDS.map((ends) => ends.map((end) => points[vertices[end]]));
    if (cell.base) sides[BOTTOM] = bottomOf(cell).curve;
    return { vertices, sides, region, level: Math.ceil(Math.log2(across / size)), isSquare: isSquare(draft, cell) };
  });
  const wallAt = ({ quad, side }: QuadSide): number | undefined => {
    const [{ base }, { from, length }] = [draft.cells[quad], spanUnder(draft, draft.cells[quad])];
    return side === BOTTOM ? base?.loop.locate(from + (base.sign * length) / 2)[0].wall : undefined;
  };
  const { joints, hanging, unmatched } = jointsOf(quads, draft.middles);
  const isOnMetal = ({ quad }: QuadSide): boolean => draft.cells[quad].base !== undefined;
  return {
    points,
    quads,
    joints: joints.map((joint) => (wallAt(joint.fine) === undefined ? joint : { ...joint, wall: wallAt(joint.fine) })),
    metal: unmatched.filter(isOnMetal).map((side) => ({ ...side, wall: wallAt(side) ?? 0 })),
    outer: unmatched.filter((side) => !isOnMetal(side)),
    hanging,
  };
}
