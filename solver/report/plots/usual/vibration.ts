// The plots of a structure's modes.
import { columnOf } from '../../../results/columns.ts';
import type { Table } from '../../../results/results.ts';
import { newPlot } from '../new-plot.ts';
import type { Suggestions } from './antenna.ts';

const EFFECTIVE_MASSES = ['x', 'y', 'z'].map((axis) => `mass_${axis}_percent`);

export function structurePlots(table: Table): Suggestions {
  const usual = newPlot(table, 'cartesian', columnOf('mode'));
  return {
    usual: [{ ...usual, title: 'Natural frequencies', quantities: ['frequency_hz'] }],
    further: [{ ...usual, id: `${usual.id}-masses`, title: 'Effective masses', quantities: EFFECTIVE_MASSES }],
  };
}
