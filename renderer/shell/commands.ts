// Every command of the window, for the menus, the toolbar and the keyboard alike.
import { defineStore } from 'pinia';
import type { Command } from '../../electron/api.ts';
import { attempt, question } from '../model/feedback.ts';
import { chooseFile, choosing } from '../model/files.ts';
import { connected } from '../model/host.ts';
import { useJobs } from '../model/jobs.ts';
import { useLayout } from '../model/layout.ts';
import { useProject } from '../model/project.ts';
import { useSession } from '../model/session.ts';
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
  new: { label: 'New project' },
  open: { label: 'Open…', keys: ['Ctrl+O'], always: true },
  importMesh: { label: 'Import a mesh…', keys: ['Ctrl+I'], always: true },
  save: { label: 'Save', keys: ['Ctrl+S'] },
  saveAs: { label: 'Save as…', keys: ['Ctrl+Shift+S'] },
  exportArchive: { label: 'Export an archive…' },
  close: { label: 'Close the project' },
  quit: { label: 'Quit', always: true },
  undo: { label: 'Undo', keys: ['Ctrl+Z'], always: true },
  redo: { label: 'Redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], always: true },
  solve: { label: 'Solve', keys: ['Ctrl+Enter'] },
  report: { label: 'Report' },
};

export function spellKeys(keys: string): string {
  return navigator.userAgent.includes('Mac') ? keys.replace('Ctrl', '⌘').replace('Alt', '⌥') : keys;
}

export const useCommands = defineStore('commands', () => {
  const [project, session, jobs, layout, task] = [useProject(), useSession(), useJobs(), useLayout(), useTask()];

  async function chooseAndOpen(title: string, extensions: string[]): Promise<void> {
    const path = await chooseFile({ mode: 'open', title, extensions });
    if (path !== null) await session.open(path);
  }

  const actions: Record<Command, () => unknown> = {
    new: session.close,
    open: () => chooseAndOpen('Open', ['boresight', 'zip', 'json', 'jsonc', 'msh']),
    importMesh: () => chooseAndOpen('Import a mesh', ['msh']),
    save: session.save,
    saveAs: session.saveAs,
    exportArchive: session.exportArchive,
    close: session.close,
    quit: session.quit,
    undo: project.undo,
    redo: project.redo,
    solve: jobs.solve,
    report: () => (layout.tab = 'report'),
  };

  function isBlocked(): boolean {
    return (
      !connected.value || Boolean(question.value ?? choosing.value ?? task.current ?? layout.dialog ?? layout.library)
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
