// Lays out the two halves of a package: the app, which goes into Electron's archive, and the solver, which stays beside
// it because its Node cannot read one. solver/version.ts finds the second from the first.
import { appendFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { readManifest, runtimePackages } from '../dependencies.ts';
import { projectRoot } from '../kernels.ts';
import { notice, NOTICES } from '../notices.ts';
import { nodeProgram } from './node.ts';

const IS_WINDOWS = process.platform === 'win32';
const DESKTOP = ['dist/desktop.js', 'dist/preload.cjs'];
/** Types, source maps, and the copies of three libraries that are meant for browsers. */
const NEVER_LOADED = /\.(map|[cm]?ts)$|^node_modules\/(echarts\/(dist|types)|zrender\/(dist|src)|pdfmake\/build)$/;
const ELECTRON_NOTICE = 'See LICENSE.electron.txt and LICENSES.chromium.html, which come with the application.';

export const COMMANDS = ['boresight', 'boresight-ui'];

export function stageApp(folder: string, more: object): void {
  copy([...DESKTOP, 'dist/renderer'], folder);
  writeManifest(folder, { main: 'dist/desktop.js', ...more });
}

export function stageSolver(folder: string, nodeNotice: string): void {
  const isWanted = (path: string): boolean => !DESKTOP.includes(path) && !NEVER_LOADED.test(path);
  copy(['dist', 'resources', 'LICENSE'], folder, isWanted);
  // A package inside another one is listed by itself.
  copy(runtimePackages(), folder, (path) => isWanted(path) && basename(path) !== 'node_modules');
  writeManifest(folder, {});
  cpSync(nodeProgram, join(folder, IS_WINDOWS ? 'node.exe' : 'node'));
  appendFileSync(join(folder, 'dist', NOTICES), nodeNotice + notice('Electron and Chromium', ELECTRON_NOTICE));
  for (const command of COMMANDS) writeLauncher(join(folder, 'bin'), command);
}

export function writeScript(folder: string, name: string, lines: string[]): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), [...lines, ''].join(IS_WINDOWS ? '\r\n' : '\n'), { mode: 0o755 });
  return join(folder, name);
}

/** In a folder of their own, which can go on the PATH without hiding the user's Node. */
function writeLauncher(folder: string, command: string): void {
  if (IS_WINDOWS) writeScript(folder, `${command}.cmd`, [`@"%~dp0..\\node.exe" "%~dp0..\\dist\\${command}.js" %*`]);
  else {
    const find = 'solver=$(dirname "$(dirname "$(readlink -f "$0")")")';
    writeScript(folder, command, ['#!/bin/sh', find, `exec "$solver/node" "$solver/dist/${command}.js" "$@"`]);
  }
}

function copy(paths: string[], folder: string, isWanted = (_path: string) => true): void {
  const filter = (source: string): boolean => isWanted(relative(projectRoot, source).replaceAll(sep, '/'));
  for (const path of paths)
    cpSync(join(projectRoot, path), join(folder, path), { recursive: true, dereference: true, filter });
}

function writeManifest(folder: string, more: object): void {
  const { name, version, description, license } = readManifest();
  const manifest = { name, version, description, license, type: 'module', ...more };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
}
