// The local problem B_s of a region: the true one inside, and a Robin condition where it is cut off. The load on a cut is
// the medium's own jk Y, but in size at least c |∇χ| / |μ|. Across an overlap much thinner than a wavelength, jk Y alone is
// nearly a magnetic wall, which stalls the iteration around small conductors.
import { basisFunctions, entityVertices } from '../../fem/basis.ts';
import { meanOfMedium, type VolumeForm } from '../../fem/element-matrices.ts';
import { cornersOf } from '../../fem/space.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { EntryList, joinEntries } from '../../linalg/sparse/entries.ts';
import { lowerBound, transposeLists, type Lists } from '../../linalg/sparse/lists.ts';
import { complex, magnitude, scale, type Complex } from '../../math/complex.ts';
import { cross, dot, minus, unit, vectorAt } from '../../math/vector.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import type { Problem } from '../problem.ts';
import { matchedLoad, robinEntries } from '../robin.ts';
import { subdomainOf, type Subdomain } from '../subdomain.ts';
import type { Region } from './cover.ts';
import { linksWithin, neighbourOf, nodeOf, type Volume } from './volume.ts';

/** The c of the least load. */
export const STIFFNESS = 2;

/** It holds every terminal. */
export interface Piece extends Subdomain {
  /** D_s: χ in the middle of the edge, face or cell of each unknown. A terminal has the mean over its port. */
  weights: Float64Array;
  /** As `robinEntries` takes them. */
  cuts: Int32Array;
  /** c |∇χ| at each. */
  slopes: Float64Array;
}

export function pieceOf(volume: Volume, { elements, shares }: Region, stiffness = STIFFNESS): Piece {
  const subdomain = subdomainOf(volume.space, elements, () => true, volume.terminals);
  const [{ dimension = 3, size, order, start, unknowns }, corners] = [subdomain.space, cornersOf(volume.space)];
  const [weights, vertices] = [new Float64Array(size), entityVertices(dimension)];
  for (let element = 0; element < elements.length; element++) {
    const means = vertices.map(
      (own) => own.reduce((sum, corner) => sum + shares[corners * element + corner], 0) / own.length,
    );
    basisFunctions(dimension, order[element]).forEach(({ entity }, f) => {
      if (unknowns[start[element] + f] >= 0) weights[unknowns[start[element] + f]] = means[entity];
    });
  }
  weighTerminals(volume, subdomain, weights);
  const cuts = indicesWhere(corners * elements.length, (at) => {
    const other = neighbourOf(volume, elements[Math.floor(at / corners)], at % corners);
    return other >= 0 && elements[lowerBound(elements, other)] !== other;
  });
  const slopes = Float64Array.from(cuts, (cut) => {
    const [element, apex] = [Math.floor(cut / corners), dimension - (cut % corners)];
    return (stiffness * shares[corners * element + apex]) / heightOf(volume, elements[element], apex);
  });
  return { ...subdomain, weights, cuts, slopes };
}

/** Of a corner above the opposite facet. */
function heightOf(volume: Volume, element: number, apex: number): number {
  const corners = cornersOf(volume.space);
  const [top, a, b, c] = [0, 1, 2, 3].map((i) =>
    vectorAt(volume.mesh.coordinates, nodeOf(volume, element, (apex + i) % corners)),
  );
  if (corners === 3) return Math.hypot(...cross(minus(top, a), unit(minus(b, a))));
  return Math.abs(dot(minus(top, a), unit(cross(minus(b, a), minus(c, a)))));
}

function weighTerminals(volume: Volume, subdomain: Subdomain, weights: Float64Array): void {
  const { terminals, links } = volume;
  const first = lowerBound(subdomain.unknowns, terminals[0]);
  const isTerminal = (own: number): boolean => own >= first && own < first + terminals.length;
  const [sums, counts] = [terminals.map(() => 0), terminals.map(() => 0)];
  linksWithin(subdomain, volume).forEach((link, i) => {
    const ends = link.filter(isTerminal);
    const sum = link.reduce((total, own) => total + weights[own], 0);
    for (const own of ends) {
      sums[own - first] += sum;
      counts[own - first] += links[i].filter((unknown) => unknown >= 0).length - ends.length;
    }
  });
  sums.forEach((sum, i) => (weights[first + i] = sum / (counts[i] || 1)));
}

/** `numbers` is room for one number for each unknown of the whole space. It is zero before and after. */
export function pieceProblem(
  geometry: Pick<Volume, 'mesh' | 'topology'>,
  { space, unknowns, cuts, slopes }: Omit<Piece, 'weights'>,
  problem: Omit<Problem, 'space'>,
  numbers: Int32Array,
): Problem {
  const { places, values } = problem.entries;
  const elementsOf = transposeLists({ start: space.start, items: space.unknowns }, space.size);
  const list = new EntryList();
  unknowns.forEach((unknown, own) => (numbers[unknown] = own + 1));
  for (let at = 0; at < places.length; at += 2) {
    const row = numbers[places[at]] - 1;
    const column = row < 0 ? -1 : numbers[places[at + 1]] - 1;
    if (column >= 0 && mayCouple(elementsOf, row, column))
      list.add(row, column, { re: values[at], im: values[at + 1] });
  }
  for (const unknown of unknowns) numbers[unknown] = 0;
  const wall = robinEntries(geometry, space, cuts, (cell, i) => loadOn(problem.form, cell, slopes[i]));
  return { ...problem, space, entries: joinEntries(list.all, wall) };
}

function loadOn(form: VolumeForm, cell: number, slope: number): Complex {
  const matched = matchedLoad(form, cell);
  const least = slope * magnitude(meanOfMedium(form.media, form.cellMedium[cell], 'alpha'));
  const size = magnitude(matched);
  return size >= least ? matched : size > 0 ? scale(matched, least / size) : complex(0, least);
}

/** Two unknowns on a cut may share a loaded face that lies beyond it. A terminal has no element, and keeps its entries. */
function mayCouple({ start, items }: Lists, row: number, column: number): boolean {
  for (let p = start[row]; p < start[row + 1]; p++)
    for (let q = start[column]; q < start[column + 1]; q++) if (items[p] === items[q]) return true;
  return start[row] === start[row + 1] || start[column] === start[column + 1];
}

/** x ← x + R_sᵀ D_s own */
export function addWeighted(
  { unknowns, weights }: Pick<Piece, 'unknowns' | 'weights'>,
  own: DenseMatrix,
  x: DenseMatrix,
): void {
  for (let column = 0; column < x.columns; column++) {
    for (let i = 0, read = 2 * own.rows * column; i < unknowns.length; i++, read += 2) {
      const write = 2 * (unknowns[i] + x.rows * column);
      x.values[write] += weights[i] * own.values[read];
      x.values[write + 1] += weights[i] * own.values[read + 1];
    }
  }
}
