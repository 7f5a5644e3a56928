// What each type of design adds to its reports. A new type needs one line here.
import type { DesignReport, ReportedDesign } from './subject.ts';
import { sweepReport } from './sweep.ts';

export const DESIGN_REPORTS: Partial<Record<string, (run: ReportedDesign) => DesignReport>> = {
  sweep: sweepReport,
};
