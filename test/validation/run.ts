// `npm run validate`: the long comparisons with series, identities and published data.
import { join } from 'node:path';
import { solveCase } from '../../solver/index.ts';
import { amplitudes, difference, inFolder, mieError, scatter } from '../scattering/cases.ts';
import { fieldConvergence } from '../scattering/convergence.ts';
import { changeWith, VARIATIONS } from '../scattering/invariance.ts';
import { energyBalance, reciprocityError } from '../scattering/laws.ts';
import { RESONANCES, RESONANT_SPHERES, sweepAcross } from '../scattering/resonance.ts';
import { onion, shape } from '../scattering/shapes.ts';
import { LAYERED, layeredError } from '../scattering/spheres.ts';
import { coatedSphere, metalSphere } from '../scattering/targets.ts';
import { atMost, figure, runSuites, withData } from '../suites.ts';
import { refinement, sweeps } from './accuracy.ts';
import { algebraic, algebraicLarge } from './algebraic.ts';
import { AUSTIN_TARGETS, austinCase, austinErrors } from './austin.ts';
import { bernsteinConditioning, bernsteinErrors, bernsteinScattering } from './bernstein.ts';
import { cadFiles } from './cad-files.ts';
import { derivatives } from './derivatives.ts';
import { dipoles } from './dipoles.ts';
import { capacitances, largeMajorant, majorant, twoSpheres } from './electrostatic.ts';
import { drawnTargets } from './examples.ts';
import { formulas } from './formula.ts';
import { fedAntennas, guides } from './guides.ts';
import { thermal, vibration } from './heat-and-vibration.ts';
import { imaging } from './imaging.ts';
import { largeAlmond, largeSphere } from './large.ts';
import { lowFrequencies } from './low-frequencies.ts';
import { gaugedMultigrid, largeTransformer, magnetostatic } from './magnetostatic.ts';
import { eddySquare, kernelSolvers, lowFrequency, lowFrequencyLarge, mixedForm } from './low-frequency.ts';
import { checkReferenceMeshes, petscEncodings } from './meshes.ts';
import { againstDirect, thickCoats } from './multigrid.ts';
import { modes, singularModes } from './modes.ts';
import { manyPoints, sweptStudies } from './parameter-sweeps.ts';
import { optimisedFormulas, optimisedPatch, optimisedScreen, optimisedTarget } from './optimisation.ts';
import { periodic } from './periodic.ts';
import { recoveries } from './recovery.ts';
import { tomography } from './tomography.ts';
import { ourTouchstones, theirTouchstones } from './touchstone.ts';
import { schwarzCube, schwarzGuide, schwarzPlates, shells } from './schwarz.ts';
import { dielectricCylinder, largeStar, sections, starMedium } from './section.ts';
import { spectralCounts, spectralScatterers } from './section-spectral.ts';
import { slurm } from './slurm.ts';
import { resonanceFree, smoothBodies } from './spectral.ts';
import { sphereGrids } from './sphere-grids.ts';
import { symmetry } from './symmetry.ts';
import { toleranceCylinders, toleranceSphere } from './tolerance.ts';

const solve = (file) => inFolder(file, async (path, out) => ({ summary: await solveCase(path, { out }) }));

async function* spheres() {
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

async function* austin(data) {
  for (const [name, target] of Object.entries(AUSTIN_TARGETS)) {
    const { monostatic, summary } = await solve(austinCase(data, target));
    const errors = austinErrors(data, target, monostatic);
    const detail = `; V ${figure(errors[0])}, H ${figure(errors[1])}, ${summary.unknowns} unknowns`;
    yield atMost(name, Math.max(...errors), target.limit, ' dB', detail);
  }
}

async function* resonances() {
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

async function* rates() {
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

async function* identities() {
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

async function* meshes(data) {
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

const missed = await runSuites({
  spheres,
  resonances,
  rates,
  identities,
  austin: withData(austin),
  meshes: withData(meshes),
  'low-frequencies': lowFrequencies,
  drawn: drawnTargets,
  dipoles,
  guides,
  'patch-and-horn': fedAntennas,
  sweeps,
  refinement,
  periodic,
  'swept-studies': sweptStudies,
  'many-points': manyPoints,
  symmetry,
  modes,
  'singular-modes': singularModes,
  'thick-coats': thickCoats,
  multigrid: againstDirect,
  'large-sphere': largeSphere,
  'large-almond': withData(largeAlmond),
  'sphere-grids': sphereGrids,
  'schwarz-guide': schwarzGuide,
  'schwarz-plates': schwarzPlates,
  'schwarz-cube': schwarzCube,
  shells,
  'low-frequency': lowFrequency,
  'mixed-form': mixedForm,
  'kernel-solvers': kernelSolvers,
  'eddy-square': eddySquare,
  'low-frequency-large': lowFrequencyLarge,
  algebraic,
  'algebraic-large': algebraicLarge,
  magnetostatic,
  'gauged-multigrid': gaugedMultigrid,
  'large-transformer': largeTransformer,
  thermal,
  vibration,
  capacitances,
  'two-spheres': withData(twoSpheres),
  majorant,
  'large-majorant': largeMajorant,
  sections,
  'dielectric-cylinder': dielectricCylinder,
  'star-medium': starMedium,
  'large-star': largeStar,
  'spectral-counts': spectralCounts,
  'spectral-scatterers': spectralScatterers,
  'bernstein-errors': bernsteinErrors,
  'bernstein-conditioning': bernsteinConditioning,
  'bernstein-scattering': bernsteinScattering,
  'smooth-bodies': smoothBodies,
  'resonance-free': resonanceFree,
  formulas,
  imaging,
  'shape-recovery': recoveries,
  derivatives,
  tomography,
  'tolerance-sphere': toleranceSphere,
  'tolerance-cylinders': toleranceCylinders,
  slurm,
  'optimised-formulas': optimisedFormulas,
  'optimised-screen': optimisedScreen,
  'optimised-patch': optimisedPatch,
  'optimised-target': optimisedTarget,
  'cad-files': withData(cadFiles),
  touchstone: (data) => [...ourTouchstones(), ...withData(theirTouchstones)(data)],
});
process.exitCode = missed > 0 ? 1 : 0;
