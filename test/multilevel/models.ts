// Small models of many kinds, each of which gives a list of complex results for some solver settings.
import { complex } from '../../solver/math/complex.ts';
import { drive, sParameter } from '../antenna/cases.ts';
import { box, guide, microstrip, WR75 } from '../antenna/guides.ts';
import { amplitudes, ONE_METRE, scatter } from '../scattering/cases.ts';
import { onion, shape } from '../scattering/shapes.ts';

const monostatic = { theta: [20, 70, 130], phi: 35 };

async function echoes(mesh, { study, ...settings }, solver, options) {
  const { summary, monostatic: rows } = await scatter(
    mesh,
    { ...settings, study: { monostatic, ...study }, solver },
    options,
  );
  return { summary, values: amplitudes(rows) };
}

/** S, and the efficiency of each port, which the losses give. */
function networkOf({ summary, network, radiation = [] }, ports) {
  const pairs = Array.from({ length: ports ** 2 }, (_, i) => [1 + (i % ports), 1 + Math.floor(i / ports)]);
  const s = network.flatMap((row) => pairs.map(([i, j]) => sParameter(row, i, j)));
  return { summary, values: [...s, ...radiation.map((row) => complex(row.radiation_efficiency))] };
}

const brick = (size) =>
  shape(
    `Box(1) = {0, 0, 0, 0.3, 0.2, 0.15}; Physical Volume("brick") = {1}; Physical Surface("floor") = {5};
    Physical Surface("side") = {2};`,
    { size },
  );

const filled = (material) => ({ materials: { m: material }, regions: { '*': 'm' } });

export const MODELS = {
  'a coated sphere': (solver, options) =>
    echoes(
      onion([0.15, 0.3], 0.25, 2),
      {
        ...filled({ epsilon: [3, 1], mu: [1.5, 0.5] }),
        boundaries: { s0: 'pec' },
        study: { frequencies: ONE_METRE / 2 },
      },
      solver,
      options,
    ),

  'a gyrotropic brick with metal and an impedance on its outside': (solver, options) =>
    echoes(
      brick(0.16),
      {
        // prettier-ignore
        ...filled({ epsilon: [[[3, 0.5], [0, 0.4], 0], [[0, -0.4], [3, 0.5], 0], [0, 0, 2]] }),
        boundaries: { floor: 'pec', side: { type: 'impedance', ohms: [120, 40] } },
        study: { frequencies: ONE_METRE / 2 },
      },
      solver,
      options,
    ),

  'half of a brick, mirrored': (solver, options) =>
    echoes(
      brick(0.16),
      {
        ...filled({ epsilon: [3, 0.5] }),
        symmetry: { y: 'magnetic' },
        boundaries: { '*': 'open' },
        study: { frequencies: ONE_METRE / 2 },
      },
      solver,
      options,
    ),

  'a sphere with a sheet and an impedance inside': (solver, options) =>
    echoes(
      onion([0.1, 0.2, 0.3], 0.25, 2),
      {
        ...filled({ epsilon: 2 }),
        boundaries: { s0: { type: 'impedance', ohms: [30, 30] }, s1: { type: 'sheet', ohms: 200 } },
        study: { frequencies: ONE_METRE / 2 },
      },
      solver,
      options,
    ),

  'a thin coat': (solver, options) => {
    const coating = { layers: [{ material: 'm', thickness: 0.005 }] };
    const geometry = { solids: [{ name: 'core', type: 'sphere', radius: 0.3, coating }], meshing: { preset: 'draft' } };
    const materials = { m: { epsilon: [10, 2], mu: [2, 1] } };
    return echoes(
      undefined,
      { geometry, materials, regions: { core: 'pec' }, study: { frequencies: ONE_METRE / 2 } },
      solver,
      options,
    );
  },

  'a sphere a thousandth of a wavelength across': (solver, options) =>
    echoes(
      onion([0.3], 0.3, 2, false),
      { ...filled({ epsilon: [4, 1] }), study: { frequencies: ONE_METRE / 600 } },
      solver,
      options,
    ),

  'a waveguide': async (solver, options) =>
    networkOf(await guide(WR75, 30, { meshing: { size: 9 }, study: { frequencies: [9e9, 11e9] }, solver }, options), 2),

  'a microstrip line': async (solver, options) =>
    networkOf(
      await microstrip(2, 4, [10, 6, 10], { meshing: { size: 4 }, study: { frequencies: 5e9 }, solver }, options),
      2,
    ),

  'a dipole in a lossy block': async (solver, options) => {
    const strip = (name, from, size) => ({
      name,
      type: 'rectangle',
      plane: 'zx',
      corner: [-0.01, 0, from],
      size: [size, 0.02],
    });
    const solids = [
      box('block', [-0.06, -0.06, -0.2], [0.12, 0.12, 0.4]),
      strip('upper', 0.01, 0.14),
      strip('lower', -0.15, 0.14),
      strip('gap', -0.01, 0.02),
    ];
    const settings = {
      materials: { m: { epsilon: [2, 0.2] } },
      regions: { block: 'm' },
      boundaries: { upper: 'pec', lower: 'pec' },
      ports: [{ type: 'lumped', surface: 'gap' }],
      meshing: { size: 0.15 },
      study: { frequencies: 3.5e8 },
      solver,
    };
    return networkOf(await drive(solids, settings, options), 1);
  },
};
