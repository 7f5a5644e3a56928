// npm's `prepare`: builds dist/ when the package is packed or linked, or installed from a folder or a git URL.
// It may run before anything is installed, so it is plain JavaScript and imports only Node's own modules.
import { execFileSync, execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { npm_command: command = '', npm_config_local_prefix: project, npm_config_global_prefix: prefix } = process.env;
const isGlobal = process.env.npm_config_global === 'true' || process.env.npm_config_location === 'global';

/** npm hands its options down, and these are not meant for an installation that this script starts. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|prefix|dry.run|allow.scripts)$/i.test(name),
  ),
);
/** The standard output belongs to `npm pack`, which prints the name of its file there. */
const stdio = /** @type {['ignore', 2, 2]} */ (['ignore', 2, 2]);

/**
 * `npm ci` and `npm install` in a clone build nothing, since each script builds for itself. From a git URL npm first
 * runs `npm install` in a temporary clone, which it marks, and then this script once more.
 */
function isBuildWanted() {
  if (process.env._PACOTE_NO_PREPARE_) return false;
  const isInClone = project !== undefined && existsSync(project) && realpathSync(project) === root;
  return isGlobal || !isInClone || ['pack', 'publish', 'link'].includes(command);
}

/**
 * With --global, that first installation is global too. It replaces the package's folder, dependencies and all, by a
 * link to the temporary clone, which npm then deletes. This puts the folder back, for npm to unpack the package into.
 */
function restoreGlobalFolder() {
  if (!isGlobal || !prefix || !basename(root).startsWith('git-clone')) return;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'boresight');
  if (!existsSync(folder) || realpathSync(folder) !== root) return;
  unlinkSync(folder);
  mkdirSync(folder);
  const lists = ['package.json', 'package-lock.json'];
  for (const name of lists) copyFileSync(join(root, name), join(folder, name));
  execSync('npm ci --omit=dev --ignore-scripts --prefer-offline --no-audit --no-fund', { cwd: folder, env, stdio });
  for (const name of lists) rmSync(join(folder, name));
}

if (isBuildWanted()) {
  for (const words of [['build/setup.js'], ['--import', 'tsx', 'build/build.ts']])
    execFileSync(process.execPath, words, { cwd: root, env, stdio });
  restoreGlobalFolder();
}
