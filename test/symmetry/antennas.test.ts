import { describe, expect, test } from 'vitest';
import { complex, magnitude, scale } from '../../solver/math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { drive, inputImpedance, sParameter } from '../antenna/cases.ts';
import { delay, guidePhase, lineError } from '../antenna/guides.ts';
import { difference } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import { refusal } from '../studies/scratch.ts';
import { inBox, mirrored, polygon } from './mirrored.ts';

const lumped = (surface, more) => ({ type: 'lumped', surface, ...more });
const study = { frequencies: 3e8, pattern: { theta: [35, 80], phi: [20, 200] } };
const gains = ({ pattern }, port = 1) =>
  pattern.filter((row) => row.port === port).map((row) => complex(10 ** (row.gain_dbi / 10)));

describe('a strip in the plane y = 0', () => {
  // prettier-ignore
  const upright = (tag, from, to) => polygon(tag, [0, 0, from], [0.01, 0, from], [0.01, 0, to], [0, 0, to]);
  const strip = () =>
    shape(
      `${upright(100, 0, 0.01)}\n${upright(101, 0.01, 0.24)}\nCoherence;
      Physical Surface("gap") = {100}; Physical Surface("arm") = {101};`,
      { size: 0.04, dimension: 2 },
    );
  const given = { boundaries: { arm: 'pec' }, ports: [lumped('gap')], study, solver: { order: 2 } };

  test('on the ground has half the impedance of its dipole, and twice the gain', async () => {
    const dipole = await drive(mirrored(strip(), { z: 0 }), given);
    const monopole = await drive(strip(), { ...given, ground: true });
    const half = scale(inputImpedance(dipole.network[0]), 0.5);
    expect(difference([inputImpedance(monopole.network[0])], [half])).toBeLessThan(1e-4);
    const doubled = gains(dipole).map((gain) => scale(gain, 2));
    expect(difference(gains(monopole), doubled)).toBeLessThan(1e-4);
  });

  test('is the whole lossy dipole when three planes cut its port', async () => {
    const lossy = { ...given, boundaries: { arm: { type: 'conductor', conductivity: 300 } } };
    const whole = await drive(mirrored(strip(), { x: 0, z: 0 }), lossy);
    const eighth = await drive(strip(), { ...lossy, symmetry: { x: 'magnetic', y: 'magnetic', z: 'electric' } });
    expect(difference([inputImpedance(eighth.network[0])], [inputImpedance(whole.network[0])])).toBeLessThan(1e-4);
    expect(difference(gains(eighth), gains(whole))).toBeLessThan(1e-4);
  });

  test.each([
    [{ z: 'magnetic' }, /port 1 .* drives a field across the symmetry plane "z". Make that electric/],
    [{ z: 'electric', y: 'electric' }, /drives a field along the symmetry plane "y". Make that magnetic/],
  ])('is refused with the planes %j', async (symmetry, message) => {
    expect(await refusal(drive(strip(), { ...given, symmetry }))).toMatch(message);
  });
});

describe('a patch on a dielectric', () => {
  // The port "feed" ends on the plane y = 0, and "side" is away from it.
  const block = () =>
    shape(
      `Box(1) = {0, 0, 0, 0.2, 0.06, 0.04}; Box(2) = {0, 0.06, 0, 0.2, 0.06, 0.04}; Coherence;
      Physical Volume("slab") = {1, 2}; Physical Surface("patch") = ${inBox([0, 0, 0.04], [1, 1, 1])};
      Physical Surface("feed") = ${inBox([0, 0, 0], [0, 0.06, 1])}; Physical Surface("side") = ${inBox([0.2, 0.06, 0], [1, 1, 1])};`,
      { size: 0.2 },
    );
  const given = (ports, more) => ({
    materials: { slab: { epsilon: [3, 0.2] } },
    regions: { slab: 'slab' },
    boundaries: { patch: 'pec' },
    ports,
    study,
    solver: { order: 3 },
    ...more,
  });
  const up = { direction: [0, 0, 1] };

  test('on the ground has the S of its part of the mirrored model', async () => {
    const ports = (ohms) => ['feed', 'side'].map((surface) => lumped(surface, { impedance: ohms }));
    const whole = await drive(mirrored(block(), { z: 0 }), given(ports(100)));
    const half = await drive(block(), given(ports(50), { ground: true }));
    const entries = ({ network: [row] }) => [sParameter(row, 1, 1), sParameter(row, 2, 1), sParameter(row, 2, 2)];
    expect(difference(entries(half), entries(whole))).toBeLessThan(1e-4);
  });

  test('has a port that a symmetry plane cuts, and an element that it does not', async () => {
    // In the whole model, one element spans both copies in parallel.
    const loaded = (resistance, more) =>
      given([lumped('feed', up)], { elements: [{ surface: 'side', resistance, ...up }], ground: true, ...more });
    const whole = await drive(mirrored(block(), { y: 0 }), loaded(40));
    const half = await drive(block(), loaded(80, { symmetry: { y: 'magnetic' } }));
    expect(difference([inputImpedance(half.network[0])], [inputImpedance(whole.network[0])])).toBeLessThan(1e-4);
    expect(difference(gains(half), gains(whole))).toBeLessThan(1e-4);
  });
});

describe('a quarter with wave ports', () => {
  // The quarter x, y > 0 of a line along z, in millimetres.
  const [WIDTH, HEIGHT, LENGTH] = [20, 8, 6];
  const quarter = () =>
    shape(
      `Box(1) = {0, 0, 0, ${WIDTH / 2}, ${HEIGHT / 2}, ${LENGTH}}; Physical Volume(1) = {1};
    Physical Surface("in") = ${inBox([0, 0, 0], [99, 99, 0])}; Physical Surface("out") = ${inBox([0, 0, LENGTH], [99, 99, 99])};
    Physical Surface("side") = ${inBox([WIDTH / 2, 0, 0], [99, 99, 99])}; Physical Surface("top") = ${inBox([0, HEIGHT / 2, 0], [99, 99, 99])};`,
      { size: 6 },
    );
  const solve = async (side, frequencies, impedance) => {
    const { network } = await drive(quarter(), {
      units: 'mm',
      regions: { '*': 'air' },
      boundaries: { top: 'pec', side },
      symmetry: { x: 'magnetic', y: 'electric' },
      ports: ['in', 'out'].map((surface) => ({ type: 'wave', surface, direction: [0, 1, 0], impedance })),
      study: { frequencies },
      solver: { order: 4 },
    });
    return network[0];
  };

  test('of a guide carries its first mode', async () => {
    const phase = guidePhase([WIDTH, HEIGHT], 1e10) * LENGTH;
    expect(lineError(await solve('pec', 1e10), [delay(phase)])).toBeLessThan(1e-4);
  });

  test('of a parallel-plate line is matched to the impedance of the whole', async () => {
    const row = await solve('pmc', 5e9, (VACUUM_IMPEDANCE * HEIGHT) / WIDTH);
    expect(magnitude(sParameter(row, 1, 1))).toBeLessThan(1e-4);
  });
});
