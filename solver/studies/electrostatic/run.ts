// The electrostatic study: the capacitance matrix with its guaranteed bounds, and the field.
import type { Model } from '../../maxwell/model.ts';
import { processBytes, roomForArrays } from '../../parallel/footprint.ts';
import { chooseSystem } from '../../physics/electrostatic/choose.ts';
import { solveSystem } from '../../physics/electrostatic/system.ts';
import type { Results, Table } from '../../results/results.ts';
import { rowsOf } from '../../results/rows.ts';
import { roundedUp, uncertaintyOf } from '../../results/tables/electrostatic.ts';
import type { Findings, Plan, Resources, SolverSettings, Study } from '../study.ts';
import { refuseStrayProbes, volumeResults } from '../volume/outputs.ts';
import { arrange, solvedElectrodes } from './arrange.ts';
import { electrostaticFields } from './fields.ts';
import { readElectrostaticSettings, type ElectrostaticSettings } from './settings.ts';
import { electrostaticTables, voltagesOf } from './tables.ts';

/** A capacitance that may be off by more than this share gets a warning. */
const WIDE = 0.01;

export const electrostaticStudy: Study<ElectrostaticSettings> = { read: readElectrostaticSettings, plan };

function plan(model: Model, settings: ElectrostaticSettings, solver: SolverSettings, resources: Resources): Plan {
  const findings: Findings = { notices: [], warnings: [] };
  const arrangement = arrange(model, settings, findings);
  const { outputs, grading, errorBound: bounded } = settings;
  refuseStrayProbes(model, arrangement.cells, outputs);
  if (model.ports.length > 0)
    findings.notices.push({ message: 'Ports and lumped elements are left out: their gaps are open.', path: ['ports'] });

  const left = roomForArrays(resources, model.mesh);
  const system = chooseSystem(arrangement, { ...solver, grading, bounded, resources: left });
  if (grading === 'auto' && system.cuts > 0) {
    const message = `The elements at sharp edges of the conductors are cut into ${system.cuts + 1} layers.`;
    findings.notices.push({ message, path: ['study', 'grading'] });
  }
  const [{ space }, { method, levels }] = [system.potential, system.potential.solver.plan];
  const [electrodes, planes] = [solvedElectrodes(settings), model.planes ?? []];
  return {
    ...findings,
    method,
    levels,
    order: space.order.reduce((a, b) => Math.max(a, b)),
    unknowns: space.size,
    memoryBytes: processBytes(system.bytes, resources.threads, model.mesh),
    secondsPerFrequency: system.seconds,
    async solve(_, job): Promise<Results> {
      const solution = await solveSystem(system, job);
      const outcome = { capacitances: solution.capacitances, electrodes, planes, bounded };
      const tables = electrostaticTables(outcome);
      const ofFields = volumeResults(electrostaticFields(system.arrangement, solution, voltagesOf(outcome)), outputs);
      const { residual, steps: iterations, history } = solution.convergence;
      const warnings = wideBoundWarning(tables[0], settings);
      return { ...ofFields, tables: [...tables, ...ofFields.tables], warnings, residual, iterations, history };
    },
  };
}

function wideBoundWarning(matrix: Table, { electrodes }: ElectrostaticSettings): Results['warnings'] {
  const [worst] = rowsOf(matrix)
    .filter(({ row, column }) => row === column)
    .sort((a, b) => uncertaintyOf(b) - uncertaintyOf(a));
  if (!(uncertaintyOf(worst) > WIDE)) return {};
  const bound =
    `The capacitance of "${electrodes[worst.row - 1].name}" is only known within ${roundedUp(100 * uncertaintyOf(worst))}%. ` +
    'Raise the order and the grading, or make the mesh finer at edges and in narrow gaps; the error indicator among the fields shows where.';
  return { bound };
}
