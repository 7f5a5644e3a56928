import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readCase } from '../../solver/case/read.ts';
import { isRunning, launchHost, newFolder, solversOf, until } from './fixtures.ts';

const CORNERS = ['0 0 0', '30 0 0', '0 20 0', '0 0 10'];
const facet = (corners: string) =>
  `facet normal 0 0 0\nouter loop\n${[...corners].map((i) => `vertex ${CORNERS[i]}\n`).join('')}endloop\nendfacet\n`;
const TETRAHEDRON = `solid\n${['021', '013', '032', '123'].map(facet).join('')}endsolid\n`;

describe('a project of solids', () => {
  it('starts from a CAD file, keeps its files inside, and shows its mesh', async () => {
    const { api } = await launchHost(newFolder(), ['env', `BORESIGHT_CACHE=${newFolder()}`]);
    const source = join(newFolder(), 'Wedge v1.2.STL');
    writeFileSync(source, TETRAHEDRON);
    const { folder, document } = await api.open(source);
    const solid = { name: 'Wedge v1 2', type: 'import', file: 'files/Wedge v1.2.STL' };
    expect(document.case).toMatchObject({ geometry: { solids: [solid] }, regions: { [solid.name]: 'pec' } });
    expect(document.case.study.frequencies).toBe('10 GHz');
    expect(await api.importCad(source)).toBe(solid.file);
    await expect(readCase(join(folder, 'case.json'))).resolves.toMatchObject({ file: { name: 'Wedge v1.2' } });

    const outside = { ...document.case, geometry: { solids: [{ ...solid, file: source }] } };
    const refusal = { message: expect.stringMatching('outside'), path: ['geometry', 'solids', 0, 'file'] };
    expect((await api.preview(outside)).problems).toMatchObject([refusal]);
    await expect(api.meshCase(outside)).rejects.toThrow('outside');

    const meshed = await api.meshCase(document.case);
    const { bounds } = await api.scene(meshed.geometry.mesh!);
    [30, 20, 10].forEach((length, axis) => expect(bounds.max[axis]).toBeCloseTo(length, 5));

    const loose = join(source, '../loose.json');
    writeFileSync(loose, JSON.stringify(outside));
    const copy = await api.open(loose);
    expect(copy.document.case.geometry.solids).toEqual([solid]);
    expect(readdirSync(join(copy.folder, 'files'))).toEqual(['Wedge v1.2.STL']);
  });

  it('leaves no Gmsh behind after a cancel or the death of a solver or the host', async () => {
    const [program, record] = ['gmsh', 'started'].map((name) => join(newFolder(), name));
    writeFileSync(program, `#!/bin/sh\necho $$ > "${record}.new"\nmv "${record}.new" "${record}"\nexec sleep 300\n`, {
      mode: 0o755,
    });
    const { api, host, stop } = await launchHost(newFolder(), ['env', `BORESIGHT_GMSH=${program}`]);
    const { document } = await api.create();
    const draft = { ...document.case, geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 9 }] } };
    async function endsGmsh(call: Promise<unknown>, end: () => unknown) {
      const failure = call.catch((error) => error.name);
      await until(() => existsSync(record));
      const gmsh = Number(readFileSync(record, 'utf8'));
      rmSync(record);
      await end();
      await until(() => !isRunning(gmsh));
      return failure;
    }
    expect(await endsGmsh(api.meshCase(draft), () => api.cancelImport())).toBe('Cancelled');
    expect(await endsGmsh(api.meshCase(draft), () => process.kill(solversOf(host)[0], 'SIGKILL'))).toBe('SolveError');
    await endsGmsh(api.preview(draft), () => stop('SIGKILL'));
  });
});
