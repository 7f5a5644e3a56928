// What a column's key says: a stem, then a unit, as in `vv_phase_deg`. This file runs in the browser too.
import type { Column, Table } from './results.ts';

const UNITS = new Map(Object.entries({ hz: 'Hz', deg: '°', db: 'dB', dbsm: 'dBsm', dbi: 'dBi', dbm: 'dBm', ohm: 'Ω' }));
const ABBREVIATION = /^(?:[vh]{2}|t[em]|rcs|q|s\d+)$/;
const SYMBOLS = new Map(Object.entries({ theta: 'θ', phi: 'φ' }));
const COORDINATE = /^(?:frequency_hz|port|(?:incident_)?(?:theta|phi|angle)_deg)$/;

export function columnOf(key: string): Column {
  const words = key.split('_');
  const unit = words.length > 1 ? UNITS.get(words[words.length - 1]) : undefined;
  const label = (unit ? words.slice(0, -1) : words)
    .map((word) => SYMBOLS.get(word) ?? (ABBREVIATION.test(word) ? word.toUpperCase() : word))
    .join(' ');
  return { key, label: label.replace(/^[a-z]/, (letter) => letter.toUpperCase()), unit: unit ?? '' };
}

/** The columns that say where a row was taken. A mode's frequency is a result, and not one of them. */
export function coordinatesOf({ columns }: Pick<Table, 'columns'>): Column[] {
  const mode = columns.filter(({ key }) => key === 'mode');
  return mode.length > 0 ? mode : columns.filter(({ key }) => COORDINATE.test(key));
}

export function quantitiesOf(table: Pick<Table, 'columns'>): Column[] {
  const coordinates = coordinatesOf(table);
  return table.columns.filter((column) => !coordinates.includes(column));
}
