import { expect, test } from 'vitest';
import { complex, ONE, ZERO } from '../../solver/math/complex.ts';
import { createMaterial, findFault } from '../../solver/maxwell/materials.ts';

const constant = (re, im = 0) => ({ type: 'constant', value: complex(re, im) });
const planar = (xx, xy, yx) => ({ type: 'tensor', entries: [xx, xy, ZERO, yx, xx, ZERO, ZERO, ZERO, ONE] });
const epsilon = (definition, frequency) => createMaterial('test', definition).at(frequency).epsilon;
const near = (re, im) => ({ re: expect.closeTo(re, 4), im: expect.closeTo(im, 4) });
const table = { type: 'table', frequencies: [1e9, 2e9, 4e9], values: [complex(5, -1), complex(4, -2), complex(2)] };

test('loss tangent and conductivity add loss on the diagonal', () => {
  // σ/(ωε₀) is 17.9751 for 1 S/m at 1 GHz.
  const tensor = epsilon({ epsilon: constant(4), lossTangent: 0.02, conductivity: 1 }, 1e9);
  expect(tensor[8]).toEqual(near(4, -0.08 - 17.9751));
  expect(tensor[1]).toEqual(near(0, 0));
});

test('Debye and Lorentz laws have their textbook limits and peaks', () => {
  const debye = { epsilon: { type: 'debye', infinity: 5, poles: [{ delta: 75, frequency: 17e9 }] } };
  expect(epsilon(debye, 1)[0]).toEqual(near(80, 0));
  expect(epsilon(debye, 17e9)[0]).toEqual(near(42.5, -37.5));
  const lorentz = { epsilon: { type: 'lorentz', infinity: 2, poles: [{ delta: 3, frequency: 1e9, width: 1e8 }] } };
  expect(epsilon(lorentz, 1)[0]).toEqual(near(5, 0));
  expect(epsilon(lorentz, 1e9)[0]).toEqual(near(2, -30));
  expect(epsilon(lorentz, 1e15)[0]).toEqual(near(2, 0));
});

test('a table is interpolated inside its range and refused outside', () => {
  expect([1e9, 3e9, 4e9].map((f) => epsilon({ epsilon: table }, f)[4])).toEqual([near(5, -1), near(3, -1), near(2, 0)]);
  expect(findFault({ mu: table }, [1e9, 4e9 + 1e-6])).toBeUndefined();
  expect(findFault({ mu: table }, [1e9, 4.1e9])).toEqual({ property: 'mu', kind: 'outside table', frequency: 4.1e9 });
});

test.each([
  ['a lossless ferrite', planar(complex(2), complex(0, 0.7), complex(0, -0.7)), undefined],
  ['loss along one oblique axis', planar(complex(3, -1), complex(0, -1), complex(0, -1)), undefined],
  ['gain along an oblique axis', planar(complex(3, -1), complex(0, -1.01), complex(0, -1.01)), 'active'],
  ['a real antisymmetric part', planar(complex(2), complex(0.5), complex(-0.5)), 'active'],
  ['scalar gain', constant(4, 0.001), 'active'],
  ['zero', constant(0), 'singular'],
  [
    'an undamped resonance',
    { type: 'lorentz', infinity: 1, poles: [{ delta: 1, frequency: 1e9, width: 0 }] },
    'infinite',
  ],
])('the physical check of %s', (_, mu, kind) => expect(findFault({ mu }, [1e9])?.kind).toBe(kind));
