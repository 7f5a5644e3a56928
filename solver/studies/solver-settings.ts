// The keys of "solver" that choose and steer the method.
import type { Case } from '../case/read.ts';
import type { Value } from '../case/schema.ts';
import { ITERATION_DEFAULTS } from '../case/schemas/iteration.ts';
import type { IterativeSettings } from '../maxwell/iterative/settings.ts';
import { HIGHEST_ORDER } from '../maxwell/orders.ts';
import type { SolverSettings } from './study.ts';

const MOST = { refinements: 10, steps: 100_000, sweeps: 50, parts: 100_000, overlap: 10 };
const TOLERANCES = { solve: [1e-13, 0.1], product: [1e-6, 0.1] };

export function readSolver(
  { file: { solver, study }, scope, place }: Case,
  highestOrder = HIGHEST_ORDER,
): SolverSettings {
  if (solver.method === 'spectral') {
    const cure =
      study.type === 'section' ? 'Write "auto" here, and "algorithm": "spectral" in the study' : 'Write "auto"';
    throw place
      .at('solver', 'method')
      .error(`"spectral" is for an "rcs" study, and this one is "${study.type}". ${cure}.`);
  }
  const integer = (value: Value, lowest: number, highest: number, ...keys: string[]): number =>
    scope.integer(value, lowest, highest, place.at('solver', ...keys));
  const orAuto = (...given: Parameters<typeof integer>): number | 'auto' =>
    given[0] === 'auto' ? 'auto' : integer(...given);
  const within = (value: Value, [lowest, highest]: number[], ...keys: string[]): number => {
    const at = place.at('solver', ...keys);
    const number = scope.positive(value, 'number', at);
    if (number >= lowest && number <= highest) return number;
    throw at.error(`${number} is out of range. Give a number from ${lowest} to ${highest}.`);
  };
  const { boundary = ITERATION_DEFAULTS.boundary, schwarz = ITERATION_DEFAULTS.schwarz } = solver;
  const { refinement, sweeps, damping, ...multigrid } = {
    sweeps: undefined,
    ...(solver.multigrid ?? ITERATION_DEFAULTS.multigrid),
  };
  const iteration: IterativeSettings = {
    tolerance: within(solver.tolerance, TOLERANCES.solve, 'tolerance'),
    mostSteps: integer(solver.maxIterations, 1, MOST.steps, 'maxIterations'),
    multigrid: {
      ...multigrid,
      sweeps: sweeps === undefined ? undefined : integer(sweeps, 1, MOST.sweeps, 'multigrid', 'sweeps'),
      damping: within(damping, [0.01, 1], 'multigrid', 'damping'),
    },
    boundary: {
      // The indicator of an adaptive refinement compares the cells with the triangles on them.
      refine: solver.adapt ? MOST.refinements : orAuto(boundary.refine, 0, MOST.refinements, 'boundary', 'refine'),
      product: boundary.product,
      tolerance: within(boundary.tolerance, TOLERANCES.product, 'boundary', 'tolerance'),
    },
    schwarz: {
      parts: orAuto(schwarz.parts, 1, MOST.parts, 'schwarz', 'parts'),
      overlap: integer(schwarz.overlap, 1, MOST.overlap, 'schwarz', 'overlap'),
      levels: orAuto(schwarz.levels, 1, 2, 'schwarz', 'levels'),
    },
  };
  return {
    method: solver.method,
    order: orAuto(solver.order, 1, highestOrder, 'order'),
    refine: orAuto(solver.refine, 0, MOST.refinements, 'refine'),
    refinement,
    iteration,
  };
}
