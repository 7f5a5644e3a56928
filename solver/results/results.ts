// What a study returns. Writers, plots and reports read this model and know nothing of any one study.
import type { Complex } from '../math/complex.ts';
import type { Accuracy } from './accuracy.ts';

export interface Column {
  /** The heading in the CSV file, such as `vv_dbsm`. */
  key: string;
  label: string;
  unit: string;
  /** Of a parameter in a table of design points: whether its values are an axis of a grid. */
  varied?: 'grid' | 'freely';
}

export interface Table {
  /** The file's name without its extension. */
  name: string;
  columns: readonly Column[];
  /** Row by row, in the columns' units. */
  values: Float64Array;
}

/** Tables that follow from one of a whole sweep. They are no part of what a run resumes, and are made afresh. */
export interface Closing {
  /** The names of the table that they come from, and their own. */
  source: string;
  tables: string[];
  make: (source: Table) => Table[];
}

/** A complex quantity at each point of a field. */
export interface Quantity {
  name: string;
  unit: string;
  components: number;
  /** A (real, imaginary) pair per component and point. */
  values: Float64Array;
  /** Whether it is no phasor, so that only the real parts count. */
  isReal?: boolean;
}

/** Quantities sampled on straight triangles or tetrahedra. */
export interface Field {
  /** The file's name without its extension; the writer adds what tells the frequencies apart. */
  name: string;
  /** x, y, z of each point, in metres. */
  points: Float64Array;
  verticesPerCell: 3 | 4;
  cells: Int32Array;
  quantities: Quantity[];
}

/** A row for each port, and a column for each of as many independent states. */
export interface States {
  voltages: Complex[][];
  currents: Complex[][];
}

/** The ports of a model at one frequency. */
export interface Network {
  frequency: number;
  /** Row by row, for power waves. */
  s: Complex[][];
  /** The impedance that each port's waves refer to. */
  references: Complex[];
  /** The propagation constant and the characteristic impedance, for each port that is a mode. */
  lines: ({ gamma: Complex; ohms: Complex } | undefined)[];
  /** Of the ports, as the user knows them. */
  names?: string[];
  /** For a unit wave into each port in turn, up to one phase. They hold resistances that `s` is too coarse for. */
  circuit?: States;
}

export interface Results {
  tables: Table[];
  network?: Network;
  fields: Field[];
  /** Further files, by name. */
  files?: ReadonlyMap<string, Uint8Array>;
  /** Plain data that lets fields be evaluated later: what every frequency shares, and this one's own. */
  solution?: { shared: unknown; own: unknown };
  /** Plain data that gives the far field in every direction later. */
  farField?: { frequency: number };
  /** What the solve itself casts doubt on, by kind. A run keeps the first of each kind. */
  warnings?: Record<string, string>;
  /** Of a solve that refines as it goes: what it ended with, in the place of what was planned. A run keeps the highest. */
  refined?: { method: string; order: number; unknowns: number };
  /** A run keeps the largest of each. */
  accuracy?: Pick<Accuracy, 'degreeChange' | 'fitError'>;
  /** The largest relative residual of the linear systems behind these results. */
  residual: number;
  /** Outer Krylov steps; 0 on the direct path. */
  iterations: number;
  /** Of the excitation that took longest: the relative residual at the start and after each of those steps. */
  history?: number[];
}
