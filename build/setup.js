// Prepares a clone: installs the npm packages and, with --system, the system packages that the tests need.
// It runs before anything is installed, so it is plain JavaScript and imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} command */
function succeeds(command) {
  return spawnSync(command, { shell: true, stdio: 'ignore' }).status === 0;
}

/** @param {string} command */
function runVisibly(command) {
  console.error(`> ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, { shell: true, cwd: root, env, stdio: ['ignore', 2, 2] }).status === 0;
}

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

function installNpmPackages() {
  const installed = lockedPackages(join(root, 'node_modules', '.package-lock.json'));
  const current = Object.entries(lockedPackages(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
  return current || runVisibly('npm ci --include=dev --no-audit --no-fund');
}

/** The command that installs Gmsh and OpenBLAS with this system's package manager, and whether it needs root. */
function installCommand() {
  const managers = [
    { name: 'apt-get', root: true, command: 'apt-get update && apt-get install -y gmsh libopenblas0-pthread' },
    { name: 'dnf', root: true, command: 'dnf install -y gmsh openblas-threads' },
    { name: 'brew', root: false, command: 'brew install gmsh openblas' },
  ];
  return managers.find(({ name }) => succeeds(`${name} --version`));
}

function hasSystemPackages() {
  // macOS brings Accelerate, and elsewhere there is no library cache to ask.
  const hasBlas = process.platform !== 'linux' || succeeds('PATH="$PATH:/sbin" ldconfig -p | grep -q libopenblas');
  return hasBlas && succeeds('gmsh --version');
}

function installSystemPackages() {
  if (hasSystemPackages()) return true;
  const manager = installCommand();
  if (!manager) {
    console.error(
      'The tests need Gmsh (https://gmsh.info) on the PATH, and OpenBLAS. Install them and run this again.',
    );
    return false;
  }
  const needsSudo = manager.root && process.getuid?.() !== 0;
  const command = needsSudo ? `sudo sh -c '${manager.command}'` : manager.command;
  if ((!needsSudo || succeeds('sudo -n true')) && runVisibly(command) && hasSystemPackages()) return true;
  console.error(`The tests need Gmsh and OpenBLAS. This command installs them:\n\n  ${command}\n`);
  return false;
}

const ready = installNpmPackages() && (!process.argv.includes('--system') || installSystemPackages());
process.exitCode = ready ? 0 : 1;
