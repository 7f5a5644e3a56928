// From a case file to a plan: everything that can be checked or estimated before the solve.
import type { Place } from '../case/document.ts';
import { readCase, type Case, type MeshedCase } from '../case/read.ts';
import { isSpectral } from '../case/study-kinds.ts';
import { InputError, SolveError, textOf, type Finding } from '../errors.ts';
import { blas } from '../linalg/blas/blas.ts';
import type { Model } from '../maxwell/model.ts';
import { halvingsNeeded } from '../maxwell/orders.ts';
import { withBareFaces } from '../mesh/bare-faces.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { MeshSource } from '../mesh/place.ts';
import type { PreparedMesh } from '../mesh/prepare.ts';
import { refineWithLineage } from '../mesh/refine.ts';
import { buildTopology } from '../mesh/topology.ts';
import { readAccuracy } from './accuracy/settings.ts';
import { counted, formatBytes } from './amounts.ts';
import { availableMemory, chooseThreads } from './machine.ts';
import { loadMesh } from './model/load-mesh.ts';
import { buildModel, readPhysics } from './model/model.ts';
import { surfaceKeys } from './model/ports.ts';
import type { CaseOptions, Estimate, SolveOptions } from './options.ts';
import { planOn, type Groundwork, type PreparedCase } from './prepared.ts';
import { studyOf } from './registry.ts';
import { aboutSolids } from './solids/advice.ts';
import { readSolver } from './solver-settings.ts';
import type { Findings, Study } from './study.ts';
import { refinementNotices } from './waves/method-notices.ts';

/** Gives the mesh of a case, in metres and checked. */
export type MeshLoader = (source: MeshSource, place: Place) => PreparedMesh;

type PrepareOptions = CaseOptions & Pick<SolveOptions, 'onProgress'>;

/** No solve takes less, whatever its order. */
const LEAST_BYTES_PER_ELEMENT = { direct: 2000, iterative: 800 };
/** For a file and for a form, by the key of "solver" that helps. */
const MEMORY_CURES = {
  order: ['Use a coarser mesh or a lower "solver.order"', 'Use a coarser mesh or a lower order'],
  refine: ['Lower "solver.refine"', 'Refine it less'],
  spectral: [
    'Lower the frequency or "solver.spectral.degree", or set "solver.method" to "auto"',
    'Lower the frequency or the degree, or take another method',
  ],
};

export async function prepareCase(
  path: string,
  options: PrepareOptions,
  chosen?: Study,
  loader?: MeshLoader,
): Promise<PreparedCase> {
  return prepareWritten(path, await readCase(path, options.set), options, chosen, loader);
}

/** The plan is that of the study alone, whatever design the case has. */
export async function prepareWritten(
  path: string,
  written: Case,
  options: PrepareOptions,
  chosen?: Study,
  loader: MeshLoader = loadMesh,
): Promise<PreparedCase> {
  if (written.file.study.type === 'section')
    return (await import('./section/prepare.ts')).prepareSection(path, written, options);
  if (written.file.study.type === 'shape-recovery')
    return (await import('./recovery/prepare.ts')).prepareRecovery(path, written, options);
  if (isSpectral(written.file.study.type, written.file.solver.method))
    return (await import('./spectral/prepare.ts')).prepareSpectral(path, written, { ...options, loader });
  const study = chosen ?? (await studyOf(written.file));
  const { meshPath } = written;
  if (meshPath !== undefined)
    return planCase(path, { written, given: { ...written, meshPath } }, options, study, loader);

  // Whatever is quick to check comes before the meshing.
  const { frequencies } = study.read(written);
  readSolver(written);
  readAccuracy(written, frequencies);
  readPhysics(written, frequencies);
  const before = { frequency: frequencies[0], solved: 0, frequencies: frequencies.length, fraction: 0, secondsLeft: 0 };
  const { signal, onStep = (stage: string): void => options.onProgress?.({ ...before, stage }) } = options;
  const { lowerCase } = await import('./solids/meshed-case.ts');
  const { meshed, ...ofSolids } = await lowerCase(path, written, frequencies, { signal, onStep });
  try {
    return planCase(path, { written, given: meshed, ofSolids }, options, study, loader);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.findings.map((finding) => aboutSolids(finding, meshed.meshPath)));
  }
}

function planCase(
  path: string,
  { written, given, ofSolids }: Pick<PreparedCase, 'written' | 'given'> & { ofSolids?: Findings },
  options: CaseOptions,
  study: Study,
  loader: MeshLoader,
): PreparedCase {
  const resources = { threads: chooseThreads(options.threads), memoryBytes: availableMemory() };
  const settings = study.read(given);
  const solver = readSolver(given);
  const accuracy = readAccuracy(given, settings.frequencies);
  const physics = readPhysics(given, settings.frequencies);
  // A library that cannot be loaded is reported before the mesh is read.
  blas();

  const reword = (finding: Finding): Finding => (ofSolids ? aboutSolids(finding, given.meshPath) : finding);
  const findings: Findings = { notices: [], warnings: [] };
  const tell = ({ notices, warnings }: Findings): void => {
    notices.forEach((finding) => options.onMessage?.('notice', textOf(finding)));
    warnings.forEach((finding) => options.onMessage?.('warning', textOf(finding)));
  };
  const note = (found: Findings): void => {
    const [notices, warnings] = [found.notices.map(reword), found.warnings.map(reword)];
    findings.notices.push(...notices);
    findings.warnings.push(...warnings);
    tell({ notices, warnings });
  };
  if (ofSolids) note(ofSolids);
  const source = { path: given.meshPath, unit: given.unit };
  const surfaces = surfaceKeys(given.place, Object.keys(given.file.boundaries));
  const loaded = withBareFaces(loader(source, given.place), surfaces);
  const coarse = buildModel(given, physics, loaded.mesh, loaded.topology);
  const ofCase = given.notices.map((message) => given.place.aboutFile(path, { message }));
  note({ notices: [...ofCase, ...loaded.notices], warnings: loaded.warnings });
  const modelOn = (mesh: Mesh): Model => buildModel(given, physics, mesh, buildTopology(mesh, source));
  const model = refineModel(given, coarse, { solver, settings, resources, modelOn });
  if (solver.refine === 'auto') note({ notices: refinementNotices(model), warnings: [] });
  const prepared = planOn({
    path,
    written,
    given,
    findings,
    study,
    settings,
    solver,
    accuracy,
    resources,
    model,
    modelOn,
    reword,
  });
  const { notices, warnings } = prepared.findings;
  tell({ notices: notices.slice(findings.notices.length), warnings: warnings.slice(findings.warnings.length) });
  return prepared;
}

export function refuseUnlessItFits(path: string, estimate: Estimate): void {
  if (estimate.memoryBytes <= estimate.availableMemoryBytes) return;
  const need = `${counted(estimate.unknowns, 'unknown')} need about ${formatBytes(estimate.memoryBytes)}`;
  throw tooLarge(path, need, estimate.availableMemoryBytes, estimate.method === 'spectral' ? 'spectral' : 'order');
}

/** An automatic refinement stops short of what the memory cannot hold, and the plan then warns of the coarse mesh. */
function refineModel(
  given: MeshedCase,
  coarse: Model,
  { solver, settings, resources, modelOn }: Pick<Groundwork, 'solver' | 'settings' | 'resources' | 'modelOn'>,
): Model {
  const { refine, refinement, method } = solver;
  const [ofCell, ofTriangle] = refinement === 'edges' ? [8, 4] : [4, 1];
  const elementsAt = (level: number): number =>
    coarse.mesh.tetrahedra.count * ofCell ** level + coarse.mesh.triangles.count * ofTriangle ** level;
  const leastAt = (level: number): number =>
    elementsAt(level) * LEAST_BYTES_PER_ELEMENT[method === 'direct' ? 'direct' : 'iterative'];
  // A skin depth is resolved where it is, by the orders, and not by refining all the air.
  let levels = refine === 'auto' && given.file.study.type === 'low-frequency' ? 0 : refine;
  if (levels === 'auto') {
    levels = Math.ceil((halvingsNeeded(coarse, settings.frequencies, solver.order) * 3) / Math.log2(ofCell));
    while (levels > 0 && leastAt(levels) > resources.memoryBytes) levels--;
  }
  if (levels > 0 && leastAt(levels) > resources.memoryBytes) {
    const need = `refined, its ${counted(elementsAt(levels), 'element')} need more than ${formatBytes(leastAt(levels))}`;
    throw tooLarge(given.meshPath, need, resources.memoryBytes, 'refine');
  }
  let model = coarse;
  for (let level = 0; level < levels; level++) {
    const { mesh, ...lineage } = refineWithLineage(model.mesh, refinement);
    model = { ...modelOn(mesh), coarser: { ...lineage, model } };
  }
  return model;
}

function tooLarge(path: string, need: string, available: number, key: keyof typeof MEMORY_CURES): SolveError {
  const [inFile, inForm] = MEMORY_CURES[key];
  const limit = (cure: string, aside = ''): string =>
    process.env.BORESIGHT_MEMORY
      ? `BORESIGHT_MEMORY allows ${formatBytes(available)}. ${cure}, or raise that limit.`
      : `${formatBytes(available)} is available. ${cure}, or free some memory.${aside}`;
  return new SolveError({
    message: `${need} of memory, and ${limit(inForm)}`,
    text: `${path}: ${need} of memory, and ${limit(inFile, ' BORESIGHT_MEMORY overrides the limit.')}`,
    path: ['solver', key],
  });
}
