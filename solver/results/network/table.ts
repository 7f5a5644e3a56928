// The table of a network's parameters, and the network that such a table holds. This file runs in the browser too.
import { tabulate } from '../../linalg/small/matrix.ts';
import { complex, magnitude, ZERO, type Complex } from '../../math/complex.ts';
import { DEGREE, wavenumber } from '../../math/constants.ts';
import { columnOf, FLOOR_DB } from '../columns.ts';
import type { Network, Table } from '../results.ts';
import { impedanceMatrix, inputImpedance, standingWaveRatio } from './waves.ts';

export const NETWORK_TABLE = 'network';

type Entry = [key: string, value: number];

/** Such as "21" in `s21_db`, or "2_10" where a port has two digits. Ports count from 0 here. */
export function pairName(i: number, j: number): string {
  return `${i + 1}${Math.max(i, j) < 9 ? '' : '_'}${j + 1}`;
}

/** The ports, from 0, of a key such as `s21_db`. */
export function pairIn(key: string): [number, number] | undefined {
  const match = /^s(\d)(\d)_db$/.exec(key) ?? /^s(\d+)_(\d+)_db$/.exec(key);
  return match ? [Number(match[1]) - 1, Number(match[2]) - 1] : undefined;
}

/** The keys `s11_db`, `s22_db` and so on that a table has. */
export function reflectionKeys({ columns }: Pick<Table, 'columns'>): string[] {
  return columns.map(({ key }) => key).filter((key) => new Set(pairIn(key)).size === 1);
}

export function fromDecibels(decibels: number, degrees: number): Complex {
  const size = 10 ** (decibels / 20);
  return decibels <= FLOOR_DB ? ZERO : complex(size * Math.cos(degrees * DEGREE), size * Math.sin(degrees * DEGREE));
}

export function networkTable(network: Network): Table {
  const entries = networkEntries(network);
  const columns = entries.map(([key]) => columnOf(key));
  return { name: NETWORK_TABLE, columns, values: Float64Array.from(entries, ([, value]) => value) };
}

export function networkEntries(network: Network): Entry[] {
  const { frequency, s, references, lines } = network;
  const ohms = (stem: string, { re, im }: Complex): Entry[] => [
    [`${stem}_real_ohm`, re],
    [`${stem}_imag_ohm`, im],
  ];
  const wave = (stem: string, value: Complex): Entry[] => [
    [`${stem}_db`, Math.max(20 * Math.log10(magnitude(value)), FLOOR_DB)],
    [`${stem}_phase_deg`, Math.atan2(value.im, value.re) / DEGREE],
  ];
  const mode = (port: number, { gamma, ohms: line }: NonNullable<Network['lines'][number]>): Entry[] => [
    [`alpha${port}_npm`, gamma.re],
    [`beta${port}_radm`, gamma.im],
    [`epsilon${port}_eff`, (gamma.im / wavenumber(frequency)) ** 2],
    ...ohms(`line${port}`, line),
  ];
  return [
    ['frequency_hz', frequency],
    ...s.flatMap((row, i) => row.flatMap((value, j) => wave(`s${pairName(i, j)}`, value))),
    ...s.map((row, i): Entry => [`vswr${i + 1}`, standingWaveRatio(row[i])]),
    ...s.flatMap((_, i) => ohms(`zin${i + 1}`, inputImpedance(network, i))),
    ...impedanceMatrix(network).flatMap((row, i) => row.flatMap((value, j) => ohms(`z${pairName(i, j)}`, value))),
    ...references.flatMap((value, i) => ohms(`reference${i + 1}`, value)),
    ...lines.flatMap((line, i) => (line ? mode(i + 1, line) : [])),
  ];
}

/** One for each row. */
export function networksOf(table: Table): Network[] {
  const { columns, values } = table;
  const places = new Map(columns.map(({ key }, column) => [key, column]));
  const ports = reflectionKeys(table).map((_, i) => i + 1);
  return Array.from({ length: values.length / columns.length }, (_, row) => {
    const at = (key: string): number => values[row * columns.length + (places.get(key) ?? NaN)];
    const ohms = (stem: string): Complex => complex(at(`${stem}_real_ohm`), at(`${stem}_imag_ohm`));
    return {
      frequency: at('frequency_hz'),
      s: tabulate(ports.length, ports.length, (i, j) =>
        fromDecibels(at(`s${pairName(i, j)}_db`), at(`s${pairName(i, j)}_phase_deg`)),
      ),
      references: ports.map((port) => ohms(`reference${port}`)),
      lines: ports.map((port) =>
        places.has(`beta${port}_radm`)
          ? { gamma: complex(at(`alpha${port}_npm`), at(`beta${port}_radm`)), ohms: ohms(`line${port}`) }
          : undefined,
      ),
    };
  });
}
