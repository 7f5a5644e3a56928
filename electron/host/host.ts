// The API, whatever carries it. The work is done by the session, which holds the project, and by solver processes.
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { findSlurm } from '../../solver/design/cluster/slurm.ts';
import { InputError } from '../../solver/errors.ts';
import { POINTS_FOLDER } from '../../solver/results/design.ts';
import { replaceFile } from '../../solver/results/replace.ts';
import { version } from '../../solver/version.ts';
import type { Environment, HostApi } from '../api.ts';
import { chosenPoints, type ProjectDocument } from '../document.ts';
import { Assistants } from '../jobs/assistants.ts';
import { atPlace } from '../projects/disk.ts';
import { Audience } from './audience.ts';
import { listFolder } from './browse.ts';
import { exampleCase, listExamples } from './examples.ts';
import { Home } from './home.ts';
import { Scratch } from './scratch.ts';
import { Session } from './session.ts';
import type { Shell } from './shell.ts';

export class Host {
  readonly home = new Home();
  readonly audience = new Audience();
  readonly session: Session;
  readonly api: HostApi;
  private readonly scratch = new Scratch();
  private readonly assistants: Assistants;

  constructor(shell: Shell) {
    this.assistants = new Assistants(shell.node, {
      onStep: (stage, fraction) => this.audience.tell('onStep', stage, fraction),
    });
    this.session = new Session(shell, this.home, this.audience, this.assistants, this.scratch);
    this.api = this.createApi(shell);
  }

  /** Stops every solver process. Unsaved work stays for recovery. */
  async shutDown(): Promise<void> {
    await Promise.all([this.session.release(), this.assistants.stop()]);
    this.scratch.remove();
  }

  private createApi(shell: Shell): HostApi {
    const { home, session, assistants, scratch } = this;
    const { results, fields } = assistants;
    const folderOf = (run: string): string => session.project.runs.folderOf(run);
    return {
      environment: () => this.environment(shell),
      setPreferences: (preferences) => Promise.resolve(home.update({ preferences })),
      quit: () => session.close().then(() => shell.quit()),

      chooseFile: (request) =>
        shell.chooseFile?.(request, this.lastFolder()) ??
        Promise.reject(new InputError('A browser has no native file dialog.')),
      listFolder: (path) => listFolder(path ?? this.lastFolder()),
      makeFolder: async (path) => void (await mkdir(path, { recursive: true })),
      upload: (id, name, bytes) => Promise.resolve(scratch.append(id, name, bytes)),
      writeFile: (path, bytes) => atPlace(path, () => replaceFile(this.used(path), bytes)),
      readMaterialTable: (path) => results.ask((solver) => solver.readMaterialTable(this.used(path))),
      readMeasurement: (path, options) =>
        scratch.reading(this.used(path), () => results.ask((solver) => solver.readMeasurement(path, options))),
      previewMeasurement: (path) =>
        scratch.reading(path, () => results.ask((solver) => solver.previewMeasurement(path))),

      open: (path) => scratch.reading(this.used(path), () => session.open(path)),
      create: () => session.create(),
      openExample: (id) => session.open(exampleCase(id), id),
      save: (document) => session.save(document),
      saveAs: (document, folder) => session.saveAs(document, folder),
      autosave: (document) => session.autosave(document),
      exportArchive: (document, path) => session.exportArchive(document, this.used(path)),
      close: () => session.close(),
      importMesh: (path) => scratch.reading(this.used(path), () => session.imports.mesh(session.project.folder, path)),
      importCad: (path) => scratch.reading(this.used(path), () => session.imports.unread(session.project.folder, path)),
      importData: (path) =>
        scratch.reading(this.used(path), () => session.imports.unread(session.project.folder, path)),
      preview: (draft) => session.drafts.preview(session.project.folder, draft),
      meshCase: (draft) => session.imports.meshCase(session.project.folder, draft),
      cancelImport: () => Promise.resolve(session.imports.cancel()),
      scene: (mesh) => session.scenes.read(session.project.folder, mesh),
      section: (mesh, plane) => assistants.mesh.ask((solver) => solver.section(session.project.locate(mesh), plane)),
      check: (draft) => session.drafts.check(session.project.folder, draft),

      solve: (document) => session.solve(document),
      resumeRun: (id) => session.resumeRun(id),
      cancelJob: (run) => session.cancelJob(run),
      renameRun: (id, name) => session.renameRun(id, name),
      deleteRun: (id) => session.deleteRun(id),
      results: (run, point) =>
        results.ask((solver) => solver.results(point ? join(folderOf(run), POINTS_FOLDER, point) : folderOf(run))),
      currents: (run, frequency) => fields.ask((solver) => solver.currents(folderOf(run), frequency)),
      slice: (run, frequency, request) => fields.ask((solver) => solver.slice(folderOf(run), frequency, request)),
      pattern: (run, frequency) => fields.ask((solver) => solver.pattern(folderOf(run), frequency)),
      portModes: (run, frequency) => fields.ask((solver) => solver.portModes(folderOf(run), frequency)),
      portFields: (run, frequency) => results.ask((solver) => solver.portFields(folderOf(run), frequency)),
      volumeOutline: (run, frequency) => fields.ask((solver) => solver.volumeOutline(folderOf(run), frequency)),
      volumeField: (run, frequency, request) =>
        fields.ask((solver) => solver.volumeField(folderOf(run), frequency, request)),
      exportReport: (document, run, path) => this.report(document, run, this.used(path)),
      previewReport: (document, run) =>
        scratch.withFile('html', (path) => this.report(document, run, path).then(() => readFile(path, 'utf8'))),
    };
  }

  private async environment(shell: Shell): Promise<Environment> {
    const { home, session } = this;
    const project = await session.describe();
    // After this answer has left.
    setImmediate(() => shell.onReady?.());
    return {
      kind: shell.kind,
      version,
      separator: sep,
      projectsFolder: home.projectsFolder,
      hasSlurm: findSlurm() !== undefined,
      preferences: home.settings.preferences,
      recent: home.recent,
      examples: listExamples(),
      project,
      jobs: session.queue.jobs,
    };
  }

  private async report(
    { plots, measurements, report, view }: ProjectDocument,
    run: string,
    out: string,
  ): Promise<void> {
    const { runs } = this.session.project;
    const named = runs.list().map(({ id, name }) => [id, { folder: runs.folderOf(id), name }] as const);
    const request = { folder: runs.folderOf(run), out, settings: report, run, runs: Object.fromEntries(named) };
    await this.assistants.report.ask((solver) =>
      solver.report({
        ...request,
        measurements,
        points: chosenPoints(view, run),
        plots: plots.length > 0 ? plots : undefined,
      }),
    );
  }

  /** Notes where the user keeps files, for the next dialog. */
  private used(path: string): string {
    if (!this.scratch.holds(path) && existsSync(dirname(path))) this.home.update({ lastFolder: dirname(path) });
    return path;
  }

  private lastFolder(): string {
    const { lastFolder = '' } = this.home.settings;
    return [lastFolder, this.home.projectsFolder].find(existsSync) ?? homedir();
  }
}
