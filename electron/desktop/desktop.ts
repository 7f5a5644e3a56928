// The running app: one window on one host, and the ways in which it ends.
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { app, type BrowserWindow } from 'electron';
import { Host } from '../host/host.ts';
import { PROJECT_FILE } from '../projects/format.ts';
import { chooseFile, confirmQuit, confirmReload } from './dialogs.ts';
import { showMenu } from './menu.ts';
import { stockNode } from './paths.ts';
import { openWindow, rememberBounds } from './window.ts';

/** A page that takes longer than this over nothing has hung. */
const ANSWER_MS = 2000;

export class Desktop {
  readonly host = new Host({
    kind: 'electron',
    node: stockNode(),
    quit: () => void this.exit(),
    chooseFile: (request, folder) => chooseFile(this.window!, request, folder),
    onReady: () => {
      this.isListening = true;
      this.open(this.waitingPath);
    },
    onProject: (folder, unsaved) => this.showProject(folder, unsaved),
  });
  private window?: BrowserWindow;
  private isListening = false;
  private isAsking = false;
  private isEnding = false;
  private waitingPath?: string;
  private shownFolder?: string;

  start(): void {
    const window = (this.window = openWindow(this.host));
    showMenu(this.host);
    const intercept = (event: Electron.Event): void => {
      event.preventDefault();
      void this.askToQuit(window);
    };
    window.on('close', intercept);
    app.on('before-quit', intercept);
    // Windows sends neither of those when it shuts down or the user logs out.
    window.on('session-end', () => void this.exit());
    window.webContents.on('did-navigate', () => (this.isListening = false));
    window.webContents.on('render-process-gone', (_, { reason }) => {
      this.isListening = false;
      if (this.isEnding) return;
      void confirmReload(window, reason).then((agreed) => (agreed ? window.webContents.reload() : this.exit()));
    });
  }

  /** A path waits until the renderer listens. */
  open(path: string | undefined): void {
    this.waitingPath = this.isListening ? undefined : (path ?? this.waitingPath);
    if (path && this.isListening) this.host.audience.tell('onOpenRequest', path);
  }

  comeForward(): void {
    if (this.window?.isMinimized()) this.window.restore();
    this.window?.focus();
  }

  /** The renderer asks about unsaved work and then calls `quit`. If it cannot, a native dialog asks. */
  private async askToQuit(window: BrowserWindow): Promise<void> {
    const { session, audience } = this.host;
    if (!session.isOpen) return this.exit();
    if (this.isAsking) return;
    this.isAsking = true;
    const answer = window.webContents.executeJavaScript('true').catch(() => false) as Promise<boolean>;
    if (this.isListening && (await Promise.race([answer, delay(ANSWER_MS, false)]))) audience.tell('onCommand', 'quit');
    else if (await confirmQuit(window, session.queue.isBusy)) await this.exit();
    this.isAsking = false;
  }

  private async exit(): Promise<void> {
    if (this.isEnding) return;
    this.isEnding = true;
    if (this.window) rememberBounds(this.window, this.host);
    await Promise.allSettled([this.host.shutDown()]);
    app.exit(0);
  }

  private showProject(folder: string | undefined, unsaved: boolean): void {
    this.window?.setDocumentEdited(unsaved);
    if (folder === this.shownFolder) return;
    this.shownFolder = folder;
    if (folder) app.addRecentDocument(join(folder, PROJECT_FILE));
    showMenu(this.host);
  }
}
