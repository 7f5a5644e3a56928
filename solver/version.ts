import { readFileSync } from 'node:fs';

/** The folder above this code, which runs from solver/ or, once built, from dist/. */
export const codeRoot = new URL('..', import.meta.url);
/** Where the solver and resources/ are. A desktop package has them beside Electron's archive, which Node cannot read. */
export const packageRoot = codeRoot.pathname.endsWith('/app.asar/') ? new URL('../solver/', codeRoot) : codeRoot;
export const isBuilt = !import.meta.url.endsWith('.ts');

export const { version } = JSON.parse(readFileSync(new URL('package.json', packageRoot), 'utf8')) as {
  version: string;
};
