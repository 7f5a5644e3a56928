// What the report of a design is written from, and what a type of design adds to it.
import type { Case } from '../../case/read.ts';
import type { DesignResults, DesignSummary } from '../../results/design.ts';
import type { Table } from '../../results/results.ts';
import type { Summary } from '../../results/summary.ts';
import type { Section, Tile } from '../model.ts';

export interface ReportedDesign extends DesignResults {
  folder: string;
  summary: Summary;
  design: DesignSummary;
  /** Its own, and those of the point that is shown. */
  tables: Table[];
  /** The case at its own parameters, with its `design`. */
  written: Case;
}

export interface DesignReport {
  /** Such as "Parameter sweep report". */
  subject: string;
  /** The key figures of the first page, in the place of the study's. */
  headline: Tile[];
  /** They come first. The design's plots and its points follow, and then the ordinary sections of the point that is shown. */
  sections: Section[];
}
