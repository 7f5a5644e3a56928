import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectText } from '../../electron/projects/format.ts';
import { ProjectFolder } from '../../electron/projects/project.ts';
import { launchHost, newFolder, plateDocument, plateProject, until } from './fixtures.ts';

const named = (name: string) => plateDocument('1 GHz', name);
const hasPrivateMounts = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', newFolder()]).status === 0;

describe('a project', () => {
  it('is the old or the new one, whole, wherever a save is killed', () => {
    const found: unknown[] = [];
    for (let moment = 1, killed = true; killed; moment++) {
      const folder = plateProject(named('old'));
      const words = [folder, `${moment}`, JSON.stringify(named('new').case), projectText(named('new'))];
      killed =
        spawnSync(process.execPath, ['--import', 'tsx', 'test/electron/dying-save.ts', ...words]).signal !== null;
      const { document, unlock } = new ProjectFolder(folder);
      unlock();
      expect(document).toEqual(named(document.case.name!));
      expect(readdirSync(folder).sort()).toEqual(['case.json', 'files', 'project.boresight']);
      found.push(document.case.name);
    }
    expect(found.join(' ')).toBe('old old old old old new new');
  });

  it('has one writer, and keeps every save and autosave that a killed host confirmed', async () => {
    const [folder, other] = [plateProject(), plateProject()];
    const [first, second] = await Promise.all([launchHost(), launchHost()]);
    await first.api.open(folder);
    await expect(second.api.open(folder)).rejects.toThrow('another Boresight has this project open');
    let confirmed = 0;
    const saving = (async () => {
      for (;;) await first.api.save(named(`${confirmed + 1}`)).then(() => confirmed++);
    })().catch(() => undefined);
    await until(() => confirmed > 5);
    await first.stop('SIGKILL');
    await saving;
    const { document } = await second.api.open(folder);
    expect([named(`${confirmed}`), named(`${confirmed + 1}`)]).toContainEqual(document);

    await second.api.autosave(named('unsaved'));
    await second.stop('SIGKILL');
    const third = await launchHost();
    expect(await third.api.open(folder)).toMatchObject({ document, recovery: { document: named('unsaved') } });
    await third.api.open(other);
    expect((await third.api.open(folder)).recovery).toBeUndefined();
  });

  it.runIf(hasPrivateMounts)('stays whole on a full disk, with a message', async () => {
    const disk = newFolder();
    const mount = ['unshare', '-rm', 'sh', '-c', 'mount -t tmpfs -o size=256k none "$0" && exec "$@"', disk];
    const { api, heard, host } = await launchHost(newFolder(), mount);
    await api.open(plateProject());
    const { folder } = await api.saveAs(named('old'), join(disk, 'project'));
    const large = { ...named('new'), view: { filler: 'x'.repeat(300_000) } };
    const full = { name: 'InputError', message: expect.stringContaining('the disk is full') };
    await expect(api.save(large)).rejects.toMatchObject(full);
    await expect(api.autosave(large)).rejects.toMatchObject(full);
    await expect(api.saveAs(large, join(disk, 'copy'))).rejects.toMatchObject(full);
    await expect(api.writeFile(join(disk, 'plot.png'), new Uint8Array(300_000))).rejects.toMatchObject(full);
    expect((await api.listFolder(disk)).entries.map(({ name }) => name)).toEqual(['project']);
    await api.close();
    expect((await api.open(folder)).document).toEqual(named('old'));

    const sweep = plateDocument({ from: '1 GHz', to: '2 GHz', count: 30 });
    sweep.case.study.monostatic = { theta: 0, phi: { from: 1, to: 200, step: 1 } };
    const { id } = await api.solve(sweep);
    await until(() => heard.jobs[0]?.state === 'failed');
    expect(heard.jobs[0].error).toContain('the disk is full');
    const table = readFileSync(`/proc/${host.pid}/root${folder}/runs/${id}/monostatic.csv`, 'utf8');
    expect(heard.jobs[0].solved).toBeGreaterThan(0);
    expect(table.trim().split('\n')).toHaveLength(1 + 200 * heard.jobs[0].solved);
  });
});
