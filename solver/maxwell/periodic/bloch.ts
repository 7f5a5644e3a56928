// Bloch's condition E(r + R) = E(r) exp(−j kₜ · R) for each point R of the lattice. The unknowns x of a cell on its own
// are x = C y, where a row of C holds one phase factor, or none if the field is held at zero. So A becomes Cᴴ A C.
import { entityFunctionCount } from '../../fem/basis.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import type { SparseMatrix, SparsePattern } from '../../linalg/sparse/matrix.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { latticePoint, type Steps } from '../../math/lattice.ts';
import { TRIANGLE_EDGES } from '../../math/simplex.ts';
import { dot, type Vector } from '../../math/vector.ts';
import { sideCarriers, traceOn } from '../carriers.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Cell } from './cell.ts';

export interface Folding {
  /** How many unknowns y has. */
  size: number;
  /** How many of them, the last, are not to be eliminated with the volume. */
  keptCount: number;
  /** For each unknown of x, that of y, or −1. */
  target: Int32Array;
  /** R for the unknowns of x that lie on the sides. */
  offsets: Map<number, Vector>;
}

const KEPT_FACES = 3;

/** Images of a carrier have the functions that all of them have. So one on metal holds the others at zero. */
export function foldUnknowns(cell: Cell, discretisation: Discretisation): Folding {
  const { lattice, links, steps } = cell;
  const { model, domain, carriers, numbering, space } = discretisation;
  const images = new DisjointSets(carriers.role.length);
  const stepsTo = new Map<number, Steps>();
  for (const faces of links) {
    const [a, b] = faces.map((face) => sideCarriers(carriers, 2 * face + Number(domain.medium[2 * face] < 0)));
    if (faces.some((face) => Math.max(domain.medium[2 * face], domain.medium[2 * face + 1]) < 0)) continue;
    a.forEach((carrier, slot) => {
      images.merge(carrier, b[slot]);
      const vertex = TRIANGLE_EDGES[slot]?.[0] ?? 0;
      [carrier, b[slot]].forEach((each, i) =>
        stepsTo.set(each, steps[model.topology.faceVertices[3 * faces[i] + vertex]]),
      );
    });
  }
  const countOf = (carrier: number): number =>
    numbering.first[carrier] < 0 ? 0 : entityFunctionCount(carriers.dimension[carrier], numbering.order[carrier]);
  const shared = new Map<number, number>();
  for (const carrier of stepsTo.keys())
    shared.set(images.find(carrier), Math.min(countOf(carrier), shared.get(images.find(carrier)) ?? Infinity));

  const target = new Int32Array(space.size).map((_, unknown) => unknown);
  const offsets = new Map<number, Vector>();
  for (const [carrier, own] of stepsTo) {
    const first = images.find(carrier);
    for (let i = 0; i < countOf(carrier); i++) {
      target[numbering.first[carrier] + i] = i < (shared.get(first) as number) ? numbering.first[first] + i : -1;
      offsets.set(numbering.first[carrier] + i, latticePoint(lattice, own));
    }
  }
  const kept = new Set(keptUnknowns(cell, discretisation).map((unknown) => target[unknown] ?? -1));
  kept.delete(-1);
  const originals = [...target.filter((image, unknown) => image === unknown && !kept.has(image)), ...kept];
  const numbers = new Int32Array(space.size);
  originals.forEach((unknown, i) => (numbers[unknown] = i));
  return { size: originals.length, keptCount: kept.size, target: target.map((image) => numbers[image] ?? -1), offsets };
}

/**
 * The terminals of lumped elements, and the field on a few faces of the top. Without its ports a cell is a cavity, which
 * resonates just where users look: at the onset of a lobe, or half a wavelength high. Those faces detune it.
 */
function keptUnknowns(
  { ends: [{ sides }] }: Cell,
  { carriers, numbering, space, interiorCount }: Discretisation,
): number[] {
  const some = sides.filter((_, i) => i % Math.max(2, Math.ceil(sides.length / KEPT_FACES)) === 0);
  const terminals = Array.from({ length: space.size - interiorCount }, (_, i) => interiorCount + i);
  return [...some.flatMap((side) => traceOn(carriers, numbering, side).unknowns), ...terminals];
}

/** The entry of each row of C, as (real, imaginary) pairs. */
export function phaseFactors({ target, offsets }: Folding, transverse: Vector): Float64Array {
  const factors = new Float64Array(2 * target.length);
  for (let unknown = 0; unknown < target.length; unknown++) factors[2 * unknown] = 1;
  for (const [unknown, offset] of offsets)
    factors.set([Math.cos(dot(transverse, offset)), -Math.sin(dot(transverse, offset))], 2 * unknown);
  return factors;
}

/** Where each entry of A goes among those of Cᴴ A C, or −1. */
export function foldedPlaces(
  { target }: Folding,
  from: SparsePattern,
  { rowStart, columns }: SparsePattern,
): Int32Array {
  const places = new Int32Array(from.columns.length).fill(-1);
  target.forEach((row, unknown) => {
    if (row < 0) return;
    for (let entry = from.rowStart[unknown]; entry < from.rowStart[unknown + 1]; entry++) {
      const column = target[from.columns[entry]];
      if (column >= 0) places[entry] = lowerBound(columns, column, rowStart[row], rowStart[row + 1]);
    }
  });
  return places;
}

/** Sets `folded` to Cᴴ A C. */
export function foldMatrix(
  matrix: SparseMatrix,
  places: Int32Array,
  factors: Float64Array,
  folded: SparseMatrix,
): void {
  const { size, rowStart, columns, values } = matrix;
  const sums = folded.values.fill(0);
  for (let row = 0; row < size; row++) {
    const [a, b] = [factors[2 * row], -factors[2 * row + 1]];
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const place = 2 * places[entry];
      if (place < 0) continue;
      const column = 2 * columns[entry];
      const re = a * factors[column] - b * factors[column + 1];
      const im = a * factors[column + 1] + b * factors[column];
      sums[place] += re * values[2 * entry] - im * values[2 * entry + 1];
      sums[place + 1] += re * values[2 * entry + 1] + im * values[2 * entry];
    }
  }
}

/** Subtracts Cᴴ x from y. */
export function subtractFolded({ target }: Folding, factors: Float64Array, x: Float64Array, y: Float64Array): void {
  target.forEach((image, unknown) => {
    if (image < 0) return;
    y[2 * image] -= factors[2 * unknown] * x[2 * unknown] + factors[2 * unknown + 1] * x[2 * unknown + 1];
    y[2 * image + 1] -= factors[2 * unknown] * x[2 * unknown + 1] - factors[2 * unknown + 1] * x[2 * unknown];
  });
}

/** Sets x = C y. */
export function unfold({ target }: Folding, factors: Float64Array, y: Float64Array, x: Float64Array): void {
  target.forEach((image, unknown) => {
    const [re, im] = image < 0 ? [0, 0] : [y[2 * image], y[2 * image + 1]];
    x[2 * unknown] = factors[2 * unknown] * re - factors[2 * unknown + 1] * im;
    x[2 * unknown + 1] = factors[2 * unknown] * im + factors[2 * unknown + 1] * re;
  });
}
