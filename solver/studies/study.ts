// What every study offers to the command line and the app.
import type { Case } from '../case/read.ts';
import type { Finding } from '../errors.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import type { Discretisation, Layout, Orders } from '../maxwell/discretisation.ts';
import type { IterativeSettings } from '../maxwell/iterative/settings.ts';
import type { Method } from '../maxwell/method.ts';
import type { Model } from '../maxwell/model.ts';
import type { Refinement } from '../mesh/lineage.ts';
import type { Job } from '../parallel/job.ts';
import type { PortView } from '../results/port-file.ts';
import type { Closing, Results } from '../results/results.ts';
import type { LevelFacts } from '../results/summary.ts';

export interface SolverSettings {
  method: Method | 'auto';
  order: number | 'auto';
  refine: number | 'auto';
  refinement: Refinement;
  iteration: IterativeSettings;
  /** Gives each element its order, in the place of `order`. */
  orders?: (layout: Layout) => Orders;
  /** Whether an adaptive sweep was asked for. */
  interpolated?: boolean;
}

/** A model that is numbered and analysed, with nothing large allocated yet. */
export interface Plan {
  method: Method | 'spectral';
  levels?: LevelFacts[];
  /** The highest order of any element. */
  order: number;
  unknowns: number;
  /** The estimated peak of the whole process, which must fit. */
  memoryBytes: number;
  /** The part of it that is seldom used, as when a factorisation fails in single precision. */
  reserveBytes?: number;
  /** What it is likely to add where memory is free, as its orders rise or its garbage gathers. This need not fit. */
  growthBytes?: number;
  /** The estimated time of one frequency on this machine. */
  secondsPerFrequency: number;
  /** What was picked or assumed, for the user's information. */
  notices: Finding[];
  /** What may make the result wrong. */
  warnings: Finding[];
  /** Solves one frequency. Call it for one at a time: the calls share their memory. */
  solve(frequency: number, job: Job): Promise<Results>;
  closing?: Closing;
  /** With this, a sweep can be adaptive. */
  interpolation?: Interpolation;
  /** With these, the error can be estimated. */
  orders?: Orders;
  /** Solves as `solve` does, and shows the solution. With this, the refinement can be adaptive. */
  examine?(frequency: number, job: Job): Promise<Examined>;
  /** Whether refinement may only raise orders. */
  keepsMesh?: boolean;
  /** The ports and lumped elements, for the report. */
  portViews?(frequency: number): PortView[];
}

/** A column for each excitation. */
export interface Unknowns {
  currents: DenseMatrix;
  field: DenseMatrix;
}

export interface Examined extends Unknowns {
  discretisation: Discretisation;
  results: Results;
}

/** Blocks of (real, imaginary) pairs that vary smoothly with the frequency, as whatever is linear in the solution does. */
export type State = Float64Array[];

export interface Sample extends Partial<Pick<Results, 'iterations' | 'history'>> {
  state: State;
  residual: number;
  /** How many modes propagate. No interpolant reaches across a change of this, since a cut-off is a branch point. */
  regime?: number;
  /** Plain data that is not interpolated. Between the full solves it is that of the nearest. */
  details?: unknown;
}

/** A solve in two halves, so that a sweep can interpolate between them. See `band/network-state.ts` for an example. */
export interface Interpolation {
  /** Whether an automatic sweep is adaptive. */
  byDefault: boolean;
  stateBytes: number;
  /** The estimated time of `results`. */
  secondsPerResult: number;
  /** Solves in full. The state shares no memory with a later one. */
  sample(frequency: number, job: Job): Promise<Sample>;
  /** The error of a prediction, in the measure of the sweep's tolerance. It may overwrite the prediction. */
  distance(frequency: number, predicted: State, solved: State, job: Job): Promise<number>;
  /** The state is in shared memory, and may be overwritten. */
  results(frequency: number, sample: Sample, job: Job): Promise<Results>;
}

export type Findings = Pick<Plan, 'notices' | 'warnings'>;

export interface Resources {
  threads: number;
  /** The memory that the solve may use. */
  memoryBytes: number;
}

export interface StudySettings {
  /** In hertz. */
  frequencies: number[];
  /** The names of the tables that the frequencies add to. */
  tables: string[];
  /** The steps of the run, if they are not the frequencies. */
  steps?: number[];
  /** Files of data, and a hash of what counts in them, unless the identity of a shape holds that. */
  inputs?: { paths: string[]; digest?: string };
}

export interface Study<Settings extends StudySettings = StudySettings> {
  /** Needs no mesh. */
  read(given: Case): Settings;
  plan(model: Model, settings: Settings, solver: SolverSettings, resources: Resources): Plan;
}
