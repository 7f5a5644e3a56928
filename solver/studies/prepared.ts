// A case with its plan and its estimate, on its own mesh or on a refined one.
import type { Case, MeshedCase } from '../case/read.ts';
import { textOf, type Finding } from '../errors.ts';
import { blas } from '../linalg/blas/blas.ts';
import type { Model } from '../maxwell/model.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { MeshSize } from '../parallel/footprint.ts';
import type { Run } from '../results/run.ts';
import { planComparison, type Comparison } from './accuracy/comparison.ts';
import { ordersOn, type Grid } from './accuracy/grid.ts';
import type { AccuracySettings, AdaptSettings } from './accuracy/settings.ts';
import type { BandSetting } from './band/band.ts';
import { chooseSweep } from './band/choice.ts';
import type { Estimate } from './options.ts';
import type { Findings, Resources, SolverSettings, Study, StudySettings } from './study.ts';

const NO_FIELDS = { fields: false, keepSolution: false, derivatives: undefined };
/** In bytes. The heap of the main thread grows over a sweep, however small its solves. */
const SWEEP_HEAP = { perFrequency: 2e5, most: 3e7 };

export interface PreparedCase extends BandSetting, Pick<Run, 'cluster'> {
  /** The case as it is written, and the same on its mesh. They differ only if it has solids. */
  written: Case;
  given: MeshedCase;
  /** Of a case that is solved on no mesh: what stands for one in the fingerprint of its results, and among their files. */
  shape?: { identity: Buffer; files: Map<string, Buffer> } & Pick<Run, 'writes'>;
  /** The names of the tables that each frequency adds to. */
  tables: string[];
  inputs?: StudySettings['inputs'];
  comparison?: Comparison;
  adapt?: AdaptSettings;
  estimate: Estimate;
  /** The estimate's notices and warnings, with their keys and places. */
  findings: Findings;
  /** A new plan, with memory of its own. */
  replan(grid?: Grid, warnings?: Finding[]): PreparedCase;
}

/** All that is settled before the plan. */
export interface Groundwork extends Pick<PreparedCase, 'path' | 'written' | 'given' | 'findings'> {
  study: Study;
  settings: StudySettings;
  solver: SolverSettings;
  accuracy: AccuracySettings;
  resources: Resources;
  model: Model;
  modelOn(mesh: Mesh): Model;
  /** Puts a finding in the terms of what the user drew. */
  reword(finding: Finding): Finding;
}

const STILL_TO_REFINE = 'The unknowns, memory and time are those of the first pass; the refinement adds to them.';

export function planOn(groundwork: Groundwork, grid?: Grid, shortfalls: Finding[] = []): PreparedCase {
  const { path, written, given, study, settings, accuracy, resources } = groundwork;
  const frequencies = settings.steps ?? settings.frequencies;
  const model = grid ? groundwork.modelOn(grid.mesh) : groundwork.model;
  const settingOf = (own: StudySettings, orders: SolverSettings['orders']): BandSetting => {
    const solver = { ...groundwork.solver, orders, ...(accuracy.sweep.kind === 'adaptive' && { interpolated: true }) };
    const plan = study.plan(model, own, solver, resources);
    const sweep = chooseSweep(plan, frequencies, accuracy.sweep, resources.memoryBytes);
    return {
      path,
      frequencies,
      plan,
      sweep,
      ...(plan.method !== 'direct' && { tolerance: solver.iteration.tolerance }),
    };
  };
  const setting = settingOf(settings, grid && ((layout) => ordersOn(layout, grid)));
  const { plan, sweep } = setting;
  const withoutFields = (): StudySettings =>
    study.read({
      ...given,
      file: { ...given.file, study: { ...given.file.study, ...NO_FIELDS } },
    });
  const { comparison, warnings = [] } = accuracy.estimateError
    ? planComparison(plan, (orders) => settingOf(withoutFields(), () => orders), resources.memoryBytes)
    : {};

  const adapting = accuracy.adapt && !grid ? [{ message: STILL_TO_REFINE, path: ['solver', 'adapt'] }] : [];
  // A mesh that is still to be refined may well be too coarse.
  const ofPlan = plan.warnings.filter(({ path: at }) => adapting.length === 0 || at?.[0] !== 'solver');
  const reworded = (list: Finding[]): Finding[] => list.map((finding) => groundwork.reword(finding));
  const findings = {
    notices: [...groundwork.findings.notices, ...reworded([...plan.notices, ...sweep.notices]), ...adapting],
    warnings: [...groundwork.findings.warnings, ...reworded(ofPlan), ...warnings, ...shortfalls],
  };
  const estimate = estimateOf(given, model.mesh, setting, resources, findings, comparison);
  const replan: PreparedCase['replan'] = (...changes) => planOn(groundwork, ...changes);
  return {
    ...setting,
    written,
    given,
    tables: settings.tables,
    inputs: settings.inputs,
    comparison,
    adapt: accuracy.adapt,
    estimate,
    findings,
    replan,
  };
}

export function estimateOf(
  given: Case,
  mesh: MeshSize,
  setting: BandSetting,
  resources: Resources,
  findings: Findings,
  comparison?: Comparison,
): Estimate {
  const { frequencies, plan, sweep } = setting;
  const estimate: Estimate = {
    name: given.file.name,
    study: given.file.study.type,
    tetrahedra: mesh.tetrahedra.count,
    triangles: mesh.triangles.count,
    frequencies: frequencies.length,
    method: plan.method,
    order: plan.order,
    unknowns: plan.unknowns,
    ...(plan.levels && { levels: plan.levels }),
    ...(setting.tolerance && { tolerance: setting.tolerance }),
    blas: blas().name,
    threads: resources.threads,
    ...memoryOf([{ ...plan, memoryBytes: sweep.memoryBytes }, ...(comparison ? [comparison] : [])], resources),
    availableMemoryBytes: resources.memoryBytes,
    seconds: sweep.seconds + (comparison?.seconds ?? 0),
    warnings: findings.warnings.map(textOf),
    notices: findings.notices.map(textOf),
  };
  const heap = Math.min(SWEEP_HEAP.most, SWEEP_HEAP.perFrequency * (frequencies.length - 1));
  return grownBy(estimate, heap + (plan.growthBytes ?? 0));
}

/** With memory that is likely to be taken where it is free. That never makes a case too large. */
export function grownBy(estimate: Estimate, bytes: number): Estimate {
  const { memoryBytes, reserveBytes = 0, availableMemoryBytes } = estimate;
  const most = Math.max(memoryBytes, availableMemoryBytes - reserveBytes);
  return { ...estimate, memoryBytes: Math.min(memoryBytes + bytes, most) };
}

type Memory = Pick<Estimate, 'memoryBytes' | 'reserveBytes'>;

/** The usual peak of solves that follow each other. If their reserve does not fit, it counts too, and they are refused. */
function memoryOf(solves: Memory[], resources: Resources): Memory {
  const most = Math.max(...solves.map(({ memoryBytes }) => memoryBytes));
  const usual = Math.max(...solves.map(({ memoryBytes, reserveBytes = 0 }) => memoryBytes - reserveBytes));
  const hasReserve = usual < most && most <= resources.memoryBytes;
  return hasReserve ? { memoryBytes: usual, reserveBytes: most - usual } : { memoryBytes: most };
}
