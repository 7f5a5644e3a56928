// Targets that are very small against the wavelength. They are a kilometre across, which keeps their echoes above the
// floor of the tables.
import { complex, ONE, scale } from '../../solver/math/complex.ts';
import { amplitudes, difference, mieError, ONE_METRE, scatter } from './cases.ts';
import { onion, shape, sphereSurface } from './shapes.ts';

const RADIUS = 500;

const frequenciesOf = (wavelengths) => wavelengths.map((size) => (size * ONE_METRE) / (2 * RADIUS));

const filled = (material) => ({ materials: { m: material }, regions: { '*': 'm' } });
const clad = (boundary) => ({ boundaries: { '*': boundary } });
const layer = (epsilon, mu = ONE, sheetOhms = undefined) => ({ radius: RADIUS, epsilon, mu, sheetOhms });

/** Each gives a mesh with elements of `size` radii, its physics, and the same for the Mie series. */
export const TINY_SPHERES = {
  metal: (size, order = 2) => [
    sphereSurface(RADIUS, size * RADIUS, order),
    clad('pec'),
    { core: { radius: RADIUS, surface: 'pec' }, layers: [] },
  ],
  dielectric: (size) => [
    onion([RADIUS], size * RADIUS, 2, false),
    filled({ epsilon: 4 }),
    { layers: [layer(complex(4))] },
  ],
  lossy: (size) => [
    onion([RADIUS], size * RADIUS, 2, false),
    filled({ epsilon: [4, 3], mu: [2, 1] }),
    { layers: [layer(complex(4, -3), complex(2, -1))] },
  ],
  coated: (size) => [
    onion([0.7 * RADIUS, RADIUS], size * RADIUS, 3),
    filled({ epsilon: [4, 1] }),
    { core: { radius: 0.7 * RADIUS, surface: 'pec' }, layers: [layer(complex(4, -1))] },
  ],
  impedance: (size) => [
    sphereSurface(RADIUS, size * RADIUS, 2),
    clad({ type: 'impedance', ohms: 100 }),
    { core: { radius: RADIUS, surface: complex(100) }, layers: [] },
  ],
};

/** It misses the nulls at 60°, 90° and 120°. */
const CUT = { incident: { theta: 0, phi: 0 }, theta: { from: 0, to: 180, step: 36 }, phi: 0 };

/** For each size in wavelengths, `mieError` of the bistatic and the monostatic amplitudes. */
export async function sphereErrors([mesh, physics, sphere], wavelengths, solver = {}) {
  const study = { frequencies: frequenciesOf(wavelengths), bistatic: CUT, monostatic: { theta: 0, phi: 0 } };
  const { bistatic, monostatic, summary } = await scatter(mesh, { ...physics, study, solver });
  const rowsAt = (frequency) => [...bistatic, ...monostatic].filter((row) => row.frequency_hz === frequency);
  return { errors: study.frequencies.map((frequency) => mieError(rowsAt(frequency), sphere)), summary };
}

const TORUS = 'Torus(1) = {0, 0, 0, 350, 150};';
const FIN = `Box(1) = {-500, 0, 0, 1000, 500, 300}; Rectangle(10) = {-500, 500, 0, 1000, 500};
  BooleanFragments{ Volume{1}; Delete; }{ Surface{10}; Delete; } Physical Volume("m") = {1}; Physical Surface("fin") = {10};`;
const PAIR = `Box(1) = {-500, 0, 0, 400, 500, 500}; Box(2) = {100, 0, 0, 400, 500, 500};
  Physical Volume("m") = {1}; Physical Volume("metal") = {2};`;

/** Lossless shapes with loops round holes, through junctions, and on separate bodies. */
export const TINY_SHAPES = {
  plate: () => [shape('Rectangle(1) = {-500, -500, 0, 1000, 1000};', { size: 300, dimension: 2 }), clad('pec')],
  'metal torus': () => [shape(TORUS, { size: 250, dimension: 2 }), clad('pec')],
  'dielectric torus': () => [shape(TORUS, { size: 250 }), filled({ epsilon: 4, mu: 2 })],
  'block with a fin': () => [shape(FIN, { size: 500 }), { ...filled({ epsilon: 4 }), boundaries: { fin: 'pmc' } }],
  'pair of blocks': () => [
    shape(PAIR, { size: 500 }),
    { materials: { m: { epsilon: 4 } }, regions: { m: 'm', metal: 'pec' } },
  ],
};

/** The amplitudes over the square of the frequency, which Rayleigh's law holds constant, for each size. */
export async function polarisabilities([mesh, physics], wavelengths, solver = {}) {
  const bistatic = { incident: { theta: 50, phi: 20 }, theta: [10, 45, 80], phi: 70 };
  const frequencies = frequenciesOf(wavelengths);
  const solved = await scatter(mesh, { ...physics, study: { frequencies, bistatic }, solver });
  return frequencies.map((frequency) =>
    amplitudes(solved.bistatic.filter((row) => row.frequency_hz === frequency)).map((value) =>
      scale(value, frequency ** -2),
    ),
  );
}

/** How far they move between the first size and the last. */
export async function rayleighDrift(target, wavelengths, solver) {
  const values = await polarisabilities(target, wavelengths, solver);
  return difference(values[0], values.at(-1));
}
