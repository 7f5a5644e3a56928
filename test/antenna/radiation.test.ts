import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { array } from '../../solver/cli/array.ts';
import { add, complex, divide, magnitude, multiply, scale } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { drivePort } from '../../solver/studies/antenna/array.ts';
import { currentsOf, keptFarFields, keptSolutions, portFieldsOf } from '../../solver/studies/waves/views.ts';
import { readCsv } from '../cli/boresight.ts';
import { amplitudes, CUTS, difference, inFolder, ONE_METRE, scatter } from '../scattering/cases.ts';
import { shape, sphereSurface } from '../scattering/shapes.ts';
import { refusal } from '../studies/scratch.ts';
import { drive, inputImpedance, solveInto, sParameter } from './cases.ts';

const DEGREE = Math.PI / 180;
const fromDecibels = (level) => 10 ** (level / 10);
const around = (box) => `Surface In BoundingBox{${box.map((x, i) => x + (i < 3 ? -1e-5 : 1e-5))}}`;

/** Strips along y, or along x if `across`, each with a square gap "gap1", "gap2", … in its middle. */
function strips(length, width, places, more = '') {
  const rectangle = (tag, [x, z, across], from, size) =>
    across
      ? `Rectangle(${tag}) = {${x + from}, ${-width / 2}, ${z}, ${size}, ${width}};`
      : `Rectangle(${tag}) = {${x - width / 2}, ${from}, ${z}, ${width}, ${size}};`;
  const arm = (length - width) / 2;
  const parts = places.map((place, i) =>
    [
      [-length / 2, arm],
      [-width / 2, width],
      [width / 2, arm],
    ]
      .map((span, j) => rectangle(101 + 3 * i + j, place, ...span))
      .join(' '),
  );
  const gaps = places.map(
    ([x, z], i) => `g${i}() = ${around([x - width / 2, -width / 2, z, x + width / 2, width / 2, z])};
    Physical Surface("gap${i + 1}") = g${i}(); arms() -= g${i}();`,
  );
  const flat = places.map(([, z]) => `arms() += ${around([-9, -9, z, 9, 9, z])};`);
  const geo = `${parts.join('\n')} Coherence; ${more} arms() = {}; ${[...new Set(flat)].join(' ')} ${gaps.join('\n')} Physical Surface("arms") = arms();`;
  return shape(more ? `${geo} Physical Volume(1) = Volume{:};` : geo, { size: length / 8, dimension: more ? 3 : 2 });
}

const fed = (directions, study) => ({
  boundaries: { arms: 'pec' },
  ports: directions.map((direction, i) => ({ type: 'lumped', surface: `gap${i + 1}`, direction })),
  study: { frequencies: ONE_METRE, ...study },
  solver: { order: 2 },
});
const [ALONG_X, ALONG_Y] = [[1, 0, 0], [0, 1, 0]]; // prettier-ignore
const E_PLANE = { theta: { from: 0, to: 75, step: 15 }, phi: 90 };

describe('a strip dipole', () => {
  test('that is short radiates as a Hertzian one, in size and in phase', async () => {
    const pattern = { theta: [0, 50], phi: [0, 45, 90], reference: ALONG_Y };
    const solved = await drive(strips(0.02, 0.001, [[0, 0.3]]), fed([ALONG_Y], { pattern }));
    const [figures] = solved.radiation;
    expect(figures.peak_directivity_dbi).toBeCloseTo(10 * Math.log10(1.5), 2);
    expect(figures.e_plane_beamwidth_deg).toBeCloseTo(90, 0);
    expect(figures.radiation_efficiency).toBeCloseTo(1, 3);
    // F = −jkη I l / 4π across r̂. A port drives its current from minus to plus, and I = V / Z leads by a quarter turn.
    const z = inputImpedance(solved.network[0]);
    const size = Math.sqrt((1.5 * VACUUM_IMPEDANCE * figures.accepted_power_w) / (2 * Math.PI));
    for (const row of solved.pattern) {
      const [theta, phi] = [row.theta_deg * DEGREE, row.phi_deg * DEGREE];
      const [a, b] = [Math.cos(theta) * Math.sin(phi), Math.cos(phi)];
      const phase = 2 * Math.PI * 0.3 * Math.cos(theta) - Math.PI / 2 - Math.atan2(z.im, z.re + 50);
      const exact = [a, b].map((part) => complex(size * part * Math.cos(phase), size * part * Math.sin(phase)));
      const parts = [complex(row.e_theta_re_v, row.e_theta_im_v), complex(row.e_phi_re_v, row.e_phi_im_v)];
      expect(difference(parts, exact)).toBeLessThan(0.003);
      expect(fromDecibels(row.co_polar_dbi)).toBeCloseTo(1.5 * (a * Math.sin(phi) + b * Math.cos(phi)) ** 2, 2);
      expect(fromDecibels(row.cross_polar_dbi)).toBeCloseTo(1.5 * (a * Math.cos(phi) - b * Math.sin(phi)) ** 2, 2);
    }
  });

  test('of half a wavelength has the pattern of a sinusoidal current', async () => {
    const study = { frequencies: [0.5 * ONE_METRE, ONE_METRE], pattern: { ...E_PLANE, frequencies: ONE_METRE } };
    const { pattern, radiation, network, summary } = await drive(strips(0.48, 0.004, [[0, 0]]), fed([ALONG_Y], study));
    expect([pattern.length, radiation.length]).toEqual([6, 2]);
    const mismatch = 1 - magnitude(sParameter(network[1], 1, 1)) ** 2;
    for (const {
      theta_deg: theta,
      directivity_dbi: directivity,
      gain_dbi: gain,
      realized_gain_dbi: realised,
    } of pattern) {
      const exact = 1.641 * (Math.cos((Math.PI / 2) * Math.sin(theta * DEGREE)) / Math.cos(theta * DEGREE)) ** 2;
      expect(Math.abs(fromDecibels(directivity) - exact)).toBeLessThan(0.01);
      expect(fromDecibels(realised - gain)).toBeCloseTo(mismatch, 10);
    }
    expect(Math.abs(radiation[1].e_plane_beamwidth_deg - 78.08)).toBeLessThan(0.5);
    expect(summary.warnings.join()).not.toMatch(/accepts/);
  });

  test('on a lossy block accepts what it radiates and dissipates', async () => {
    const mesh = strips(0.4, 0.02, [[0, 0]], 'Box(1) = {-0.04, -0.1, -0.06, 0.08, 0.2, 0.05};');
    const lossy = { materials: { m: { epsilon: [4, 3] } }, regions: { '*': 'm' } };
    const [row] = (await drive(mesh, { ...fed([ALONG_Y]), ...lossy })).radiation;
    expect(row.dissipated_power_w).toBeGreaterThan(0.05 * row.accepted_power_w);
    expect((row.radiated_power_w + row.dissipated_power_w) / row.accepted_power_w).toBeCloseTo(1, 2);
    expect(fromDecibels(row.peak_gain_dbi - row.peak_directivity_dbi)).toBeCloseTo(row.radiation_efficiency, 10);
  });
});

test('crossed dipoles with y lagging x are right-handed upwards, and left-handed downwards', async () => {
  const study = { pattern: { theta: [0, 180], phi: 20 }, array: { phases: [0, -90] } };
  const solved = await drive(strips(0.48, 0.004, [[0, 0, true], [0, 0.004]]), fed([ALONG_X, ALONG_Y], study)); // prettier-ignore
  const [up, down] = solved['array-pattern'];
  expect(up.rhcp_dbi - up.lhcp_dbi).toBeGreaterThan(30);
  expect(down.lhcp_dbi - down.rhcp_dbi).toBeGreaterThan(30);
  // The two lie kd apart, which skews the ellipse to tan(45° + kd/2).
  expect(up.axial_ratio_db).toBeCloseTo(20 * Math.log10(Math.tan(Math.PI / 4 + Math.PI * 0.004)), 1);
});

test('short dipoles follow the array factor, from the case and from the command alike', async () => {
  const mesh = strips(
    0.05,
    0.004,
    [-0.5, 0, 0.5].map((x) => [x, 0]),
  );
  const study = { type: 'antenna', pattern: { theta: { from: -90, to: 90, step: 10 }, phi: 0 } };
  const feed = { amplitudes: [1, 2, 1], steer: { theta: 20, phi: 0 } };
  const file = {
    units: 'm',
    geometry: { mesh },
    ...fed([ALONG_Y, ALONG_Y, ALONG_Y], { ...study, array: feed }),
    solver: { order: 1 },
  };
  await inFolder(file, async (path, out) => {
    const rows = (await solveInto(path, { out }))['array-pattern'];
    for (const row of rows) {
      const factor = Math.cos((Math.PI / 2) * (Math.sin(row.theta_deg * DEGREE) - Math.sin(20 * DEGREE))) ** 4;
      expect(fromDecibels(row.realized_gain_dbi - rows[11].realized_gain_dbi)).toBeCloseTo(factor, 2);
    }
    const [pattern, printed] = [join(out, 'again.csv'), vi.spyOn(console, 'log').mockReturnValue()];
    await array(out, { taper: 'binomial', steer: '20,0', pattern });
    expect(printed.mock.calls.join('\n')).toMatch(/2 +66.7%/);
    printed.mockRestore();
    expect(readCsv(pattern)[9].directivity_dbi).toBeCloseTo(rows[9].directivity_dbi, 4);

    const before = readFileSync(join(out, 'array.csv'), 'utf8');
    expect(await refusal(array(out, { out: join(out, 'array.csv') }))).toMatch(/belongs to the run/);
    expect(readFileSync(join(out, 'array.csv'), 'utf8')).toBe(before);
    expect(await refusal(array(out, { weights: '1,1@90' }))).toMatch(/2 values for 3 ports/);
    expect(await refusal(array(out, { weights: '1,,1' }))).toMatch(/--weights: "" cannot be read/);
    expect(await refusal(array(out, { frequency: '1 GHz' }))).toMatch(/--frequency: 1 GHz is not among/);

    const { sections, opening } = await composeReport({ folder: out });
    expect(opening.at(-1).tiles.map(({ label }) => label)).toContain('Peak realised gain, array');
    const figures = sections.find(({ heading }) => heading.endsWith('Array')).blocks.filter(({ svg }) => svg);
    expect(figures).toHaveLength(2);
  });
});

test('the plates of a closed line carry the current of its port', async () => {
  const line = shape(
    `Box(1) = {0, 0, 0, 0.2, 0.1, 0.05}; Box(2) = {-0.2, 0, 0, 0.2, 0.1, 0.05}; Coherence; Physical Volume(1) = {1, 2};
    Physical Surface("a") = ${around([0, 0, 0, 0, 1, 1])}; Physical Surface("floor") = ${around([-1, 0, 0, 1, 1, 0])};
    Physical Surface("roof") = ${around([-1, 0, 0.05, 1, 1, 1])}; Physical Surface("all") = Surface{:};`,
    { size: 0.1 },
  );
  const file = {
    ...{ units: 'm', geometry: { mesh: line }, regions: { '*': 'air' }, solver: { order: 3 } },
    boundaries: { floor: 'pec', roof: 'pec', '*': 'pmc' },
    ports: [{ type: 'lumped', surface: 'a', direction: [0, 0, 1] }],
    study: { type: 'antenna', frequencies: 1e8, keepSolution: true, pattern: { theta: 0, phi: 0 } },
  };
  await inFolder(file, async (path, out) => {
    expect((await solveInto(path, { out })).summary.warnings.join()).toMatch(/nothing radiates/);
    expect(await keptSolutions(out)).toEqual({ frequencies: [1e8], labels: ['1'], isClosed: true });
    const { points, cells, quantities } = await currentsOf(out, 1e8);
    const { values } = quantities.find(({ name }) => name === 'J_1');
    // A standing wave from the port to each open end. The current jumps at the port, so each point goes by its triangle.
    const [k, z] = [wavenumber(1e8), inputImpedance(readCsv(join(out, 'network.csv'))[0])];
    const volts = divide(scale(z, Math.sqrt(8 * 50)), add(z, complex(50)));
    const triangles = Array.from({ length: cells.length / 3 }, (_, t) => [...cells.subarray(3 * t, 3 * t + 3)]);
    const ahead = new Set(triangles.filter((corners) => corners.some((i) => points[3 * i] > 1e-9)).flat());
    const along = Array.from({ length: points.length / 3 }, (_, i) => complex(values[6 * i], values[6 * i + 1]));
    const exact = along.map((_, i) => {
      const [x, side] = [points[3 * i], points[3 * i + 2] > 0.025 ? 1 : -1];
      const end = ahead.has(i) ? 0.2 : -0.2;
      return multiply(
        volts,
        complex(0, (side * Math.sin(k * (end - x))) / (0.05 * VACUUM_IMPEDANCE * Math.cos(k * end))),
      );
    });
    expect(difference(along, exact)).toBeLessThan(1e-3);
  });
});

test('an interrupted sweep keeps the far field of every frequency', async () => {
  const frequencies = [0.9, 1, 1.1].map((share) => share * ONE_METRE);
  const mesh = strips(0.48, 0.004, [[0, 0]]);
  const file = {
    units: 'm',
    geometry: { mesh },
    ...fed([ALONG_Y], { type: 'antenna', frequencies }),
    solver: { order: 1 },
  };
  await inFolder(file, async (path, out) => {
    const stop = new AbortController();
    const onProgress = ({ solved }) => solved === 1 && stop.abort();
    await expect(solveInto(path, { out, threads: 1, signal: stop.signal, onProgress })).rejects.toThrow(
      /of 3 frequencies/,
    );
    const { radiation } = await solveInto(path, { out });
    const radiated = keptFarFields(out).map((frequency) => drivePort(portFieldsOf(out, frequency), 0).radiated);
    expect(radiated).toEqual(radiation.map((row) => expect.closeTo(row.radiated_power_w, 6)));
  });
});

test('a cross section does not depend on how many directions are asked for', async () => {
  const settings = (bistatic) => ({ boundaries: { '*': 'pec' }, solver: { order: 1 }, study: { bistatic } });
  const mesh = sphereSurface(0.15, 0.07, 1);
  const few = await scatter(mesh, settings(CUTS));
  const many = await scatter(mesh, settings({ ...CUTS, phi: { from: 0, to: 354, step: 6 } }));
  const cut = many.bistatic.filter((row) => row.phi_deg === 0);
  expect(difference(amplitudes(cut), amplitudes(few.bistatic))).toBeLessThan(1e-10);
});
