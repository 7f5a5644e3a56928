import { expect, test } from 'vitest';
import { complex, magnitude, ONE, subtract } from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';

// The wavelength is 1 m throughout.
const k = 2 * Math.PI;
const angles = [0, 0.7, Math.PI / 2, 2.5, Math.PI];
const series = (sphere, thetas = angles) => mieAmplitudes(sphere, SPEED_OF_LIGHT, thetas);
const layer = (radius, epsilon, mu = ONE, sheetOhms = undefined) => ({ radius, epsilon, mu, sheetOhms });
const opaque = (radius, surface, ...layers) => ({ core: { radius, surface }, layers });
const rcs = (amplitude) => 4 * Math.PI * magnitude(amplitude) ** 2;
const extinction = (sphere) => (-4 * Math.PI * series(sphere, [Math.PI])[0].hh.im) / k;

function distance(first, second) {
  const [a, b] = [first, second].map((sphere) => series(sphere).flatMap(({ vv, hh }) => [vv, hh]));
  return Math.max(...a.map((value, i) => magnitude(subtract(value, b[i])))) / Math.max(...a.map(magnitude));
}

test('a coated metal sphere has the reference levels and phases', () => {
  const [back, side] = series(opaque(0.5, 'pec', layer(0.55, complex(4, -1))), [0, Math.PI / 2]);
  for (const [amplitude, level, phase] of [
    [back.vv, 3.19661, -165.489],
    [back.hh, 3.19661, -165.489],
    [side.vv, -3.00748, 122.579],
    [side.hh, 1.55486, 81.717],
  ]) {
    expect(10 * Math.log10(rcs(amplitude))).toBeCloseTo(level, 5);
    expect((Math.atan2(amplitude.im, amplitude.re) * 180) / Math.PI).toBeCloseTo(phase, 3);
  }
});

test('small spheres follow Rayleigh, and large ones geometrical optics', () => {
  const a = 1e-5;
  expect(rcs(series(opaque(a, 'pec'))[0].vv) / (9 * Math.PI * k ** 4 * a ** 6)).toBeCloseTo(1, 7);
  expect(series({ layers: [layer(a, complex(4))] })[0].vv.re / (0.5 * k ** 2 * a ** 3)).toBeCloseTo(1, 7);
  expect(rcs(series(opaque(500, 'pec'))[0].vv) / (Math.PI * 500 ** 2)).toBeCloseTo(1, 5);
  // Index 2 − j reflects |(m − 1)/(m + 1)|² = 1/5 of the power.
  expect(rcs(series({ layers: [layer(500, complex(3, -4))] })[0].vv) / (Math.PI * 500 ** 2)).toBeCloseTo(0.2, 5);
});

test('a lossless sphere scatters all that it removes, even where ψ₀ vanishes on an interface', () => {
  const sphere = opaque(
    0.25,
    complex(0, 90),
    layer(0.5, complex(4)),
    layer(1, complex(-2), complex(3), complex(0, 50)),
  );
  const steps = 2000;
  const thetas = Array.from({ length: steps + 1 }, (_, i) => (Math.PI * i) / steps);
  const scattered = series(sphere, thetas).reduce((sum, { vv, hh }, i) => {
    const simpson = ((i % 2 ? 4 : 2) * Math.PI) / (3 * steps);
    return sum + (simpson * Math.sin(thetas[i]) * (rcs(vv) + rcs(hh))) / 4;
  }, 0);
  expect(scattered / extinction(sphere)).toBeCloseTo(1, 8);
});

test('matched spheres have no backscatter', () => {
  const matched = complex(2, -1);
  expect(magnitude(series({ layers: [layer(0.8, matched, matched)] })[0].vv)).toBeLessThan(1e-14);
  expect(magnitude(series(opaque(0.8, complex(VACUUM_IMPEDANCE)))[0].vv)).toBeLessThan(1e-14);
});

test('a magnetic wall is the dual of metal', () => {
  const [metal, wall] = [series(opaque(0.6, 'pec')), series(opaque(0.6, 'pmc'))];
  metal.forEach(({ vv }, i) => expect(magnitude(subtract(complex(-vv.re, -vv.im), wall[i].hh))).toBeLessThan(1e-14));
});

test('equivalent descriptions of one sphere agree', () => {
  const [glass, lossy] = [complex(4), complex(10, -30)];
  const split = { layers: [0.25, 0.5, 0.7].map((radius) => layer(radius, glass)) };
  expect(distance(split, { layers: [layer(0.7, glass)] })).toBeLessThan(1e-13);
  expect(distance(opaque(0.5, 'pec', layer(1, ONE)), opaque(0.5, 'pec'))).toBeLessThan(1e-13);
  expect(distance(opaque(1, 'pec', layer(40, lossy)), { layers: [layer(40, lossy)] })).toBeLessThan(1e-12);
  expect(distance({ layers: [layer(0.5, glass, ONE, complex(0))] }, opaque(0.5, 'pec'))).toBeLessThan(1e-13);
});

test('a sheet is a thin conducting layer, and a surface impedance a good conductor', () => {
  const thickness = 1e-7;
  const film = layer(0.5 + thickness, complex(1, -VACUUM_IMPEDANCE / (200 * k * thickness)));
  const sheet = { layers: [layer(0.5, ONE, ONE, complex(200))] };
  expect(distance(sheet, { layers: [layer(0.5, ONE), film] })).toBeLessThan(1e-5);
  const ohms = VACUUM_IMPEDANCE / Math.sqrt(2e5);
  expect(distance(opaque(0.5, complex(ohms, ohms)), { layers: [layer(0.5, complex(0, -1e5))] })).toBeLessThan(1e-6);
});

test('radii out of order are refused', () => {
  expect(() => series(opaque(1, 'pec', layer(0.5, ONE)))).toThrow(/radii that rise/);
});
