// What reaches the app from outside its controls: keys, the native menu, and the page going away.
import { watchEffect } from 'vue';
import type { Command } from '../../electron/api.ts';
import { useAutosave } from '../model/autosave.ts';
import { useCase } from '../model/case.ts';
import { attempt } from '../model/feedback.ts';
import { bridge, connected, onHost } from '../model/host.ts';
import { TABS, useLayout } from '../model/layout.ts';
import { useProject } from '../model/project.ts';
import { useSession } from '../model/session.ts';
import { COMMANDS, useCommands } from './commands.ts';
import { commitTyping, focusRegion, isTyping } from './focus.ts';

/** Such as "Ctrl+Shift+S". A key that types no Latin letter goes by its place on the keyboard. */
function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = /^[a-z]$/i.test(key) ? key.toUpperCase() : (/^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? key);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}

export function listenToWindow(): void {
  const [project, model, layout, session] = [useProject(), useCase(), useLayout(), useSession()];
  const [commands, autosave] = [useCommands(), useAutosave()];

  const moves = new Map<string, () => unknown>([
    ['F1', () => (layout.dialog = 'shortcuts')],
    ['F6', () => focusRegion(1)],
    ['Shift+F6', () => focusRegion(-1)],
    ...TABS.map((tab, i) => [`Alt+${i + 1}`, () => (layout.tab = tab)] as const),
  ]);

  function press(event: KeyboardEvent): void {
    const keys = keysOf(event);
    const move = commands.isBlocked() ? undefined : moves.get(keys);
    // A key that is handled here does not reach Electron's menu, so no command runs twice.
    const command = (Object.keys(COMMANDS) as Command[]).find((name) => COMMANDS[name].keys?.includes(keys));
    if ((!move && !command) || ((command === 'undo' || command === 'redo') && isTyping())) return;
    event.preventDefault();
    event.stopPropagation();
    if (command) void commands.run(command);
    else move?.();
  }

  addEventListener('keydown', press, { capture: true });
  addEventListener('pointerdown', ({ target }) => target instanceof HTMLCanvasElement && commitTyping(), {
    capture: true,
  });
  addEventListener('pagehide', autosave.stash);
  addEventListener('beforeunload', (event) => {
    commitTyping();
    // Electron asks through the command "quit" instead.
    if (bridge || !project.unsaved || !connected.value) return;
    autosave.send();
    event.preventDefault();
  });
  onHost('onCommand', (command) => void commands.run(command));
  onHost('onOpenRequest', (path) => void attempt(() => session.open(path)));
  watchEffect(() => {
    document.title = project.content ? `${project.unsaved ? '● ' : ''}${model.title} – Boresight` : 'Boresight';
  });
}
