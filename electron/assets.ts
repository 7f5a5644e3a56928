// The built renderer, as both hosts serve it.
import { readdir, readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeRoot } from '../solver/version.ts';

export const BUILT_RENDERER = fileURLToPath(new URL('dist/renderer', codeRoot));

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

/** The address is looked up among the folder's files and never joined to a path, so it cannot lead out. */
export async function readAsset(
  folder: string,
  pathname: string,
): Promise<{ type: string; bytes: Buffer } | undefined> {
  const wanted = pathname === '/' ? '/index.html' : pathname;
  const names = await readdir(folder, { recursive: true });
  const name = names.find((candidate) => encodeURI(`/${candidate.replaceAll(sep, '/')}`) === wanted);
  const type = name && TYPES[extname(name)];
  return type ? { type, bytes: await readFile(join(folder, name)) } : undefined;
}
