// The one API between the renderer and its host, over Electron's IPC or a WebSocket. A host has one project open.
// A call that fails rejects with an Error whose name is InputError, SolveError or Cancelled, or else it is a bug.
import type { ColumnPreview } from '../solver/case/measured.ts';
import type { CaseDraft, TableRow } from '../solver/case/schema.ts';
import type { ClusterSettings } from '../solver/design/cluster/settings.ts';
import type { Measurement } from '../solver/report/plot-spec.ts';
import type { Field } from '../solver/results/results.ts';
import type { Plane, Scene, SectionPiece } from '../solver/results/scene.ts';
import type { Summary } from '../solver/results/summary.ts';
import type {
  PortFields,
  Preview,
  RunResults,
  SliceRequest,
  Verdict,
  VolumeOutline,
  VolumeRequest,
} from '../solver/service/protocol.ts';
import type { Progress } from '../solver/studies/options.ts';
import type { ProjectDocument } from './document.ts';

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  /** The sizes of the panes, by name. */
  panes: Record<string, number>;
  threads?: number;
  /** Whether runs go to the cluster, where there is one. */
  onCluster?: boolean;
  cluster?: ClusterSettings;
}

export interface Environment {
  kind: 'electron' | 'browser';
  version: string;
  separator: string;
  /** Where new projects go by default. */
  projectsFolder: string;
  hasSlurm: boolean;
  preferences: Preferences;
  recent: { name: string; folder: string; openedAt: string }[];
  /** `picture` is a data URL. */
  examples: { id: string; name: string; description: string; study: string; picture?: string }[];
  /** The project that is open already, as after a reload of the page. */
  project?: Project;
  jobs: Job[];
}

export interface Run {
  id: string;
  name: string;
  createdAt: string;
  /** The case that it was made from. Its mesh is named as in the project's case, and stays in the project. */
  case: CaseDraft;
  /** If that case has solids: the same case on the mesh that was made of them, once there is one. */
  meshed?: CaseDraft;
  /** A run whose solver or host was killed is "interrupted". */
  status: 'queued' | Summary['status'];
  /** Absent until the solver has started. */
  summary?: Summary;
  /** Why it failed, which may have been before the solver wrote a summary. */
  error?: string;
}

export interface Project {
  folder: string;
  /** As last saved. */
  document: ProjectDocument;
  /** Unsaved work that a crash left. */
  recovery?: { document: ProjectDocument; savedAt: string };
  runs: Run[];
}

/** `iteration` is the latest, and stays when its steps are over. */
export interface Job extends Pick<Progress, 'levels' | 'iteration' | 'design' | 'shape' | 'tasks'> {
  /** The id of its run. */
  run: string;
  state: 'queued' | 'running' | 'cancelling' | 'finished' | 'cancelled' | 'failed';
  /** If so, it goes on when its project is closed. */
  onCluster?: boolean;
  stage: string;
  fraction: number;
  solved: number;
  frequencies: number;
  secondsLeft?: number;
  residual?: number;
  error?: string;
}

export interface FileRequest {
  mode: 'open' | 'save' | 'folder';
  title: string;
  /** Without dots. */
  extensions?: string[];
  suggestedName?: string;
}

export interface FolderListing {
  path: string;
  parent?: string;
  entries: { name: string; kind: 'file' | 'folder' | 'project'; bytes: number; modifiedAt: string }[];
}

export type Command =
  | 'new' | 'open' | 'importMesh' | 'importCad' | 'save' | 'saveAs' | 'exportArchive' | 'close' | 'quit'
  | 'undo' | 'redo' | 'mesh' | 'solve' | 'report'; // prettier-ignore

export interface HostApi {
  environment(): Promise<Environment>;
  setPreferences(preferences: Preferences): Promise<void>;

  /** The native dialog. Only Electron has one; in a browser the renderer shows its own, by `listFolder`. */
  chooseFile(request: FileRequest): Promise<string | null>;
  /** By default the folder of the last file that was used. */
  listFolder(path?: string): Promise<FolderListing>;
  makeFolder(path: string): Promise<void>;
  /** For a file dropped on a browser. Pieces with the same id are appended; returns the path of the temporary copy. */
  upload(id: string, name: string, bytes: Uint8Array): Promise<string>;
  /** Writes an export, such as a plot, atomically. */
  writeFile(path: string, bytes: Uint8Array): Promise<void>;

  /**
   * Opens a project by its folder or project file. A mesh, a CAD file, a case file or an archive becomes a new project
   * in `projectsFolder`. The project that was open is closed only once this has succeeded.
   */
  open(path: string): Promise<Project>;
  /** Makes a new project with no solids yet. */
  create(): Promise<Project>;
  /** Makes a new project from an example. */
  openExample(id: string): Promise<Project>;
  save(document: ProjectDocument): Promise<void>;
  /** Copies the project with its runs to a new folder, saves there, and goes on there. */
  saveAs(document: ProjectDocument, folder: string): Promise<Project>;
  /** Keeps unsaved work for recovery; `null` says that there is none. It also tells the host whether to ask at a quit. */
  autosave(document: ProjectDocument | null): Promise<void>;
  exportArchive(document: ProjectDocument, path: string): Promise<void>;
  /** Cancels the jobs on this machine and drops unsaved work. */
  close(): Promise<void>;
  /** Ends the app, after the renderer has asked about unsaved work. */
  quit(): Promise<void>;

  /** Copies a mesh into the project and reads it. Returns the value for `geometry.mesh`. */
  importMesh(path: string): Promise<string>;
  /** Copies a STEP, IGES, BREP or STL file into the project. Returns the value for the `file` of a solid. */
  importCad(path: string): Promise<string>;
  /** Copies a table of echoes into the project. Returns the value for the `data` of a study. */
  importData(path: string): Promise<string>;
  /** Of a case with solids. A later call cancels an earlier one. */
  preview(draft: CaseDraft): Promise<Preview>;
  /** Meshes a case with solids, with `onStep`. Returns the same case on that mesh, which `scene` and `section` can read. */
  meshCase(draft: CaseDraft): Promise<CaseDraft>;
  /** Stops the `open`, `importMesh`, `importCad` or `meshCase` that is running. */
  cancelImport(): Promise<void>;
  readMaterialTable(path: string): Promise<TableRow[]>;
  readMeasurement(path: string, options?: Record<string, string | number>): Promise<Measurement>;
  /** The start of each column of a measured table, for the user to say what it holds. */
  previewMeasurement(path: string): Promise<ColumnPreview[]>;
  /** `mesh` is a value of `geometry.mesh`. */
  scene(mesh: string): Promise<Scene>;
  section(mesh: string, plane: Plane): Promise<SectionPiece[]>;
  /** A later call cancels an earlier one. */
  check(draft: CaseDraft): Promise<Verdict>;

  /** Saves the project, and queues a new run of its case. */
  solve(document: ProjectDocument): Promise<Run>;
  resumeRun(id: string): Promise<void>;
  cancelJob(run: string): Promise<void>;
  renameRun(id: string, name: string): Promise<void>;
  deleteRun(id: string): Promise<void>;
  /** With `point`, the key of one of its design points, they are that point's own. */
  results(run: string, point?: string): Promise<RunResults>;
  currents(run: string, frequency: number): Promise<Field>;
  slice(run: string, frequency: number, request: SliceRequest): Promise<Field>;
  pattern(run: string, frequency: number): Promise<Field>;
  portModes(run: string, frequency: number): Promise<Field>;
  portFields(run: string, frequency: number): Promise<PortFields>;
  volumeOutline(run: string, frequency: number): Promise<VolumeOutline>;
  volumeField(run: string, frequency: number, request: VolumeRequest): Promise<Field>;
  /** Writes a PDF or HTML report of a run, with the document's plots and report settings. */
  exportReport(document: ProjectDocument, run: string, path: string): Promise<void>;
  /** The same report as HTML. */
  previewReport(document: ProjectDocument, run: string): Promise<string>;
}

/** What the host tells the renderer, unasked. */
export interface HostEvents {
  /** Also after each finished frequency. */
  onRuns(runs: Run[]): void;
  onJobs(jobs: Job[]): void;
  /** The progress of an import or a report. */
  onStep(stage: string, fraction: number): void;
  onLog(entry: { at: string; kind: 'info' | 'notice' | 'warning' | 'error'; text: string }): void;
  /** From the native menu, or the window's close button. */
  onCommand(command: Command): void;
  /** From the file manager, a second instance, or the menu of recent files. */
  onOpenRequest(path: string): void;
}

/** What Electron's preload script gives the page, as `window.boresight`. */
export interface Bridge {
  post(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
  pathOf(file: File): string;
}
