import { readFileSync } from 'node:fs';

/** Where package.json and resources/ are. This code runs from solver/ or, once built, from dist/. */
export const packageRoot = new URL('..', import.meta.url);
export const isBuilt = !import.meta.url.endsWith('.ts');

export const { version } = JSON.parse(readFileSync(new URL('package.json', packageRoot), 'utf8')) as {
  version: string;
};
