// What the app's host may ask of a solver process. Paths are absolute. Only types live here, so any process may import it.
import type { ColumnPreview } from '../case/measured.ts';
import type { CaseDraft, TableRow } from '../case/schema.ts';
import type { ClusterSettings } from '../design/cluster/settings.ts';
import type { Vector } from '../math/vector.ts';
import type { Measurement } from '../report/plot-spec.ts';
import type { ReportRequest } from '../report/request.ts';
import type { DesignResults } from '../results/design.ts';
import type { Field, Table } from '../results/results.ts';
import type { Plane, Scene, SectionPiece } from '../results/scene.ts';
import type { Summary } from '../results/summary.ts';
import type { PortFields } from '../studies/antenna/array.ts';
import type { Estimate, Progress } from '../studies/options.ts';
import type { Drawing } from '../studies/section/drawing.ts';
import type { VolumeOutline, VolumeRequest } from '../studies/volume/kept.ts';
import type { KeptSolutions } from '../studies/waves/views.ts';

export interface Problem {
  severity: 'error' | 'warning' | 'notice';
  /** The cause and the cure, with no file name or line. */
  message: string;
  /** The key of the case that is to blame, such as ["materials", "absorber", "epsilon"]. */
  path?: (string | number)[];
  /** A point in the model, in the mesh's unit. */
  place?: Vector;
}

export interface Verdict {
  problems: Problem[];
  /** Absent if there is an error other than a lack of memory. */
  estimate?: Estimate;
  /** In hertz, if the study's frequencies can be read. */
  frequencies?: number[];
}

/** The solids of a case as they are drawn, before they are meshed. It does not depend on materials or frequency. */
export interface Preview {
  /**
   * Its groups are the bodies, coats, sheets and faces, under their keys in `regions` and `boundaries`. If a step has
   * failed, it shows what could be built without that step. Absent if that is nothing.
   */
  scene?: Scene;
  /** Each `path` leads into the solid that is to blame. */
  problems: Problem[];
}

export interface RunResults {
  summary: Summary;
  tables: Table[];
  solutions?: KeptSolutions;
  /** The frequencies at which the far field of each port is kept. */
  farFields?: number[];
  /** Of a cross section. */
  outline?: Drawing;
  design?: DesignResults;
}

/** A square grid on a plane. Lengths are in metres. */
export interface SliceRequest extends Plane {
  width: number;
  /** Points along each side. */
  resolution: number;
}

export interface SolverService {
  /** Reads a mesh, with `onStep`, and writes its `Scene` to `out` as packed data. */
  writeScene(mesh: string, out: string): Promise<void>;
  /** Never fails for bad input, nor for a missing Gmsh: that is in the problems. */
  preview(casePath: string): Promise<Preview>;
  /**
   * Meshes the solids of a case, with `onStep`. Returns the case that names that mesh by its absolute path instead, with
   * `regions` and `boundaries` to match.
   */
  mesh(casePath: string): Promise<CaseDraft>;
  /** The plane is in the mesh's unit. */
  section(mesh: string, plane: Plane): Promise<SectionPiece[]>;
  /** Never fails for bad input: that is in the verdict. */
  check(casePath: string): Promise<Verdict>;
  /** Solves or resumes, with `onProgress` and `onMessage`. A design takes what points it can from the `earlier` folders. */
  solve(casePath: string, folder: string, threads?: number, earlier?: string[]): Promise<Summary>;
  /** The same by Slurm. To cancel this call leaves the tasks to run. */
  solveOnCluster(casePath: string, folder: string, settings: ClusterSettings, earlier?: string[]): Promise<Summary>;
  /** Makes a running `solve` or `mesh` fail with `Cancelled`. */
  cancel(): Promise<void>;
  /** Of a finished or unfinished run. */
  results(folder: string): Promise<RunResults>;
  /** The quantities J_v, M_v, J_h and M_h on the surface. For an antenna, here and below, ports' labels replace v and h. */
  currents(folder: string, frequency: number): Promise<Field>;
  /** The total fields E_v, H_v, E_h and H_h, and a wave's scattered Es_v and Es_h. All are zero where the wave cannot go. */
  slice(folder: string, frequency: number, request: SliceRequest): Promise<Field>;
  /** The amplitudes F_v and F_h, each as its θ and φ components on the unit sphere. In metres, or for a port in volts. */
  pattern(folder: string, frequency: number): Promise<Field>;
  /** E_1, E_2 … on the triangles of the wave ports: each port's own mode, with one watt. */
  portModes(folder: string, frequency: number): Promise<Field>;
  portFields(folder: string, frequency: number): Promise<PortFields>;
  /** Of a run that kept a volume solution. One without frequencies has the step 0. */
  volumeOutline(folder: string, frequency: number): Promise<VolumeOutline>;
  /** One reading on the skin or a slice, and then the displacement if there is one. */
  volumeField(folder: string, frequency: number, request: VolumeRequest): Promise<Field>;
  readMaterialTable(path: string): Promise<TableRow[]>;
  /** `options` settle what the file leaves ambiguous. */
  readMeasurement(path: string, options?: Record<string, string | number>): Promise<Measurement>;
  /** The start of each column of a measured table, for the user to say what it holds. */
  previewMeasurement(path: string): Promise<ColumnPreview[]>;
  report(request: ReportRequest): Promise<void>;
}

/** What a solver process tells its host, unasked. */
export interface SolverEvents {
  /** Of any long call other than `solve`. */
  onStep(stage: string, fraction: number): void;
  /** `residual` is the largest so far, once a frequency is finished. */
  onProgress(progress: Progress & { residual?: number }): void;
  onMessage(kind: 'notice' | 'warning', text: string): void;
}

export type { PortFields, ReportRequest, Scene, VolumeOutline, VolumeRequest };
