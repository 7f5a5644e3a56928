// `npm run validate`: the long comparisons with series, identities and published data.
import { runSuites, withData } from '../suites.ts';
import { refinement, sweeps } from './accuracy.ts';
import { algebraic, algebraicLarge } from './algebraic.ts';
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
import { install } from './install.ts';
import { largeAlmond, largeSphere } from './large.ts';
import { lowFrequencies } from './low-frequencies.ts';
import { gaugedMultigrid, largeTransformer, magnetostatic } from './magnetostatic.ts';
import { eddySquare, kernelSolvers, lowFrequency, lowFrequencyLarge, mixedForm } from './low-frequency.ts';
import { againstDirect, thickCoats } from './multigrid.ts';
import { modes, singularModes } from './modes.ts';
import { manyPoints, sweptStudies } from './parameter-sweeps.ts';
import { optimisedFormulas, optimisedPatch, optimisedScreen, optimisedTarget } from './optimisation.ts';
import { periodic } from './periodic.ts';
import { recoveries } from './recovery.ts';
import { spheres, austin, resonances, rates, identities, meshes } from './scattering.ts';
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
  install,
  'cad-files': withData(cadFiles),
  touchstone: (data) => [...ourTouchstones(), ...withData(theirTouchstones)(data)],
});
process.exitCode = missed > 0 ? 1 : 0;
