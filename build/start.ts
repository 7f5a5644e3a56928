// npm start: builds what is out of date, and opens the app in Electron, or else in a browser.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { projectRoot } from './kernels.ts';

/** A failure this early is a failure to start, as for a missing library or a sandbox that the system forbids. */
const START_MS = 10_000;

const inRoot = (...names: string[]): string => join(projectRoot, ...names);
const words = process.argv.slice(2);

/** The renderer is built last. */
function isBuildCurrent(): boolean {
  const built = statSync(inRoot('dist/renderer/index.html'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ['solver', 'electron', 'renderer', 'resources', 'build'].flatMap((folder) =>
    readdirSync(inRoot(folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  return [...sources, 'package-lock.json', 'vite.config.ts'].every((name) => statSync(inRoot(name)).mtimeMs <= built);
}

/** The package fetches its binary when it is first asked for it. */
function findElectron(): string | undefined {
  try {
    const path = createRequire(import.meta.url)('electron') as string;
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

async function run(program: string, ...rest: string[]): Promise<number> {
  const env = { BORESIGHT_NODE: process.execPath, ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, rest, { stdio: 'inherit', env, cwd: process.env.INIT_CWD });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [status] = (await once(child, 'exit').catch(() => [1])) as [number | null];
  return child.killed ? 0 : (status ?? 1);
}

/** Returns the exit status, or why there is no window. */
async function runElectron(): Promise<number | string> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  const electron = findElectron();
  if (!electron) return "Electron's binary is missing and could not be fetched";
  const started = Date.now();
  const status = await run(electron, inRoot('dist/desktop.js'), ...words);
  return status !== 0 && Date.now() - started < START_MS ? 'Electron could not start' : status;
}

if (!isBuildCurrent()) {
  console.error('Building Boresight…');
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', inRoot('build/build.ts')], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}
const outcome = await runElectron();
if (typeof outcome === 'number') process.exit(outcome);
console.error(`${outcome}, so Boresight starts as boresight-ui, for a browser.`);
process.exit(await run(process.execPath, inRoot('dist/boresight-ui.js'), ...words));
