// The `rcs` study: radar cross section by coupled finite and boundary elements.
import { refuseMovedModes, withoutInterpolation } from '../derivatives/plan.ts';
import { withImaging } from '../imaging/request.ts';
import { targetOf } from '../imaging/target.ts';
import type { Plan, Study } from '../study.ts';
import { planCoupled } from '../waves/coupled-plan.ts';
import { derivativeBytes, solvedWaves } from './derivatives.ts';
import { BLOCK_DIRECTIONS } from './echoes.ts';
import { rcsInterpolation } from './interpolation.ts';
import { readRcsSettings } from './read-settings.ts';
import { Scatterer } from './scatter.ts';
import type { RcsSettings } from './settings.ts';

export const rcsStudy: Study<RcsSettings> = {
  read: readRcsSettings,

  plan(model, settings, solver, resources) {
    const waves = solvedWaves(settings).length;
    const plan = planCoupled(model, settings.frequencies, solver, resources, {
      columns: 2 * waves,
      batchColumns: 2 * Math.min(waves, BLOCK_DIRECTIONS),
      directions: waves + (settings.bistatic?.observers.length ?? 0),
    });
    let scatterer: Scatterer | undefined;
    const ready = (): Scatterer => (scatterer ??= new Scatterer(plan.planned(), settings));
    const solve: Plan['solve'] = async (frequency, job) =>
      ready().resultsOf(frequency, await ready().solve(frequency, job));
    const whole: Plan = {
      ...withImaging(plan, settings, () => targetOf([model.mesh.coordinates], model.planes)),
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
    if (!settings.derivatives) return whole;
    refuseMovedModes(plan.layout, settings.derivatives, settings.frequencies[0]);
    const more = plan.surfaceUnknowns > 0 ? derivativeBytes(plan.planned().discretisation, settings) : 0;
    return { ...withoutInterpolation(whole, settings.frequencies), memoryBytes: plan.memoryBytes + more };
  },
};
