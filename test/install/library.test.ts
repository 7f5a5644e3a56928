import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import * as library from '../../solver/index.ts';
import { root, scratchFolder } from '../electron/host-process.ts';
import { example, printedLevels, typeErrors } from './consumer.ts';

const project = scratchFolder();
afterAll(() => rmSync(project, { recursive: true, force: true }));

it('describes every export in its page', () => {
  const page = readFileSync(join(root, 'docs', 'library.md'), 'utf8');
  expect(Object.keys(library).filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});

it('names no registry in the lock file', () => {
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

describe.runIf(process.env.BORESIGHT_TEST_BUILT)('the built library, in a project of its own', () => {
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(root, join(project, 'node_modules', 'boresight'), 'junction');

  it("runs the manual's example, which agrees with the Mie series", () => {
    cpSync(join(root, 'resources', 'examples', 'metal-sphere'), join(project, 'metal-sphere'), { recursive: true });
    writeFileSync(join(project, 'example.mjs'), example);
    const [solved, exact] = printedLevels(
      execFileSync(process.execPath, ['example.mjs'], { cwd: project, encoding: 'utf8' }),
    );
    expect(Math.abs(solved - exact)).toBeLessThan(0.05);

    const results = join(project, 'results');
    const [heading, ...rows] = readFileSync(join(results, 'monostatic.csv'), 'utf8').trim().split('\n');
    const columns = library.readColumns(results, 'monostatic.csv');
    expect(Object.keys(columns)).toEqual(heading.split(','));
    expect(Object.values(columns).map((values) => values.at(-1))).toEqual(rows.at(-1).split(',').map(Number));
    expect(() => library.readColumns(results, 'modes')).toThrow(/no table "modes". Choose from .*"monostatic"/);
  });

  it('has types that a strict compiler accepts', () => expect(typeErrors(project)).toBe(''));
});
