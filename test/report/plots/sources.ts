// Runs whose tables come from formulas.
import { columnOf } from '../../../solver/results/columns.ts';

export const steps = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

/** `quantities` maps a column's key to its value at (φ, frequency). */
export function tableOf(angles, quantities, frequencies = [1e9]) {
  const rows = frequencies.flatMap((hertz) =>
    angles.flatMap((phi) => [hertz, 90, phi, ...Object.values(quantities).map((value) => value(phi, hertz))]),
  );
  const columns = ['frequency_hz', 'theta_deg', 'phi_deg', ...Object.keys(quantities)].map(columnOf);
  return { name: 'monostatic', columns, values: Float64Array.from(rows) };
}

export const sourcesOf = (table, measurements = []) => ({
  current: 'a',
  runs: { a: { name: 'A', tables: [table] } },
  measurements,
});

export const measurementOf = (columns, name = 'Range') => ({
  id: 'm',
  name,
  columns: Object.entries(columns).map(([key, values]) => ({ key, values })),
});

export const PLOT = {
  id: 'p',
  title: 'Plot',
  kind: 'cartesian',
  table: 'monostatic',
  x: 'phi_deg',
  quantities: ['vv_dbsm'],
};
