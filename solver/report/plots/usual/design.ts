// The plots that each type of design puts before those of its study. A new type needs one line here.
import type { Table } from '../../../results/results.ts';
import type { Suggestions } from './antenna.ts';
import { optimisationPlots } from './optimum.ts';
import { parameterSweepPlots } from './point.ts';

/** `tables` are all that have rows. `ofStudy` are the plots of the point that is shown; the design's own tables get no others. */
type Suggest = (tables: Table[], ofStudy: Suggestions) => Suggestions;

export const DESIGN_PLOTS: Partial<Record<string, Suggest>> = {
  sweep: parameterSweepPlots,
  optimise: optimisationPlots,
};
