import { expect, test } from 'vitest';
import { complex, ONE, ZERO } from '../../solver/math/complex.ts';
import { bandsUnder, matchesOf } from '../../solver/results/network/bandwidth.ts';
import { networkEntries, networksOf, networkTable } from '../../solver/results/network/table.ts';
import { renormalised } from '../../solver/results/network/waves.ts';
import { largestGap, onePort, scrambled, tableOfNetworks } from './networks.ts';

const rowOf = (network) => Object.fromEntries(networkEntries(network));
const real = (rows) => rows.map((row) => row.map((value) => complex(value)));
const lumped = (s, ohms) => ({
  frequency: 1e9,
  s: real(s),
  references: real([ohms])[0],
  lines: [undefined, undefined],
});

test('a load has its impedance and VSWR, also for a complex reference', () => {
  expect(rowOf(onePort(1e9, complex(150))).vswr1).toBeCloseTo(3, 12);
  const row = rowOf(onePort(1e9, complex(20, 35), complex(12, -150)));
  expect(row.zin1_real_ohm).toBeCloseTo(20, 10);
  expect(row.z11_imag_ohm).toBeCloseTo(35, 10);
});

test('a shunt of 100 Ω between 100 Ω and 50 Ω has that in all of Z, and is renormalised', () => {
  const network = lumped([[-0.5, Math.SQRT1_2], [Math.SQRT1_2, 0]], [100, 50]); // prettier-ignore
  const row = rowOf(network);
  for (const pair of [11, 12, 21, 22]) expect(row[`z${pair}_real_ohm`]).toBeCloseTo(100, 10);
  expect(row.zin1_real_ohm).toBeCloseTo(100 / 3, 10);
  expect(largestGap(renormalised(network, 50).s, real([[-0.2, 0.8], [0.8, -0.2]]))).toBeLessThan(1e-14); // prettier-ignore
});

test('a mode that is matched to itself presents its own complex impedance', () => {
  const [ohms, gamma] = [complex(48, -3), complex(0.5, (2 * 2 * Math.PI * 1e9) / 299792458)];
  const network = { frequency: 1e9, s: [[ZERO]], references: [ohms], lines: [{ gamma, ohms }] };
  const row = rowOf(network);
  expect(row.zin1_imag_ohm).toBeCloseTo(-3, 12);
  expect(row.epsilon1_eff).toBeCloseTo(4, 9);
  expect(largestGap(renormalised(network, 50).s, onePort(1e9, ohms).s)).toBeLessThan(1e-15);
  expect(networksOf(networkTable(network))).toEqual([network]);
});

test('a through and an open circuit, which have no Z, stay finite', () => {
  const open = { ...onePort(1e9, ONE), s: [[ONE]] };
  for (const network of [
    lumped(
      [
        [0, 1],
        [1, 0],
      ],
      [50, 50],
    ),
    open,
  ])
    // prettier-ignore
    expect(networkTable(network).values.every(Number.isFinite)).toBe(true);
});

test('twelve ports have keys and labels that differ', () => {
  const network = scrambled(1e9, Array(12).fill(complex(50)));
  const table = networkTable(network);
  for (const part of ['key', 'label'])
    expect(new Set(table.columns.map((column) => column[part])).size).toBe(table.columns.length);
  expect(largestGap(networksOf(table)[0].s, network.s)).toBeLessThan(1e-15);
});

test('the band of a matched series circuit is f₀ · 2 / (3Q) at −10 dB, in whatever order it is swept', () => {
  const [centre, q] = [2e9, 20];
  const networks = Array.from({ length: 201 }, (_, i) => 2.1e9 - 1e6 * i).map((hertz) =>
    onePort(hertz, complex(50, 50 * q * (hertz / centre - centre / hertz))),
  );
  const [{ minimum, bands }] = matchesOf(tableOfNetworks(networks));
  expect(minimum.frequency).toBe(centre);
  expect(bands).toMatchObject([{ isOpen: false }]);
  expect((bands[0].to - bands[0].from) / ((2 * centre) / (3 * q))).toBeCloseTo(1, 3);
});

test('bands are kept apart, and one at the end of the sweep is open', () => {
  const samples = [0, -20, 0, -5, -15].map((value, i) => ({ frequency: i + 1, value }));
  expect(bandsUnder(samples)).toMatchObject([
    { from: 1.5, to: 2.5, centre: 2, fraction: 0.5, isOpen: false },
    { from: 4.5, to: 5, isOpen: true, minimum: { value: -15 } },
  ]);
  expect(bandsUnder(samples, -30)).toEqual([]);
});
