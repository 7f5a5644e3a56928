// Measured data as a project keeps it, and what the columns of its file may mean. This file runs in the browser too.
import * as z from 'zod';
import { PAIRS } from './polarisations.ts';
import { FREQUENCY_UNITS } from './units.ts';

export const measurementSchema = z.strictObject({
  id: z.string(),
  name: z.string(),
  /** The name of the file that it was read from. */
  file: z.string().optional(),
  /**
   * Keys and units are those of the result tables. Two more keys leave something open: `angle_deg` is whichever angle
   * a plot sweeps, and `rcs_dbsm` is of any polarisation. `null` is a value that was not measured.
   */
  columns: z
    .array(z.strictObject({ key: z.string(), values: z.array(z.number().nullable()) }))
    .min(1)
    .refine((columns) => columns.every(({ values }) => values.length === columns[0].values.length), {
      error: 'The columns differ in length.',
    }),
});

export type Measurement = z.output<typeof measurementSchema>;

/** A column of a file, for the user to say what it holds. */
export interface ColumnPreview {
  heading: string;
  samples: string[];
  /** A key of `MEANINGS`, if the file makes it clear. */
  meaning?: string;
}

interface Meaning {
  label: string;
  unit: string;
  /** Of the measurement's column. */
  key: string;
  convert: (value: number) => number;
}

const ANGLES = { angle: 'Angle', phi: 'φ', theta: 'θ' };
const same = (value: number): number => value;
const decibels = (area: number): number => Math.max(10 * Math.log10(area), -300);

function meaning(stem: string, name: string, unit: string, kept: string, convert = same): [string, Meaning] {
  const id = `${stem}_${unit.normalize('NFKC').toLowerCase()}`;
  return [id, { label: `${name} (${unit})`, unit, key: `${stem}_${kept}`, convert }];
}

/** By names such as `frequency_ghz`, `phi_deg` and `vv_m2`. */
export const MEANINGS: ReadonlyMap<string, Meaning> = new Map([
  ...Object.entries(ANGLES).flatMap(([stem, name]) => [
    meaning(stem, name, 'deg', 'deg'),
    meaning(stem, name, 'rad', 'deg', (radians) => (radians * 180) / Math.PI),
  ]),
  ...Object.entries(FREQUENCY_UNITS).map(([unit, size]) =>
    meaning('frequency', 'Frequency', unit, 'hz', (value) => value * size),
  ),
  ...['rcs', ...PAIRS].flatMap((stem) => [
    meaning(stem, stem.toUpperCase(), 'dBsm', 'dbsm'),
    meaning(stem, stem.toUpperCase(), 'm²', 'dbsm', decibels),
  ]),
  ...PAIRS.map((pair) => meaning(`${pair}_phase`, `${pair.toUpperCase()} phase`, 'deg', 'deg')),
]);

/** The meaning of a column that is left out. */
export const IGNORE = 'ignore';
