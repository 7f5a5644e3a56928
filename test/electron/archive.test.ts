import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { exportArchive } from '../../electron/projects/archive-export.ts';
import { createProject } from '../../electron/projects/create.ts';
import { ProjectFolder } from '../../electron/projects/project.ts';
import { contentOf, newFolder, plateDocument, plateProject } from './fixtures.ts';

const work = { signal: new AbortController().signal, onStep: () => undefined } as never;
const text = Buffer.from('text');
const members = (prefix = '') =>
  Object.fromEntries(
    Object.entries(contentOf(plateProject())).map(([name, bytes]) => [prefix + name, Buffer.from(bytes, 'latin1')]),
  );

function open(bytes, place = newFolder()) {
  writeFileSync(join(place, 'in.boresight.zip'), bytes);
  return createProject(join(place, 'in.boresight.zip'), join(place, 'projects'), work);
}

async function expectRefused(bytes, cause) {
  const place = newFolder();
  await expect(open(bytes, place)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(cause) });
  expect(readdirSync(place, { recursive: true }).sort()).toEqual(['in.boresight.zip', 'projects']);
}

describe('an archive', () => {
  it('carries unsaved work, files and runs, but not the lock, the cache or the recovery file', async () => {
    const project = new ProjectFolder(plateProject());
    const document = plateDocument('2 GHz', 'Żagiel <script>');
    const { id } = await project.runs.create(document.case);
    await project.autosave(document);
    mkdirSync(join(project.folder, '.cache'));
    const extras = { '.cache/a': text, 'files/Ż.bin': randomBytes(3e6), 'files/empty': '' };
    for (const [name, bytes] of Object.entries(extras)) writeFileSync(join(project.folder, name), bytes);
    const path = join(newFolder(), 'out.boresight.zip');
    await exportArchive(project, document, path, work);

    const unzipped = unzipSync(readFileSync(path));
    const files = ['files/empty', 'files/plate.msh', 'files/Ż.bin'];
    expect(Object.keys(unzipped).sort()).toEqual(['case.json', ...files, 'project.boresight', `runs/${id}/run.json`]);
    expect(extras['files/Ż.bin'].equals(unzipped['files/Ż.bin'])).toBe(true);
    const copy = new ProjectFolder(await open(readFileSync(path)));
    expect([copy.document, copy.runs.list()]).toEqual([document, project.runs.list()]);
    expect(contentOf(join(copy.folder, 'files'))).toEqual(contentOf(join(project.folder, 'files')));
  });

  it('may be a folder that was zipped by hand', async () => {
    const extras = { 'plate/': new Uint8Array(), 'plate/.recovery.json': text, '__MACOSX/plate/._case.json': text };
    const folder = await open(zipSync({ ...members('plate/'), ...extras }, { level: 0 }));
    expect(contentOf(folder)).toEqual(contentOf(plateProject()));
  });

  it.each(['../out', 'files/../../out', '..\\out', '/out', 'C:/out', 'files/.. /out', 'files/NUL'])(
    'is refused for the name %s',
    (name) => expectRefused(zipSync({ ...members(), [name]: text }), /would lie outside/),
  );

  it('is refused for a link, a bomb, a false size, damage, or no project', async () => {
    await expectRefused(zipSync({ ...members(), runs: [text, { os: 3, attrs: 0o120777 << 16 }] }), /is a link/);
    const bomb = Buffer.from(zipSync({ ...members(), 'files/zeros': new Uint8Array(1e6) }));
    const sizeAt = bomb.lastIndexOf('PK\x01\x02') + 24;
    bomb.writeUInt32LE(3e9, sizeAt);
    await expectRefused(bomb, /unpacks to 300\d MB/);
    bomb.writeUInt32LE(10, sizeAt);
    await expectRefused(bomb, /damaged/);
    const stored = Buffer.from(zipSync(members(), { level: 0 }));
    await expectRefused(stored.subarray(0, -30), /cut off/);
    stored[stored.indexOf('$Nodes')] ^= 1;
    await expectRefused(stored, /damaged/);
    await expectRefused(zipSync({ notes: text }), /does not hold one project/);
    await expectRefused(zipSync({ ...members(), 'project.boresight': Buffer.from('{"format":9}') }), /zip.*newer/);
  });
});
