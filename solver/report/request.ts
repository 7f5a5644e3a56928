// What a report is made from. Only types live here, so any process may import it.
import type { Measurement, PlotSpec } from './plot-spec.ts';
import type { ReportSettings } from './settings.ts';

export interface ReportRequest {
  /** The result folder that is reported. */
  folder: string;
  /** Ends in .pdf or .html. */
  out: string;
  settings?: ReportSettings;
  /** By default, the usual plots of the study. */
  plots?: PlotSpec[];
  /** The folders and names of the runs that the plots may refer to, by id, and the id of the reported one. */
  runs?: Record<string, { folder: string; name: string }>;
  run?: string;
  measurements?: Measurement[];
  /** The design points whose curves are laid over each other. By default a spread of them. */
  points?: number[];
}
