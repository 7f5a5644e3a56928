// Scattering by the coupled method against Mie's series, the Austin benchmark, identities and other encodings of a mesh.
import { join } from 'node:path';
import { amplitudes, difference, mieError, scatter } from '../scattering/cases.ts';
import { fieldConvergence } from '../scattering/convergence.ts';
import { changeWith, VARIATIONS } from '../scattering/invariance.ts';
import { energyBalance, reciprocityError } from '../scattering/laws.ts';
import { RESONANCES, RESONANT_SPHERES, sweepAcross } from '../scattering/resonance.ts';
import { onion, shape } from '../scattering/shapes.ts';
import { LAYERED, layeredError } from '../scattering/spheres.ts';
import { coatedSphere, metalSphere } from '../scattering/targets.ts';
import { atMost, figure } from '../suites.ts';
import { AUSTIN_TARGETS, austinCase, austinErrors } from './austin.ts';
import { checkReferenceMeshes, petscEncodings } from './meshes.ts';
import { solve } from './solve.ts';

export async function* spheres() {
  const [coated, metal] = [coatedSphere(), metalSphere()];
  const error = mieError((await solve(coated.file)).bistatic, coated.sphere);
  yield atMost('Coated sphere, mean error', error.decibels, 0.03, ' dB');
  yield atMost(
    'Coated sphere, amplitude',
    100 * error.amplitude,
    0.5,
    '%',
    `; ${figure(100 * error.worst)}% in the deepest null`,
  );
  yield atMost(
    'Metal sphere, mean error',
    mieError((await solve(metal.file)).bistatic, metal.sphere).decibels,
    0.015,
    ' dB',
  );
  for (const row of LAYERED) yield atMost(`Sphere: ${row[0]}, amplitude`, 100 * (await layeredError(row)), 0.5, '%');
}

export async function* austin(data) {
  for (const [name, target] of Object.entries(AUSTIN_TARGETS)) {
    const { monostatic, summary } = await solve(austinCase(data, target));
    const errors = austinErrors(data, target, monostatic);
    const detail = `; V ${figure(errors[0])}, H ${figure(errors[1])}, ${summary.unknowns} unknowns`;
    yield atMost(name, Math.max(...errors), target.limit, ' dB', detail);
  }
}

export async function* resonances() {
  for (const [name, target] of Object.entries(RESONANT_SPHERES)) {
    for (const ka of RESONANCES) {
      const { error, spike } = await sweepAcross(target, ka, 101);
      yield atMost(
        `Spike of the ${name} at ka = ${ka}, as a share of its error`,
        spike,
        0.002,
        '',
        ` of ${figure(error)}`,
      );
    }
  }
}

export async function* rates() {
  for (const order of [1, 2, 3, 4, 5, 6]) {
    const { errors, rate } = await fieldConvergence(order, order <= 2 ? [3, 6] : order <= 4 ? [2, 3] : [1, 2]);
    const measured = `${rate.toFixed(2)}, from ${figure(errors[0])} to ${figure(errors[1])}`;
    yield {
      name: `Rate of the field at order ${order}`,
      measured,
      target: `≥ ${order - 0.15}`,
      passed: rate >= order - 0.15,
    };
  }
}

export async function* identities() {
  const block = shape(
    'Box(1) = {0, 0, 0, 0.5, 0.3, 0.2}; Physical Volume("v") = {1}; Physical Surface("s") = {1, 3};',
    { size: 0.12 },
  );
  const patched = { materials: { m: { epsilon: 3 } }, regions: { v: 'm' }, boundaries: { s: 'pec' } };
  const coated = { materials: patched.materials, regions: { v1: 'm' } };
  for (const [name, mesh, settings] of [
    ['a block with two metal faces', block, patched],
    ['a coated sphere', onion([0.3, 0.4], 0.2, 2), coated],
  ]) {
    const ratios = await energyBalance(mesh, settings);
    yield atMost(`Optical theorem on ${name}`, Math.max(...ratios.map((ratio) => Math.abs(ratio - 1))), 1e-3);
    yield atMost(`Reciprocity on ${name}`, await reciprocityError(mesh, settings, settings), 1e-8);
  }
  for (const [name, variation] of Object.entries(VARIATIONS))
    yield atMost(`Change with ${name}`, await changeWith(variation), 1e-8);
}

export async function* meshes(data) {
  const folder = join(data, 'reference', 'meshes');
  yield* checkReferenceMeshes(folder);
  const { exact, remeshed } = petscEncodings(folder);
  const settings = {
    materials: { m: { epsilon: [2, 0.5] } },
    regions: { '*': 'm' },
    study: { frequencies: '150 MHz' },
    solver: { order: 3 },
  };
  const results = [];
  for (const path of [...exact, remeshed]) results.push(amplitudes((await scatter(path, settings)).bistatic));
  const changes = results.map((result) => difference(result, results[0]));
  yield atMost("Amplitudes of PETSc's mesh in six encodings", Math.max(...changes.slice(0, -1)), 1e-8);
  yield atMost('The seventh, whose nodes differ, to within the discretisation error', changes.at(-1), 1e-3);
}
