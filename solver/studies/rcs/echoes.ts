// The scattering amplitudes of an `rcs` study at one frequency, by whichever method.
import { columnRange } from '../../linalg/dense/columns.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import type { Table } from '../../results/results.ts';
import { largestDistance } from '../band/states.ts';
import type { RcsSettings } from './settings.ts';
import { RcsTable } from './tables.ts';

/** Incident directions that are solved as one block. More would only cost memory. */
export const BLOCK_DIRECTIONS = 1024;

/** Scattering amplitudes, with two rows for each observer and two columns for each wave. */
export interface Echoes {
  /** Towards each monostatic wave's own source. */
  back: DenseMatrix;
  around: DenseMatrix;
}

/** The two columns of each direction from `from` up to `to`. */
export const columnsOf = (matrix: DenseMatrix, from: number, to: number): DenseMatrix =>
  columnRange(matrix, 2 * from, 2 * (to - from));

export function noEchoes({
  monostatic,
  bistatic: { incident, observers } = { incident: [], observers: [] },
}: RcsSettings): Echoes {
  const zeros = (rows: number, columns: number): DenseMatrix => ({
    rows,
    columns,
    values: new Float64Array(2 * rows * columns),
  });
  return { back: zeros(2, 2 * monostatic.length), around: zeros(2 * observers.length, 2 * incident.length) };
}

export function echoTables(frequency: number, settings: RcsSettings, { back, around }: Echoes): Table[] {
  const { monostatic, bistatic: { incident = [], observers = [] } = {} } = settings;
  const tables = [
    new RcsTable('monostatic', frequency, monostatic.length),
    new RcsTable('bistatic', frequency, incident.length * observers.length),
  ];
  monostatic.forEach((wave, i) => tables[0].setRow(i, [wave], back, 0, i));
  incident.forEach((wave, j) =>
    observers.forEach((observer, i) => tables[1].setRow(j * observers.length + i, [observer, wave], around, i, j)),
  );
  return tables.filter(({ values }) => values.length > 0);
}

/** Relative to the peak of each table. */
export function echoError(guess: Echoes, truth: Echoes): number {
  const errors = (['back', 'around'] as const).map(
    (key) => largestDistance(guess[key].values, truth[key].values) / (largestDistance(truth[key].values) || 1),
  );
  return Math.max(...errors);
}
