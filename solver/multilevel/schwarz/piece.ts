// The local problem B_s of a region: the true one inside, and a Robin condition, matched to the medium, where it is cut off.
import { basisFunctions, entityVertices } from '../../fem/basis.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { EntryList, joinEntries } from '../../linalg/sparse/entries.ts';
import { lowerBound, transposeLists, type Lists } from '../../linalg/sparse/lists.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import type { Problem } from '../problem.ts';
import { matchedLoad, robinEntries } from '../robin.ts';
import { subdomainOf, type Subdomain } from '../subdomain.ts';
import type { Region } from './cover.ts';
import { linksWithin, neighbourOf, type Volume } from './volume.ts';

/** It holds every terminal. */
export interface Piece extends Subdomain {
  /** D_s: χ in the middle of the edge, face or cell of each unknown. A terminal has the mean over its port. */
  weights: Float64Array;
  /** As 4 · element + face. */
  cuts: Int32Array;
}

export function pieceOf(volume: Volume, { elements, shares }: Region): Piece {
  const subdomain = subdomainOf(volume.space, elements, () => true, volume.terminals);
  const { size, order, start, unknowns } = subdomain.space;
  const [weights, vertices] = [new Float64Array(size), entityVertices(3)];
  for (let element = 0; element < elements.length; element++) {
    const means = vertices.map(
      (own) => own.reduce((sum, corner) => sum + shares[4 * element + corner], 0) / own.length,
    );
    basisFunctions(3, order[element]).forEach(({ entity }, f) => {
      if (unknowns[start[element] + f] >= 0) weights[unknowns[start[element] + f]] = means[entity];
    });
  }
  weighTerminals(volume, subdomain, weights);
  const cuts = indicesWhere(4 * elements.length, (at) => {
    const other = neighbourOf(volume, elements[at >> 2], at & 3);
    return other >= 0 && elements[lowerBound(elements, other)] !== other;
  });
  return { ...subdomain, weights, cuts };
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
  { space, unknowns, cuts }: Omit<Piece, 'weights'>,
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
  const wall = robinEntries(geometry, space, cuts, (cell) => matchedLoad(problem.form, cell));
  return { ...problem, space, entries: joinEntries(list.all, wall) };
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
