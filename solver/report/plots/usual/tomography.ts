// The data of a tomography beside its fit.
import type { Table } from '../../../results/results.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import type { Suggestions } from './antenna.ts';

/** With the first port sending, at each receiving port. */
export function networkFitPlots({ name }: Table): Suggestions {
  const plotOf = (ending: string, what: string): PlotSpec => ({
    id: `${name}-${ending}`,
    title: `Data, fit and empty chamber: ${what} of one column of S`,
    ...{ kind: 'cartesian', table: name, x: 'row' },
    quantities: ['data', 'fit', 'empty'].map((source) => `${source}_${ending}`),
  });
  return { usual: [plotOf('db', 'size')], further: [plotOf('phase_deg', 'phase')] };
}
