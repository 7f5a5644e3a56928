// Scattering amplitudes as the tables of cross section, σ = 4π |F|², and phase.
import { PAIRS } from '../../case/polarisations.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import type { Column, Table } from '../../results/results.ts';
import type { Angles } from './settings.ts';

const DEGREES = 180 / Math.PI;

const MONOSTATIC: Column[] = [
  { key: 'frequency_hz', label: 'Frequency', unit: 'Hz' },
  { key: 'theta_deg', label: 'θ', unit: '°' },
  { key: 'phi_deg', label: 'φ', unit: '°' },
  ...PAIRS.map((pair) => ({ key: `${pair}_dbsm`, label: pair.toUpperCase(), unit: 'dBsm' })),
  ...PAIRS.map((pair) => ({ key: `${pair}_phase_deg`, label: `${pair.toUpperCase()} phase`, unit: '°' })),
];
const BISTATIC: Column[] = [
  ...MONOSTATIC,
  { key: 'incident_theta_deg', label: 'Incident θ', unit: '°' },
  { key: 'incident_phi_deg', label: 'Incident φ', unit: '°' },
];

/** Collects the rows of one table. */
export class RcsTable implements Table {
  readonly name: 'monostatic' | 'bistatic';
  readonly columns: Column[];
  readonly values: Float64Array;
  private readonly frequency: number;

  constructor(name: RcsTable['name'], frequency: number, rows: number) {
    this.name = name;
    this.frequency = frequency;
    this.columns = name === 'monostatic' ? MONOSTATIC : BISTATIC;
    this.values = new Float64Array(rows * this.columns.length);
  }

  /** Fills a row from the 2 × 2 block of `amplitudes` that belongs to one observer and one source. V is first. */
  setRow(row: number, angles: Angles[], amplitudes: DenseMatrix, observer: number, source: number): void {
    const entries = PAIRS.map(([receive, send]) => {
      const at = 2 * (2 * observer + Number(receive === 'h') + amplitudes.rows * (2 * source + Number(send === 'h')));
      return amplitudes.values.subarray(at, at + 2);
    });
    const decibels = entries.map(([re, im]) => Math.max(10 * Math.log10(4 * Math.PI * (re * re + im * im)), FLOOR_DB));
    const phases = entries.map(([re, im]) => DEGREES * Math.atan2(im, re));
    const [looking, ...incident] = angles.map(({ theta, phi }) => [theta, phi]);
    this.values.set(
      [this.frequency, ...looking, ...decibels, ...phases, ...incident.flat()],
      row * this.columns.length,
    );
  }
}
