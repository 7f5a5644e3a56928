// The adaptive sweep on systems whose solution is a formula.
import { expect, test } from 'vitest';
import { interleave } from '../../solver/math/complex-array.ts';
import { add, complex, divide, exponential, multiply, scale, squareRoot, ZERO } from '../../solver/math/complex.ts';
import { AdaptiveSweep } from '../../solver/studies/band/adaptive.ts';
import { largestDistance } from '../../solver/studies/band/states.ts';

const band = (count) => Array.from({ length: count }, (_, i) => 1 + i / (count - 1));
const waves = (k, count = 40) => Array.from({ length: count }, (_, i) => exponential(scale(k, -i / (count - 1))));

/** `stateAt` gives the outputs, and then the solution. */
async function sweep(stateAt, frequencies = band(201), regimeAt = undefined) {
  const kept = new Map();
  const stash = { get: (key) => kept.get(key), put: (key, data) => kept.set(key, data) };
  const sample = async (frequency) => ({
    state: stateAt(frequency).map(interleave),
    residual: 0,
    regime: regimeAt?.(frequency),
  });
  const study = { distance: async (_, a, b) => largestDistance(a[0], b[0]), results: async (_, { state }) => state[0] };
  const adaptive = new AdaptiveSweep(study, frequencies, 5e-4, stash);
  await adaptive.converge(sample);
  let error = 0;
  for (const f of frequencies)
    error = Math.max(error, largestDistance(await adaptive.resultsAt(f), (await sample(f)).state[0]));
  return { error, solves: adaptive.fullSolves };
}

/** A line with resonators, each coupled so that it takes all the power at its own frequency. */
function resonant(poles, length = 3) {
  return (f) => {
    const modes = poles.map(([at, width]) => divide(complex(Math.sqrt(width)), complex(width, f - at)));
    const line = waves(complex(0, length * f));
    const taken = modes.reduce((sum, mode, i) => add(sum, scale(mode, -Math.sqrt(poles[i][1]))), ZERO);
    return [[multiply(line.at(-1), add(complex(1), taken))], [...line, ...modes]];
  };
}

test.each([1e-2, 1e-4, 1e-6])('a resonance of width %f is found wherever it lies', async (width) => {
  for (const at of [1.005, 1.37, 1.73, 1.99]) {
    const { error, solves } = await sweep(resonant([[at + width / 2, width]]));
    expect(error).toBeLessThan(5e-4);
    expect(solves).toBeLessThanOrEqual(15);
  }
});

test('a band with more resonances than one interpolant holds is cut into stretches', async () => {
  const poles = Array.from({ length: 45 }, (_, i) => [1 + ((i * 0.618034) % 1), 1e-3]);
  const { error, solves } = await sweep(resonant(poles, 20), band(601).reverse());
  expect(error).toBeLessThan(5e-4);
  expect(solves).toBeLessThan(150);
});

test.each([0.999, 1.0012, 1.4849, 1.9031])(
  'a guide is followed through its cut-off at %f, told of it or not',
  async (cutOff) => {
    const guide = (f) => {
      const field = waves(scale(squareRoot(complex(cutOff ** 2 - f ** 2)), 4));
      return [[field.at(-1)], field];
    };
    const [told, untold] = [await sweep(guide, band(201), (f) => Number(f > cutOff)), await sweep(guide)];
    expect(Math.max(told.error, untold.error)).toBeLessThan(5e-4);
    expect(told.solves).toBeLessThan(30);
  },
);

test('what cannot be interpolated is solved at every frequency, once', async () => {
  const noise = (f) => [[complex(Math.sin(1e7 * f * f))], waves(complex(0, 1e5 * f * f))];
  expect(await sweep(noise, band(70))).toEqual({ error: 0, solves: 70 });
  expect(await sweep(noise, [2, 1])).toEqual({ error: 0, solves: 2 });
});
