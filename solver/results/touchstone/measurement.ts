// A Touchstone file as measured data, with the columns of a run's network.
import { basename, parse } from 'node:path';
import type { Measurement } from '../../case/measured.ts';
import { readText } from '../../case/text.ts';
import { tidy } from '../../case/units.ts';
import { InputError } from '../../errors.ts';
import { networkEntries } from '../network/table.ts';
import { readTouchstone } from './read.ts';
import { TOUCHSTONE_NAME } from './write.ts';

/** A project keeps its measurements as text, and saves them with every edit. */
const MOST_PARAMETERS = 250_000;
const MOST_PORTS_WITH_Z = 4;
/** `[Version]`, or an option line that names both the parameter and the format. */
const OPENING = /^\s*(?:\[version\]|#(?=.*\s[syzgh]\s)(?=.*\s(?:ma|db|ri)\b))/i;

/** By its name, or else by its first line that is no comment. */
export function isTouchstone(path: string): boolean {
  if (TOUCHSTONE_NAME.test(path)) return true;
  return OPENING.test(`${/^[ \t]*[^\s!].*/m.exec(readText(path, 'a table'))?.[0]} `);
}

export function touchstoneMeasurement(path: string): Measurement {
  const networks = readTouchstone(path);
  const ports = networks[0].s.length;
  if (networks.length * ports * ports > MOST_PARAMETERS) {
    throw new InputError(
      `${path}: ${networks.length} frequencies of a ${ports}-port are too many to keep in a project. ` +
        'Export fewer ports or frequencies.',
    );
  }
  const unwanted = ports > MOST_PORTS_WITH_Z ? /^(?:alpha|beta|epsilon|line|z)\d/ : /^(?:alpha|beta|epsilon|line)\d/;
  const rows = networks.map((network) => networkEntries(network).filter(([key]) => !unwanted.test(key)));
  const columns = rows[0].map(([key], column) => ({
    key,
    values: rows.map((row) => (Number.isFinite(row[column][1]) ? tidy(row[column][1]) : null)),
  }));
  const { name } = parse(path);
  return { id: name, name, file: basename(path), columns };
}
