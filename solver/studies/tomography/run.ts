// The `tomography` study: the permittivity in a region, from the S-matrix of the ports round it.
import { basisSize } from '../../fem/basis.ts';
import type { Space } from '../../fem/space.ts';
import type { Planned } from '../../maxwell/choose.ts';
import type { Job } from '../../parallel/job.ts';
import { BYTES_PER_ENTRY, contrastSpace, passiveBox } from '../../physics/tomography/contrast.ts';
import { invert, type Step } from '../../physics/tomography/invert.ts';
import { smoothingOn } from '../../physics/tomography/smoothing.ts';
import { percent } from '../amounts.ts';
import type { Study } from '../study.ts';
import { refuseStrayProbes } from '../volume/outputs.ts';
import { planCoupled, type CoupledPlan } from '../waves/coupled-plan.ts';
import { Chamber, UNRELEASED_BYTES } from './chamber.ts';
import { describeTask, noiseWarnings, resolutionWarnings, shortestWavelength, soughtCells } from './checks.ts';
import { tomographyResults, type Tomogram } from './results.ts';
import { readTomography, type TomographySettings } from './settings.ts';

/** About so many solves of each frequency make a tomography. */
const USUAL_SOLVES = 25;
/** In wavelengths: the length over which a step is smoothed. */
const SMOOTHING_LENGTH = 0.15;
const ALWAYS_DIRECT = { message: 'A tomography is always solved directly.', path: ['solver', 'method'] };

export const tomographyStudy: Study<TomographySettings> = {
  read: readTomography,

  plan(model, settings, solver, resources) {
    const { frequencies, data, mostIterations } = settings;
    const sides = { columns: data[0].length, batchColumns: data[0].length, directions: 0 };
    const plan = planCoupled(
      { ...model, driven: true },
      frequencies,
      { ...solver, method: 'direct' },
      resources,
      sides,
    );
    const cells = soughtCells(plan.layout, settings);
    refuseStrayProbes(model, cells, settings.outputs);
    const space = contrastSpace(plan.layout, cells);
    if (space.size === 0)
      throw settings.place.at('region').error('all of this region lies on ports. Mesh it more finely.');
    const { method, order, unknowns, reserveBytes } = plan;
    const solves = Math.min(USUAL_SOLVES, mostIterations + 2) * frequencies.length;
    return {
      ...{ method, order, unknowns, reserveBytes },
      memoryBytes: plan.memoryBytes + keptBytes(plan, cells, settings),
      // Each solve leaves its fields behind.
      growthBytes: Math.min(UNRELEASED_BYTES, solves * 16 * unknowns * sides.columns),
      secondsPerFrequency: solves * plan.secondsPerFrequency,
      notices: [
        ...plan.notices,
        ...(['auto', 'direct'].includes(solver.method) ? [] : [ALWAYS_DIRECT]),
        describeTask(settings, space.size),
      ],
      warnings: [...plan.warnings, ...resolutionWarnings(model, cells, settings), ...noiseWarnings(settings)],
      portViews: () => plan.portViews?.(frequencies[0]) ?? [],
      solve: async (_, job) => tomographyResults(settings, await recover(plan.planned(), space, settings, job)),
    };
  },
};

/** The contrast's matrices, the system of each frequency, and the fields with their adjoints. */
function keptBytes(plan: CoupledPlan, cells: Int32Array, { frequencies, data }: TomographySettings): number {
  const [sought, lit] = [new Set(cells), plan.layout.domain.cells];
  const entries = Array.from(plan.orders?.cells ?? [], (order) => basisSize(3, order) ** 2);
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  return (
    BYTES_PER_ENTRY * sum(entries.filter((_, element) => sought.has(lit[element]))) +
    16 * frequencies.length * (sum(entries) + plan.surfaceUnknowns ** 2) +
    48 * plan.unknowns * data[0].length
  );
}

async function recover(planned: Planned, space: Space, settings: TomographySettings, job: Job): Promise<Tomogram> {
  const [{ model }, { frequencies, mostIterations }] = [planned.discretisation, settings];
  // Calibrated data have the noise of two measurements.
  const level = settings.noise * (settings.empty ? Math.SQRT2 : 1);
  let [stage, done, first] = ['The empty chamber', 0, 0];
  const steady: Job = { pool: job.pool, progress: () => job.progress(stage, done) };
  const onStep = ({ iteration, misfit }: Step): void => {
    first ||= misfit;
    stage = `Misfit ${percent(misfit)}, iteration ${iteration}`;
    done = Math.max(done, iteration / mostIterations, (Math.log(first / misfit) / Math.log(first / level)) ** 2 || 0);
    job.progress(stage, done);
  };
  const chamber = await Chamber.of(planned, space, settings, steady);
  const inverted = await invert({
    ...smoothingOn(model.mesh, space, SMOOTHING_LENGTH * shortestWavelength(model, space.cells, frequencies)),
    fitOf: (contrast) => chamber.fitOf(contrast, steady),
    box: passiveBox(model, space, frequencies),
    ...{ noise: level, mostIterations, onStep },
  });
  return { ...inverted, model, space, comparisons: chamber.comparisons, level };
}
