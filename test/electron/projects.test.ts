import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { readProjectFile } from '../../electron/projects/format.ts';
import { safeFileName, safeName } from '../../electron/projects/names.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { contentOf, launchHost, newFolder, plateDocument, plateMesh, plateProject } from './fixtures.ts';

let api, home;
beforeAll(async () => ({ api, home } = await launchHost()));

function fileWith(name, content) {
  const path = join(newFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe('a new project', () => {
  it('from a surface mesh can be solved at once, at one or two wavelengths across', async () => {
    const { folder, document } = await api.open(fileWith('Żagiel <script>.msh', readFileSync(plateMesh())));
    expect(folder).toBe(join(home, 'projects', 'Żagiel _script_'));
    expect(document.case).toMatchObject({ name: 'Żagiel <script>', study: { keepSolution: true } });
    const { estimate, frequencies } = await api.check(document.case);
    expect(estimate.unknowns).toBeGreaterThan(0);
    expect((0.1 * frequencies[0]) / 299792458).toSatisfy((across) => across >= 1 && across <= 2);
    expect((await api.environment()).recent[0]).toMatchObject({ name: 'Żagiel <script>', folder });
  });

  it('from a volume mesh leaves the material to the user', async () => {
    const { document } = await api.open(
      meshWithGmsh('SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 9, 9, 9};', ['-3']),
    );
    expect(document.case.boundaries).toBeUndefined();
    expect((await api.check(document.case)).problems[0]).toMatchObject({ severity: 'error' });
  });

  it('from an example holds its mesh, its table and its comments', async () => {
    const { folder, document } = await api.openExample('finned-body');
    expect(document.case.materials.absorber.table[0]).toHaveLength(5);
    expect(readdirSync(join(folder, 'files'))).toEqual(['body.msh']);
    expect(readFileSync(join(folder, 'case.json'), 'utf8')).toContain('// Values between the rows');
    expect((await api.openExample('finned-body')).folder).toBe(`${folder} 2`);
  });

  it('that fails or is cancelled leaves nothing, and the open project open', async () => {
    const { folder } = await api.open(plateProject());
    const before = readdirSync(join(home, 'projects'));
    const broken = fileWith('broken.msh', readFileSync(plateMesh()).subarray(0, 900));
    await expect(api.open(broken)).rejects.toThrow(broken);
    await expect(api.importMesh(broken)).rejects.toThrow(broken);
    await expect(api.open(fileWith('a.json', '{ "geometry": { "mesh": "b.msh" } }'))).rejects.toThrow(
      'no file "b.msh"',
    );
    const opening = api.open(plateMesh()).catch(({ name }) => name);
    await api.cancelImport();
    expect(await opening).toBe('Cancelled');
    expect(readdirSync(join(home, 'projects'))).toEqual(before);
    expect(readdirSync(join(folder, 'files'))).toEqual(['plate.msh']);
    expect((await api.environment()).project.folder).toBe(folder);
  });
});

describe('an open project', () => {
  it('never replaces an imported file', async () => {
    const { folder } = await api.open(plateProject());
    const bytes = readFileSync(plateMesh());
    await api.upload('id', '../plate.msh', bytes.subarray(0, 100));
    const uploaded = await api.upload('id', '../plate.msh', bytes.subarray(100));
    expect([basename(uploaded), readFileSync(uploaded).equals(bytes)]).toEqual(['_plate.msh', true]);
    expect(await api.importMesh(fileWith('plate.msh', bytes))).toBe('files/plate.msh');
    expect(await api.importMesh(fileWith('plate.msh', `${bytes}\n`))).toBe('files/plate 2.msh');
    expect(readFileSync(join(folder, 'files/plate.msh'))).toEqual(bytes);
  });

  it('takes over new comments from outside, and refuses to overwrite new values', async () => {
    const { folder } = await api.open(plateProject());
    const path = join(folder, 'case.json');
    writeFileSync(path, `// Mine\n${readFileSync(path)}`);
    await api.save(plateDocument('2 GHz'));
    expect(readFileSync(path, 'utf8')).toMatch(/^\/\/ Mine\n[^]*2 GHz/);
    writeFileSync(path, readFileSync(path, 'utf8').replace('2 GHz', '3 GHz'));
    await expect(api.save(plateDocument('4 GHz'))).rejects.toThrow('another program has changed');
    await expect(api.saveAs(plateDocument('4 GHz'), join(folder, 'inner'))).rejects.toThrow('inside the project');
    await expect(api.saveAs(plateDocument('4 GHz'), dirname(folder))).rejects.toThrow('not empty');
    const copy = await api.saveAs(plateDocument('4 GHz'), newFolder());
    expect(copy.document).toEqual(plateDocument('4 GHz'));
    expect((await api.open(path)).document).toEqual(plateDocument('3 GHz'));
  });
});

describe('a project from somebody else', () => {
  const record = JSON.stringify({ name: 'Run', createdAt: '2024-01-01T00:00:00.000Z', case: plateDocument().case });

  it.each([
    ['runs', ''],
    ['files', ''],
    ['.cache', ''],
    ['runs/1', ''],
    ...['case.json', '.boresight-lock', '.recovery.json', '.case.json.partial', '.project.boresight.partial']
      .concat(['input.json', 'summary.json', 'run.json', '.boresight-lock'].map((name) => `runs/1/${name}`))
      .map((name) => [name, 'run.json']),
  ])('changes nothing outside through a link at %s', async (link, target) => {
    const [folder, outside] = [plateProject(), newFolder()];
    for (const run of [join(folder, 'runs/1'), outside, join(outside, '1')]) {
      mkdirSync(run, { recursive: true });
      writeFileSync(join(run, 'run.json'), record);
    }
    rmSync(join(folder, link), { recursive: true, force: true });
    symlinkSync(join(outside, target), join(folder, link));
    const before = contentOf(outside);
    await api.close();
    const calls = [
      ['open', folder],
      ['autosave', plateDocument('2 GHz')],
      ['save', plateDocument('2 GHz')],
      ['importMesh', plateMesh()],
      ['renameRun', '1', 'Other'],
      ['resumeRun', '1'],
      ['cancelJob', '1'],
      ['deleteRun', '1'],
      ['close'],
    ];
    for (const [method, ...values] of calls) {
      await api[method](...values).catch(({ name }) => expect(name).toMatch(/InputError|Cancelled/));
    }
    expect(contentOf(outside)).toEqual(before);
  });

  it('cannot pull a file from outside into a run or an archive', async () => {
    const [folder, outside] = [plateProject(), join(newFolder(), 'private.msh')];
    cpSync(plateMesh(), outside);
    symlinkSync(outside, join(folder, 'files/link.msh'));
    await api.open(folder);
    const archive = join(newFolder(), 'out.boresight.zip');
    for (const path of [outside, relative(folder, outside), 'files/link.msh']) {
      for (const change of [{ geometry: { mesh: path } }, { materials: { m: { table: path } } }]) {
        const document = { ...plateDocument(), case: { ...plateDocument().case, ...change } };
        await expect(api.exportArchive(document, archive)).rejects.toThrow('outside the project');
        await expect(api.solve(document)).rejects.toThrow('outside the project');
        expect((await api.check(document.case)).problems[0].path[0]).toBe(Object.keys(change)[0]);
      }
    }
    expect(existsSync(archive)).toBe(false);
    await api.exportArchive(plateDocument(), archive);
    expect(readdirSync(join((await api.open(archive)).folder, 'files'))).toEqual(['plate.msh']);
  });
});

describe('the project file', () => {
  it('passes through each migration from its own format on', () => {
    const migrations = [
      ({ camera, ...rest }) => ({ ...rest, window: { camera } }),
      ({ window, ...rest }) => ({ ...rest, view: window }),
    ];
    const files = [{ camera: 5 }, { window: { camera: 5 } }, { view: { camera: 5 } }];
    files.forEach((content, i) => {
      const path = fileWith('project.boresight', JSON.stringify({ format: i + 1, ...content }));
      expect(readProjectFile(path, migrations as never).view).toEqual({ camera: 5 });
    });
  });

  it('is refused if it is newer or damaged, and is read in UTF-16', () => {
    const read = (content) => () => readProjectFile(fileWith('project.boresight', content));
    expect(read('{ "format": 99, "plots": 1 }')).toThrow(/newer Boresight.*format 99.*Update/);
    expect(read('{ "format": 1, "plots": 1 }')).toThrow(/project\.boresight, plots: /);
    expect(read('{ "format": 1, "pl')).toThrow('damaged or cut off');
    expect(read(Buffer.from('{ "format": 1, "view": { "é": 1 } }', 'latin1'))).toThrow('not UTF-8');
    expect(read('[]')).toThrow('not a project file');
    expect(read(Buffer.from('\ufeff{"format":1,"view":{"a":"Ż"},} // mine\r\n', 'utf16le'))().view).toEqual({ a: 'Ż' });
  });
});

it('makes a name that any system takes', () => {
  const names = ['=1+1', 'CON', 'nul.txt', 'a/b', '..', ' x. ', 'console'];
  expect(names.map(safeName)).toEqual(['=1+1', 'CON_', 'nul_.txt', 'a_b', 'Untitled', 'x', 'console']);
  expect(safeFileName(`${'ż'.repeat(300)}.msh`, 2)).toBe(`${'ż'.repeat(50)} 2.msh`);
});
