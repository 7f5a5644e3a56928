// IGES files: records of 80 columns, with the letter of the section in column 73 and a count after it.
import { InputError } from '../../errors.ts';
import type { Exchange } from './exchange.ts';

/** The names and sizes in metres of the units, by their flag. Flag 3 leaves it to the name. */
const UNITS: Record<number, [string[], number]> = {
  1: [['IN', 'INCH'], 0.0254],
  2: [['MM'], 1e-3],
  4: [['FT'], 0.3048],
  5: [['MI'], 1609.344],
  6: [['M'], 1],
  7: [['KM'], 1e3],
  8: [['MIL'], 2.54e-5],
  9: [['UM'], 1e-6],
  10: [['CM'], 0.01],
  11: [['UIN'], 2.54e-8],
};

const SOLID_TYPE = 186;
const TRIMMED_TYPES = [143, 144];
const EXTERNAL_TYPE = 416;
/** The scale, the unit's flag and its name are the last of the global parameters that are read. */
const GLOBALS = 15;

export function isIges(text: string): boolean {
  return /^\s*[^\n]{0,200}?[SG][ 0]{6}1/.test(text) && /G[ 0]{6}1/.test(text);
}

export function readIges(original: string): Exchange {
  const records = recordsOf(original);
  const section = (letter: string): string[] => records.filter((record) => record[72] === letter);
  if (section('T').length === 0) {
    throw new InputError('this IGES file is cut short: it has no last record. Export or copy it again.');
  }
  const types = new Set(section('D').map((record) => Number(record.slice(0, 8))));
  if (types.has(EXTERNAL_TYPE)) {
    throw new InputError(
      'this IGES file keeps parts in other files, and those are never opened. Export it as one file, or import each part.',
    );
  }
  const globals = parametersOf(section('G').reduce((text, record) => text + record.slice(0, 72), ''));
  const [scale, flag, name = ''] = globals.slice(GLOBALS - 3);
  // The standard's default is the inch.
  const [, unit] =
    UNITS[Number(flag || 1)] ?? Object.values(UNITS).find(([names]) => names.includes(name.toUpperCase())) ?? [];
  if (unit === undefined) {
    throw new InputError(
      `this IGES file has an unknown unit, ${JSON.stringify(name.slice(0, 40))}. Export it again in millimetres.`,
    );
  }
  const ratio = Number(scale?.replace(/d/i, 'e')) || 1;
  const notices = ratio === 1 ? [] : [`it states a model scale of ${ratio}, which is not applied. Check its size.`];
  const hasLooseFaces = TRIMMED_TYPES.some((type) => types.has(type));
  return {
    kind: 'iges',
    text: `${records.join('\n')}\n`,
    unit,
    hasSolids: types.has(SOLID_TYPE),
    hasLooseFaces,
    notices,
  };
}

/** Columns are counted from the right, since editors add and trim blanks on the left. */
function recordsOf(text: string): string[] {
  const lines = text.trimEnd().includes('\n') ? text.split('\n') : (text.match(/.{1,80}/g) ?? []);
  const records: string[] = [];
  for (const [index, line] of lines.map((padded) => padded.trimEnd()).entries()) {
    if (line === '') continue;
    if (!/[SGDPT][ \d]{6}\d$/.test(line)) {
      throw new InputError(
        `line ${index + 1} of this IGES file is cut short, or is no record of 80 columns. Export or copy it again.`,
      );
    }
    // Some programs count the columns in bytes of UTF-8.
    const columns = Buffer.byteLength(line) === 80 ? Buffer.from(line).toString('latin1') : line;
    const record = columns
      .replace(/[^ -~]/g, '_')
      .padStart(80)
      .slice(-80);
    records.push(record);
    if (record[72] === 'T') break;
  }
  return records;
}

/** The first parameter is the separator of all, if that is not a comma. A string is its length, H, and its text. */
function parametersOf(text: string): string[] {
  const separator = /^\s*1H(.)/.exec(text)?.[1] ?? ',';
  const parameters: string[] = [];
  for (let at = 0; at < text.length && parameters.length < GLOBALS;) {
    const [prefix = '', length = 0] = /^\s*(\d+)H/.exec(text.slice(at)) ?? [];
    const found = text.indexOf(separator, at + prefix.length + Number(length));
    const end = found < 0 ? text.length : found;
    parameters.push(
      text
        .slice(at + prefix.length, end)
        .replace(/;\s*$/, '')
        .trim(),
    );
    at = end + 1;
  }
  return parameters;
}
