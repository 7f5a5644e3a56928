// boresight tolerance DIR --scale … --out FOLDER
import { readModel } from '../design/tolerance/read.ts';
import { toleranceTables } from '../design/tolerance/tables.ts';
import { InputError } from '../errors.ts';
import { readSummary } from '../results/read.ts';
import { printColumns } from './print.ts';
import { linesAt } from './summary/design/tolerance.ts';
import { holdsRun, writeTables } from './write-tables.ts';

export interface ToleranceFlags {
  scale: string;
  out?: string;
}

export function tolerance(folder: string, { scale: written, out }: ToleranceFlags): void {
  const scale = Number(written.replace(/%$/, '').trim() || NaN) / (written.endsWith('%') ? 100 : 1);
  if (!(scale >= 0 && scale <= 1)) {
    const cure = scale > 1 ? 'For wider tolerances, solve the case with them.' : 'Write one such as 0.5 or 50%.';
    throw new InputError(`--scale: ${JSON.stringify(written)} is not a number from 0 to 1. ${cure}`);
  }
  const summary = readSummary(folder);
  const model = readModel(folder, summary);
  if (!model) {
    throw new InputError(
      summary.design?.type === 'tolerance'
        ? `${folder}: this tolerance analysis has not finished. Run its "solve" command again.`
        : `${folder}: this is not a tolerance analysis. Give the case a "design" of the type "tolerance", and solve it.`,
    );
  }
  if (out !== undefined && (out === '' || holdsRun(out)))
    throw new InputError(`--out: ${out === '' ? 'the name is empty' : `${out} holds a run`}. Name another folder.`);
  const files = out === undefined ? [] : writeTables(out, toleranceTables(model, scale));
  console.log(`${summary.name}: at ${Number((100 * scale).toPrecision(6))}% of the tolerances`);
  const results = out === undefined ? 'none are written without --out' : `${out}: ${files.join(', ')}`;
  printColumns([...linesAt(model, scale), ['Tables', results]]);
}
