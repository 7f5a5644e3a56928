// `npm run package -- [TARGET...] [--out FOLDER] [--electron FOLDER]`: packs the built app for this system and this
// processor. It can be no other, since the package carries this Node and the native code that npm installed here.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { archFromString, build, Platform } from 'electron-builder';
import { projectRoot } from '../kernels.ts';
import { configuration, IDENTITY } from './configuration.ts';
import { nodeNotice, requirePortableNode } from './node.ts';
import { stageApp, stageSolver } from './stage.ts';

const { values, positionals: targets } = parseArgs({
  options: { out: { type: 'string', default: 'release' }, electron: { type: 'string' } },
  allowPositionals: true,
});
const isInstaller = targets.join() !== 'dir';
if (isInstaller) requirePortableNode();

const stage = mkdtempSync(join(tmpdir(), 'boresight-package-'));
process.on('exit', () => rmSync(stage, { recursive: true, force: true }));
stageApp(join(stage, 'app'), IDENTITY);
stageSolver(join(stage, 'resources', 'solver'), nodeNotice(isInstaller));
const made = await build({
  projectDir: projectRoot,
  targets: Platform.current().createTarget(targets, archFromString(process.arch)),
  config: { ...configuration(stage, resolve(values.out)), electronDist: values.electron && resolve(values.electron) },
  publish: 'never',
});
for (const path of made) console.log(path);
