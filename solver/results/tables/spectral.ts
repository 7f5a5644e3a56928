// What a spectral solve adds to its results.
import type { Table } from '../results.ts';

export const DEGREES_TABLE = 'degrees';

/** A row for each degree after the first, with the change from the one before. */
export function degreesTable(frequency: number, steps: { degree: number; unknowns: number; change: number }[]): Table {
  return {
    name: DEGREES_TABLE,
    columns: [
      { key: 'frequency_hz', label: 'Frequency', unit: 'Hz' },
      { key: 'degree', label: 'Degree', unit: '' },
      { key: 'unknowns', label: 'Unknowns', unit: '' },
      { key: 'change', label: 'Change of the amplitudes', unit: '' },
    ],
    values: Float64Array.from(steps.flatMap(({ degree, unknowns, change }) => [frequency, degree, unknowns, change])),
  };
}
