// A finite element space on a set of elements. Unknowns sit on carriers: an edge, a face or a cell, or one side of an edge
// or face where an opaque surface cuts the field. Each carrier has its own order.
import type { Dimension } from '../math/simplex.ts';
import { sharedInt32, sharedUint8 } from '../parallel/shared.ts';
import { basisFunctions, basisSize } from './basis.ts';
import type { ElementKind } from './families.ts';

/** Six edges, four faces and the cell itself. */
export const CARRIERS_PER_CELL = 11;

export interface Numbering {
  /** The first unknown of each carrier, which the others follow; −1 where the field is held at zero. */
  first: Int32Array;
  order: Uint8Array;
}

export interface Space extends ElementKind {
  size: number;
  /** The tetrahedron, or the triangle, of the mesh that each element is. */
  cells: Int32Array;
  /** The order of each element's basis. Its carriers may have lower ones. */
  order: Uint8Array;
  /** Element e has the unknowns from `start[e]` to `start[e + 1]`, one per basis function, −1 for an unused one. */
  start: Int32Array;
  unknowns: Int32Array;
}

/** The unknown of each basis function of an element with the given carriers, or −1. */
export function elementUnknowns(
  dimension: Dimension,
  order: number,
  carriers: ArrayLike<number>,
  numbering: Numbering,
): number[] {
  return basisFunctions(dimension, order).map((f) => unknownOf(numbering, carriers[f.entity], f.order, f.index));
}

function unknownOf({ first, order }: Numbering, carrier: number, lowestOrder: number, index: number): number {
  return first[carrier] >= 0 && lowestOrder <= order[carrier] ? first[carrier] + index : -1;
}

/** `carriers` holds `CARRIERS_PER_CELL` for each of `cells`. An element takes the highest of their orders. */
export function buildSpace(size: number, cells: Int32Array, carriers: Int32Array, numbering: Numbering): Space {
  const order = sharedUint8(cells.length);
  const start = sharedInt32(cells.length + 1);
  for (let element = 0; element < cells.length; element++) {
    for (let at = CARRIERS_PER_CELL * element; at < CARRIERS_PER_CELL * (element + 1); at++)
      order[element] = Math.max(order[element], numbering.order[carriers[at]]);
    start[element + 1] = start[element] + basisSize(3, order[element]);
  }
  const functions = basisFunctions(
    3,
    order.reduce((a, b) => Math.max(a, b), 0),
  );
  const unknowns = sharedInt32(start[cells.length]);
  for (let element = 0; element < cells.length; element++) {
    for (let at = start[element]; at < start[element + 1]; at++) {
      const f = functions[at - start[element]];
      unknowns[at] = unknownOf(numbering, carriers[CARRIERS_PER_CELL * element + f.entity], f.order, f.index);
    }
  }
  return { size, cells: sharedInt32(cells), order, start, unknowns };
}

/** The same elements with other unknowns. `numbers` has the new one for each old one, or −1; several may share one. */
export function renumberSpace(space: Space, numbers: Int32Array): Space {
  const unknowns = sharedInt32(space.unknowns);
  for (let at = 0; at < unknowns.length; at++) if (unknowns[at] >= 0) unknowns[at] = numbers[unknowns[at]];
  return { ...space, size: numbers.reduce((most, number) => Math.max(most, number + 1), 0), unknowns };
}

/** How many an element has. It has as many facets, of which number i lies opposite the corner `dimension` − i. */
export function cornersOf({ dimension = 3 }: ElementKind): number {
  return dimension + 1;
}

export function unknownsOf({ start, unknowns }: Space, element: number): Int32Array {
  return unknowns.subarray(start[element], start[element + 1]);
}

/** For each of the mesh's `count` cells, its element, or −1. */
export function elementsByCell({ cells }: Space, count: number): Int32Array {
  const elements = new Int32Array(count).fill(-1);
  cells.forEach((cell, element) => (elements[cell] = element));
  return elements;
}
