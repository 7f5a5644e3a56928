// The lines of a solve's summary that say how the measures scatter.
import type { ToleranceModel } from '../../../design/tolerance/model.ts';
import { readModel } from '../../../design/tolerance/read.ts';
import { sobolIndices, statisticsAt } from '../../../design/tolerance/statistics.ts';
import { formatError, formatLimit, formatYield, measureRow } from '../../../report/design/tolerance/measure-rows.ts';
import { isDecibels } from '../../../results/columns.ts';
import type { Summary } from '../../../results/summary.ts';

export function toleranceLines(folder: string, summary: Summary): string[][] {
  const model = readModel(folder, summary);
  return model ? linesAt(model, 1) : [];
}

export function linesAt(model: ToleranceModel, scale: number): string[][] {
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
