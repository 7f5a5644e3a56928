// boresight array DIR --weights … --steer θ,φ
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Site } from '../case/scope.ts';
import { formatFrequency } from '../case/units.ts';
import { InputError } from '../errors.ts';
import { readSolvedCase } from '../report/solved-case.ts';
import { bestOfEach, FEED_HEADINGS, feedOf, figuresOf } from '../report/studies/antenna-figures.ts';
import { csvHeader, csvRows } from '../results/csv.ts';
import { FAR_FIELD_FILE, readFarFields } from '../results/far-field-file.ts';
import { readSummary } from '../results/read.ts';
import { replaceFileSync, writing } from '../results/replace.ts';
import type { Table } from '../results/results.ts';
import { SUMMARY_FILE } from '../results/summary.ts';
import { driveArray, faultOf, type Feed, type PortFields } from '../studies/antenna/array.ts';
import { arrayPatternTable, arrayTable, type Pattern } from '../studies/antenna/radiation-tables.ts';
import { readAntennaSettings } from '../studies/antenna/settings.ts';
import { readSomeOf } from '../studies/frequencies.ts';
import { printColumns } from './print.ts';
import { beamLines } from './summary/beams.ts';

export interface ArrayFlags extends Pick<Feed, 'steerBy' | 'taper'> {
  weights?: string;
  steer?: string;
  sideLobes?: string;
  frequency?: string;
  out?: string;
  pattern?: string;
}

/** For a run that has no pattern of its own: every 5°. */
const WHOLE_SPHERE: Pattern = {
  directions: Array.from({ length: 37 * 72 }, (_, i) => ({ theta: 5 * Math.floor(i / 72), phi: 5 * (i % 72) })),
  boresight: [0, 0, 1],
  reference: [1, 0, 0],
};

export async function array(folder: string, flags: ArrayFlags): Promise<void> {
  const summary = readSummary(folder);
  if (!summary.files.includes(FAR_FIELD_FILE))
    throw new InputError(`${folder}: this run has no far fields of ports. Solve an antenna that radiates.`);
  for (const path of [flags.out, flags.pattern]) refuseIfAmong(path, folder, [...summary.files, SUMMARY_FILE]);
  if (flags.out !== undefined && flags.out === flags.pattern)
    throw new InputError('--out and --pattern name the same file. Give each its own.');
  const { given } = await readSolvedCase(folder, summary);
  const settings = readAntennaSettings(given);
  const kept = readFarFields(folder);
  const frequencies = readSomeOf([...kept.keys()], flags.frequency, given.scope, siteOf('--frequency'));
  const feed = feedFrom(flags) ?? settings.array ?? {};

  const [figures, patterns]: Table[][] = [[], []];
  for (const frequency of frequencies) {
    const ports = kept.get(frequency)?.() as PortFields;
    const [key, fault] = faultOf(feed, ports.s.length) ?? [];
    if (fault) throw new InputError(`${key === 'sideLobes' ? '--side-lobes' : '--weights'}: ${fault}`);
    const driven = driveArray(ports, feed);
    figures.push(arrayTable(frequency, driven));
    if (flags.pattern !== undefined)
      patterns.push(arrayPatternTable(frequency, driven, settings.pattern ?? WHOLE_SPHERE));
  }

  const [best] = bestOfEach(figures.flatMap(figuresOf));
  const among = frequencies.length > 1 ? `, where it radiates most of ${frequencies.length} frequencies` : '';
  console.log(`${summary.name}: the array at ${formatFrequency(best.frequency_hz, 7)}${among}`);
  printColumns(beamLines('Gain', best));
  printColumns([FEED_HEADINGS, ...feedOf(best)]);
  if (flags.out !== undefined) write(flags.out, figures);
  if (flags.pattern !== undefined) write(flags.pattern, patterns);
}

function siteOf(flag: string): Site {
  return { at: () => siteOf(flag), error: (cause) => new InputError(`${flag}: ${cause}`) };
}

/** Undefined if no flag speaks of it. */
function feedFrom({ weights, steer, steerBy, taper, sideLobes }: ArrayFlags): Feed | undefined {
  if ([weights, steer, steerBy, taper, sideLobes].every((flag) => flag === undefined)) return undefined;
  const pairs = weights
    ?.split(',')
    .map((pair) =>
      numbersIn(pair, '@', [1, 2], '--weights', 'an amplitude and a phase for each port, such as 1@0,0.5@90'),
    );
  const towards =
    steer === undefined ? steer : numbersIn(steer, ',', [2], '--steer', 'θ and φ in degrees, such as 30,0');
  const [down] = sideLobes === undefined ? [] : numbersIn(sideLobes, ',', [1], '--side-lobes', 'decibels, such as 25');
  return {
    amplitudes: pairs?.map(([amplitude]) => amplitude),
    phases: pairs?.map(([, phase = 0]) => phase),
    steer: towards && { theta: towards[0], phi: towards[1] },
    steerBy,
    ...(down === undefined ? { taper } : { taper: taper ?? 'chebyshev', sideLobes: Math.abs(down) }),
  };
}

function numbersIn(text: string, separator: string, counts: number[], flag: string, wanted: string): number[] {
  const numbers = text.split(separator).map((part) => Number(part.trim().replace('−', '-').replace(/°$/, '') || NaN));
  if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${flag}: ${JSON.stringify(text)} cannot be read. Write ${wanted}.`);
}

function refuseIfAmong(path: string | undefined, folder: string, files: string[]): void {
  if (path === '') throw new InputError('The name of a file is empty. Name a CSV file for the table.');
  if (path === undefined || !existsSync(path)) return;
  const own = files.map((name) => join(folder, name)).filter(existsSync);
  if (own.some((file) => realpathSync(file) === realpathSync(path)))
    throw new InputError(`${path}: this file belongs to the run. Choose another name.`);
}

function write(path: string, tables: Table[]): void {
  writing(path, () => replaceFileSync(path, Buffer.concat([csvHeader(tables[0]), ...tables.flatMap(csvRows)])));
  console.log(`Wrote ${path}`);
}
