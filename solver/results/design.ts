// What a design loop adds to its result folder. This file runs in the browser too.
import type { Column } from './results.ts';

/** It holds an ordinary result folder for each design point, named by the point's content. */
export const POINTS_FOLDER = 'points';
/** Every point that was tried, as a list of `PointRecord`. */
export const POINTS_FILE = 'points.json';
/** The parameters and the measures of the points that were solved. */
export const POINTS_TABLE = 'points';

/** A table of the study, for all the points, with the column `point` in front. */
export const stackedName = (table: string): string => `${POINTS_TABLE}-${table}`;

export const isStacked = (table: string): boolean => table.startsWith(stackedName(''));

/** Whether a table is the design's own, and not one of the point that is shown. */
export const isOfDesign = (table: string, design?: DesignSummary): boolean =>
  design?.files.includes(`${table}.csv`) ?? false;

export interface PointRecord {
  /** From 1. */
  point: number;
  /** In SI units and degrees, and as the case would write them. */
  parameters: Record<string, number>;
  set: Record<string, number | string>;
  /** Its folder in `points`. */
  key: string;
  /** Why it has no results. */
  failure?: string;
  warnings?: string[];
}

/** In summary.json. The rest of that file, and the study's own files beside it, are those of the point that is shown. */
export interface DesignSummary {
  type: string;
  /** Points tried so far, those of them that failed, and those that were found solved. */
  points: number;
  failed: number;
  cached: number;
  /** How many points it takes, at most. */
  planned: number;
  shown?: Pick<PointRecord, 'point' | 'set' | 'key'>;
  /** Those of the table of points, whose keys alone do not tell a parameter from a measure. */
  columns?: readonly Column[];
  /** Those of the folder's files that are the design's own. */
  files: string[];
}

export interface DesignResults {
  points: PointRecord[];
  /** Its other files, by name: the content of a JSON file, and the bytes of any other. */
  files: Record<string, unknown>;
}
