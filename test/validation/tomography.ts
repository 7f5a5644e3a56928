// Inclusions found from data with 1% of noise, made at a higher order on meshes that conform to them.
import { join } from 'node:path';
import { readDocument } from '../../solver/case/document.ts';
import { findExamples } from '../../solver/case/examples.ts';
import { atMost, figure } from '../suites.ts';
import { networksOfCase, throughCables, tomogramOf, withNoise } from '../tomography/chambers.ts';

const EXAMPLE = findExamples().find(({ id }) => id === 'chamber-tomography');
const caseIn = (name) => structuredClone(readDocument(join(EXAMPLE.folder, name)).value);
const LIQUID = [20, 3];

const rod = (x, y, radius, epsilon) => ({
  solid: { type: 'cylinder', base: [x, y, 0], radius, height: 15 },
  ...{ centre: [x, y, 7.5], radius, epsilon },
});
const ball = (centre, radius, epsilon) => ({ solid: { type: 'sphere', centre, radius }, centre, radius, epsilon });

/** Two rings of guides, one above the other, round a bath that is 50 mm deep. */
function deepened(file) {
  const [guide, dish] = file.geometry.solids;
  Object.assign(guide, { corner: [40, -21, 5] }).transforms.push({ type: 'linearArray', step: [0, 0, 25], count: 2 });
  for (const solid of [dish, ...file.geometry.solids.filter(({ name }) => name === 'zone')]) solid.height = 50;
  file.ports = [1, 2].flatMap((ring) =>
    file.ports.map((port) => ({ ...port, surface: port.surface.replace('.', `[${ring}].`) })),
  );
  return file;
}

export const TRIALS = {
  'The example': { bodies: [rod(20, -12, 18, [26, 6])], seeds: [1, 11] },
  'The example, not calibrated': { bodies: [rod(20, -12, 18, [26, 6])], seeds: [21], order: 3, isRaw: true },
  'A lossless rod of low permittivity': { bodies: [rod(-25, 18, 20, [14, 0])], seeds: [31, 41] },
  'Two rods at two frequencies': {
    bodies: [rod(-24, -15, 16, [25, 3]), rod(22, 20, 16, [16, 4])],
    seeds: [51],
    frequencies: [0.95e9, 1.2e9],
  },
  'A ball between two rings': { bodies: [ball([15, 10, 29], 18, [26, 5])], seeds: [61], change: deepened },
};

function dataCase({ bodies, frequencies = 1.1e9, change = (file) => file }, isEmpty) {
  const file = caseIn('rod.json');
  file.geometry.solids.splice(-1, 1, ...bodies.map(({ solid }, i) => ({ name: `body${i}`, ...solid })));
  file.boundaries = { '*': 'pec' };
  bodies.forEach(({ solid, epsilon }, i) => {
    file.materials[`body${i}`] = { epsilon: isEmpty ? LIQUID : epsilon };
    file.boundaries[`body${i}.${solid.type === 'sphere' ? 'surface' : 'side'}`] = 'open';
  });
  const regions = Object.fromEntries(bodies.map((_, i) => [`body${i}`, `body${i}`]));
  return change({ ...file, regions: { bath: 'liquid', ...regions }, study: { type: 'antenna', frequencies } });
}

export async function* trial(name) {
  const { bodies, seeds, isRaw, order = 2, frequencies = 1.1e9, change = (file) => file } = TRIALS[name];
  const data = await networksOfCase(dataCase(TRIALS[name], false));
  const empty = isRaw ? undefined : await networksOfCase(dataCase(TRIALS[name], true));
  const file = change(caseIn('case.json'));
  Object.assign(file, { study: { ...file.study, frequencies }, solver: { order } });
  for (const seed of seeds) {
    const files = empty
      ? { data: withNoise(throughCables(data), 0.01, seed), empty: withNoise(throughCables(empty), 0.01, seed + 1) }
      : { data: withNoise(data, 0.01, seed) };
    const { inclusions, tomography: history, summary } = await tomogramOf(file, files);
    const [label, { misfit, noise, iteration }] = [`${name}, seed ${seed}`, history.at(-1)];
    const effort = `; ${iteration} iterations, ${summary.unknowns} unknowns`;
    yield atMost(`${label}: misfit over the noise level`, misfit / noise, 1, '', effort);
    yield atMost(`${label}: false inclusions`, inclusions.length - bodies.length, 0);
    for (const { centre, radius, epsilon } of bodies) {
      const miss = (row) => Math.hypot(...[row.x_m, row.y_m, row.z_m].map((x, axis) => 1000 * x - centre[axis]));
      const found = inclusions.reduce((best, row) => (miss(row) < miss(best) ? row : best));
      const width = `; ${figure(500 * (found.size_x_m + found.size_y_m))} mm wide for ${2 * radius}`;
      yield atMost(`${label}: place`, miss(found), 3, ' mm', width);
      const error = Math.hypot(found.epsilon_real - epsilon[0], found.epsilon_loss - epsilon[1]);
      const values = `; ε = [${found.epsilon_real.toFixed(1)}, ${found.epsilon_loss.toFixed(1)}] for [${epsilon.join(', ')}]`;
      const contrast = Math.hypot(epsilon[0] - LIQUID[0], epsilon[1] - LIQUID[1]);
      yield atMost(`${label}: contrast`, (100 * error) / contrast, 25, '%', values);
    }
  }
}

export async function* tomography() {
  for (const name of Object.keys(TRIALS)) yield* trial(name);
}
