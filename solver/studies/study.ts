// What every study offers to the command line and the app.
import type { Case } from '../case/read.ts';
import type { Finding } from '../errors.ts';
import type { Model } from '../maxwell/model.ts';
import type { Job } from '../parallel/job.ts';
import type { Results } from '../results/results.ts';

export interface SolverSettings {
  method: 'auto' | 'direct';
  order: number | 'auto';
}

/** A model that is numbered and analysed, with nothing large allocated yet. */
export interface Plan {
  method: 'direct';
  /** The highest order of any element. */
  order: number;
  unknowns: number;
  /** The estimated peak of the whole process. */
  memoryBytes: number;
  /** The estimated time of one frequency on this machine. */
  secondsPerFrequency: number;
  /** What was picked or assumed, for the user's information. */
  notices: Finding[];
  /** What may make the result wrong. */
  warnings: Finding[];
  /** Solves one frequency. Call it for one at a time: the calls share their memory. */
  solve(frequency: number, job: Job): Promise<Results>;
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
}

export interface Study<Settings extends StudySettings = StudySettings> {
  /** Needs no mesh. */
  read(given: Case): Settings;
  plan(model: Model, settings: Settings, solver: SolverSettings, resources: Resources): Plan;
}
