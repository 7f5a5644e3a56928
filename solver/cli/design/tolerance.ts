// `boresight tolerance`, and the lines of a solve's summary that say how the measures scatter.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ToleranceModel } from '../../design/tolerance/model.ts';
import { readModel } from '../../design/tolerance/read.ts';
import { sobolIndices, statisticsAt } from '../../design/tolerance/statistics.ts';
import { toleranceTables } from '../../design/tolerance/tables.ts';
import { InputError } from '../../errors.ts';
import { formatError, formatLimit, formatYield, measureRow } from '../../report/design/tolerance/measure-rows.ts';
import { isDecibels } from '../../results/columns.ts';
import { csvFile } from '../../results/csv.ts';
import { ResultFolder } from '../../results/folder.ts';
import { readSummary } from '../../results/read.ts';
import { SUMMARY_FILE, type Summary } from '../../results/summary.ts';
import { printColumns } from '../print.ts';

export interface ToleranceFlags {
  scale: string;
  out?: string;
}

export function toleranceLines(folder: string, summary: Summary): string[][] {
  const model = readModel(folder, summary);
  return model ? linesAt(model, 1) : [];
}

function linesAt(model: ToleranceModel, scale: number): string[][] {
  const { measures, passing } = statisticsAt(model, scale);
  const lines = measures.flatMap((spread) => {
    const [{ measure }, [name, , mean, deviation, low, high]] = [spread, measureRow(spread)];
    const ofPower = isDecibels(measure.column.unit) ? ' of the power' : '';
    const causes = sobolIndices(model, measure, scale)
      .map(({ total }, i) => ({ total, text: `${model.inputs[i].name} ${Math.round(100 * total)}%` }))
      .sort((a, b) => b.total - a.total)
      .slice(0, 3);
    const details = [
      spread.passing !== undefined && `${formatYield(spread.passing)} are ${formatLimit(measure)}`,
      causes.length > 1 && `total indices ${causes.map(({ text }) => text).join(', ')}`,
      `model error ${formatError(measure.error)} of the deviation`,
    ];
    return [
      [name, `mean ${mean}, deviation ${deviation}${ofPower}, 90% from ${low} to ${high}`],
      ['', details.filter(Boolean).join('; ')],
    ];
  });
  if (passing !== undefined) lines.unshift(['Yield', formatYield(passing)]);
  return lines.map(([name, text]) => [name, text.replaceAll('−', '-')]);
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
  const files = out === undefined ? [] : writeTables(model, scale, out);
  console.log(`${summary.name}: at ${Number((100 * scale).toPrecision(6))}% of the tolerances`);
  const results = out === undefined ? 'none are written without --out' : `${out}: ${files.join(', ')}`;
  printColumns([...linesAt(model, scale), ['Tables', results]]);
}

function writeTables(model: ToleranceModel, scale: number, out: string): string[] {
  if (out === '' || existsSync(join(out, SUMMARY_FILE)))
    throw new InputError(`--out: ${out === '' ? 'the name is empty' : `${out} holds a run`}. Name another folder.`);
  const files = new Map(toleranceTables(model, scale).map((table) => [`${table.name}.csv`, csvFile(table)]));
  const folder = new ResultFolder(out);
  try {
    folder.write(files, []);
  } finally {
    folder.close();
  }
  return [...files.keys()];
}
