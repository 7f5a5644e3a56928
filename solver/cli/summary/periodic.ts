// The lines of a solve's summary that say what a periodic cell does with each wave.
import { formatFrequency } from '../../case/units.ts';
import { readTable } from '../../results/read.ts';
import { rowsOf } from '../../results/rows.ts';
import type { Summary } from '../../results/summary.ts';
import { formatShare, leastReflected, PERIODIC_TABLE, WAVES } from '../../results/tables/periodic.ts';

export function periodicLines(folder: string, { files }: Summary): string[][] {
  const file = `${PERIODIC_TABLE}.csv`;
  if (!files.includes(file)) return [];
  const rows = rowsOf(readTable(folder, file));
  return WAVES.map((wave) => {
    const row = leastReflected(rows, wave);
    const shares = ['reflected', 'transmitted', 'absorbed'].map(
      (name) => `${formatShare(row[`${name}_${wave}`])} ${name}`,
    );
    const where = `${formatFrequency(row.frequency_hz, 7)}, θ = ${row.theta_deg}°, φ = ${row.phi_deg}°`;
    const level = `reflection ${row[`reflection_${wave}_db`].toFixed(2)} dB`;
    return [wave.toUpperCase(), `${rows.length > 1 ? `lowest ${level} at ${where}` : level}; ${shares.join(', ')}`];
  });
}
