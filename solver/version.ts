import { readFileSync } from 'node:fs';

/** Where package.json and resources/ are. The built code lies one folder deeper than the source, in dist/. */
export const packageRoot = new URL(import.meta.url.endsWith('.ts') ? '..' : '../..', import.meta.url);

export const { version } = JSON.parse(readFileSync(new URL('package.json', packageRoot), 'utf8')) as {
  version: string;
};
