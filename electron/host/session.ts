// The open project and its jobs. Changes take turns, so that none sees another half done.
import { join } from 'node:path';
import { cancelJob } from '../../solver/design/cluster/control.ts';
import { findSlurm } from '../../solver/design/cluster/slurm.ts';
import { Cancelled, InputError } from '../../solver/errors.ts';
import type { Project, Run } from '../api.ts';
import type { ProjectDocument } from '../document.ts';
import type { Assistants } from '../jobs/assistants.ts';
import { Queue, type Machines } from '../jobs/queue.ts';
import { exportArchive } from '../projects/archive-export.ts';
import { copyProject, createModel, createProject, existingProject } from '../projects/create.ts';
import { ProjectFolder } from '../projects/project.ts';
import type { Audience } from './audience.ts';
import { Drafts } from './drafts.ts';
import type { Home } from './home.ts';
import { Imports } from './imports.ts';
import { Scenes } from './scenes.ts';
import type { Scratch } from './scratch.ts';
import type { Shell } from './shell.ts';

export class Session {
  readonly queue: Queue;
  readonly scenes: Scenes;
  readonly drafts: Drafts;
  readonly imports: Imports;
  private current?: ProjectFolder;
  private turn: Promise<unknown> = Promise.resolve();
  private readonly shell: Shell;
  private readonly home: Home;
  private readonly audience: Audience;

  constructor(shell: Shell, home: Home, audience: Audience, assistants: Assistants, scratch: Scratch) {
    this.shell = shell;
    this.home = home;
    this.audience = audience;
    this.scenes = new Scenes(assistants.mesh);
    this.drafts = new Drafts(assistants, scratch, this.scenes);
    this.imports = new Imports(audience, assistants, this.scenes, this.drafts);
    this.queue = new Queue(shell.node, {
      onJobs: (jobs) => audience.tell('onJobs', jobs),
      onRuns: () => audience.tell('onRuns', this.runs()),
      log: (kind, text) => audience.log(kind, text),
    });
  }

  get isOpen(): boolean {
    return this.current !== undefined;
  }

  get project(): ProjectFolder {
    if (!this.current) throw new Cancelled('No project is open.');
    return this.current;
  }

  describe(): Promise<Project | undefined> {
    return this.inTurn(() => this.current && this.description());
  }

  async open(path: string, name?: string): Promise<Project> {
    const work = this.imports.start();
    const folder = existingProject(path) ?? (await createProject(path, this.home.projectsFolder, work, name));
    return this.enter(folder, work.notices);
  }

  async create(): Promise<Project> {
    return this.enter(await createModel(this.home.projectsFolder), []);
  }

  private enter(folder: string, notices: string[]): Promise<Project> {
    return this.inTurn(async () => {
      if (this.current?.isAt(folder)) {
        this.current.reload();
        await this.current.autosave(null);
      } else await this.switchTo(new ProjectFolder(folder));
      for (const text of [...notices, ...this.project.notices]) this.audience.log('warning', text);
      this.announce();
      return this.description();
    });
  }

  save(document: ProjectDocument): Promise<void> {
    return this.change(() => this.store(document));
  }

  async saveAs(document: ProjectDocument, folder: string): Promise<Project> {
    return this.change(async (project) => {
      if (project.isAt(folder)) await this.store(document);
      else {
        this.refuseWhileSolving('save');
        await this.switchTo(new ProjectFolder(await copyProject(project, document, folder)));
        this.announce();
      }
      return this.description();
    });
  }

  async autosave(document: ProjectDocument | null): Promise<void> {
    if (!this.current) return;
    await this.change((project) => {
      this.setUnsaved(document !== null);
      return project.autosave(document);
    });
  }

  exportArchive(document: ProjectDocument, path: string): Promise<void> {
    return this.change((project) => {
      this.refuseWhileSolving('export');
      return exportArchive(project, document, path, this.imports.start());
    });
  }

  /** Drops unsaved work. */
  close(): Promise<void> {
    this.imports.cancel();
    return this.inTurn(async () => {
      await this.switchTo(undefined);
      this.setUnsaved(false);
    });
  }

  /** Keeps unsaved work for recovery. */
  release(): Promise<void> {
    this.imports.cancel();
    return this.inTurn(() => this.letGo());
  }

  solve(document: ProjectDocument): Promise<Run> {
    return this.change(async ({ runs }) => {
      await this.store(document);
      const run = await runs.create(document.case);
      this.queue.add(runs, run, this.machines());
      return this.withJob(run);
    });
  }

  resumeRun(id: string): Promise<void> {
    return this.change(async ({ runs }) => {
      const machines = this.machines();
      if (!machines.cluster && !this.queue.statusOf(id)) await this.leaveCluster(id);
      this.queue.add(runs, runs.get(id), machines);
    });
  }

  async cancelJob(run: string): Promise<void> {
    const { onCluster } = this.queue.jobs.find((job) => job.run === run) ?? {};
    await this.queue.cancel(run);
    if (onCluster) await this.change(() => this.leaveCluster(run));
  }

  renameRun(id: string, name: string): Promise<void> {
    return this.change(async ({ runs }) => {
      await runs.amend(id, { name });
      this.audience.tell('onRuns', this.runs());
    });
  }

  deleteRun(id: string): Promise<void> {
    return this.change(async ({ runs }) => {
      await this.queue.remove(id);
      await this.leaveCluster(id);
      await runs.remove(id);
      this.audience.tell('onRuns', this.runs());
    });
  }

  private machines(): Machines {
    const { threads, onCluster, cluster = {} } = this.home.settings.preferences;
    return onCluster && findSlurm() !== undefined ? { cluster } : { threads };
  }

  /** Cancels whatever tasks the run has there, which may be from before the project was opened. */
  private async leaveCluster(run: string): Promise<void> {
    if (findSlurm() !== undefined) await cancelJob(join(this.project.folder, 'runs', this.project.runs.get(run).id));
  }

  private inTurn<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    const result = this.turn.then(action);
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** A change that was meant for one project must not land in the next. */
  private change<Result>(action: (project: ProjectFolder) => Result | Promise<Result>): Promise<Result> {
    const { project } = this;
    return this.inTurn(() => {
      if (project !== this.current) throw new Cancelled('The project was closed.');
      return action(project);
    });
  }

  /** A copy would catch the run's files half way. */
  private refuseWhileSolving(verb: string): void {
    if (this.queue.isBusy) throw new InputError(`A run is being solved. Wait for it or cancel it, then ${verb} again.`);
  }

  private async store(document: ProjectDocument): Promise<void> {
    await this.project.save(document);
    this.announce();
  }

  /** The renderer has asked about unsaved work by now, so it is dropped. */
  private async switchTo(next: ProjectFolder | undefined): Promise<void> {
    await Promise.allSettled([this.current?.autosave(null)]);
    await this.letGo();
    this.current = next;
  }

  private async letGo(): Promise<void> {
    await this.queue.clear();
    this.current?.unlock();
    this.current = undefined;
  }

  private announce(): void {
    this.home.remember(this.project.folder, this.project.document.case.name);
    this.setUnsaved(false);
  }

  private setUnsaved(unsaved: boolean): void {
    this.shell.onProject?.(this.current?.folder, unsaved);
  }

  private description(): Project {
    const { project } = this;
    return { folder: project.folder, document: project.document, recovery: project.recovery(), runs: this.runs() };
  }

  private runs(): Run[] {
    return this.current?.runs.list().map((run) => this.withJob(run)) ?? [];
  }

  private withJob(run: Run): Run {
    return { ...run, status: this.queue.statusOf(run.id) ?? run.status };
  }
}
