// Prepares a clone: installs the npm packages and, with --system, the system packages that the solver's tests need.
// --app adds those that the app's tests need.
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
 * For commands that download: npm gives up at once when a connection drops in the middle of a file.
 * @param {string} command
 */
function runPatiently(command) {
  return [0, 5, 20, 60].some((seconds) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * seconds);
    return runVisibly(command);
  });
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
  return current || runPatiently('npm ci --include=dev --prefer-offline --no-audit --no-fund');
}

/** Each need has a test, and its package for each manager. */
const NEEDS = [
  { name: 'Gmsh', test: 'gmsh --version', 'apt-get': 'gmsh', dnf: 'gmsh', brew: 'gmsh' },
  {
    name: 'OpenBLAS',
    // macOS brings Accelerate, and elsewhere there is no library cache to ask.
    test: process.platform === 'linux' ? 'PATH="$PATH:/sbin" ldconfig -p | grep -q libopenblas' : 'exit 0',
    'apt-get': 'libopenblas0-pthread',
    dnf: 'openblas-threads',
    brew: 'openblas',
  },
];
const APP_NEEDS = [
  {
    name: 'Chromium',
    test: process.env.BORESIGHT_CHROMIUM
      ? 'exit 0'
      : 'chromium --version || chromium-browser --version || google-chrome --version',
    'apt-get': 'chromium',
    dnf: 'chromium',
    brew: 'chromium',
  },
  { name: 'Poppler', test: 'pdftoppm -v', 'apt-get': 'poppler-utils', dnf: 'poppler-utils', brew: 'poppler' },
];
const MANAGERS = /** @type {const} */ ([
  { name: 'apt-get', root: true, install: 'apt-get update && apt-get install -y --no-install-recommends' },
  { name: 'dnf', root: true, install: 'dnf install -y' },
  { name: 'brew', root: false, install: 'brew install' },
]);

function missingNeeds() {
  return [...NEEDS, ...(process.argv.includes('--app') ? APP_NEEDS : [])].filter(({ test }) => !succeeds(test));
}

function installSystemPackages() {
  const missing = missingNeeds();
  if (missing.length === 0) return true;
  const lack = `The tests need ${new Intl.ListFormat('en').format(missing.map(({ name }) => name))}`;
  const manager = MANAGERS.find(({ name }) => succeeds(`${name} --version`));
  if (!manager) {
    console.error(`${lack}. Install what is missing, with its programs on the PATH, and run this again.`);
    return false;
  }
  const install = [manager.install, ...missing.map((need) => need[manager.name])].join(' ');
  const needsSudo = manager.root && process.getuid?.() !== 0;
  const command = needsSudo ? `sudo sh -c '${install}'` : install;
  if ((!needsSudo || succeeds('sudo -n true')) && runPatiently(command) && missingNeeds().length === 0) return true;
  console.error(`${lack}. This command installs what is missing:\n\n  ${command}\n`);
  return false;
}

const ready = installNpmPackages() && (!process.argv.includes('--system') || installSystemPackages());
process.exitCode = ready ? 0 : 1;
