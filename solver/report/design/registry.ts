// What each type of design adds to its reports. A new type needs one line here.
import { optimisationReport } from './optimisation.ts';
import type { DesignReport, ReportedDesign } from './subject.ts';
import { sweepReport } from './sweep.ts';
import { toleranceReport } from './tolerance/report.ts';

export const DESIGN_REPORTS: Partial<Record<string, (run: ReportedDesign) => DesignReport>> = {
  sweep: sweepReport,
  optimise: optimisationReport,
  tolerance: toleranceReport,
};
