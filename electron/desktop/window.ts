// The window: a sandboxed page that shows the built renderer, can go nowhere else, and may talk only to the host.
import { BrowserWindow, Menu, nativeTheme, protocol, screen, type Session } from 'electron';
import { BUILT_RENDERER, readAsset } from '../assets.ts';
import { contentPolicy } from '../content-policy.ts';
import { connect } from '../host/connection.ts';
import type { Settings } from '../host/home.ts';
import type { Host } from '../host/host.ts';
import { CHANNEL } from './channel.ts';
import { editingItems } from './menu.ts';
import { ICON, PRELOAD } from './paths.ts';

const SCHEME = 'boresight';
const PAGE = `${SCHEME}://app/`;
/** The one that the page has, for copying a table. */
const PERMISSION = 'clipboard-sanitized-write';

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
    icon: ICON,
    backgroundColor: isDark ? '#18181c' : '#ffffff',
    webPreferences: {
      preload: PRELOAD,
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
  // Unlike a browser, Electron gives a text field no menu.
  contents.on('context-menu', (_, { isEditable }) => {
    if (isEditable) Menu.buildFromTemplate(editingItems()).popup({ window });
  });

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
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === PERMISSION));
  session.setPermissionCheckHandler((_contents, permission) => permission === PERMISSION);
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
