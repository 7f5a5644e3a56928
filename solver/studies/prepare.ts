// From a case file to a plan: everything that can be checked or estimated before the solve.
import { readCase, type Case } from '../case/read.ts';
import { SolveError } from '../errors.ts';
import { blas } from '../linalg/blas/blas.ts';
import type { Model } from '../maxwell/model.ts';
import { scaleMesh, type Mesh } from '../mesh/mesh.ts';
import { readMsh } from '../mesh/msh/read.ts';
import { prepareMesh } from '../mesh/prepare.ts';
import { refineMesh } from '../mesh/refine.ts';
import { buildTopology } from '../mesh/topology.ts';
import { counted, formatBytes } from './amounts.ts';
import { availableMemory, chooseThreads } from './machine.ts';
import { buildModel, readPhysics, type Physics } from './model.ts';
import type { CaseOptions, Estimate } from './options.ts';
import { rcsTables, readRcsSettings } from './rcs/read-settings.ts';
import type { RcsSettings } from './rcs/settings.ts';
import type { Plan, SolverSettings, Study } from './study.ts';

export interface PreparedCase {
  path: string;
  given: Case;
  frequencies: number[];
  /** The names of the tables that each frequency adds to. */
  tables: string[];
  plan: Plan;
  estimate: Estimate;
}

const HIGHEST_ORDER = 8;
const MOST_REFINEMENTS = 10;
/** No solve takes less, whatever its order. */
const LEAST_BYTES_PER_ELEMENT = 2000;

export async function prepareCase(
  path: string,
  options: CaseOptions,
  study: Study<RcsSettings>,
): Promise<PreparedCase> {
  const resources = { threads: chooseThreads(options.threads), memoryBytes: availableMemory() };
  const given = await readCase(path, options.set);
  const settings = readRcsSettings(given);
  const { frequencies } = settings;
  const { refine, ...solver } = readSolver(given);
  const physics = readPhysics(given, frequencies);
  const provider = blas().name;

  const [notices, warnings]: string[][] = [[], []];
  const tell: Tell = (findings) => {
    notices.push(...findings.notices);
    warnings.push(...(findings.warnings ?? []));
    findings.notices.forEach((text) => options.onMessage?.('notice', text));
    findings.warnings?.forEach((text) => options.onMessage?.('warning', text));
  };
  const model = loadModel(given, physics, refine, resources.memoryBytes, tell);
  const plan = study.plan(model, settings, solver, resources);
  tell(plan);

  const estimate: Estimate = {
    name: given.file.name,
    tetrahedra: model.mesh.tetrahedra.count,
    triangles: model.mesh.triangles.count,
    frequencies: frequencies.length,
    method: plan.method,
    order: plan.order,
    unknowns: plan.unknowns,
    blas: provider,
    threads: resources.threads,
    memoryBytes: plan.memoryBytes,
    availableMemoryBytes: resources.memoryBytes,
    seconds: plan.secondsPerFrequency * frequencies.length,
    warnings,
    notices,
  };
  return { path, given, frequencies, tables: rcsTables(settings), plan, estimate };
}

export function refuseUnlessItFits(path: string, estimate: Estimate): void {
  if (estimate.memoryBytes <= estimate.availableMemoryBytes) return;
  const need = `${counted(estimate.unknowns, 'unknown')} need about ${formatBytes(estimate.memoryBytes)}`;
  throw tooLarge(path, need, estimate.availableMemoryBytes, 'Use a coarser mesh or a lower "solver.order"');
}

type Tell = (findings: { notices: string[]; warnings?: string[] }) => void;

function readSolver({ file: { solver }, scope, place }: Case): SolverSettings & { refine: number } {
  return {
    method: solver.method,
    order:
      solver.order === 'auto' ? 'auto' : scope.integer(solver.order, 1, HIGHEST_ORDER, place.at('solver', 'order')),
    refine: scope.integer(solver.refine, 0, MOST_REFINEMENTS, place.at('solver', 'refine')),
  };
}

function loadModel(given: Case, physics: Physics, refinements: number, memoryBytes: number, tell: Tell): Model {
  const source = { path: given.meshPath, unit: given.unit };
  const file = readMsh(source.path);
  const prepared = prepareMesh(scaleMesh(file.mesh, source.unit.metres), source);
  const model = buildModel(given, physics, prepared.mesh, prepared.topology);
  tell({ notices: [...given.notices, ...file.notices, ...prepared.notices], warnings: prepared.warnings });
  if (refinements === 0) return model;

  const elements = model.mesh.tetrahedra.count * 8 ** refinements + model.mesh.triangles.count * 4 ** refinements;
  const least = elements * LEAST_BYTES_PER_ELEMENT;
  if (least > memoryBytes) {
    const need = `refined, its ${counted(elements, 'element')} need more than ${formatBytes(least)}`;
    throw tooLarge(source.path, need, memoryBytes, 'Lower "solver.refine"');
  }
  let mesh: Mesh = model.mesh;
  for (let level = 0; level < refinements; level++) mesh = refineMesh(mesh);
  return buildModel(given, physics, mesh, buildTopology(mesh, source));
}

function tooLarge(path: string, need: string, available: number, cure: string): SolveError {
  const limit = process.env.BORESIGHT_MEMORY
    ? `BORESIGHT_MEMORY allows ${formatBytes(available)}. ${cure}, or raise that limit.`
    : `${formatBytes(available)} is available. ${cure}, or free some memory. BORESIGHT_MEMORY overrides the limit.`;
  return new SolveError(`${path}: ${need} of memory, and ${limit}`);
}
