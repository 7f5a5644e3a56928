// The life of a project in the window: opening, saving and closing, with a question before anything is lost.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Environment, Project } from '../../electron/api.ts';
import { isCadFile, solidNameOf } from '../../solver/case/cad-files.ts';
import { useAutosave } from './autosave.ts';
import { useCase } from './case.ts';
import { useCluster } from './cluster.ts';
import { ask, attempt, notify, record } from './feedback.ts';
import { chooseFile, fileNameOf, pathOfDropped } from './files.ts';
import { host, onHost } from './host.ts';
import { useJobs } from './jobs.ts';
import { useLayout } from './layout.ts';
import { usePreferences } from './preferences.ts';
import { useProject } from './project.ts';
import { useSelection } from './selection.ts';
import { addSolid } from './solids/edits.ts';
import { hasSolids } from './solids/list.ts';
import { useTask } from './task.ts';

/** A path on the host's machine, or a file that was dropped on the window. */
type Source = string | File;

const MESH = /\.msh$/i;
const nameOf = (source: Source): string =>
  typeof source === 'string' ? (source.split(/[\\/]/).findLast(Boolean) ?? source) : source.name;

export const useSession = defineStore('session', () => {
  const [project, model, jobs, selection] = [useProject(), useCase(), useJobs(), useSelection()];
  const [autosave, task] = [useAutosave(), useTask()];
  const environment = shallowRef<Environment>();
  onHost('onRuns', (runs) => (project.runs = runs));
  onHost('onLog', record);

  async function show(opened: Project | undefined): Promise<void> {
    project.load(opened);
    useLayout().panel = 'problems';
    selection.item = { kind: 'study' };
    selection.place = selection.menu = undefined;
    selection.hidden = new Set();
    if (opened) await autosave.recover(opened);
  }

  async function start(): Promise<void> {
    const found = (environment.value = await host.environment());
    usePreferences().values = found.preferences;
    useCluster().isFound = found.hasSlurm;
    jobs.all = found.jobs;
    await show(found.project);
  }

  async function save(): Promise<void> {
    const { document, content } = project;
    if (!document) return;
    await host.save(document);
    project.saved = content;
  }

  /** Whether the user agrees to leave the project. Without edits, the camera and the open tab are saved unasked. */
  async function mayLeave(): Promise<boolean> {
    if (!project.content) return true;
    if (jobs.active.some(({ onCluster }) => !onCluster)) {
      const text = 'A solve is under way. Its finished frequencies are kept, and it can be resumed later.';
      if (!(await ask({ title: 'Stop solving?', text, answers: ['Stop solving'] }))) return false;
    } else if (jobs.active.length > 0) {
      const text = 'The tasks that were submitted go on. Resume the run later to collect their results.';
      if (!(await ask({ title: 'Leave the job on the cluster?', text, answers: ['Leave'] }))) return false;
    }
    if (!project.unsaved) return attempt(save).then(() => true);
    const text = `"${model.title}" has unsaved changes.`;
    const answer = await ask({ title: 'Save your changes?', text, answers: ["Don't save", 'Save'] });
    if (answer === 'Save') await save();
    return answer !== undefined;
  }

  async function pathOf(source: Source): Promise<string> {
    return typeof source === 'string' ? source : pathOfDropped(source, (share) => task.step('Sending the file', share));
  }

  async function replaceMesh(source: Source): Promise<void> {
    const mesh = await task.run(`Importing ${nameOf(source)}`, async () => host.importMesh(await pathOf(source)));
    model.set('Replace the mesh', ['geometry', 'mesh'], mesh);
    selection.item = { kind: 'geometry' };
    selection.hidden = new Set();
  }

  /** Copies a CAD file into the project. Gives the value for the `file` of a solid. */
  function copyCad(source: Source): Promise<string> {
    return task.run(`Importing ${nameOf(source)}`, async () => host.importCad(await pathOf(source)));
  }

  async function addCad(source: Source): Promise<void> {
    const [file, name] = [await copyCad(source), solidNameOf(nameOf(source))];
    model.edit(`Import ${name}`, (draft) => {
      selection.item = { kind: 'solid', name: addSolid(draft, { name, type: 'import', file }) };
    });
  }

  async function switchTo(title: string, load: () => Promise<Project>): Promise<void> {
    if (!(await mayLeave())) return;
    if (project.unsaved) await host.autosave(null);
    try {
      await show(await task.run(title, load));
    } catch (error) {
      // The old project stays open, and so its unsaved work is worth keeping again.
      autosave.send();
      throw error;
    }
  }

  async function open(source: Source): Promise<void> {
    const name = nameOf(source);
    if (hasSolids(model.draft) && isCadFile(name)) {
      const text = `"${name}" can join the solids of this model, or start a project of its own.`;
      const answer = await ask({ title: 'Import a CAD file', text, answers: ['New project', 'Add to this model'] });
      if (answer !== 'New project') return answer && addCad(source);
    }
    if (project.content && !hasSolids(model.draft) && MESH.test(name)) {
      const text = `"${name}" can take the place of this project's mesh, or start a project of its own.`;
      const answer = await ask({ title: 'Import a mesh', text, answers: ['Replace the mesh', 'New project'] });
      if (answer !== 'New project') return answer && replaceMesh(source);
    }
    const before = project.folder;
    await switchTo(`Opening ${name}`, async () => host.open(await pathOf(source)));
    if (project.folder === before) return;
    // A mesh does not say its unit, so that is the first thing to look at.
    if (MESH.test(name)) selection.item = { kind: 'geometry' };
    if (isCadFile(name)) selection.item = { kind: 'solid', name: solidNameOf(name) };
  }

  async function create(): Promise<void> {
    const before = project.folder;
    await switchTo('Making a new model', () => host.create());
    if (project.folder !== before) selection.item = { kind: 'geometry' };
  }

  async function openExample(id: string): Promise<void> {
    await switchTo('Opening the example', () => host.openExample(id));
  }

  async function saveAs(): Promise<void> {
    const suggestedName = `${fileNameOf(model.title)} copy`;
    const folder = await chooseFile({ mode: 'save', title: 'Save the project as', suggestedName });
    const { document, content } = project;
    if (folder === null || !document) return;
    const copy = await task.run('Copying the project', () => host.saveAs(document, folder), { cancellable: false });
    [project.folder, project.runs, project.saved] = [copy.folder, copy.runs, content];
    notify(`Saved as ${copy.folder}`);
  }

  async function exportArchive(): Promise<void> {
    const suggestedName = `${fileNameOf(model.title)}.boresight.zip`;
    const path = await chooseFile({ mode: 'save', title: 'Export an archive', extensions: ['zip'], suggestedName });
    const { document } = project;
    if (path === null || !document) return;
    await task.run('Writing the archive', () => host.exportArchive(document, path));
    notify(`Saved ${path}`);
  }

  async function close(): Promise<void> {
    if (!(await mayLeave())) return;
    await host.close();
    await start();
  }

  async function quit(): Promise<void> {
    if (!(await mayLeave())) return;
    await host.close();
    await host.quit();
  }

  return {
    environment,
    start,
    create,
    open,
    openExample,
    replaceMesh,
    copyCad,
    addCad,
    save,
    saveAs,
    exportArchive,
    close,
    quit,
  };
});
