import { describe, expect, test } from 'vitest';
import { add, complex, divide, magnitude, multiply, ONE, subtract } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { amplitude, difference, scatter } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import { refusal } from '../studies/scratch.ts';
import { drive, inputImpedance, sParameter } from './cases.ts';

const inBox = (x0, y0, z0, x1, y1, z1) =>
  `Surface In BoundingBox{${[x0, y0, z0].map((x) => x - 1e-4)}, ${[x1, y1, z1].map((x) => x + 1e-4)}}`;

// Between metal plates and magnetic walls the wave is exactly that of a transmission line.
describe('on a parallel-plate line', () => {
  const [LENGTH, STUB, WIDTH, HEIGHT, FREQUENCY] = [0.5, 0.1, 0.1, 0.05, 2e8];
  const line = () =>
    shape(
      `Box(1) = {${-STUB}, 0, 0, ${STUB}, ${WIDTH}, ${HEIGHT}}; Box(2) = {0, 0, 0, ${LENGTH}, ${WIDTH}, ${HEIGHT}};
      Box(3) = {${LENGTH}, 0, 0, ${STUB}, ${WIDTH}, ${HEIGHT}}; Coherence; Physical Volume(1) = {1:3};
      Physical Surface("a") = ${inBox(0, 0, 0, 0, 1, 1)}; Physical Surface("b") = ${inBox(LENGTH, 0, 0, LENGTH, 1, 1)};
      Physical Surface("floor") = ${inBox(-1, 0, 0, 1, 1, 0)}; Physical Surface("roof") = ${inBox(-1, 0, HEIGHT, 1, 1, 1)};
      Physical Surface("all") = Surface{:};`,
      { size: 0.1 },
    );
  const port = (surface, more) => ({ type: 'lumped', surface, direction: [0, 0, 1], ...more });
  const solve = (changes) =>
    drive(line(), {
      regions: { '*': 'air' },
      boundaries: { floor: 'pec', roof: 'pec', '*': 'pmc' },
      study: { frequencies: FREQUENCY },
      solver: { order: 4 },
      ...changes,
    });
  const [k, Y0] = [wavenumber(FREQUENCY), WIDTH / HEIGHT / VACUUM_IMPEDANCE];
  const stub = complex(0, Y0 * Math.tan(k * STUB));
  /** At port "a", when "b" ends in a load. */
  function exactImpedance(load) {
    const [far, t] = [add(stub, divide(ONE, load)), Math.tan(k * LENGTH)];
    const near = divide(add(far, complex(0, Y0 * t)), add(ONE, multiply(far, complex(0, t / Y0))));
    return divide(ONE, add(stub, near));
  }

  test('ports of different and complex impedance give power waves', async () => {
    const [row] = (await solve({ ports: [port('a', { impedance: [100, 30] }), port('b', { direction: undefined })] }))
      .network;
    const z = exactImpedance(complex(50));
    const s11 = divide(subtract(z, complex(100, -30)), add(z, complex(100, 30)));
    expect(difference([sParameter(row, 1, 1)], [s11])).toBeLessThan(1e-6);
    expect(difference([sParameter(row, 1, 2)], [sParameter(row, 2, 1)])).toBeLessThan(1e-9);
    expect(magnitude(s11) ** 2 + magnitude(sParameter(row, 2, 1)) ** 2).toBeCloseTo(1, 6);
  });

  test.each(['series', 'parallel'])('a %s element has its impedance', async (circuit) => {
    const elements = [{ surface: 'b', resistance: 70, inductance: '40 nH', capacitance: '5 pF', circuit }];
    const omega = 2 * Math.PI * FREQUENCY;
    const load =
      circuit === 'series'
        ? complex(70, omega * 40e-9 - 1 / (omega * 5e-12))
        : divide(ONE, complex(1 / 70, omega * 5e-12 - 1 / (omega * 40e-9)));
    const [row] = (await solve({ ports: [port('a')], elements })).network;
    expect(difference([inputImpedance(row)], [exactImpedance(load)])).toBeLessThan(1e-6);
  });

  test.each([
    [{ boundaries: { '*': 'pmc' } }, /port 1 \("a"\), at \(0, 0.05, 0.025\) m, touches no metal\./],
    [{ boundaries: { floor: 'pec', '*': 'pmc' } }, /at \(0, .*, 0.05\) m, touches no metal at one end/],
    [{ boundaries: { '*': 'pec' } }, /is shorted: metal joins its two ends/],
    [{ boundaries: { a: 'pec', floor: 'pec', roof: 'pec' } }, /is shorted: its surface also has/],
    [{ ports: [port('a', { direction: [1, 0, 0] })] }, /no length along its direction/],
    [{ ports: [port('a'), port('a')] }, /ports\[.?1.?\].*shares its surface/],
    [{ ports: [port('c')] }, /no surface group "c"/],
    [{ ports: [] }, /an antenna needs a port/],
  ])('a bad port is refused with its place: %j', async (changes, message) => {
    expect(await refusal(solve({ ports: [port('a')], ...changes }))).toMatch(message);
  });
});

test('a port of 100 Ω on the end of a closed line of 50 Ω reflects a third', async () => {
  const line = shape(
    `Box(1) = {0, 0, 0, 0.3, ${(0.01 * VACUUM_IMPEDANCE) / 50}, 0.01}; Physical Volume(1) = {1};
    Physical Surface("a") = {1}; Physical Surface("b") = {2}; Physical Surface("sides") = {3, 4}; Physical Surface("plates") = {5, 6};`,
    { size: 0.08 },
  );
  const { network, radiation } = await drive(line, {
    regions: { '*': 'air' },
    boundaries: { sides: 'pmc', plates: 'pec' },
    ports: [100, 50].map((impedance, i) => ({ type: 'lumped', surface: 'ab'[i], impedance })),
    study: { frequencies: 3e8 },
    solver: { order: 4 },
  });
  expect(difference([sParameter(network[0], 1, 1)], [complex(-1 / 3)])).toBeLessThan(1e-5);
  expect(magnitude(sParameter(network[0], 2, 1))).toBeCloseTo(Math.sqrt(8 / 9), 5);
  expect(radiation).toBeUndefined();
});

describe('on a strip dipole', () => {
  const strip = `Rectangle(101) = {-0.01, -0.235, 0, 0.02, 0.225}; Rectangle(102) = {-0.01, -0.01, 0, 0.02, 0.02};
    Rectangle(103) = {-0.01, 0.01, 0, 0.02, 0.225};`;
  const groups = `Physical Surface("gap") = ${inBox(-0.01, -0.01, 0, 0.01, 0.01, 0)};
    Physical Surface("arms") = ${inBox(-0.01, 0.01, 0, 0.01, 1, 0)}; Physical Surface("arms") += ${inBox(-0.01, -1, 0, 0.01, -0.01, 0)};`;
  const bare = () => shape(`${strip} Coherence; ${groups}`, { size: 0.03, dimension: 2 });
  const feed = (more) => ({
    boundaries: { arms: 'pec' },
    ports: [{ type: 'lumped', surface: 'gap', ...more }],
    study: { frequencies: 3e8 },
    solver: { order: 3 },
  });

  test('the port in free air agrees with the port on a body of air', async () => {
    const block = `Box(1) = {-0.03, -0.04, -0.02, 0.06, 0.08, 0.02}; BooleanFragments{Volume{1}; Surface{101:103}; Delete;}{}`;
    const onBody = shape(`${strip} ${block} ${groups} Physical Volume(1) = Volume{:};`, { size: 0.03 });
    const free = inputImpedance((await drive(bare(), feed())).network[0]);
    const held = inputImpedance((await drive(onBody, { ...feed(), regions: { '*': 'air' } })).network[0]);
    expect(difference([held], [free])).toBeLessThan(0.03);
  });

  // The echo under a load Z is that of the open antenna plus a constant over Z + Z_antenna (Green, 1963).
  test('its echo follows the load', async () => {
    const own = inputImpedance((await drive(bare(), feed())).network[0]);
    const study = { frequencies: 3e8, monostatic: { theta: 20, phi: 0 } };
    const echoes = [];
    for (const load of ['open', 'short', [50, -80]])
      echoes.push(amplitude((await scatter(bare(), { ...feed({ load }), study })).monostatic[0], 'hh'));
    const ratio = divide(subtract(echoes[2], echoes[0]), subtract(echoes[1], echoes[0]));
    expect(difference([ratio], [divide(own, add(own, complex(50, -80)))])).toBeLessThan(1e-6);
  });
});
