// The window: a sandboxed page that shows the built renderer, can go nowhere else, and may talk only to the host.
import { fileURLToPath } from 'node:url';
import { BrowserWindow, nativeTheme, protocol, screen, type Session } from 'electron';
import { packageRoot } from '../../solver/version.ts';
import { BUILT_RENDERER, readAsset } from '../assets.ts';
import { contentPolicy } from '../content-policy.ts';
import { connect } from '../host/connection.ts';
import type { Settings } from '../host/home.ts';
import type { Host } from '../host/host.ts';
import { CHANNEL } from './channel.ts';

const SCHEME = 'boresight';
const PAGE = `${SCHEME}://app/`;

/** A page from file:// could read any file. This must be called before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function openWindow(host: Host): BrowserWindow {
  const { window: remembered, preferences } = host.home.settings;
  const isDark = preferences.theme === 'system' ? nativeTheme.shouldUseDarkColors : preferences.theme === 'dark';
  const window = new BrowserWindow({
    ...boundsFor(remembered),
    minWidth: 960,
    minHeight: 600,
    title: 'Boresight',
    backgroundColor: isDark ? '#18181c' : '#ffffff',
    webPreferences: {
      preload: fileURLToPath(new URL('dist/preload.cjs', packageRoot)),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (remembered?.maximized) window.maximize();
  const contents = window.webContents;
  confine(contents.session);
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => event.url !== PAGE && event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  // Unsaved work outlives a reload, and Electron would refuse one without a word.
  contents.on('will-prevent-unload', (event) => event.preventDefault());

  const { receive } = connect(host, (message) => contents.isDestroyed() || contents.send(CHANNEL, message));
  contents.ipc.on(CHANNEL, ({ senderFrame }, message: unknown) => {
    if (senderFrame === contents.mainFrame && senderFrame.url.startsWith(PAGE)) receive(message);
  });
  void window.loadURL(PAGE);
  return window;
}

export function rememberBounds(window: BrowserWindow, { home }: Host): void {
  if (!window.isDestroyed()) home.update({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } });
}

function confine(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.protocol.handle(SCHEME, async ({ url }) => {
    const asset = url.startsWith(PAGE) && (await readAsset(BUILT_RENDERER, new URL(url).pathname));
    if (!asset) return new Response(null, { status: 404 });
    const headers = { 'Content-Type': asset.type, 'Content-Security-Policy': contentPolicy() };
    return new Response(new Uint8Array(asset.bytes), { headers });
  });
}

/** The screen that the window was on may be smaller now, or gone. */
function boundsFor(remembered: Settings['window']): Partial<Electron.Rectangle> {
  const { x = 0, y = 0, ...wanted } = remembered ?? { width: 1440, height: 900 };
  const area = screen.getDisplayMatching({ x, y, width: wanted.width, height: wanted.height }).workArea;
  const [width, height] = [Math.min(wanted.width, area.width), Math.min(wanted.height, area.height)];
  if (!remembered) return { width, height };
  return {
    x: Math.max(area.x, Math.min(x, area.x + area.width - width)),
    y: Math.max(area.y, Math.min(y, area.y + area.height - height)),
    width,
    height,
  };
}
