// What a design loop offers, and what it is given. It knows its study only by the tables that come back.
import type { CaseFile } from '../case/schema.ts';
import type { Scope } from '../case/scope.ts';
import type { Finding } from '../errors.ts';
import type { PointRecord } from '../results/design.ts';
import type { Table } from '../results/results.ts';
import type { Variable } from './variables.ts';

export interface Evaluation extends PointRecord {
  /** Of the design's variables, in their order. They are rounded to what the case was given. */
  values: number[];
  /** The case's parameters at this point. */
  scope: Scope;
  /** Reads them from its folder. A point that failed has none. */
  tables: () => Table[];
}

export interface Bench {
  /**
   * Solves the points that the cache lacks. One that fails comes back with its reason. `each` hears them as they end,
   * which on a cluster is in any order; after it the outcome may be saved.
   */
  evaluate: (points: readonly (readonly number[])[], each?: (evaluation: Evaluation) => void) => Promise<Evaluation[]>;
}

export interface Outcome {
  tables: Table[];
  files?: Map<string, Buffer>;
  /** The point whose own results stand in the folder. By default the first that was solved. */
  shown?: Evaluation;
  warnings?: string[];
}

/** It serves one run. It must ask for the same points when it gets the same answers, since that is how it resumes. */
export interface Design {
  variables: Variable[];
  /** How many solves it takes, or with `isLimit` may take. */
  solves: number;
  isLimit?: boolean;
  /** Whether a point at which a measure has no value counts as solved, with a warning. By default it has failed. */
  allowsGaps?: boolean;
  /** Whether its first point is solved with the fields that the study asks for, so that showing it takes no more. */
  showsFirst?: boolean;
  notices?: Finding[];
  /** Where it starts, if that is not at the case's own values. It is checked and estimated there. */
  start?: PointRecord['set'];
  /** Changes the case of every point. */
  amend?: (file: CaseFile) => CaseFile;
  run: (bench: Bench) => Promise<void>;
  /** What is known so far. It is asked for during the run, at its end, and when it is interrupted. */
  outcome: () => Outcome;
}
