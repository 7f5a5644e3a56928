// The table of a periodic cell, and its key figures. This file runs in the browser too.
import type { Row } from '../rows.ts';

export const [PERIODIC_TABLE, DISSIPATION_TABLE] = ['periodic', 'dissipation'];
/** The two incident waves, as the columns name them. */
export const WAVES = ['te', 'tm'];

/** The row in which a wave is reflected least. */
export function leastReflected(rows: Row[], wave: string): Row {
  return rows.reduce((best, row) => (row[`reflected_${wave}`] < best[`reflected_${wave}`] ? row : best));
}

/** The largest difference between the absorbed and the dissipated share of the power. */
export function largestImbalance(rows: Row[], dissipation: Row[]): number {
  const keyOf = (row: Row): string => [row.frequency_hz, row.theta_deg, row.phi_deg].join();
  const known = new Map(rows.map((row) => [keyOf(row), row]));
  const misses = dissipation.flatMap((row) =>
    WAVES.map((wave) => Math.abs(row[`dissipated_${wave}`] - (known.get(keyOf(row))?.[`absorbed_${wave}`] ?? NaN))),
  );
  return misses.reduce((most, miss) => (miss > most ? miss : most), 0);
}

/** Such as "12.34%". Rounding errors do not show. */
export function formatShare(share: number): string {
  return `${(100 * Math.max(share, 0)).toFixed(2)}%`;
}
