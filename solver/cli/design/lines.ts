// The lines that open the summary of a design. Those that follow them are of the point that is shown.
import { describeSet } from '../../report/design/point-sheet.ts';
import { POINTS_FILE } from '../../results/design.ts';
import type { Summary } from '../../results/summary.ts';
import { DESIGN_LINES } from './registry.ts';

export function designLines(folder: string, summary: Summary): string[][] {
  if (!summary.design) return [];
  const { type, points, failed, cached, shown } = summary.design;
  const counts = [
    `${points - failed} solved`,
    cached > 0 && `${cached} found in the cache`,
    failed > 0 && `${failed} failed (see ${POINTS_FILE})`,
  ];
  return [
    ['Points', counts.filter(Boolean).join(', ')],
    ...(DESIGN_LINES[type]?.(folder, summary) ?? []),
    ...(shown ? [['Shown', `point ${shown.point}: ${describeSet(shown.set)}`]] : []),
  ];
}
