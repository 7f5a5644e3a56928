// The plots of a cavity's modes.
import { columnOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { modeRows } from '../../../results/tables/modes.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import { hasColumn } from '../cut.ts';
import { newPlot } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

const SHARES = ['material_loss_percent', 'wall_loss_percent'];

export function cavityPlots(table: Table): Suggestions {
  const first = newPlot(table, 'cartesian', columnOf('mode'));
  const other = (name: string, title: string, quantities: string[]): PlotSpec[] =>
    modeRows([table]).some(({ q }) => q < Infinity) && hasColumn(table, quantities[0])
      ? [{ ...first, id: `${first.id}-${name}`, title, quantities }]
      : [];
  return {
    usual: [
      { ...first, title: 'Resonant frequencies', quantities: ['frequency_hz'] },
      ...other('q', 'Unloaded Q', ['q']),
    ],
    further: other('loss', 'Where the power is lost', SHARES),
  };
}
