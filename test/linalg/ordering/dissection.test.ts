import { expect, test } from 'vitest';
import { eliminationTree } from '../../../solver/linalg/direct/elimination-tree.ts';
import { compress } from '../../../solver/linalg/ordering/compression.ts';
import { nestedDissection } from '../../../solver/linalg/ordering/dissection.ts';
import { subgraph } from '../../../solver/linalg/ordering/graph.ts';
import { repeatableRandom } from '../../../solver/linalg/ordering/random.ts';
import { Refiner, SEPARATOR } from '../../../solver/linalg/ordering/refinement.ts';
import { findSeparator } from '../../../solver/linalg/ordering/separator.ts';
import { brickPattern, patternOf } from '../direct/problems.ts';

const range = (length) => Array.from({ length }, (_, k) => k);

/** The entries below the diagonal of the factor, counted in vertices. */
function factorSize(graph, order = nestedDissection(graph, graph.size)) {
  expect([...order.toSorted()]).toEqual(range(graph.size));
  return eliminationTree(subgraph(graph, order), graph.size).borders.reduce((sum, border) => sum + border, 0);
}

/** Cuts a box of grid points by planes across its longest side. */
function geometricDissection(low, high, steps) {
  const lengths = high.map((end, axis) => end - low[axis]);
  if (lengths.includes(0)) return [];
  if (Math.max(...lengths) === 1) return [low.reduce((sum, at, axis) => sum + at * steps[axis], 0)];
  const axis = lengths.indexOf(Math.max(...lengths));
  const cut = low[axis] + (lengths[axis] >> 1);
  return [
    [low[axis], cut],
    [cut + 1, high[axis]],
    [cut, cut + 1],
  ].flatMap(([from, to]) => geometricDissection(low.with(axis, from), high.with(axis, to), steps));
}

test('the unknowns of one node, and those inside one cell, become one vertex', () => {
  const graph = compress(brickPattern([4, 4, 4], 3, 5), 16 * 3);
  // The four corners that are not kept lie in one cell each, and join its interior.
  expect([...graph.weights.toSorted()]).toEqual([...Array(60).fill(3), ...Array(23).fill(5), ...Array(4).fill(8)]);
  expect(graph.size - graph.firstKept).toBe(16);
});

test('the separator of a bar is one cross-section', () => {
  const graph = compress(brickPattern([9, 9, 31]), 0);
  const { sides, weights } = findSeparator(graph, new Refiner(graph.size), repeatableRandom());
  expect([...weights]).toEqual([15 * 81, 15 * 81, 81]);
  for (const v of range(graph.size).filter((v) => sides[v] !== SEPARATOR)) {
    expect(graph.items.subarray(graph.start[v], graph.start[v + 1]).some((u) => sides[u] === 1 - sides[v])).toBe(false);
  }
});

test('a cubic grid fills in about as little as under dissection by planes', () => {
  const n = 23;
  const graph = compress(brickPattern([n, n, n]), 0);
  const planes = Int32Array.from(geometricDissection([0, 0, 0], [n, n, n], [1, n, n * n]));
  expect(factorSize(graph)).toBeLessThan(1.05 * factorSize(graph, planes));
});

test('the interiors of elements come first', () => {
  const graph = compress(brickPattern([8, 8, 8], 1, 4), 0);
  const firsts = nestedDissection(graph, graph.size).subarray(0, 7 ** 3);
  expect(firsts.every((v) => graph.weights[v] >= 4)).toBe(true);
});

test('a chain that hangs from a kept vertex is eliminated from its free end', () => {
  const links = range(50).map((k) => [k, k + 1]);
  const graph = compress(patternOf(51, links), 1);
  expect([...nestedDissection(graph, 50)]).toEqual(range(50));
});

test.each([
  ['a wheel', range(4999).map((k) => [4999, k, (k + 1) % 4999]), 5],
  ['many rings', range(5000).map((k) => [k, k - (k % 5) + ((k + 1) % 5)]), 1.5],
  ['bare points', [], 0],
])('a graph of 5000 vertices that is %s keeps a sparse factor', (_, elements, entriesPerVertex) => {
  expect(factorSize(compress(patternOf(5000, elements), 0))).toBeLessThanOrEqual(entriesPerVertex * 5000);
});
