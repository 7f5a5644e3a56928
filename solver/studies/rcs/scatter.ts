// One frequency of an `rcs` study: assemble, solve for all incident waves, and radiate.
import { backscatter, excite } from '../../bem/plane-waves.ts';
import { pickColumns } from '../../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Planned } from '../../maxwell/choose.ts';
import type { Cost } from '../../maxwell/cost.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { surfaceCurrents, volumeFields } from '../../maxwell/fields.ts';
import { shapeOf, solutionOf } from '../../maxwell/solution.ts';
import { scatteringSystem, type ScatteringSystem } from '../../maxwell/symmetry/parity-system.ts';
import { NO_EFFORT, worseOf, type Effort } from '../../maxwell/systems.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Results, Table } from '../../results/results.ts';
import { radiateTowards } from '../far-field/sample.ts';
import type { Unknowns } from '../study.ts';
import { EchoSlopes, solvedWaves, wavesPerBlock } from './derivatives.ts';
import { directionOf, POLARISATIONS } from './directions.ts';
import { columnsOf, echoTables, noEchoes, type Echoes } from './echoes.ts';
import { incidentWaves, type Angles, type RcsSettings } from './settings.ts';

/** So many light every part of a target, for the indicator of the error. */
const EXAMINED_WAVES = 7;

function wavesOf({ currents, field }: Unknowns, from: number, to = currents.columns / 2): Unknowns {
  return { currents: columnsOf(currents, from, to), field: columnsOf(field, from, to) };
}

function spreadOver(waves: number): number[] {
  const count = Math.min(waves, EXAMINED_WAVES);
  return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * waves) / count));
}

function waveName({ theta, phi }: Angles, polarisation: number): string {
  const [t, p] = [theta, phi].map((angle) => Number(angle.toPrecision(6)));
  return `the ${POLARISATIONS[polarisation].toUpperCase()} wave from θ = ${t}°, φ = ${p}°`;
}

/** The unknowns are those of the first wave. */
export type Scattered = Echoes & Unknowns & Effort & { derivatives?: Table[] };

interface Block {
  /** The number of its first wave among `solvedWaves`. */
  first: number;
  sides: DenseMatrix;
  currents: DenseMatrix;
}

export class Scatterer {
  private readonly discretisation: Discretisation;
  private readonly settings: RcsSettings;
  private readonly seconds: Cost['seconds'];
  private readonly system: ScatteringSystem;
  private readonly waves: Angles[];
  private readonly sides: DenseMatrix;
  /** Those of the last block of waves. */
  readonly currents: DenseMatrix;

  constructor({ discretisation, createSystem, cost }: Planned, settings: RcsSettings) {
    this.discretisation = discretisation;
    this.settings = settings;
    this.seconds = cost.seconds;
    this.system = scatteringSystem(discretisation, createSystem());
    this.waves = solvedWaves(settings);
    const columns = 2 * Math.min(this.waves.length, wavesPerBlock(discretisation, settings));
    this.sides = denseMatrix(discretisation.surface.size, columns);
    this.currents = denseMatrix(discretisation.surface.size, columns);
  }

  /** With `examines`, the unknowns of a few waves, spread over the last block, come as well. */
  async solve(frequency: number, job: Job, examines = false): Promise<Scattered & { examined: Unknowns }> {
    const { seconds, waves, system } = this;
    const assembly = seconds.surface + seconds.volume + seconds.elimination;
    const assembled = assembly / (assembly + seconds.waves + seconds.solving);
    await system.assemble(frequency, seconds, portion(job, 0, assembled));

    const echoes = noEchoes(this.settings);
    const slopes = this.settings.derivatives && new EchoSlopes(this.discretisation, this.settings, frequency);
    const picked: Unknowns[] = [];
    const k = wavenumber(frequency);
    const edge = seconds.waves / (seconds.waves + seconds.solving) / 2;
    let effort = NO_EFFORT;
    for (let first = 0, count = this.sides.columns / 2; first < waves.length; first += count) {
      const directions = waves.slice(first, first + count).map(directionOf);
      const part = portion(
        portion(job, assembled, 1),
        first / waves.length,
        (first + directions.length) / waves.length,
      );
      const [sides, currents] = [this.sides, this.currents].map((matrix) => columnsOf(matrix, 0, directions.length));
      await excite(this.discretisation.surface, k, directions, sides, portion(part, 0, edge));
      // The first wave's field is found even when it is not wanted, because its residual vouches for the volume's factors.
      const isLast = first + directions.length === waves.length;
      const chosen = [...(first === 0 ? [0] : []), ...(examines && isLast ? spreadOver(directions.length) : [])];
      const shown = chosen.flatMap((wave) => [2 * wave, 2 * wave + 1]);
      const inside = slopes ? [...Array(sides.columns).keys()] : shown;
      const nameOf = (column: number): string => waveName(waves[first + (column >> 1)], column & 1);
      const solved = await system.solve({ sides, currents, inside, nameOf }, portion(part, edge, 1 - edge));
      effort = worseOf(effort, solved);
      const field = slopes ? pickColumns(solved.field, shown) : solved.field;
      picked.push({ currents: pickColumns(currents, shown), field });
      await slopes?.add(first, { currents, field: solved.field }, job.pool);
      await this.addEchoes(echoes, k, { first, sides, currents }, portion(part, 1 - edge, 1));
    }
    const examined = wavesOf(picked[picked.length - 1], picked.length === 1 ? 1 : 0);
    return { ...echoes, ...wavesOf(picked[0], 0, 1), ...effort, examined, derivatives: slopes?.tables };
  }

  /** From the currents of all the waves, if these make one block. */
  async echoesOf(frequency: number, currents: DenseMatrix, job: Job): Promise<Echoes> {
    const [k, echoes, sides] = [wavenumber(frequency), noEchoes(this.settings), this.sides];
    if (this.settings.monostatic.length > 0)
      await excite(this.discretisation.surface, k, this.waves.map(directionOf), sides, portion(job, 0, 0.5));
    await this.addEchoes(echoes, k, { first: 0, sides, currents }, portion(job, 0.5, 1));
    return echoes;
  }

  resultsOf(frequency: number, scattered: Scattered): Results {
    const { back, around, derivatives = [], currents, field, residual, iterations, history } = scattered;
    const { fields, keepSolution } = this.settings;
    const results: Results = {
      tables: [...echoTables(frequency, this.settings, { back, around }), ...derivatives],
      fields: [],
      residual,
      iterations,
      history,
    };
    const exported = fields?.frequencies.includes(frequency);
    if (!exported && !keepSolution) return results;
    const shape = shapeOf(this.discretisation);
    const solution = solutionOf(this.discretisation.model, frequency, currents, field);
    if (exported) results.fields.push(surfaceCurrents(shape, solution, POLARISATIONS));
    if (exported && shape.space.cells.length > 0) results.fields.push(volumeFields(shape, solution, POLARISATIONS));
    if (keepSolution) results.solution = { shared: { ...shape, incident: this.waves[0] }, own: solution };
    return results;
  }

  private async addEchoes(
    { back, around }: Echoes,
    k: number,
    { first, sides, currents }: Block,
    job: Job,
  ): Promise<void> {
    /** Which of the block's waves belong to a matrix whose first wave has the given number, and their place in it. */
    const shareOf = (matrix: DenseMatrix, start: number): [from: number, to: number, at: number] => {
      const from = Math.max(0, start - first);
      return [
        from,
        Math.min(currents.columns, 2 * (start - first) + matrix.columns) / 2,
        4 * matrix.rows * (first + from - start),
      ];
    };
    let [from, to, at] = shareOf(back, incidentWaves(this.settings).length - back.columns / 2);
    if (from < to) back.values.set(columnsOf(backscatter(sides, currents), from, to).values, at);
    [from, to, at] = shareOf(around, this.settings.fields ? 1 : 0);
    if (from >= to) return;
    const observers = this.settings.bistatic?.observers ?? [];
    around.values.set(
      (await radiateTowards(this.discretisation.surface, k, observers, columnsOf(currents, from, to), job)).values,
      at,
    );
  }
}
