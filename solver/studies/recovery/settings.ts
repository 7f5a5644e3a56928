// The keys of a `shape-recovery` study, and its data by frequency.
import type { Direction } from '../../bem/plane-waves.ts';
import { readEchoTable, type EchoRow, type EchoTable } from '../../case/echo-table.ts';
import { locate, type Case } from '../../case/read.ts';
import type { RecoveryEntry } from '../../case/schemas/recovery.ts';
import { formatFrequency } from '../../case/units.ts';
import { gather } from '../../errors.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Measured } from '../../spectral/recovery/fit.ts';
import { HIGHEST_SHAPE_DEGREE } from '../../spectral/recovery/shape.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';

const NOISES = { from: 1e-6, to: 0.5 };
const MOST_ITERATIONS = 500;
/** In metres. An amplitude below this is the floor of a table, and stands for zero. */
const NO_ECHO = 1e-14;

/** The rows of one frequency. Its links go row by row, and in each by polarisation. */
export interface Band extends Measured {
  frequency: number;
  rows: EchoRow[];
}

export interface RecoverySettings extends Omit<EchoTable, 'rows'> {
  dataPath: string;
  /** From the lowest frequency up. */
  data: Band[];
  noise: number;
  mostIterations: number;
  shapeDegree: number | 'auto';
}

export function readRecoverySettings(given: Case, casePath: string): RecoverySettings {
  const [{ scope }, place] = [given, given.place.at('study')];
  const { iterations, shapeDegree: degree } = given.file.study as RecoveryEntry;
  const [table, noise, mostIterations, shapeDegree] = gather([
    () => readData(given, casePath),
    () => readNoise(given),
    () => scope.integer(iterations, 1, MOST_ITERATIONS, place.at('iterations')),
    (): number | 'auto' =>
      degree === 'auto' ? 'auto' : scope.integer(degree, 1, HIGHEST_SHAPE_DEGREE, place.at('shapeDegree')),
  ]);
  return { ...table, noise, mostIterations, shapeDegree };
}

export function readNoise({ file, scope, place }: Case): number {
  const at = place.at('study', 'noise');
  const noise = scope.number((file.study as Pick<RecoveryEntry, 'noise'>).noise, 'number', at);
  if (noise >= NOISES.from && noise <= NOISES.to) return noise;
  throw at.error(`${noise} is out of range. Write a share from ${NOISES.from} to ${NOISES.to}, such as 0.01 for 1%.`);
}

function readData(given: Case, casePath: string): Pick<RecoverySettings, 'dataPath' | 'data' | 'pairs' | 'isBistatic'> {
  const [written, at] = [(given.file.study as RecoveryEntry).data, given.place.at('study', 'data')];
  if (written === undefined)
    throw at.error('this study has no data. Add "data", the path of a CSV file of echoes.', {
      message: 'this study has no data. Import a table of echoes.',
    });
  const dataPath = locate(written, casePath, at);
  const { rows, pairs, isBistatic } = at.reading(dataPath, () => readEchoTable(dataPath));
  const byFrequency = new Map<number, EchoRow[]>();
  for (const row of rows) {
    if (!byFrequency.has(row.frequency)) byFrequency.set(row.frequency, []);
    byFrequency.get(row.frequency)?.push(row);
  }
  const data = [...byFrequency].sort(([a], [b]) => a - b).map(([, own]) => bandOf(own, pairs));
  const silent = data.find(({ values }) => values.every((each) => Math.abs(each) < NO_ECHO));
  if (silent)
    throw at.error(`every echo at ${formatFrequency(silent.frequency)} is zero. Remove those rows, or add VV or HH.`);
  return { dataPath, data, pairs, isBistatic };
}

function bandOf(rows: EchoRow[], pairs: string[]): Band {
  const [directions, numbers] = [[] as Direction[], new Map<string, number>()];
  const columnOf = (angles: Angles, polarisation: string): number => {
    const key = `${angles.theta} ${angles.phi}`;
    if (!numbers.has(key)) numbers.set(key, directions.push(directionOf(angles)) - 1);
    return 2 * (numbers.get(key) as number) + Number(polarisation === 'h');
  };
  const links = rows.flatMap(({ observer, incident }) =>
    pairs.flatMap(([receive, send]) => [columnOf(observer, receive), columnOf(incident, send)]),
  );
  const [{ frequency }, values] = [rows[0], Float64Array.from(rows.flatMap(({ amplitudes }) => amplitudes))];
  return { frequency, rows, k: wavenumber(frequency), directions, links: Int32Array.from(links), values };
}
