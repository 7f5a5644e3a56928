import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { launcher } from '../cli/boresight.ts';
import { isRunning, launchHost, newFolder, plateDocument, plateProject, solversOf, until } from './fixtures.ts';

const sweep = (count: number) => plateDocument({ from: '1 GHz', to: '2 GHz', count });
const table = (folder: string) => readFileSync(join(folder, 'monostatic.csv'), 'utf8');
const rowsOf = (text: string) => text.trim().split('\n').length - 1;

describe('jobs', () => {
  it('keep the finished frequencies of a killed solver, and resume to what the command line gives', async () => {
    const { api, heard, host } = await launchHost();
    const { folder } = await api.open(plateProject());
    const { id } = await api.solve(sweep(16));
    const [solver] = solversOf(host);
    await until(() => heard.jobs[0]?.solved >= 2);
    const { solved } = heard.jobs[0];
    process.kill(solver, 'SIGKILL');
    await until(() => heard.jobs[0].state === 'failed');
    expect(heard.jobs[0].error).toMatch(/was killed.*Resume/);
    expect(heard.runs[0].status).toBe('interrupted');
    const kept = table(join(folder, 'runs', id));
    expect(rowsOf(kept)).toBeGreaterThanOrEqual(solved);

    await api.resumeRun(id);
    await until(() => heard.jobs[0].state === 'finished');
    expect(heard.runs[0]).toMatchObject({ status: 'finished', summary: { frequenciesSolved: 16 } });
    const out = newFolder();
    const command = [...launcher(), 'solve', join(folder, 'case.json'), '--out', out];
    execFileSync(process.execPath, command, { stdio: 'ignore' });
    expect(table(join(folder, 'runs', id))).toBe(table(out));
    expect(table(out).startsWith(kept)).toBe(true);
  });

  it('take turns, can be cancelled even when the solver is deaf, and say why they failed', async () => {
    const { api, heard, host } = await launchHost();
    await api.open(plateProject());
    const runs = [await api.solve(sweep(5000)), await api.solve(sweep(2)), await api.solve(plateDocument('1 mm'))];
    expect(runs.map(({ status }) => status)).toEqual(['running', 'queued', 'queued']);
    await api.cancelJob(runs[1].id);
    await until(() => heard.jobs[0].solved >= 1);
    const [solver] = solversOf(host);
    process.kill(solver, 'SIGSTOP');
    await api.cancelJob(runs[0].id);
    expect(isRunning(solver)).toBe(false);
    await until(() => heard.jobs[2].state === 'failed');
    expect(heard.jobs.map(({ state }) => state)).toEqual(['cancelled', 'cancelled', 'failed']);
    expect(heard.runs[2]).toMatchObject({ status: 'failed', error: expect.stringContaining('frequencies') });
    await api.renameRun(runs[0].id, '=1+1');
    await api.deleteRun(runs[1].id);
    expect(heard.runs.map(({ name }) => name)).toEqual(['=1+1', 'Run 3']);
  });

  it.each(['SIGTERM', 'SIGKILL'] as const)('end with a host that gets %s', async (signal) => {
    const { api, heard, host, stop } = await launchHost();
    await api.open(plateProject());
    await Promise.all([api.solve(sweep(5000)), api.check(sweep(1).case)]);
    await until(() => heard.jobs[0]?.solved >= 1);
    const solvers = solversOf(host);
    expect(solvers).toHaveLength(2);
    expect(await stop(signal)).toBe(signal === 'SIGTERM' ? 0 : null);
    await until(() => !solvers.some(isRunning));
  });

  it('give up a check that is stuck for a later one, and hold up nothing else meanwhile', async () => {
    const { api, host } = await launchHost();
    await api.open(plateProject());
    await api.check(sweep(1).case);
    const [checker] = solversOf(host);
    process.kill(checker, 'SIGSTOP');
    const stuck = api.check(sweep(2).case).catch(({ name }) => name);
    expect((await api.scene('files/plate.msh')).bounds.max).toEqual([100, 100, 0]);
    expect((await api.check(sweep(3).case)).frequencies).toEqual([1e9, 1.5e9, 2e9]);
    expect(await stuck).toBe('Cancelled');
    expect(isRunning(checker)).toBe(false);
  });
});
