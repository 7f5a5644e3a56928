// What a wave study makes of its solution at each frequency: the probes' table, and the copy that is kept.
import type { Case } from '../../case/read.ts';
import { METAL } from '../../maxwell/model.ts';
import { inSinglePrecision, type Solution } from '../../maxwell/solution.ts';
import { indicesWhere } from '../../mesh/growing.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Results, Table } from '../../results/results.ts';
import { pointsOf, probeTable, type Probe } from '../probes.ts';
import type { Plan, Study, StudySettings } from '../study.ts';
import { readOutputs, refuseStrayProbes, type Outputs } from '../volume/outputs.ts';
import { labelsOf, totalFields, type Shared } from './total-fields.ts';

interface Settings extends StudySettings {
  outputs: Outputs;
  type: Case['file']['study']['type'];
}

/** With probes, the study is asked for its solution whether or not that is to be kept. */
export function withOutputs(study: Study): Study<Settings> {
  return {
    read(given) {
      const [{ file }, outputs] = [given, readOutputs(given)];
      const kept = { keepSolution: outputs.keepSolution || outputs.probes.length > 0 };
      const settings = study.read({ ...given, file: { ...file, study: { ...file.study, ...kept } } });
      return { ...settings, tables: [...settings.tables, ...outputs.tables], outputs, type: file.study.type };
    },

    plan(model, settings, ...others) {
      const plan = study.plan(model, settings, ...others);
      const { cellMaterial } = model;
      if (settings.type === 'periodic')
        refuseStrayProbes(
          model,
          indicesWhere(cellMaterial.length, (cell) => cellMaterial[cell] !== METAL),
          settings.outputs,
        );
      return withResults(plan, (results, job) => finish(results, settings, portion(job, 1, 1)));
    },
  };
}

function withResults(plan: Plan, change: (results: Results, job: Job) => Promise<Results>): Plan {
  const { interpolation } = plan;
  return {
    ...plan,
    solve: async (frequency, job) => change(await plan.solve(frequency, job), job),
    interpolation: interpolation && {
      ...interpolation,
      results: async (frequency, sample, job) => change(await interpolation.results(frequency, sample, job), job),
    },
  };
}

async function finish({ solution, ...results }: Results, { outputs, type }: Settings, job: Job): Promise<Results> {
  if (!solution) return results;
  const [shared, own] = [solution.shared as Shared, solution.own as Solution];
  const probed = outputs.probes.length > 0 ? [await probeWaves(shared, own, outputs.probes, type, job)] : [];
  return {
    ...results,
    tables: [...results.tables, ...probed],
    ...(outputs.keepSolution && { solution: { shared, own: inSinglePrecision(own) } }),
  };
}

/** Each port has rows of its own, and each polarisation columns. */
async function probeWaves(
  shared: Shared,
  own: Solution,
  probes: Probe[],
  type: Settings['type'],
  job: Job,
): Promise<Table> {
  const { quantities, medium } = await totalFields(shared, own, pointsOf(probes), job);
  const coordinates = { frequency_hz: own.frequency };
  if (type !== 'antenna')
    return probeTable(probes, [{ coordinates, quantities }], (point) => type === 'rcs' || medium[point] === 'cell');
  const ports = labelsOf(shared).map((_, port) => ({
    coordinates: { ...coordinates, port: port + 1 },
    quantities: ['E', 'H'].map((name, i) => ({ ...quantities[2 * port + i], name })),
  }));
  return probeTable(probes, ports);
}
