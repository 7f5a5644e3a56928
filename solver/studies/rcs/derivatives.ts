// Derivatives of the scattering amplitudes. With F = bₒᵀ xᵢ / 4π for an observer o and an incident wave i, they are
// F′ = −xₒᵀ A′ xᵢ / 4π, where xₒ is the solution for a wave from the observer. A monostatic radar is its own observer.
import { PAIRS } from '../../case/polarisations.ts';
import { pickColumns } from '../../linalg/dense/columns.ts';
import { entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { scale } from '../../math/complex.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { reactions, surfaceSlopeTimes, volumeSlopeTimes, type MaterialParameter } from '../../maxwell/slope.ts';
import { unknownsByClass } from '../../maxwell/symmetry/parity-system.ts';
import type { Pool } from '../../parallel/pool.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import type { Table } from '../../results/results.ts';
import { tableOf, type Row } from '../../results/rows.ts';
import { derivativeCells, derivativesName } from '../../results/tables/derivatives.ts';
import type { Unknowns } from '../study.ts';
import { BLOCK_DIRECTIONS, columnsOf, noEchoes, type Echoes } from './echoes.ts';
import { incidentWaves, type Angles, type RcsSettings } from './settings.ts';

/** The unknowns of a block of waves take no more, unless the block would be smaller than is efficient. */
const BLOCK = { bytes: 1e8, leastWaves: 8 };

const bytesPerWave = ({ space, surface, parts }: Discretisation): number =>
  32 * ((parts?.length ?? 1) * space.size + surface.size);

/** The observers come last. */
export function solvedWaves(settings: RcsSettings): Angles[] {
  return [...incidentWaves(settings), ...((settings.derivatives && settings.bistatic?.observers) ?? [])];
}

/** Derivatives need the whole field of every wave, so fewer are solved at a time. */
export function wavesPerBlock(discretisation: Discretisation, { derivatives }: RcsSettings): number {
  const affordable = Math.max(BLOCK.leastWaves, Math.floor(BLOCK.bytes / bytesPerWave(discretisation)));
  return Math.min(derivatives ? affordable : Infinity, BLOCK_DIRECTIONS);
}

export function derivativeBytes(discretisation: Discretisation, settings: RcsSettings): number {
  const [count, kept] = [settings.derivatives?.length ?? 0, settings.bistatic?.incident.length ?? 0];
  const block = Math.min(wavesPerBlock(discretisation, settings), solvedWaves(settings).length);
  return bytesPerWave(discretisation) * ((3 + count) * block + count * kept);
}

interface Slope {
  parameter: MaterialParameter;
  echoes: Echoes;
  /** A′ xᵢ for the bistatic waves from `first` on, which waits for the observers. */
  loads: { first: number; blocks: DenseMatrix[] }[];
}

/** Serves one frequency. */
export class EchoSlopes {
  private readonly discretisation: Discretisation;
  private readonly settings: RcsSettings;
  private readonly frequency: number;
  private readonly slopes: Slope[];

  constructor(discretisation: Discretisation, settings: RcsSettings, frequency: number) {
    [this.discretisation, this.settings, this.frequency] = [discretisation, settings, frequency];
    this.slopes = (settings.derivatives ?? []).map((parameter) => ({
      parameter,
      echoes: noEchoes(settings),
      loads: [],
    }));
  }

  /** Takes the solutions of `solvedWaves` from the number `first` on. The blocks come in their order. */
  async add(first: number, unknowns: Unknowns, pool: Pool): Promise<void> {
    const { discretisation, settings, frequency } = this;
    const parts = discretisation.parts ?? [discretisation];
    const classes = unknownsByClass(discretisation, unknowns);
    const [count, observers] = [unknowns.currents.columns / 2, incidentWaves(settings).length];
    const radars = observers - settings.monostatic.length;
    const incident = radars - (settings.bistatic?.incident.length ?? 0);
    /** Of the block's waves: where each kind begins. */
    const [a, b, c] = [incident, radars, observers].map((start) => Math.min(Math.max(start - first, 0), count));
    const wavesOf = (blocks: DenseMatrix[], from: number, to: number): DenseMatrix[] =>
      blocks.map((block) => columnsOf(block, from, to));
    const x = classes.flatMap(({ field, currents }) => [field, currents]);
    // Each class was solved on one copy of the model.
    const factor = -parts.length / (4 * Math.PI);
    for (const { parameter, echoes, loads } of this.slopes) {
      const y: DenseMatrix[] = [];
      for (const [i, part] of c > 0 ? parts.entries() : []) {
        const [field, currents] = wavesOf([classes[i].field, classes[i].currents], 0, c);
        y.push(await volumeSlopeTimes(parameter, part, frequency, field, pool));
        y.push(surfaceSlopeTimes(parameter, part, frequency, currents));
      }
      const bistatic = Array.from({ length: 2 * (b - a) }, (_, column) => 2 * a + column);
      if (a < b) loads.push({ first: first + a - incident, blocks: y.map((block) => pickColumns(block, bistatic)) });
      for (let wave = b; wave < c; wave++) {
        const own = reactions(wavesOf(x, wave, wave + 1), wavesOf(y, wave, wave + 1));
        place(own, factor, echoes.back, 0, first + wave - radars);
      }
      for (const load of c < count ? loads : [])
        place(reactions(wavesOf(x, c, count), load.blocks), factor, echoes.around, first + c - observers, load.first);
    }
    if (count * bytesPerWave(discretisation) > BLOCK.bytes / 4) await releaseEverywhere(pool);
  }

  /** With the rows of `echoTables`. */
  get tables(): Table[] {
    const { monostatic, bistatic: { incident = [], observers = [] } = {} } = this.settings;
    const rowOf = ({ theta, phi }: Angles, kind: keyof Echoes, observer: number, source: number): Row => {
      const row = { frequency_hz: this.frequency, theta_deg: theta, phi_deg: phi };
      for (const { parameter, echoes } of this.slopes) {
        for (const pair of PAIRS) {
          const slope = entryOf(
            echoes[kind],
            2 * observer + Number(pair[0] === 'h'),
            2 * source + Number(pair[1] === 'h'),
          );
          Object.assign(row, derivativeCells(pair, parameter.name, slope));
        }
      }
      return row;
    };
    const rows = {
      monostatic: monostatic.map((wave, i) => rowOf(wave, 'back', 0, i)),
      bistatic: incident.flatMap(({ theta, phi }, j) =>
        observers.map((observer, i) => ({
          ...rowOf(observer, 'around', i, j),
          incident_theta_deg: theta,
          incident_phi_deg: phi,
        })),
      ),
    };
    return Object.entries(rows).flatMap(([name, own]) => (own.length > 0 ? [tableOf(derivativesName(name), own)] : []));
  }
}

function place(block: DenseMatrix, factor: number, into: DenseMatrix, observer: number, source: number): void {
  for (let j = 0; j < block.columns; j++)
    for (let i = 0; i < block.rows; i++)
      setEntry(into, 2 * observer + i, 2 * source + j, scale(entryOf(block, i, j), factor));
}
