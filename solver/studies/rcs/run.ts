// The `rcs` study: radar cross section by coupled finite and boundary elements.
import { planCoupled } from '../coupled-plan.ts';
import type { Plan, Study } from '../study.ts';
import { BLOCK_DIRECTIONS } from './echoes.ts';
import { rcsInterpolation } from './interpolation.ts';
import { readRcsSettings } from './read-settings.ts';
import { Scatterer } from './scatter.ts';
import { incidentWaves, type RcsSettings } from './settings.ts';

export const rcsStudy: Study<RcsSettings> = {
  read: readRcsSettings,

  plan(model, settings, solver, resources) {
    const waves = incidentWaves(settings).length;
    const plan = planCoupled(model, settings.frequencies, solver, resources, {
      columns: 2 * waves,
      batchColumns: 2 * Math.min(waves, BLOCK_DIRECTIONS),
      directions: waves + (settings.bistatic?.observers.length ?? 0),
    });
    let scatterer: Scatterer | undefined;
    const ready = (): Scatterer => (scatterer ??= new Scatterer(plan.planned(), settings));
    const solve: Plan['solve'] = async (frequency, job) =>
      ready().resultsOf(frequency, await ready().solve(frequency, job));
    return {
      ...plan,
      solve,
      async examine(frequency, job) {
        const { examined, ...scattered } = await ready().solve(frequency, job, true);
        return {
          ...examined,
          results: ready().resultsOf(frequency, scattered),
          discretisation: plan.planned().discretisation,
        };
      },
      interpolation: rcsInterpolation(plan, settings, ready, resources.memoryBytes),
    };
  },
};
