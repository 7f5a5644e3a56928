// The licence notices of all that is shipped with Boresight, from the packages' and the fonts' own files.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { openSync, type Font } from 'fontkit';
import { readManifest, runtimePackages } from './dependencies.ts';
import { projectRoot } from './kernels.ts';

export const NOTICES = 'third-party-notices.txt';
const RULE = '='.repeat(80);
const LICENCE_FILE = /^(licen[sc]es?|copying|copyright|notice)([.-][\w.-]+)?$/i;
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
/** Its standard library is compiled into the kernels. */
const COMPILER = 'node_modules/assemblyscript';

export function notice(title: string, text: string): string {
  return `\n${RULE}\n${title}\n${RULE}\n\n${text.trim()}\n`;
}

/** `bundled` names the source files that went into the bundles. */
export function thirdPartyNotices(bundled: string[]): string {
  const inBundles = bundled.flatMap(
    (file) => PACKAGE_FOLDER.exec(file.replace(/\\/g, '/').replace('\0', ''))?.[0] ?? [],
  );
  const folders = new Set([...inBundles, ...runtimePackages(), COMPILER].map((path) => resolve(projectRoot, path)));
  const notices = new Set([...folders].map(packageNotice).sort());
  const opening = 'Boresight is under the MIT licence. It contains, or is installed with, these works of others.\n';
  return [opening, ...notices, fontNotice()].join('');
}

function packageNotice(folder: string): string {
  const { name, version, license = 'see below', author = `the authors of ${name}` } = readManifest(folder);
  const texts = readdirSync(folder)
    .filter((entry) => LICENCE_FILE.test(entry))
    .flatMap((entry) => textsIn(join(folder, entry)));
  if (texts.length === 0) {
    if (license !== 'MIT') throw new Error(`${name} has no licence file, and its terms (${license}) are not at hand.`);
    const terms = /Permission is hereby granted.*/s.exec(readFileSync(join(projectRoot, 'LICENSE'), 'utf8'))![0];
    texts.push(`Copyright (c) ${typeof author === 'string' ? author : author.name}\n\n${terms}`);
  }
  return notice(`${name} ${version} (${license})`, texts.join('\n'));
}

function textsIn(path: string): string[] {
  if (statSync(path).isFile()) return [readFileSync(path, 'utf8')];
  return readdirSync(path).flatMap((name) => textsIn(join(path, name)));
}

/** Reports are set in the Roboto that comes with pdfmake. */
function fontNotice(): string {
  const font = openSync(join(projectRoot, 'node_modules/pdfmake/fonts/Roboto/Roboto-Regular.ttf')) as Font;
  return notice(`The font ${font.familyName}`, `${font.copyright}\n\n${font.getName('license', 'en')}`);
}
