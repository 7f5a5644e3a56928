// What the sections of a report are written from, and what a study type adds to them.
import type { Case } from '../../case/read.ts';
import type { PortView } from '../../results/port-file.ts';
import type { Table } from '../../results/results.ts';
import type { Summary } from '../../results/summary.ts';
import type { Block, Section, Tile } from '../model.ts';
import type { SolvedMesh } from '../solved-case.ts';

export interface ReportedRun {
  folder: string;
  summary: Summary;
  tables: Table[];
  /** The case as it was written, and the same on its mesh. They differ only if it has solids. */
  written: Case;
  given: Case;
  mesh: SolvedMesh;
  /** Absent if the model has none, or if their file is lost. */
  ports?: PortView[];
}

export interface StudyReport {
  /** Such as "Radar cross section report". */
  subject: string;
  /** Those that the study asks for, in hertz, if any. */
  frequencies: number[];
  /** The key figures of the first page. */
  headline: Tile[];
  /** They follow the mesh, and come before the plots. */
  sections: Section[];
  /** In the place of the picture, the mesh, the materials and the fields, for a study that has no mesh of the model. */
  model?: { picture: Block; sections: Section[] };
}

/** The lowest and the highest frequency, or the only one. A static field has none. */
export function bandEnds(frequencies: number[]): number[] {
  const waving = frequencies.filter((frequency) => frequency > 0);
  if (waving.length === 0) return [];
  return [...new Set([Math.min, Math.max].map((pick) => waving.reduce((best, next) => pick(best, next))))];
}
