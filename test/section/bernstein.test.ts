import { afterAll, describe, expect, it } from 'vitest';
import { entryOf } from '../../solver/linalg/dense/matrix.ts';
import { complex } from '../../solver/math/complex.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { BernsteinInterior } from '../../solver/section/bernstein/interior.ts';
import { planBernstein } from '../../solver/section/bernstein/plan.ts';
import { FREE, POLARISATIONS } from '../../solver/section/model.ts';
import { NodalInterior } from '../../solver/section/overlap/nodal.ts';
import { solveFor } from './bernstein-cases.ts';
import { amplitudesOf, cylinderModel, frequencyOf, medium, requestFor } from './models.ts';
import { cylinderAmplitudes, largestError } from './series.ts';

const job = quietJob(new Pool(1));
afterAll(() => job.pool.close());

const POINTS = Array.from({ length: 40 }, (_, i) => [(0.1 + 0.618 * i) % 1, (0.3 + 0.414 * i) % 1]);

/** The unit square, of right triangles. */
function square(count, region = FREE) {
  const points = Array.from({ length: (count + 1) ** 2 }, (_, i) => [
    (i % (count + 1)) / count,
    Math.floor(i / (count + 1)) / count,
  ]);
  const triangles = points.flatMap(([x, y], i) =>
    x < 1 && y < 1 ? [1, count + 1].map((step) => ({ vertices: [i, i + step, i + count + 2], region, layer: 0 })) : [],
  );
  return { points, triangles, stretches: new Map() };
}

function elementsOn(meshed, k, order, { basis = 'enhanced', media = [] } = {}) {
  return new BernsteinInterior({ pieces: [], walls: [], media }, meshed, 'te', {
    order,
    basis,
    lowestFrequency: frequencyOf(k),
  });
}

const wave = (k) => (point) => {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part(k * (0.6 * point[0] + 0.8 * point[1])));
  return [cos, sin, -0.6 * k * sin, 0.6 * k * cos, -0.8 * k * sin, 0.8 * k * cos];
};

async function fieldOf(interior, k) {
  const values = interior.readerAt(POINTS)((await solveFor(interior, frequencyOf(k), wave(k), job)).solution);
  return POINTS.map((_, i) => entryOf(values, i, 0));
}

async function waveError(interior, k) {
  return largestError(
    await fieldOf(interior, k),
    POINTS.map(wave(k)).map(([re, im]) => complex(re, im)),
  );
}

describe('Bernstein-Bézier elements', () => {
  it.each([0, 1, 2, 4])('of order %i converge one power faster', async (order) => {
    const coarse = await waveError(elementsOn(square(3), 2, order), 2);
    const fine = await waveError(elementsOn(square(6), 2, order), 2);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order + 0.5);
    expect(fine).toBeLessThan(0.2 * 0.1 ** order);
  });

  it('carry a wave to ten digits at order 10, with unknowns on the edges alone', async () => {
    const interior = elementsOn(square(2), 3, 10);
    expect(interior.space.size).toBe(11 * 16);
    expect(await waveError(interior, 3)).toBeLessThan(1e-10);
    expect(interior.condensation.resonant).toBe(0);
  });

  it('span one space, plain or enhanced', async () => {
    const plain = await fieldOf(elementsOn(square(2), 9, 4, { basis: 'plain' }), 9);
    expect(largestError(await fieldOf(elementsOn(square(2), 9, 4), 9), plain)).toBeLessThan(1e-11);
  });

  it('hold where every element resonates, with half a wave along its legs', async () => {
    const interior = elementsOn(square(2), 2 * Math.PI, 10);
    expect(await waveError(interior, 2 * Math.PI)).toBeLessThan(1e-6);
    expect(interior.condensation.resonant).toBe(8);
  });

  it('hold on triangles of a billionth of a wavelength', async () => {
    expect(await waveError(elementsOn(square(3), 1e-8, 2), 1e-8)).toBeLessThan(1e-6);
  });

  it('agree with nodal elements in a graded medium that is not reciprocal', async () => {
    const at = (_, [x, y]) => {
      const bump = 16 * x * (1 - x) * y * (1 - y);
      const epsilon = [
        complex(1 + bump),
        complex(0.3 * bump, 0.4 * bump),
        complex(0, -0.4 * bump),
        complex(1, -0.2 * bump),
        complex(7),
      ];
      return { epsilon, mu: [5, 0, 0, 5, 1 + x * bump].map((entry) => complex(entry)) };
    };
    const [media, meshed] = [[{ name: 'ferrite', isGraded: true, at }], { ...square(3, 0), orderOf: () => 7 }];
    const nodal = await fieldOf(new NodalInterior({ pieces: [], walls: [], media }, meshed, 'te'), 3);
    expect(largestError(await fieldOf(elementsOn(meshed, 3, 6, { media }), 3), nodal)).toBeLessThan(1e-4);
  });

  it.each([0, ([x]) => x - 0.4])('refuse a medium that vanishes along the axis', async (mu) => {
    const interior = elementsOn(square(1, 0), 1, 2, { media: [medium(1, mu)] });
    await expect(fieldOf(interior, 1)).rejects.toThrow(/In "medium", μ along the axis is zero/);
  });

  it('scatter as the series does, from an impedance under a lossy coat and a sheet', async () => {
    const layers = [{ radius: 1, epsilon: complex(2, -0.5), mu: 1.3, sheet: complex(200, -80) }];
    const [cylinder, angles] = [{ core: { radius: 0.6, wall: complex(100, 50) }, layers }, [0, 1, 2, 3]];
    const solver = await planBernstein(cylinderModel(cylinder), requestFor(1, { accuracy: 1e-3 }));
    for (const polarisation of POLARISATIONS) {
      const { amplitudes } = await amplitudesOf(solver, 1, polarisation, angles, job);
      expect(largestError(amplitudes, cylinderAmplitudes(cylinder, 1, polarisation, angles))).toBeLessThan(1e-3);
    }
  });
});
