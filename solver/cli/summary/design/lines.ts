// The lines that open the summary of a design. Those that follow them are of the point that is shown.
import { describeSet } from '../../../report/design/point-sheet.ts';
import { POINTS_FILE } from '../../../results/design.ts';
import type { Summary } from '../../../results/summary.ts';
import { DESIGN_LINES } from './registry.ts';

export function designLines(folder: string, summary: Summary): string[][] {
  if (!summary.design) return [];
  const { type, points, failed, cached, shown } = summary.design;
  const solved = `${points - failed} solved${cached > 0 ? ` (${cached} from the cache)` : ''}`;
  return [
    ['Points', failed > 0 ? `${solved}, ${failed} failed (see ${POINTS_FILE})` : solved],
    ...(DESIGN_LINES[type]?.(folder, summary) ?? []),
    ...(shown ? [['Shown', `point ${shown.point}: ${describeSet(shown.set)}`]] : []),
  ];
}
