// How far two solutions of one frequency differ, in the figures that a user reads.
import { interleave } from '../../math/complex-array.ts';
import { complex, exponential, type Complex } from '../../math/complex.ts';
import type { Results, Table } from '../../results/results.ts';
import type { Changes } from '../../results/accuracy.ts';
import { largestDistance } from '../band/states.ts';

/** In decibels under the peak of a table. Lower values count as the floor, since a null moves by any amount. */
const FLOORS = { rcsDb: 30, gainDb: 10 };
const COLUMNS = { rcsDb: /_dbsm$/, gainDb: /^(peak_)?gain_dbi$/ };

/** Plain data. */
export interface Figures extends Record<keyof typeof FLOORS, Float64Array[]> {
  s?: Float64Array;
}

export function figuresOf({ tables }: Results): Figures {
  const [rcsDb, gainDb] = [COLUMNS.rcsDb, COLUMNS.gainDb].map((pattern) =>
    tables.map((table) => valuesOf(table, pattern)).filter(({ length }) => length > 0),
  );
  const coefficients = tables.flatMap(coefficientsOf);
  return { s: coefficients.length > 0 ? interleave(coefficients) : undefined, rcsDb, gainDb };
}

/** The complex ratios that a table gives as a level in decibels and a phase. */
function coefficientsOf({ columns, values }: Table): Complex[] {
  const places = new Map(columns.map(({ key }, at) => [key, at]));
  return columns.flatMap(({ key }, level) => {
    const phase = key.endsWith('_db') ? places.get(key.replace(/db$/, 'phase_deg')) : undefined;
    if (phase === undefined) return [];
    return Array.from({ length: values.length / columns.length }, (_, row) => {
      const [decibels, degrees] = [level, phase].map((at) => values[row * columns.length + at]);
      return exponential(complex((Math.LN10 * decibels) / 20, (Math.PI * degrees) / 180));
    });
  });
}

export function changesBetween(a: Figures, b: Figures): Changes {
  const changes: Changes = a.s && b.s ? { s: largestDistance(a.s, b.s) } : {};
  for (const key of ['rcsDb', 'gainDb'] as const) {
    if (a[key].length > 0)
      changes[key] = Math.max(...a[key].map((own, i) => largestAbove(own, b[key][i], FLOORS[key])));
  }
  return changes;
}

export function largerOf(a: Changes, b: Changes): Changes {
  const keys = (['s', 'rcsDb', 'gainDb'] as const).filter((key) => key in a || key in b);
  return Object.fromEntries(keys.map((key) => [key, Math.max(a[key] ?? 0, b[key] ?? 0)]));
}

function valuesOf({ columns, values }: Table, pattern: RegExp): Float64Array {
  const isWanted = columns.map(({ key }) => pattern.test(key));
  return values.filter((_, at) => isWanted[at % columns.length]);
}

function largestAbove(a: Float64Array, b: Float64Array, depth: number): number {
  const floor = a.reduce((peak, value, i) => Math.max(peak, value, b[i]), -Infinity) - depth;
  return a.reduce((most, value, i) => Math.max(most, Math.abs(Math.max(value, floor) - Math.max(b[i], floor))), 0);
}
