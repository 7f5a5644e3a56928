// Which of the usual plots are worth their paper. The app keeps the others, for there they can be read off and cut anew.
import { POINTS_TABLE } from '../../../results/design.ts';
import { MODES_TABLE } from '../../../results/tables/modes.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { figureOf, type PlotSources } from '../figure.ts';

/** In degrees. A narrower sweep leaves most of a dial empty. */
const NARROWEST_POLAR = 180;
/** With fewer values of a parameter, the curves of a measure say more than its map. */
const FEWEST_IN_MAP = 4;
/** A report has a table of the modes, and the error at which an adaptive sweep ended. */
const TOLD_IN_WORDS = [MODES_TABLE, 'sweep'];

export function worthPrinting(usual: PlotSpec[], sources: PlotSources): PlotSpec[] {
  const hasCartesian = ({ table, x }: PlotSpec): boolean =>
    usual.some((other) => other.kind === 'cartesian' && other.table === table && other.x === x);
  return usual.filter((spec) => {
    if (TOLD_IN_WORDS.includes(spec.table)) return false;
    if (spec.kind === 'smith') return true;
    const { curves, grid } = figureOf(spec, sources);
    if (grid) return spec.table !== POINTS_TABLE || Math.min(grid.x.length, grid.y.length) >= FEWEST_IN_MAP;
    const spans = curves.map(({ x }) => x[x.length - 1] - x[0]);
    return spans.some((span) => (spec.kind === 'polar' && hasCartesian(spec) ? span >= NARROWEST_POLAR : span > 0));
  });
}
