// Every command of the window, for the menus, the toolbar and the keyboard alike.
import { defineStore } from 'pinia';
import type { Command } from '../../electron/api.ts';
import { CAD_EXTENSIONS } from '../../solver/case/cad-files.ts';
import { useCase } from '../model/case.ts';
import { attempt, question } from '../model/feedback.ts';
import { chooseFile, choosing } from '../model/files.ts';
import { connected } from '../model/host.ts';
import { useJobs } from '../model/jobs.ts';
import { useLayout } from '../model/layout.ts';
import { useMeshed } from '../model/meshed.ts';
import { useProject } from '../model/project.ts';
import { useSession } from '../model/session.ts';
import { hasSolids } from '../model/solids/list.ts';
import { useTask } from '../model/task.ts';
import { commitTyping, isTyping } from './focus.ts';

interface Definition {
  label: string;
  /** "Ctrl" is the Command key on a Mac. */
  keys?: string[];
  /** Whether it can be given on the start screen. */
  always?: boolean;
}

export const COMMANDS: Record<Command, Definition> = {
  new: { label: 'New model', always: true },
  open: { label: 'Open…', keys: ['Ctrl+O'], always: true },
  importMesh: { label: 'Import a mesh…', keys: ['Ctrl+I'], always: true },
  importCad: { label: 'Import a CAD file…', always: true },
  save: { label: 'Save', keys: ['Ctrl+S'] },
  saveAs: { label: 'Save as…', keys: ['Ctrl+Shift+S'] },
  exportArchive: { label: 'Export an archive…' },
  close: { label: 'Close the project' },
  quit: { label: 'Quit', always: true },
  undo: { label: 'Undo', keys: ['Ctrl+Z'], always: true },
  redo: { label: 'Redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], always: true },
  mesh: { label: 'Mesh' },
  solve: { label: 'Solve', keys: ['Ctrl+Enter'] },
  report: { label: 'Report' },
};

export function spellKeys(keys: string): string {
  return navigator.userAgent.includes('Mac') ? keys.replace('Ctrl', '⌘').replace('Alt', '⌥') : keys;
}

export const useCommands = defineStore('commands', () => {
  const [project, session, jobs, layout, task] = [useProject(), useSession(), useJobs(), useLayout(), useTask()];
  const [model, meshed] = [useCase(), useMeshed()];

  async function chooseAndOpen(title: string, extensions: string[]): Promise<void> {
    const path = await chooseFile({ mode: 'open', title, extensions });
    if (path !== null) await session.open(path);
  }

  async function importCad(): Promise<void> {
    const path = await chooseFile({ mode: 'open', title: 'Import a CAD file', extensions: CAD_EXTENSIONS });
    if (path !== null)
      await (hasSolids(model.draft) && !/\.msh$/i.test(path) ? session.addCad(path) : session.open(path));
  }

  const actions: Record<Command, () => unknown> = {
    new: session.create,
    open: () => chooseAndOpen('Open', ['boresight', 'zip', 'json', 'jsonc', 'msh', ...CAD_EXTENSIONS]),
    importMesh: () => chooseAndOpen('Import a mesh', ['msh']),
    importCad,
    save: session.save,
    saveAs: session.saveAs,
    exportArchive: session.exportArchive,
    close: session.close,
    quit: session.quit,
    undo: project.undo,
    redo: project.redo,
    mesh: () => meshed.make().then(() => (layout.tab = 'mesh')),
    solve: jobs.solve,
    report: () => (layout.tab = 'report'),
  };

  function isBlocked(): boolean {
    return (
      !connected.value ||
      Boolean(question.value ?? choosing.value ?? task.current ?? layout.dialog ?? layout.library ?? layout.operation)
    );
  }

  const isEnabled = (command: Command): boolean => Boolean(COMMANDS[command].always ?? project.content);

  async function run(command: Command): Promise<void> {
    if ((command === 'undo' || command === 'redo') && isTyping()) return void document.execCommand(command);
    if (!isEnabled(command) || (isBlocked() && command !== 'quit')) return;
    commitTyping();
    await attempt(actions[command]);
  }

  return { isBlocked, isEnabled, run };
});
