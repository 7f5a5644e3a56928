// The `rcs` study: radar cross section by coupled finite and boundary elements.
import { planDirect } from '../direct-plan.ts';
import type { Study } from '../study.ts';
import { readRcsSettings } from './read-settings.ts';
import { BLOCK_DIRECTIONS, incidentWaves, Scatterer } from './scatter.ts';
import type { RcsSettings } from './settings.ts';

export const rcsStudy: Study<RcsSettings> = {
  read: readRcsSettings,

  plan(model, settings, solver, resources) {
    const waves = incidentWaves(settings).length;
    const plan = planDirect(model, settings.frequencies, solver, resources, {
      columns: 2 * waves,
      batchColumns: 2 * Math.min(waves, BLOCK_DIRECTIONS),
      directions: waves + (settings.bistatic?.observers.length ?? 0),
    });
    let scatterer: Scatterer | undefined;
    return {
      ...plan,
      solve: (frequency, job) => (scatterer ??= new Scatterer(plan.planned(), settings)).solve(frequency, job),
    };
  },
};
