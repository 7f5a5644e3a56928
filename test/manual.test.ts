// The manual against the repository: its links, and the files, scripts and suites that it names.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(resolve(root, path), 'utf8');
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, first]) => first);

const README = join(root, 'README.md');
const PAGES = [
  README,
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(root, 'docs', name)),
];
const PROSE = new Map(PAGES.map((page) => [page, read(page).replace(/^```[^]*?^```/gm, '')]));

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(page) {
  const anchors = new Set();
  for (const heading of captures(PROSE.get(page) ?? '', /^#+ (.+)$/gm)) {
    const plain = heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, '');
    const stem = plain.replaceAll(' ', '-');
    let anchor = stem;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${stem}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

function linksOf(page) {
  return captures(PROSE.get(page).replace(/`[^`\n]*`/g, ''), /\]\(([^)\s]+)\)/g)
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      return { link, anchor, target: path ? resolve(dirname(page), path) : page };
    });
}

/** What `faultsIn` finds in any page, each with the name of its page. */
const faults = (faultsIn) =>
  PAGES.flatMap((page) => faultsIn(page).map((fault) => `${relative(root, page)}: ${fault}`));

test('every link leads to a file, and to a heading that it has', () => {
  const anchors = new Map(PAGES.map((page) => [page, anchorsOf(page)]));
  const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !anchors.get(target)?.has(anchor));
  expect(faults((page) => linksOf(page).flatMap((each) => (isBroken(each) ? each.link : [])))).toEqual([]);
});

test('every page is reached from the README', () => {
  const reached = new Set([README]);
  for (const page of reached) for (const { target } of linksOf(page)) if (PROSE.has(target)) reached.add(target);
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});

test('every path of the repository that is named exists', () => {
  const path = /(?<=[`\s])((?:solver|electron|renderer|build|test|resources|docs|\.ci)\/[\w./-]*)(?=[`\s])/g;
  const named = (page) => captures(captures(read(page), /(```[^]*?```|`[^`\n]+`)/g).join(' '), path);
  expect(named(join(root, 'docs/adding-a-study.md'))).toContain('solver/studies/registry.ts');
  expect(faults((page) => named(page).filter((name) => !existsSync(join(root, name))))).toEqual([]);
});

test('every npm script that is named exists', () => {
  const { scripts } = JSON.parse(read('package.json'));
  const named = (page) => captures(read(page), /npm run (\w[\w:-]*)/g);
  expect(named(README)).toContain('demo');
  expect(faults((page) => named(page).filter((name) => !Object.hasOwn(scripts, name)))).toEqual([]);
});

test.each([
  ['validate', 'test/validation/run.ts'],
  ['bench', 'test/bench/run.ts'],
])('every suite that is given to npm run %s exists', (script, runner) => {
  // Importing a runner would start it, so its suites are read from the keys in its text.
  const suites = captures(read(runner), /^ +'?([\w-]+)'?[:,]/gm);
  const command = new RegExp(`npm run ${script} --((?: [a-z][a-z0-9-]*)+)`, 'g');
  const named = (page) => captures(read(page), command).flatMap((names) => names.trim().split(' '));
  expect(PAGES.flatMap(named)).not.toEqual([]);
  expect(faults((page) => named(page).filter((name) => !suites.includes(name)))).toEqual([]);
});
