// What the writer of a result folder is told of its run.
import type { ClusterFacts } from './cluster.ts';
import type { Closing } from './results.ts';
import type { RunFacts } from './summary.ts';

export interface Run {
  /** Runs with the same fingerprint may continue each other. */
  fingerprint: string;
  facts: RunFacts;
  /** The path of the case file, which may lie in the folder. */
  input: string;
  /** So may its mesh. */
  inputMesh: string;
  /** And these other inputs. */
  reads?: string[];
  /** The names of the further files that its results will bring. */
  writes?: string[];
  closing?: Closing;
  /** Of a run on a cluster: the tasks that have solved for it so far. */
  cluster?: () => ClusterFacts | undefined;
  solvedCase: unknown;
  /** Files that belong with the case as solved, by name. */
  companions: ReadonlyMap<string, Buffer>;
  tables: string[];
  /** For each frequency, what its field files' names end with. */
  tags: string[];
  restart: boolean;
  /** On the clock of `performance.now`. */
  startedAt: number;
  onNotice(text: string): void;
  onWarning?(text: string): void;
}
