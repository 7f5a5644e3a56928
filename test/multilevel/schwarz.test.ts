import { describe, expect, it } from 'vitest';
import { inSequence } from '../../solver/linalg/compose.ts';
import { columnValues, entryOf } from '../../solver/linalg/dense/matrix.ts';
import { forEachWeight } from '../../solver/linalg/sparse/real-map.ts';
import { magnitude, subtract } from '../../solver/math/complex.ts';
import { cross, dot, minus, plus, times, vectorAt } from '../../solver/math/vector.ts';
import { partitionGraph } from '../../solver/mesh/partition.ts';
import { refineWithLineage } from '../../solver/mesh/refine.ts';
import { Cover, elementsByLabel, refineRegion } from '../../solver/multilevel/schwarz/cover.ts';
import { GridCorrection } from '../../solver/multilevel/schwarz/grid-correction.ts';
import { gridAround, interpolateGrid } from '../../solver/multilevel/schwarz/grid.ts';
import { peel } from '../../solver/multilevel/schwarz/onion.ts';
import { Oras } from '../../solver/multilevel/schwarz/oras.ts';
import { pieceOf } from '../../solver/multilevel/schwarz/piece.ts';
import { Shell } from '../../solver/multilevel/schwarz/shell.ts';
import { elementGraph } from '../../solver/multilevel/schwarz/volume.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { warmPool } from '../pools.ts';
import { block, centreOf, problemOn, volumeOn } from './boxes.ts';
import { PLATES, platesSteps, platesSystem } from './plates.ts';
import { applied, countSteps, matrixFor, randomVectors } from './thesis.ts';

const pools = [warmPool(), warmPool(2)];
const [pool] = pools;

const regionsOf = (volume, parts, overlap) =>
  new Cover(volume.space).partitionOfUnity(partitionGraph(elementGraph(volume), parts), overlap);

function gap(a, b) {
  const square = (values) => values.reduce((sum, value) => sum + value * value, 0);
  return Math.sqrt(square(a.map((value, at) => value - b[at])) / square(b));
}

describe('a partition', () => {
  it('cuts a bar into equal parts, across its length', () => {
    const graph = elementGraph(block([1, 1, 10], [3, 3, 30], 1));
    const labels = partitionGraph(graph, 5);
    expect(elementsByLabel(labels).map(({ length }) => length)).toEqual(Array(5).fill(324));
    let cut = 0;
    labels.forEach((label, v) => {
      for (let p = graph.start[v]; p < graph.start[v + 1]; p++) cut += Number(labels[graph.items[p]] > label);
    });
    // A plane cut has 18 faces.
    expect(cut).toBeLessThan(4 * 2 * 18);
  });

  it('leaves no part empty, even of a graph with no edges and too few vertices', () => {
    const graph = {
      size: 7,
      start: new Int32Array(8),
      items: new Int32Array(),
      weights: Int32Array.of(90, 1, 1, 1, 1, 1, 1),
    };
    for (const parts of [3, 20]) expect(new Set(partitionGraph(graph, parts)).size).toBe(Math.min(parts, 7));
  });

  it.each([1, 3])('has weights that add up to one at order %i, and vanish on the cuts', (order) => {
    const volume = block([1, 1, 2], [3, 4, 6], order, [0]);
    const [sums, uses] = [new Float64Array(volume.space.size), new Int32Array(volume.space.size)];
    for (const unknown of volume.space.unknowns) uses[unknown]++;
    for (const region of regionsOf(volume, 7, order === 1 ? 2 : 1)) {
      const { space, unknowns, weights } = pieceOf(volume, region);
      const own = new Int32Array(space.size);
      for (const unknown of space.unknowns) own[unknown]++;
      unknowns.forEach((unknown, i) => (sums[unknown] += weights[i]));
      expect(weights.filter((weight, i) => own[i] < uses[unknowns[i]] && weight !== 0)).toHaveLength(0);
    }
    expect(Math.max(...sums.map((sum) => Math.abs(sum - 1)))).toBeLessThan(1e-14);
  });
});

describe('one level', () => {
  it.each([true, false])('is the inverse if there is one part (symmetric: %s)', async (symmetric) => {
    const volume = block([1, 1, 1], [3, 3, 3], 2, [1]);
    const problem = { ...problemOn(volume, 3, 1, 3), symmetric };
    if (!symmetric) [problem.form.media[1], problem.form.media[3]] = [2, -2];
    const oras = new Oras(volume, regionsOf(volume, 1, 1), symmetric);
    await oras.prepare(problem, quietJob(pool));
    const x = randomVectors(oras.size, 3);
    const back = await applied(oras, await applied(await matrixFor(problem, pool), x, pool), pool);
    expect(gap(back.values, x.values)).toBeLessThan(1e-5);
  });

  it('gives the same bits on any number of threads, and each column of a block what it gives it alone', async () => {
    const volume = block([1, 1, 1], [4, 4, 4], 1);
    const [b, results] = [randomVectors(volume.space.size, 2), []];
    for (const each of pools) {
      const oras = new Oras(volume, regionsOf(volume, 9, 1), true);
      await oras.prepare(problemOn(volume, 3, 0, 3), quietJob(each));
      results.push(await applied(oras, b, each));
      const alone = await applied(oras, { ...b, columns: 1, values: columnValues(b, 1) }, each);
      expect(gap(alone.values, columnValues(results[0], 1))).toBeLessThan(1e-12);
    }
    expect(results[1].values).toEqual(results[0].values);
  });
});

describe('a subdomain that is all metal', () => {
  it('does no harm', async () => {
    const volume = block([1, 1, 1], [1, 1, 1], 1, [0, 1, 2]);
    const empty = { ...volume, space: { ...volume.space, size: 0, unknowns: volume.space.unknowns.map(() => -1) } };
    const oras = new Oras(empty, regionsOf(empty, 2, 1), true);
    await oras.prepare(problemOn(empty, 3, 0, 3), quietJob(pool));
    expect((await applied(oras, randomVectors(0), pool)).rows).toBe(0);
    expect(oras.cost(1).entries).toBe(0);
  });
});

describe('the grid', () => {
  it('holds the fields a + b × x on a mesh that does not fit it', async () => {
    const volume = block([1, 0.8, 1.1], [5, 4, 7], 1);
    const { mesh, topology, space } = volume;
    const coarse = new GridCorrection(volume, gridAround(volume, 0.35));
    const problem = problemOn(volume, 2, 1, 2);
    await coarse.prepare(problem, quietJob(pool));
    const x = randomVectors(space.size);
    for (let edge = 0; edge < space.size; edge++) {
      const [p, q] = [0, 1].map((end) => vectorAt(mesh.coordinates, topology.edgeVertices[2 * edge + end]));
      x.values[2 * edge] = dot(plus([1, -2, 0.5], cross([0.3, 1, 2], times(plus(p, q), 0.5))), minus(q, p));
      x.values[2 * edge + 1] = 0;
    }
    const back = await applied(coarse, await applied(await matrixFor(problem, pool), x, pool), pool);
    expect(gap(back.values, x.values)).toBeLessThan(1e-6);
  });

  it('is the mesh itself where the two coincide', () => {
    const volume = block([1, 1, 1], [3, 3, 3], 1);
    const map = interpolateGrid(volume, gridAround(volume, 1 / 3));
    expect([map.columns, map.items.length]).toEqual([volume.space.size, volume.space.size]);
    for (let row = 0; row < map.columns; row++)
      forEachWeight(map, row, (_, weight) => expect(weight).toBeCloseTo(1, 12));
  });

  it('projects although it has more functions than the mesh', async () => {
    const volume = block([1, 1, 1], [2, 2, 2], 1, [2]);
    const [coarse, problem] = [new GridCorrection(volume, gridAround(volume, 0.2)), problemOn(volume, 2, 0, 2)];
    await coarse.prepare(problem, quietJob(pool));
    expect(coarse.coarseSize).toBeGreaterThan(volume.space.size);
    const x = randomVectors(volume.space.size);
    const back = await applied(coarse, await applied(await matrixFor(problem, pool), x, pool), pool);
    expect(gap(back.values, x.values)).toBeLessThan(1e-5);
  });
});

describe('shells', () => {
  const volume = block([1, 1, 12], [1, 1, 12], 1);
  const depths = volume.space.cells.map((cell) => Math.floor(centreOf(volume, cell, 2)));
  const spansOf = (materialAt) =>
    peel(volume, {
      outermost: volume.space.cells.filter((cell) => depths[cell] === 0),
      materials: depths.map((depth) => Number(materialAt[depth])),
      overlap: 1,
    }).map(({ elements }) => [depths[elements[0]], depths[elements.at(-1)]]);

  it('follow the materials from the inside out, and reach one layer into each other', () => {
    expect(spansOf('000011110000').join(' ')).toBe('7,11 3,8 0,4');
  });

  it('converge quickly, with a direct solve or a V-cycle in each', async () => {
    const coarse = block([1, 1, 4], [2, 2, 8], 1);
    const lineage = refineWithLineage(coarse.mesh, 'edges');
    const volumes = [coarse, volumeOn(lineage.mesh, 1)];
    const problems = volumes.map((each) => problemOn(each, 2, 0, 2));
    const matrix = await matrixFor(problems[1], pool);
    const halves = elementsByLabel(coarse.space.cells.map((cell) => Number(centreOf(coarse, cell, 2) > 2)));
    const steps = [];
    for (const levels of [1, 2]) {
      const shells = halves.map((own) => {
        const region = new Cover(coarse.space).grow(own, 1);
        const regions = [region, refineRegion(region, coarse.space, volumes[1].space, lineage)];
        return new Shell(
          volumes.map((each, i) => ({ volume: each, piece: pieceOf(each, regions[i]), lineage })).slice(-levels),
        );
      });
      for (const shell of shells)
        await shell.prepare(problems, { smoother: 'chebyshev', sweeps: 2, damping: 1 }, quietJob(pool));
      steps.push(
        await countSteps({ matrix, preconditioner: inSequence(matrix, shells) }, randomVectors(matrix.size), pool),
      );
    }
    expect(steps[0]).toBeLessThan(10);
    expect(steps[1]).toBeLessThan(20);
  });

  it('take in a layer that is too thin to pay', () => {
    expect(spansOf('000000122222').join(' ')).toBe('6,11 0,7');
  });
});

describe('ORAS on triangles', () => {
  it('in one piece gives the wave between two plates', async () => {
    const { volume, problem, b, exit } = await platesSystem({}, pool);
    const oras = new Oras(volume, regionsOf(volume, 1, 1), true);
    await oras.prepare(problem, quietJob(pool));
    const found = entryOf(await applied(oras, b, pool), exit.unknown, 0);
    expect(magnitude(subtract(found, exit.value)) / magnitude(exit.value)).toBeLessThan(1e-4);
  });

  it.each([PLATES[0], PLATES[7]])('takes the published steps with %s', async (_, change, size, published) => {
    const { steps, unknowns } = await platesSteps(change, pool);
    expect(unknowns).toBe(size);
    expect(Math.abs(steps - published)).toBeLessThanOrEqual(2);
  });
});
