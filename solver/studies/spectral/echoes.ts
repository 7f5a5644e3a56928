// The amplitudes that an `rcs` study asks for, at one degree.
import { portion, type Job } from '../../parallel/job.ts';
import type { SpectralSystem } from '../../spectral/system.ts';
import { directionOf } from '../rcs/directions.ts';
import { BLOCK_DIRECTIONS, columnsOf, noEchoes, type Echoes } from '../rcs/echoes.ts';
import type { RcsSettings } from '../rcs/settings.ts';

export async function scatter(system: SpectralSystem, settings: RcsSettings, job: Job): Promise<Echoes> {
  const { monostatic, bistatic: { incident = [], observers = [] } = {} } = settings;
  const [waves, echoes] = [[...incident, ...monostatic].map(directionOf), noEchoes(settings)];
  for (let first = 0; first < waves.length; first += BLOCK_DIRECTIONS) {
    const block = waves.slice(first, first + BLOCK_DIRECTIONS);
    const part = portion(job, first / waves.length, (first + block.length) / waves.length);
    const solution = await system.solve(block, portion(part, 0, 0.8));
    const split = Math.min(Math.max(incident.length - first, 0), block.length);
    if (split > 0) {
      const around = await system.radiate(
        observers.map(directionOf),
        columnsOf(solution, 0, split),
        portion(part, 0.8, 0.9),
      );
      echoes.around.values.set(around.values, 4 * around.rows * first);
    }
    if (split < block.length) {
      const back = await system.echoBack(
        block.slice(split),
        columnsOf(solution, split, block.length),
        portion(part, 0.9, 1),
      );
      echoes.back.values.set(back.values, 8 * (first + split - incident.length));
    }
  }
  return echoes;
}
