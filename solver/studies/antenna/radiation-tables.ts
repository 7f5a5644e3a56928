// The tables of an antenna's radiation at one frequency. This file runs in the browser too.
import { magnitude } from '../../math/complex.ts';
import { DEGREE } from '../../math/constants.ts';
import { columnOf } from '../../results/columns.ts';
import type { Table } from '../../results/results.ts';
import type { Angles } from '../rcs/settings.ts';
import type { DrivenArray } from './array.ts';
import {
  BEAM_KEYS,
  beamRow,
  inDecibels,
  PATTERN_KEYS,
  patternRow,
  type Polarisation,
  type Radiator,
} from './pattern.ts';

/** Of each watt that passes a port, less than this is lost in rounding. */
export const LEAST_POWER = 1e-9;

export type Pattern = Polarisation & { directions: Angles[] };

function tableOf(
  name: string,
  frequency: number,
  keys: string[],
  rows: number,
  rowAt: (row: number) => number[],
): Table {
  const values = new Float64Array(rows * (keys.length + 1)).fill(frequency);
  for (let row = 0; row < rows; row++) values.set(rowAt(row), row * (keys.length + 1) + 1);
  return { name, columns: ['frequency_hz', ...keys].map(columnOf), values };
}

/** How far the radiated and the dissipated power exceed the accepted power, as a share of it. */
export function imbalanceOf({ accepted, radiated, traffic }: Radiator, dissipated: number): number {
  return (radiated + dissipated - accepted) / (Math.max(accepted, LEAST_POWER * traffic) || radiated || 1);
}

/** Where `dissipated` is not known, what is not radiated counts as such, and there is nothing to check. */
export function radiationTable(frequency: number, ports: Radiator[], dissipated?: number[]): Table {
  const keys = ['port', ...BEAM_KEYS, 'dissipated_power_w', 'imbalance_percent', 'balance_checked'];
  return tableOf('radiation', frequency, keys, ports.length, (i) => {
    const balance = dissipated
      ? [dissipated[i], 100 * imbalanceOf(ports[i], dissipated[i]), 1]
      : [Math.max(ports[i].accepted - ports[i].radiated, 0), 0, 0];
    return [i + 1, ...beamRow(ports[i]), ...balance];
  });
}

export function patternTable(frequency: number, ports: Radiator[], pattern: Pattern): Table {
  const { length } = pattern.directions;
  return tableOf('pattern', frequency, ['port', ...PATTERN_KEYS], ports.length * length, (row) => {
    const port = Math.floor(row / length);
    return [port + 1, ...patternRow(ports[port], pattern.directions[row % length], pattern)];
  });
}

export function arrayTable(frequency: number, array: DrivenArray): Table {
  const waves = [...array.active, ...array.weights].flatMap((wave) => [
    inDecibels(magnitude(wave) ** 2),
    Math.atan2(wave.im, wave.re) / DEGREE,
  ]);
  const keys = ['active', 'weight'].flatMap((stem) =>
    array.weights.flatMap((_, port) => [`${stem}_${port + 1}_db`, `${stem}_${port + 1}_phase_deg`]),
  );
  return tableOf('array', frequency, [...BEAM_KEYS, ...keys], 1, () => [...beamRow(array), ...waves]);
}

export function arrayPatternTable(frequency: number, array: Radiator, pattern: Pattern): Table {
  return tableOf('array-pattern', frequency, PATTERN_KEYS, pattern.directions.length, (row) =>
    patternRow(array, pattern.directions[row], pattern),
  );
}
