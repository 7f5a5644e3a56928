// One frequency of an `rcs` study: assemble, solve for all incident waves, and radiate.
import { backscatter, excite, radiate } from '../../bem/plane-waves.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Cost } from '../../maxwell/cost.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { surfaceCurrents, volumeFields } from '../../maxwell/fields.ts';
import { inSinglePrecision, shapeOf, solutionOf } from '../../maxwell/solution.ts';
import { CoupledSystem } from '../../maxwell/system.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Results } from '../../results/results.ts';
import type { Planned } from '../direct-plan.ts';
import { directionOf, POLARISATIONS } from './directions.ts';
import type { Angles, RcsSettings } from './settings.ts';
import { RcsTable } from './tables.ts';

/** Incident directions that are solved as one block. More would only cost memory. */
export const BLOCK_DIRECTIONS = 1024;

/** The wave for the fields comes first, then the bistatic ones, then the monostatic ones. */
export function incidentWaves({ fields, bistatic, monostatic }: RcsSettings): Angles[] {
  return [...(fields ? [fields.incident] : []), ...(bistatic?.incident ?? []), ...monostatic];
}

/** The two columns of each direction from `from` up to `to`. */
function columnsOf({ rows, values }: DenseMatrix, from: number, to: number): DenseMatrix {
  return { rows, columns: 2 * (to - from), values: values.subarray(4 * rows * from, 4 * rows * to) };
}

interface Block {
  /** The number of its first wave among `incidentWaves`. */
  first: number;
  sides: DenseMatrix;
  currents: DenseMatrix;
}

export class Scatterer {
  private readonly discretisation: Discretisation;
  private readonly settings: RcsSettings;
  private readonly seconds: Cost['seconds'];
  private readonly system: CoupledSystem;
  private readonly waves: Angles[];
  private readonly sides: DenseMatrix;
  private readonly currents: DenseMatrix;

  constructor({ discretisation, volume, cost }: Planned, settings: RcsSettings) {
    this.discretisation = discretisation;
    this.settings = settings;
    this.seconds = cost.seconds;
    this.system = new CoupledSystem(discretisation, volume);
    this.waves = incidentWaves(settings);
    const columns = 2 * Math.min(this.waves.length, BLOCK_DIRECTIONS);
    this.sides = denseMatrix(discretisation.surface.size, columns);
    this.currents = denseMatrix(discretisation.surface.size, columns);
  }

  async solve(frequency: number, job: Job): Promise<Results> {
    const { seconds, waves, system } = this;
    const { monostatic, bistatic } = this.settings;
    const assembly = seconds.surface + seconds.volume + seconds.elimination;
    const assembled = assembly / (assembly + seconds.waves + seconds.solving);
    await system.assemble(frequency, seconds, portion(job, 0, assembled));

    const back = new RcsTable('monostatic', frequency, monostatic.length);
    const around = new RcsTable(
      'bistatic',
      frequency,
      bistatic ? bistatic.incident.length * bistatic.observers.length : 0,
    );
    const results: Results = {
      tables: [back, around].filter(({ values }) => values.length > 0),
      fields: [],
      residual: 0,
      iterations: 0,
    };
    const k = wavenumber(frequency);
    const edge = seconds.waves / (seconds.waves + seconds.solving) / 2;
    for (let first = 0; first < waves.length; first += BLOCK_DIRECTIONS) {
      const directions = waves.slice(first, first + BLOCK_DIRECTIONS).map(directionOf);
      const part = portion(
        portion(job, assembled, 1),
        first / waves.length,
        (first + directions.length) / waves.length,
      );
      const [sides, currents] = [this.sides, this.currents].map((matrix) => columnsOf(matrix, 0, directions.length));
      await excite(this.discretisation.surface, k, directions, sides, portion(part, 0, edge));
      results.residual = Math.max(results.residual, await system.solve(sides, currents, portion(part, edge, 1 - edge)));
      this.addMonostatic(back, { first, sides, currents });
      await this.addBistatic(around, k, { first, sides, currents }, portion(part, 1 - edge, 1));
      if (first === 0) await this.addFields(results, frequency, columnsOf(currents, 0, 1), portion(part, 1, 1));
    }
    return results;
  }

  private addMonostatic(table: RcsTable, { first, sides, currents }: Block): void {
    const offset = first - (this.waves.length - this.settings.monostatic.length);
    const amplitudes = backscatter(sides, currents);
    for (let wave = Math.max(0, -offset); wave < currents.columns / 2; wave++) {
      table.setRow(offset + wave, [this.waves[first + wave]], amplitudes, 0, wave);
    }
  }

  private async addBistatic(table: RcsTable, k: number, { first, currents }: Block, job: Job): Promise<void> {
    const { incident = [], observers = [] } = this.settings.bistatic ?? {};
    const offset = first - (this.settings.fields ? 1 : 0);
    const [from, to] = [Math.max(0, -offset), Math.min(currents.columns / 2, incident.length - offset)];
    if (from >= to) return;
    const amplitudes = await radiate(
      this.discretisation.surface,
      k,
      observers.map(directionOf),
      columnsOf(currents, from, to),
      job,
    );
    for (let wave = from; wave < to; wave++) {
      const source = offset + wave;
      observers.forEach((observer, i) =>
        table.setRow(source * observers.length + i, [observer, incident[source]], amplitudes, i, wave - from),
      );
    }
  }

  /** The field inside is found even when it is not wanted, because its residual vouches for the volume's factors. */
  private async addFields(results: Results, frequency: number, currents: DenseMatrix, job: Job): Promise<void> {
    const { field, residual } = await this.system.extend(currents, job);
    results.residual = Math.max(results.residual, residual);
    const { fields, keepSolution } = this.settings;
    const exported = fields?.frequencies.includes(frequency);
    if (!exported && !keepSolution) return;
    const shape = shapeOf(this.discretisation);
    const solution = solutionOf(this.discretisation.model, frequency, currents, field);
    if (exported) results.fields.push(surfaceCurrents(shape, solution, POLARISATIONS));
    if (exported && shape.space.cells.length > 0) results.fields.push(volumeFields(shape, solution, POLARISATIONS));
    if (keepSolution)
      results.solution = { shared: { ...shape, incident: this.waves[0] }, own: inSinglePrecision(solution) };
  }
}
