// A monostatic table as complex echoes, by direction and frequency. This file runs in the browser too.
import type { Pair } from '../../case/polarisations.ts';
import { DEGREE } from '../../math/constants.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import type { Table } from '../../results/results.ts';
import { MONOSTATIC_TABLE } from '../../results/tables/imaging.ts';
import type { Angles } from '../rcs/settings.ts';
import { samplingOf, type Sampling } from './sampling.ts';

export interface Returns {
  band: Sampling;
  directions: Angles[];
  /** √(4π) F, whose square is the RCS, as a (real, imaginary) pair for each frequency of the band. */
  amplitudes: (direction: number, pair: Pair) => Float64Array;
}

/** With fewer, a profile has no room for a peak and its surroundings. */
export const LEAST_FREQUENCIES = 4;

const known = new WeakMap<Table, Returns | undefined>();

/** Undefined if the run has no monostatic table, or one with too few frequencies. */
export function returnsIn(tables: Table[]): Returns | undefined {
  const table = tables.find(({ name }) => name === MONOSTATIC_TABLE);
  if (table && !known.has(table)) known.set(table, readReturns(table));
  return table && known.get(table);
}

/** Of a complex amplitude, in dBsm. */
export function levelOf(re: number, im: number): number {
  return Math.max(10 * Math.log10(re * re + im * im), FLOOR_DB);
}

function readReturns({ columns, values }: Table): Returns | undefined {
  const columnAt = (key: string): number => columns.findIndex((column) => column.key === key);
  const [frequency, theta, phi] = ['frequency_hz', 'theta_deg', 'phi_deg'].map(columnAt);
  if ([frequency, theta, phi, columnAt('vv_phase_deg')].includes(-1)) return undefined;
  const directions: Angles[] = [];
  const numbers = new Map<number, Map<number, number>>();
  /** By frequency and direction: where the row starts. */
  const starts = new Map<number, number[]>();
  for (let at = 0; at < values.length; at += columns.length) {
    const angles = { theta: values[at + theta], phi: values[at + phi] };
    const byPhi = entryOf(numbers, angles.theta, () => new Map<number, number>());
    const direction = entryOf(byPhi, angles.phi, () => directions.push(angles) - 1);
    entryOf(starts, values[at + frequency], () => [])[direction] = at;
  }
  const whole = [...starts].filter(([, rows]) => directions.every((_, i) => i in rows)).sort(([a], [b]) => a - b);
  if (whole.length < LEAST_FREQUENCIES) return undefined;
  return {
    band: samplingOf(whole.map(([hertz]) => hertz)),
    directions,
    amplitudes(direction, pair) {
      const [level, phase] = [`${pair}_dbsm`, `${pair}_phase_deg`].map(columnAt);
      const amplitudes = new Float64Array(2 * whole.length);
      whole.forEach(([, rows], i) => {
        const [decibels, angle] = [values[rows[direction] + level], DEGREE * values[rows[direction] + phase]];
        const size = decibels > FLOOR_DB ? 10 ** (decibels / 20) : 0;
        amplitudes[2 * i] = size * Math.cos(angle);
        amplitudes[2 * i + 1] = size * Math.sin(angle);
      });
      return amplitudes;
    },
  };
}

function entryOf<Entry>(entries: Map<number, Entry>, key: number, first: () => Entry): Entry {
  if (!entries.has(key)) entries.set(key, first());
  return entries.get(key) as Entry;
}
