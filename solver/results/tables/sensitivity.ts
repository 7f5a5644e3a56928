// The map of how a sector's mean RCS changes with a bump. This file runs in the browser too.
import { vectorAt, type Vector } from '../../math/vector.ts';
import { columnOf } from '../columns.ts';
import { linearRange, type Range } from '../levels.ts';
import type { Field, Table } from '../results.ts';
import { ringSurface } from '../ring-surface.ts';

export const SENSITIVITY_TABLE = 'sensitivity';
/** The mean itself. */
export const SECTOR_TABLE = 'sector';
export const SENSITIVITY_UNIT = 'dB/λ³';
export const SENSITIVITY_PAIRS = ['vv', 'hh'] as const;
export const SENSITIVITY_COLUMNS = [
  ...['frequency_hz', 'x_m', 'y_m', 'z_m', 'normal_x', 'normal_y', 'normal_z', 'area_m2'],
  ...SENSITIVITY_PAIRS.map((pair) => `${pair}_dblambda3`),
].map(columnOf);

export interface SensitivityMap {
  field: Field;
  values: Float64Array;
  /** Zero is in its middle. */
  range: Range;
  /** Where a bump, and where a dent, lowers the RCS most. */
  bump: { place: Vector; value: number };
  dent: { place: Vector; value: number };
}

/** Undefined if the table has no whole map at this frequency. */
export function sensitivityMap(
  { columns, values: cells }: Table,
  frequency: number,
  pair: string,
): SensitivityMap | undefined {
  const starts: number[] = [];
  for (let at = 0; at < cells.length; at += columns.length) if (cells[at] === frequency) starts.push(at);
  const column = columns.findIndex(({ key }) => key === `${pair}_dblambda3`);
  if (starts.length === 0 || column < 0 || !Number.isInteger(Math.sqrt(starts.length / 2))) return undefined;
  const points = Float64Array.from(starts.flatMap((at) => [cells[at + 1], cells[at + 2], cells[at + 3]]));
  const values = Float64Array.from(starts, (at) => cells[at + column]);
  const [bump, dent] = [-1, 1].map((sign) => {
    const point = values.reduce((best, value, i) => (sign * value > sign * values[best] ? i : best), 0);
    return { place: vectorAt(points, point), value: values[point] };
  });
  const field = ringSurface(points, { name: pair.toUpperCase(), unit: SENSITIVITY_UNIT, values });
  return { field, values, bump, dent, range: linearRange(Float32Array.from(values, Math.abs), true, 0) };
}
