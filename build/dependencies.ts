// The npm packages that a release is made of.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './kernels.ts';

export interface Manifest {
  name: string;
  version: string;
  description?: string;
  license?: string;
  author?: string | { name: string };
  dependencies?: Record<string, string>;
}

/** zod has a hundred files, so it loads much sooner as a part of the bundle. */
export const BUNDLED = ['zod'];

export function readManifest(folder = projectRoot): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** The folders, from the project's, of what the built code loads. Of native code, npm installs only this system's. */
export function runtimePackages(): string[] {
  const { packages } = JSON.parse(readFileSync(join(projectRoot, 'package-lock.json'), 'utf8')) as {
    packages: Record<string, { dev?: boolean }>;
  };
  const leftOut = ['', ...BUNDLED.map((name) => `node_modules/${name}`)];
  return Object.keys(packages).filter(
    (path) => !packages[path].dev && !leftOut.includes(path) && existsSync(join(projectRoot, path)),
  );
}
