// What a column's key says: a stem, then a unit, as in `vv_phase_deg`. This file runs in the browser too.
import type { Column, Table } from './results.ts';

/** In decibels, it stands for zero, and with the other sign for infinity. */
export const FLOOR_DB = -300;

const UNITS = new Map(
  Object.entries({
    ...{ hz: 'Hz', deg: '°', db: 'dB', dbsm: 'dBsm', dbi: 'dBi', dbm: 'dBm' },
    ...{ ohm: 'Ω', v: 'V', w: 'W', percent: '%', npm: 'Np/m', radm: 'rad/m' },
    ...{ m: 'm', s: 's', vm: 'V/m', am: 'A/m', am2: 'A/m²', wm2: 'W/m²', wm3: 'W/m³', degc: '°C', pa: 'Pa', kg: 'kg' },
    ...{ ampere: 'A', coulomb: 'C', farad: 'F', henry: 'H', joule: 'J', newton: 'N', tesla: 'T', weber: 'Wb' },
    ...{ coulombm2: 'C/m²', m2: 'm²', m3: 'm³', dblambda3: 'dB/λ³' },
  }),
);
const ABBREVIATION = /^(?:[vh]{2}|t[em]|rcs|q|[lr]hcp|s\d+)$/;
const SYMBOLS = new Map(Object.entries({ theta: 'θ', phi: 'φ', realized: 'realised', mises: 'Mises' }));
/** The stems of a network's columns, which hold the numbers of ports, and their labels. */
const NUMBERED: [RegExp, string][] = [
  [/^([sz]\d+) (\d+)/, '$1,$2'],
  [/^zin(\d+)/, 'Zin $1'],
  [/^z(?=\d)/, 'Z'],
  [/^s(?=\d)/, 'S'],
  [/^vswr(\d+)/, 'VSWR $1'],
  [/^reference(\d+)/, 'Zref $1'],
  [/^line(\d+)/, 'Zline $1'],
  [/^alpha(\d+)/, 'α $1'],
  [/^beta(\d+)/, 'β $1'],
  [/^epsilon(\d+) eff/, 'εeff $1'],
  [/^(Z.*) real$/, 'Re $1'],
  [/^(Z.*) imag$/, 'Im $1'],
];
const COORDINATE =
  /^(?:frequency_hz|point|port|pass|step|iteration|degree|time_s|probe|distance_m|range_m|peak|[uv]_m|coil|row|column|conductor|(?:incident_)?(?:theta|phi|angle)_deg)$/;

/** What ends the key of a column with this unit. */
export function unitKey(unit: string): string {
  const [key] = [...UNITS].find(([, symbol]) => symbol === unit) ?? [];
  return key ? `_${key}` : '';
}

export const isDecibels = (unit: string): boolean => unit.startsWith('dB');

export function columnOf(key: string): Column {
  const words = key.split('_');
  const unit = words.length > 1 ? UNITS.get(words[words.length - 1]) : undefined;
  const stem = (unit ? words.slice(0, -1) : words).join(' ');
  const label = NUMBERED.reduce((text, [pattern, name]) => text.replace(pattern, name), stem)
    .split(' ')
    .map((word) => SYMBOLS.get(word) ?? (ABBREVIATION.test(word) ? word.toUpperCase() : word))
    .join(' ');
  return { key, label: label.replace(/^[a-z]/, (letter) => letter.toUpperCase()), unit: unit ?? '' };
}

/** The columns that say where a row was taken. A mode's frequency is a result, and not one of them. */
export function coordinatesOf({ columns }: Pick<Table, 'columns'>): Column[] {
  if (columns.some(({ varied }) => varied)) return columns.filter(({ varied }) => varied);
  const ofModes = columns.some(({ key }) => key === 'mode');
  return columns.filter(({ key }) => key === 'mode' || (COORDINATE.test(key) && !(ofModes && key === 'frequency_hz')));
}

export function quantitiesOf(table: Pick<Table, 'columns'>): Column[] {
  const coordinates = coordinatesOf(table);
  return table.columns.filter((column) => !coordinates.includes(column) && column.key !== 'point');
}
