// The Node that a package carries for the solver: the one that runs this script.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { notice } from '../notices.ts';

const CURE = 'Package with a Node from an archive of nodejs.org, as nvm installs it';
/** From the program's folder: in the archive for Windows, in the others, and in Linux packages. */
const LICENCES = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE', '../share/doc/nodejs/copyright'];

export const nodeProgram = realpathSync(process.execPath);

/** Debian's own Node and Homebrew's load libraries that another machine may lack. */
export function requirePortableNode(): void {
  const shared = Object.entries(process.config.variables).filter(
    ([name, value]) => name.startsWith('node_shared') && String(value) === 'true',
  );
  if (shared.length > 0) throw new Error(`${nodeProgram} needs libraries of this machine. ${CURE}.`);
}

/** An installer must have the licence's text. An application folder, which stays on this machine, may do without. */
export function nodeNotice(isRequired: boolean): string {
  const path = LICENCES.map((name) => join(dirname(nodeProgram), name)).find((each) => existsSync(each));
  if (!path && isRequired) throw new Error(`${nodeProgram} has no licence file beside it. ${CURE}.`);
  return notice(`Node.js ${process.versions.node}`, path ? readFileSync(path, 'utf8') : 'Its licence was not found.');
}
