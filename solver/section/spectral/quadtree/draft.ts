// The mesh before it has its shape: the leaves of the tree, cut open along each staircase, with a pillow layer of quads
// on either side of the cut. A face is the space inside a loop and outside its children, and has that loop's number.
// A vertex of a staircase has a copy on the loop and one in each face, so staircases may share vertices and edges: a
// thin coat needs no cells of its own.
import { advance, between, type Pair } from '../../../cad/solids/plane.ts';
import { FREE, METAL } from '../../model.ts';
import { edgeKey } from '../../triangulate.ts';
import { SIDE_ENDS } from '../quads.ts';
import type { Loop } from './loops.ts';
import { project, type Footing } from './project.ts';
import { staircaseOf, verticesNear, type Labelling, type Staircase } from './staircase.ts';
import { cellsAround, cornersOfLeaf, keyOf, leavesOf, type Lattice, type Leaf } from './tree.ts';

/** In cells: the first thickness of a pillow, and how near to the outline a vertex may stay where it is. */
const [PILLOW, CLEARANCE] = [Math.SQRT2 / 4, 0.4];

export interface Vertex {
  point: Pair;
  isFixed: boolean;
  footing?: Footing;
}

export interface Cell {
  vertices: number[];
  region: number;
  /** In cells of the lattice. */
  size: number;
  /** If its bottom side lies on a loop: with the loop's way inside it (1), and against it outside (−1). */
  base?: { loop: Loop; sign: number };
}

export interface Draft {
  vertices: Vertex[];
  cells: Cell[];
  /** As `jointsOf` takes them. */
  middles: Map<string, number>;
}

export interface Recipe {
  labellings: Labelling[];
  /** Whether the vertices next to those of the staircases may move too. */
  isWide: boolean;
}

/** A fault is a place, in metres, that this lattice is too coarse for. */
export function draftOf(
  loops: Loop[],
  lattice: Lattice,
  { labellings, isWide }: Recipe,
  largestIn: (region: number) => number,
): Draft | { fault: Pair } {
  const inMetres = (place: Pair): Pair => advance(lattice.origin, place, lattice.spacing);
  const [staircases, footings] = [[] as Staircase[], [] as Footing[][]];
  for (const loop of loops) {
    const staircase = staircaseOf(loop, lattice, labellings);
    if ('fault' in staircase) return { fault: inMetres(staircase.fault) };
    const own = project(loop, staircase, lattice);
    if (!own) return { fault: loop.pins.at(0)?.point ?? loop.polygon[0].point };
    staircases.push(staircase);
    footings.push(own);
  }
  const isClear = (vertex: Pair): boolean =>
    Math.min(...vertex) > lattice.band && Math.max(...vertex) < lattice.across - lattice.band;
  const fault = misplacedStep(loops, staircases, isClear);
  if (fault) return { fault: inMetres(fault) };

  const loose = new Map<number, Pair>();
  for (const { steps, samples } of staircases) {
    const beside = steps.flatMap(({ vertex }) => verticesNear(vertex, Number(isWide)));
    const near = samples.flatMap(({ point }) => verticesNear(point, CLEARANCE));
    for (const vertex of [...beside, ...near].filter(isClear)) loose.set(keyOf(...vertex), vertex);
  }
  // Loops come after those round them.
  const faceAt = (cell: Pair): number => staircases.findLastIndex(({ holds }) => holds(cell));
  const regionOf = (face: number): number => (face < 0 ? FREE : loops[face].sides[0]);
  const leaves = leavesOf(lattice, [...loose.values()].flatMap(cellsAround), (cell) => {
    const region = regionOf(faceAt(cell));
    return region === METAL ? Infinity : largestIn(region) / lattice.spacing;
  });

  const draft: Draft = { vertices: [], cells: [], middles: new Map() };
  const copies = new Map<string, number>();
  const copyOf = (vertex: Pair, face: number): number => {
    const key = `${vertex.join()},${face}`;
    if (!copies.has(key))
      copies.set(key, draft.vertices.push({ point: inMetres(vertex), isFixed: !loose.has(keyOf(...vertex)) }) - 1);
    return copies.get(key) as number;
  };
  const kept = leaves.map((leaf): [Leaf, number] => [leaf, faceAt(leaf.corner)]);
  for (const [leaf, face] of kept.filter(([, face]) => regionOf(face) !== METAL)) {
    const vertices = cornersOfLeaf(leaf).map((corner) => copyOf(corner, face));
    draft.cells.push({ vertices, region: regionOf(face), size: leaf.size });
  }
  for (const [leaf, face] of kept.filter(([{ size }, face]) => size > 1 && regionOf(face) !== METAL)) {
    const corners = cornersOfLeaf(leaf);
    for (const [a, b] of SIDE_ENDS.map((ends) => ends.map((end) => corners[end]))) {
      const middle = copies.get(`${advance(a, between(a, b), 0.5).join()},${face}`);
      if (middle !== undefined) draft.middles.set(edgeKey(copyOf(a, face), copyOf(b, face)), middle);
    }
  }

  const wishes = new Map<number, Pair[]>();
  loops.forEach((loop, i) => {
    const onLoop = footings[i].map((footing) => {
      const point = footing.pin?.point ?? loop.pointAt(footing.at);
      return draft.vertices.push({ point, isFixed: footing.pin !== undefined, footing }) - 1;
    });
    for (const sign of [1, -1]) {
      const face = sign > 0 ? i : loop.parent;
      if (regionOf(face) === METAL) continue;
      const offset = staircases[i].steps.map(({ vertex }) => copyOf(vertex, face));
      onLoop.forEach((own, k) => {
        const next = (k + 1) % onLoop.length;
        const [a, b] = sign > 0 ? [k, next] : [next, k];
        const vertices = [onLoop[a], onLoop[b], offset[a], offset[b]];
        draft.cells.push({ vertices, region: regionOf(face), size: 1, base: { loop, sign } });
        const depth = sign * PILLOW * Math.min(lattice.spacing, loop.length / onLoop.length);
        const wish = advance(draft.vertices[own].point, inwardAt(loop, footings[i][k].at), depth);
        wishes.set(offset[k], [...(wishes.get(offset[k]) ?? []), wish]);
      });
    }
  });
  for (const [vertex, points] of wishes) draft.vertices[vertex].point = meanOf(points);
  return draft;
}

export function meanOf(points: Pair[]): Pair {
  return points.reduce((sum, point) => advance(sum, point, 1 / points.length), [0, 0]);
}

/** The length of the loop under a cell's bottom side, and where that side starts. */
export function spanUnder({ vertices }: Draft, cell: Cell): { from: number; length: number } {
  const from = vertices[cell.vertices[0]].footing?.at ?? 0;
  const to = vertices[cell.vertices[1]].footing?.at ?? 0;
  return { from, length: cell.base?.loop.ahead(cell.base.sign * from, cell.base.sign * to) ?? 0 };
}

/** At a corner it halves the angle. */
function inwardAt(loop: Loop, at: number): Pair {
  const [x, y] = meanOf([-1e-9, 1e-9].map((share) => loop.wayAt(at + share * loop.length)));
  return advance([0, 0], [-y, x], 1 / (Math.hypot(x, y) || 1));
}

/** A vertex where a staircase meets the band, leaves that of its parent, or enters that of a sibling. */
function misplacedStep(loops: Loop[], staircases: Staircase[], isClear: (vertex: Pair) => boolean): Pair | undefined {
  for (const [i, { parent }] of loops.entries()) {
    const siblings = staircases.filter((_, k) => k !== i && loops[k].parent === parent);
    for (const { vertex, cell } of staircases[i].steps) {
      const isWithin = parent < 0 || staircases[parent].holds(cell);
      if (!isClear(vertex) || !isWithin || siblings.some(({ holds }) => holds(cell))) return vertex;
    }
  }
  return undefined;
}
