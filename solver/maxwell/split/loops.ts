// The loops among the unknowns: electric currents without divergence, and electric fields without curl, whose magnetic
// currents have no divergence either. Of the higher orders they are basis functions as they stand. Of the lowest they are
// sums, and each sum takes the place of one of its functions. That is a change of basis x = Z y.
import { countOriginals } from '../../bem/surface.ts';
import { basisFunctions, potentialFunctions } from '../../fem/basis.ts';
import { groupByLabel, type Lists } from '../../linalg/sparse/lists.ts';
import { findNullSpace } from '../../linalg/sparse/null-space.ts';
import { realMap, type AddWeight, type RealMap } from '../../linalg/sparse/real-map.ts';
import { memoize } from '../../math/memoize.ts';
import { TETRAHEDRON_EDGES, TETRAHEDRON_FACE_EDGES, TRIANGLE_EDGES, type Dimension } from '../../math/simplex.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { sharedInt32, sharedUint8 } from '../../parallel/shared.ts';
import { traceOn } from '../carriers.ts';
import type { Discretisation } from '../discretisation.ts';
import { SHIELDED } from '../domain.ts';
import { EDGE_SENSE } from '../sides.ts';

export interface Loops {
  /** For each unknown. */
  isLoop: Uint8Array;
  /** The unknown that each sum replaces. No later sum holds it. */
  pivots: Int32Array;
  /** The other functions of each sum. */
  others: RealMap;
}

/**
 * Those of the volume's unknowns and of the surface's. A loop that reaches the surface has its pivot there. So has one
 * that enters a conductor, which leaves the potential of a whole conductor as a loop of its own, clear of its large terms.
 */
export function findLoops(part: Discretisation, conducts: boolean[]): { volume: Loops; surface: Loops } {
  const { space, surface, interiorCount } = part;
  const size = interiorCount + surface.size;
  const inConductor = conductingUnknowns(part, conducts);
  const rankOf = (unknown: number): number =>
    (unknown < interiorCount ? 4 : unknown < space.size ? 0 : 2) - inConductor[unknown];
  const sums = findNullSpace(circulations(part), unknownsAtVertices(part), rankOf);
  const isLoop = higherLoops(part);
  for (const { pivot } of sums) isLoop[pivot] = 1;
  const between = (from: number, to: number): Loops => {
    const own = sums.filter(({ pivot }) => pivot >= from && pivot < to);
    const others = realMap(own.length, to - from, (sum, add) => {
      for (const [unknown, weight] of own[sum].entries)
        if (unknown !== own[sum].pivot && unknown >= from && unknown < to) add(unknown - from, weight);
    });
    return { isLoop: isLoop.subarray(from, to), pivots: sharedInt32(own.map(({ pivot }) => pivot - from)), others };
  };
  return { volume: between(0, space.size), surface: between(interiorCount, size) };
}

/** Those on impedances and sheets, and in the materials that `conducts` marks. */
function conductingUnknowns(
  { model, domain, space, surface, carriers, numbering, interiorCount }: Discretisation,
  conducts: boolean[],
): Uint8Array {
  const marks = new Uint8Array(interiorCount + surface.size);
  const mark = (unknowns: Iterable<number>): void => {
    for (const unknown of unknowns) if (unknown >= 0) marks[unknown] = 1;
  };
  space.cells.forEach((cell, element) => {
    if (conducts[model.cellMaterial[cell]])
      mark(space.unknowns.subarray(space.start[element], space.start[element + 1]));
  });
  for (const face of domain.boundary.facesWhere((boundary) => 'ohms' in boundary)) {
    for (const side of [2 * face, 2 * face + 1])
      if (domain.medium[side] !== SHIELDED) mark(traceOn(carriers, numbering, side).unknowns);
  }
  return marks;
}

/** The terms of a triangle's electric (kind 0) or magnetic current, with their unknowns among all. Dampers are no loops. */
function visitTerms(
  { surface, interiorCount }: Discretisation,
  triangle: number,
  kind: number,
  visit: (unknown: number, local: number, sign: number) => void,
): void {
  const { start, local, unknown, sign } = kind === 0 ? surface.electric : surface.magnetic;
  for (let term = start[triangle]; term < start[triangle + 1]; term++)
    if (unknown[term] < surface.size - surface.damperCount)
      visit(interiorCount + unknown[term], local[term], sign[term]);
}

/** Of Whitney's functions: the circulation round each face of each cell, and the two charges of each triangle. */
function circulations(part: Discretisation): RealMap {
  const { space, surface, interiorCount } = part;
  const faces = 4 * space.cells.length;
  const addFace = (row: number, add: AddWeight): void =>
    TETRAHEDRON_FACE_EDGES[row % 4].forEach((edge, i) => {
      const unknown = space.unknowns[space.start[row >> 2] + edge];
      if (unknown >= 0) add(unknown, EDGE_SENSE[i]);
    });
  const addCharge = (row: number, add: AddWeight): void =>
    visitTerms(part, row >> 1, row & 1, (unknown, local, sign) => local < 3 && add(unknown, sign * EDGE_SENSE[local]));
  return realMap(faces + 2 * countOriginals(surface), interiorCount + surface.size, (row, add) =>
    row < faces ? addFace(row, add) : addCharge(row - faces, add),
  );
}

function unknownsAtVertices(part: Discretisation): Lists {
  const { model, space, surface, patches, interiorCount } = part;
  const ends = new Int32Array(2 * (interiorCount + surface.size)).fill(-1);
  const setEnds = (unknown: number, vertices: Int32Array, edge: readonly number[]): void => {
    if (unknown >= 0) ends.set([vertices[edge[0]], vertices[edge[1]]], 2 * unknown);
  };
  space.cells.forEach((cell, element) => {
    const vertices = verticesOf(model.mesh, 3, cell);
    TETRAHEDRON_EDGES.forEach((edge, i) => setEnds(space.unknowns[space.start[element] + i], vertices, edge));
  });
  for (let row = 0; row < 2 * patches.count; row++) {
    const vertices = patches.vertices.subarray(3 * (row >> 1));
    visitTerms(
      part,
      row >> 1,
      row & 1,
      (unknown, local) => local < 3 && setEnds(unknown, vertices, TRIANGLE_EDGES[local]),
    );
  }
  const { start, items } = groupByLabel(ends, model.mesh.coordinates.length / 3);
  return { start, items: items.map((end) => end >> 1) };
}

/** Whether each basis function is a gradient. */
const gradientsOf = memoize((dimension: Dimension, order: number): boolean[] => {
  const gradients = new Set(potentialFunctions(dimension, order).map(({ gradient }) => gradient));
  return basisFunctions(dimension, order).map((_, f) => gradients.has(f));
});

function higherLoops(part: Discretisation): Uint8Array {
  const { space, surface, patches, interiorCount } = part;
  const isLoop = sharedUint8(interiorCount + surface.size);
  space.order.forEach((order, element) =>
    gradientsOf(3, order).forEach((isGradient, f) => {
      const unknown = space.unknowns[space.start[element] + f];
      if (isGradient && unknown >= 0) isLoop[unknown] = 1;
    }),
  );
  for (let row = 0; row < 2 * patches.count; row++) {
    const isGradient = gradientsOf(2, surface.order[row >> 1]);
    visitTerms(part, row >> 1, row & 1, (unknown, local) => (isLoop[unknown] = Number(isGradient[local])));
  }
  return isLoop;
}

/** x ← Zᵀ x, for `count` neighbouring complex vectors whose entries lie `stride` apart. It tests with the new basis. */
export function gather({ pivots, others }: Loops, x: Float64Array, stride = 1, count = 1): void {
  const { start, items, weights } = others;
  for (let sum = 0; sum < pivots.length; sum++) {
    const to = 2 * stride * pivots[sum];
    for (let at = start[sum]; at < start[sum + 1]; at++) {
      const from = 2 * stride * items[at];
      for (let i = 0; i < 2 * count; i++) x[to + i] += weights[at] * x[from + i];
    }
  }
}

function addSum({ pivots, others }: Loops, sum: number, factor: number, x: Float64Array): void {
  const { start, items, weights } = others;
  for (let at = start[sum]; at < start[sum + 1]; at++) {
    x[2 * items[at]] += factor * weights[at] * x[2 * pivots[sum]];
    x[2 * items[at] + 1] += factor * weights[at] * x[2 * pivots[sum] + 1];
  }
}

/** y ← Z y */
export function expand(loops: Loops, y: Float64Array): void {
  for (let sum = loops.pivots.length - 1; sum >= 0; sum--) addSum(loops, sum, 1, y);
}

/** x ← Z⁻¹ x */
export function contract(loops: Loops, x: Float64Array): void {
  for (let sum = 0; sum < loops.pivots.length; sum++) addSum(loops, sum, -1, x);
}
