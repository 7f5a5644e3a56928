// The Linux package, packed by electron-builder round a placeholder for Electron, away from this checkout.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { extractAll } from '@electron/asar';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { nodeNotice, requirePortableNode } from '../../build/package/node.ts';
import { readColumns } from '../../solver/index.ts';
import { app, BrowserWindow, Menu, protocol, shell, startDesktop } from './fake-electron.ts';
import { root, scratchFolder } from './host-process.ts';

/** In Electron's binary this mark comes before its fuses: their version, their number, and each as a digit. */
const PLACEHOLDER = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08${'1'.repeat(8)}`;
/** In the place of fpm, which makes the .deb. It notes its arguments, and fails if a file that it should take is missing. */
const FPM = `#!/bin/sh
printf '%s\\n' "$@" > "$0.txt"
for word; do case "$word" in /*=/*) test -e "\${word%%=*}" || exit 1;; esac; done`;

const home = scratchFolder();
const resources = join(
  home,
  'my apps',
  'linux' + (process.arch === 'x64' ? '' : `-${process.arch}`) + '-unpacked',
  'resources',
);
const solver = join(resources, 'solver');
/** No program of the machine may help, not even its Node. Its BLAS may, which shows that koffi loads. */
const bare = { ...process.env, PATH: join(home, 'bin'), HOME: home, NODE_PATH: '', BORESIGHT_BLAS: '' };

function mayMakeInstaller() {
  try {
    requirePortableNode();
    return Boolean(nodeNotice(true));
  } catch {
    return false;
  }
}

afterAll(() => rmSync(home, { recursive: true, force: true }));

describe.runIf(process.env.BORESIGHT_TEST_BUILT && process.platform === 'linux')('the packed application', () => {
  beforeAll(() => {
    mkdirSync(join(home, 'electron', 'resources'), { recursive: true });
    mkdirSync(join(home, 'electron', 'locales'));
    writeFileSync(join(home, 'electron', 'locales', 'en-US.pak'), '');
    writeFileSync(join(home, 'electron', 'electron'), PLACEHOLDER);
    writeFileSync(join(home, 'fpm'), FPM, { mode: 0o755 });
    const words = [
      mayMakeInstaller() ? 'deb' : 'dir',
      '--out',
      join(home, 'my apps'),
      '--electron',
      join(home, 'electron'),
    ];
    const env = { ...process.env, CUSTOM_FPM_PATH: join(home, 'fpm') };
    execFileSync(process.execPath, ['--import', 'tsx', 'build/package/main.ts', ...words], {
      cwd: root,
      env,
      encoding: 'utf8',
    });
  });

  it('solves a case and writes its report with its own command, solver and Node', () => {
    mkdirSync(bare.PATH);
    for (const tool of ['dirname', 'readlink'])
      symlinkSync(execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).trim(), join(bare.PATH, tool));
    symlinkSync(join(solver, 'bin', 'boresight'), join(bare.PATH, 'boresight'));
    const run = (...words) => execFileSync('boresight', words, { cwd: home, env: bare, stdio: 'pipe' });
    run('examples', 'plate');
    run('solve', 'plate/case.json', '--out', 'results');
    run('report', 'results', '--out', 'plate.pdf');
    // Physical optics gives 0.5 dBsm face on.
    expect(Math.abs(readColumns(join(home, 'results'), 'monostatic').vv_dbsm[0] - 0.5)).toBeLessThan(1);
    expect(JSON.parse(readFileSync(join(home, 'results', 'summary.json'), 'utf8')).blas).toMatch(/OpenBLAS|MKL/i);
    expect(execFileSync('pdftotext', [join(home, 'plate.pdf'), '-'], { encoding: 'utf8' })).toContain(
      'Thin metal plate',
    );
  });

  it("has native code for this system only, no tools of the build, and everyone's licence", () => {
    expect(readdirSync(join(solver, 'node_modules', '@koromix'))).toEqual([`koffi-linux-${process.arch}`]);
    expect(['electron', 'vite', 'vue'].filter((name) => existsSync(join(solver, 'node_modules', name)))).toEqual([]);
    const notices = readFileSync(join(solver, 'dist', 'third-party-notices.txt'), 'utf8');
    for (const title of [
      'koffi',
      'zod',
      '@vue/runtime-core',
      '@kitware/vtk.js',
      'naive-ui',
      'echarts',
      'The font Roboto',
      'Node.js',
    ])
      expect(notices).toMatch(new RegExp(`^=+\n${title}\\b`, 'm'));
  });

  it.runIf(mayMakeInstaller())('asks for a Debian package with OpenBLAS, Gmsh and the commands', () => {
    const words = readFileSync(join(home, 'fpm.txt'), 'utf8');
    for (const wanted of [
      '-d\nlibopenblas0-pthread',
      '-d\nlibgtk-3-0',
      '--deb-recommends\ngmsh',
      '=/usr/bin/boresight',
    ])
      expect(words).toContain(`${wanted}\n`);
    expect(words).toContain('/=/opt/Boresight\n');
    expect(words).toContain('=/usr/share/icons/hicolor/256x256/apps/boresight-app.png\n');
  });

  it('finds all that it needs from inside its archive, and solves an example there', async () => {
    // Electron reads the archive as a folder of the same name.
    const archive = join(resources, 'app.asar');
    renameSync(archive, join(home, 'app.asar'));
    extractAll(join(home, 'app.asar'), archive);
    expect(readdirSync(archive).sort()).toEqual(['dist', 'package.json']);
    Object.assign(app, { isPackaged: true });
    Object.assign(process.env, bare, { BORESIGHT_HOME: home, BORESIGHT_NODE: '' });
    process.argv = ['boresight-app'];
    const { main } = JSON.parse(readFileSync(join(archive, 'package.json'), 'utf8'));
    const api = await startDesktop(pathToFileURL(join(archive, main)), {});

    const [{ icon, webPreferences }] = BrowserWindow.mock.lastCall;
    Menu.setApplicationMenu.mock.lastCall[0].at(-1).submenu[0].click();
    const [notices] = shell.openPath.mock.lastCall;
    expect([icon, webPreferences.preload, notices].filter((path) => !existsSync(path))).toEqual([]);
    expect(notices).not.toContain('.asar');
    const [, serve] = protocol.handle.mock.lastCall;
    const page = await (await serve({ url: 'boresight://app/' })).text();
    const links = [...page.matchAll(/(?:src|href)="\.\/(.+?)"/g)].map(([, path]) => path);
    expect(links.join()).toMatch(/icon.*\.svg/);
    for (const path of links) expect((await serve({ url: `boresight://app/${path}` })).status).toBe(200);

    const { id } = await api.solve((await api.openExample('plate')).document);
    const job = async () => (await api.environment()).jobs.find(({ run }) => run === id);
    await vi.waitUntil(async () => ['finished', 'failed'].includes((await job()).state), {
      timeout: 200_000,
      interval: 300,
    });
    expect(await job()).toMatchObject({ state: 'finished' });
    await api.quit();
    await vi.waitUntil(() => app.exit.mock.lastCall, { timeout: 60_000 });
  });
});
