import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse, factorCost } from '../../../solver/linalg/direct/analysis.ts';
import { eliminationTree } from '../../../solver/linalg/direct/elimination-tree.ts';
import { brickPattern, patternOf } from './problems.ts';

const range = (length) => Array.from({ length }, (_, k) => k);

test('the elimination tree and its column weights are those of eliminating the graph vertex by vertex', () => {
  const edges = fc.array(fc.tuple(fc.nat(29), fc.nat(29)), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(edges, fc.nat(30), (pairs, count) => {
      const neighbours = range(30).map(() => new Set());
      const join = (a, b) => a !== b && neighbours[a].add(b) && neighbours[b].add(a);
      pairs.forEach(([a, b]) => join(a, b));
      const start = neighbours.reduce((starts, set) => [...starts, starts.at(-1) + set.size], [0]);
      const [items, weights] = [neighbours.flatMap((set) => [...set]), range(30).map((v) => 1 + (v % 4))];
      const graph = { start: Int32Array.from(start), items: Int32Array.from(items), weights: Int32Array.from(weights) };
      const { parents, borders } = eliminationTree({ size: 30, ...graph }, count);
      for (const v of range(count)) {
        const later = [...neighbours[v]].filter((u) => u > v);
        later.forEach((a) => later.forEach((b) => join(a, b)));
        expect(parents[v]).toBe(Math.min(...later) < count ? Math.min(...later) : -1);
        expect(borders[v]).toBe(later.reduce((sum, u) => sum + weights[u], 0));
      }
    }),
  );
});

test('a full matrix costs what a dense factorisation does', () => {
  const n = 200;
  const analysis = analyse(patternOf(n, [range(n)]), 0);
  const [symmetric, general] = [factorCost(analysis, true, 1), factorCost(analysis, false, 1)];
  expect([symmetric.entries, general.entries]).toEqual([(n * (n + 1)) / 2, n * n]);
  expect(symmetric.flops / n ** 3).toBeCloseTo(4 / 3);
  expect(general.flops / n ** 3).toBeCloseTo(8 / 3);
  expect(general.bytes / (16 * n * n)).toBeCloseTo(1, 1);
});

test('no copy of the Schur complement is made', () => {
  const keptCount = 80 * 80;
  const { bytes } = factorCost(analyse(brickPattern([80, 80, 2]), keptCount), true, 2);
  expect(bytes).toBeLessThan(0.35 * 16 * keptCount ** 2);
});

test('the analysis is the same every time, and leaves the kept unknowns in place', () => {
  const pattern = brickPattern([14, 13, 12], 2, 1);
  const [first, second] = [analyse(pattern, 101), analyse(pattern, 101)];
  expect([...first.unknownAt]).toEqual([...second.unknownAt]);
  expect([...first.unknownAt.toSorted()]).toEqual(range(pattern.size));
  expect([...first.unknownAt.subarray(-101)]).toEqual(range(pattern.size).slice(-101));
});
