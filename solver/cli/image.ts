// boresight image DIR --out FOLDER --window … --width …
import { join } from 'node:path';
import type { RcsEntry } from '../case/schema.ts';
import type { ImagingEntry } from '../case/schemas/imaging.ts';
import type { Site } from '../case/scope.ts';
import { InputError } from '../errors.ts';
import { readSolvedCase, readSolvedMesh } from '../report/solved-case.ts';
import { solvedTarget } from '../report/solved-target.ts';
import { readSummary, readTable } from '../results/read.ts';
import { MONOSTATIC_TABLE, PEAKS_TABLE } from '../results/tables/imaging.ts';
import { describeAperture, describeLayover } from '../studies/imaging/aperture.ts';
import { limitFacts, sweepWarnings } from '../studies/imaging/limits.ts';
import { LEAST_FREQUENCIES, returnsIn } from '../studies/imaging/returns.ts';
import { chooseAperture, readImaging } from '../studies/imaging/settings.ts';
import { imagingTables } from '../studies/imaging/tables.ts';
import { describeWindow } from '../studies/imaging/windows.ts';
import { printColumns, printMessage } from './print.ts';
import { linesOfPeaks } from './summary/peaks.ts';
import { holdsRun, writeTables } from './write-tables.ts';

export interface ImageFlags extends ImagingEntry {
  out?: string;
}

const FLAGS: Site = {
  at: (key) => ({
    ...FLAGS,
    error: (cause) => new InputError(`--${String(key).replace(/[A-Z]/g, '-$&').toLowerCase()}: ${cause}`),
  }),
  error: (cause) => new InputError(cause),
};

export async function image(folder: string, { out, ...flags }: ImageFlags): Promise<void> {
  if (out === '') throw new InputError('--out: the name is empty. Name a folder for the tables.');
  if (out !== undefined && holdsRun(out))
    throw new InputError(`${out}: this folder belongs to a run. Name another, such as ${join(out, 'image')}.`);
  const [summary, source] = [readSummary(folder), `${MONOSTATIC_TABLE}.csv`];
  const returns = summary.files.includes(source) ? returnsIn([readTable(folder, source)]) : undefined;
  if (!returns)
    throw new InputError(
      `${folder}: this run has no monostatic echoes over a band. Solve an "rcs" study with "monostatic" directions at ${LEAST_FREQUENCIES} or more frequencies.`,
    );
  const { given } = await readSolvedCase(folder, summary);
  const settings = readImaging(overridden((given.file.study as RcsEntry).imaging, flags), given.scope, FLAGS);
  const aperture = chooseAperture(returns.directions, settings, FLAGS);
  const mesh = await readSolvedMesh(folder, summary, given);
  const target = mesh.scene && solvedTarget(given, mesh.scene).target;

  if (summary.frequenciesSolved < summary.frequencies)
    printMessage('warning', `the run has only ${summary.frequenciesSolved} of its ${summary.frequencies} frequencies.`);
  if (!mesh.scene)
    printMessage('warning', `${mesh.absence} So the image lies round the origin, and aliasing is not checked.`);
  for (const { message } of sweepWarnings(returns, aperture, target)) printMessage('warning', message);
  const layover = aperture && describeLayover(aperture);
  if (layover) printMessage('notice', layover);

  const tables = imagingTables(returns, aperture, target, settings);
  const subject = aperture ? `an image from ${describeAperture(aperture)}` : 'range profiles, since no angle is swept';
  console.log(`${summary.name}: ${subject}`);
  printColumns([
    ['Weighting', describeWindow(settings)],
    ...limitFacts(returns.band, aperture),
    ...tables.filter(({ name }) => name === PEAKS_TABLE).flatMap(linesOfPeaks),
  ]);
  if (out !== undefined) console.log(`Wrote ${out}: ${writeTables(out, tables).join(', ')}`);
}

/** The flags over the run's own settings. Another sweep drops what belongs to the one before. */
function overridden(own: RcsEntry['imaging'], flags: ImagingEntry): ImagingEntry {
  const isMoved = flags.theta !== undefined || flags.phi !== undefined;
  return {
    ...(typeof own === 'object' && own),
    ...(isMoved && { theta: undefined, phi: undefined, centre: undefined, width: undefined, height: undefined }),
    ...(flags.sideLobes !== undefined && { window: 'taylor' }),
    ...flags,
  };
}
