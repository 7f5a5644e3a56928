// The usual plots of a cross section's near field.
import type { Table } from '../../../results/results.ts';
import type { PlotSpec } from '../../plot-spec.ts';
import type { Suggestions } from './antenna.ts';

export function nearFieldPlots({ name }: Table): Suggestions {
  const mapOf = (key: string, title: string): PlotSpec => ({
    ...{ id: `${name}-map-${key}`, title, table: name, quantities: [key] },
    ...{ kind: 'map', x: 'u_m', y: 'v_m' },
  });
  return {
    usual: [mapOf('e_tm_vm', 'E along the axis, TM'), mapOf('h_te_am', 'H along the axis, TE')],
    further: [
      mapOf('e_tm_real_vm', 'E along the axis at one instant, TM'),
      mapOf('h_te_real_am', 'H along the axis at one instant, TE'),
    ],
  };
}
