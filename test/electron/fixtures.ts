// Small projects, and hosts that end with the test file.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { documentSchema } from '../../electron/document.ts';
import { projectText } from '../../electron/projects/format.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { connectTo } from './client.ts';
import { scratchFolder, startHost, SOLVER_ENTRY } from './host-process.ts';

const scratch = scratchFolder();
const hosts: Awaited<ReturnType<typeof startHost>>[] = [];
afterAll(async () => {
  await Promise.all(hosts.map(({ stop }) => stop()));
  rmSync(scratch, { recursive: true, force: true });
});

export const newFolder = () => mkdtempSync(join(scratch, 'f-'));
export const until = <Value>(condition: () => Value) => vi.waitUntil(condition, { timeout: 120_000, interval: 5 });

/** A square of 100 mm. */
export const plateMesh = () =>
  meshWithGmsh('SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 100, 100}; Mesh.MeshSizeMin = 25;', ['-2']);

export function plateDocument(frequencies: unknown = '1 GHz', name = 'Plate') {
  const study = { type: 'rcs', frequencies, monostatic: { theta: 0, phi: 0 } };
  const geometry = { mesh: 'files/plate.msh' };
  return documentSchema.parse({
    case: { name, units: 'mm', geometry, boundaries: { '*': 'pec' }, study, solver: { order: 1 } },
    view: { name },
  });
}

export function plateProject(document = plateDocument()) {
  const folder = newFolder();
  mkdirSync(join(folder, 'files'));
  cpSync(plateMesh(), join(folder, 'files/plate.msh'));
  writeFileSync(join(folder, 'case.json'), JSON.stringify(document.case, null, 2));
  writeFileSync(join(folder, 'project.boresight'), projectText(document));
  return folder;
}

export async function launchHost(home = newFolder(), wrapper: string[] = []) {
  const assets = join(newFolder(), 'page');
  mkdirSync(assets);
  for (const name of ['index.html', 'app.js', '../secret.js']) writeFileSync(join(assets, name), name);
  const started = await startHost(home, assets, wrapper);
  hosts.push(started);
  return { home, ...started, ...(await connectTo(started.url)) };
}

/** Every file under a folder, with its bytes. */
export function contentOf(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'latin1')]));
}

function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' }).trim().split('\n');
  return lines.map((line) => line.trim().split(/\s+/)).filter(([, , state]) => !state.startsWith('Z'));
}

export function solversOf(host: { pid?: number }) {
  const own = processes().filter((words) => Number(words[1]) === host.pid && SOLVER_ENTRY.test(words.at(-1)!));
  return own.map(([pid]) => Number(pid));
}

export const isRunning = (pid: number) => processes().some(([each]) => Number(each) === pid);
