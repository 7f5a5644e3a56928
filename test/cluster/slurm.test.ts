import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { status as showStatus } from '../../solver/cli/cluster.ts';
import { cancelJob } from '../../solver/design/cluster/control.ts';
import { bytesOf, minutesOf } from '../../solver/design/cluster/settings.ts';
import { continueOnCluster, solveOnCluster } from '../../solver/design/cluster/solve.ts';
import { runTask } from '../../solver/design/cluster/task.ts';
import { boresight } from '../cli/boresight.ts';
import { solveWarm } from '../scattering/cases.ts';
import { differences, summaryOf } from './folders.ts';
import { standIn } from './stand-in.ts';

const HOSTILE = `a b'"; touch canary; $(touch canary) \`touch canary\` %j\n#SBATCH --hold`;
const SQUARE = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n1 0 0 0\n2 40 0 0\n3 40 40 0\n4 0 40 0\n5 20 20 0\n$EndNodes
$Elements\n4\n1 2 2 1 1 1 2 5\n2 2 2 1 1 2 3 5\n3 2 2 1 1 3 4 5\n4 2 2 1 1 4 1 5\n$EndElements\n`;

function setUp(changes = {}, name = 'work') {
  const root = mkdtempSync(join(tmpdir(), 'boresight-cluster-'));
  const [folder, slurm] = [join(root, name), standIn(root)];
  const [path, out, local] = ['case.json', 'out', 'local'].map((each) => join(folder, each));
  const frequencies = { from: 'f', to: '2 * f', count: 3 };
  const study = { type: 'rcs', frequencies, monostatic: { theta: 20, phi: 0 }, keepSolution: true };
  const file = { name, units: 'mm', parameters: { f: '1 GHz' }, boundaries: { '*': 'pec' }, study };
  mkdirSync(folder);
  writeFileSync(join(folder, 'square.msh'), SQUARE);
  writeFileSync(path, JSON.stringify({ ...file, geometry: { mesh: 'square.msh' }, solver: { order: 1 }, ...changes }));
  vi.stubEnv('PATH', slurm.PATH);
  return { root, folder, slurm, path, out, local };
}

afterEach(() => vi.unstubAllEnvs());

describe('a job array', () => {
  it('gives the local results, with more memory after a task ran out, and runs no text of the user’s', async () => {
    const { root, slurm, path, out, local } = setUp({ solver: { order: 1, estimateError: true } }, HOSTILE);
    slurm.doom(1, 0, 'OUT_OF_MEMORY');
    slurm.doom(1, 1, 'NODE_FAIL');
    const flags = ['--tasks', '2', '--at-once', '1', '--account', '$(touch canary) --hold', '--set', 'f=(0.5 GHz) * 3'];
    // The node has too little memory for any plan of its own.
    const setup = ['--setup', 'export BORESIGHT_MEMORY=1MB'];
    const { status, stdout, stderr } = boresight(['solve', path, '--out', out, '--slurm', ...flags, ...setup], {
      cwd: root,
    });
    expect([status, stderr]).toEqual([0, expect.stringContaining('Task 1_0 ran out of memory, and 1 more failed.')]);
    expect(stdout).toMatch(/Cluster +2 tasks of Slurm job 2 on 1 node/);
    await solveWarm(path, { out: local, set: { f: '(0.5 GHz) * 3' } });
    expect(summaryOf(local).files).toContain('solution.bin');
    expect(differences(out, local)).toEqual([]);

    const [first, second] = [1, 2].map((job) => parseInt(slurm.optionOf(job, 'mem')!));
    expect(second).toBe(2 * first);
    expect(slurm.optionOf(1, 'array')).toBe('0-1%1');
    expect(slurm.optionOf(1, 'account')).toBe('$(touch canary) --hold');
    expect(slurm.optionOf(1, 'output')).toMatch(/ %%j\n.*\/%a\.log$/);
    expect(readFileSync(join(slurm.optionOf(1, 'chdir')!, 'task.sh'), 'utf8')).not.toMatch(/canary|#SBATCH|GHz|square/);
    expect(readdirSync(root, { recursive: true }).filter((name) => /(^|\/)canary$/.test(`${name}`))).toEqual([]);
  });

  it('of design points is looked at, cancelled and resubmitted from its folder, and records a bad point once', async () => {
    const { slurm, path, out, local } = setUp({
      design: { type: 'sweep', vary: { f: ['1 GHz', '-1 GHz', '1.2 GHz'] } },
    });
    slurm.doom(1, 0, 'PENDING');
    expect(await solveOnCluster(path, { out, settings: {}, detach: true })).toBeUndefined();
    const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
    await showStatus(out);
    expect(printed.mock.calls.join('\n')).toMatch(/0 of 3 design points[^]*Job 1 +1 waiting \(Priority\)/);
    await expect(solveOnCluster(path, { out, settings: {}, set: { f: 2e9 } })).rejects.toThrow(/still has 1 task/);
    expect(await cancelJob(out)).toBe(1);
    await expect(continueOnCluster({ out, settings: {}, resubmits: false })).rejects.toThrow(
      /1_0 was cancelled.*resubmit/,
    );

    expect(boresight(['cluster', 'resubmit', out]).status).toBe(0);
    await solveWarm(path, { out: local });
    expect(summaryOf(out)).toMatchObject({ design: { points: 3, failed: 1 }, cluster: { jobs: ['2'] } });
    expect(differences(out, local)).toEqual([]);
    expect(slurm.has(3)).toBe(false);
  });

  it('keeps within the limits of the site, and gives up after its retries, with the cause from the log', async () => {
    const { slurm, path, out } = setUp();
    for (const job of [1, 2, 3])
      for (const task of [0, 1, 2])
        slurm.doom(job, task, 'FORGOTTEN', '*** JOB 1 CANCELLED AT T DUE TO TIME LIMIT ***');
    const solving = solveOnCluster(path, { out, settings: { tasks: 100, time: '20min', retries: 2 } });
    await expect(solving).rejects.toThrow(/ran out of time, and no retry is left. Ask for more time/);
    expect([1, 2, 3].map((job) => slurm.optionOf(job, 'time'))).toEqual(['20', '40', '60']);
    expect([slurm.optionOf(1, 'array'), slurm.has(4)]).toEqual(['0-2', false]);
  });

  it('goes on after an interruption, and says so', async () => {
    const [{ slurm, path, out }, interruption] = [setUp(), new AbortController()];
    slurm.doom(1, 0, 'PENDING');
    const options = { out, settings: {}, signal: interruption.signal, onProgress: () => interruption.abort() };
    await expect(solveOnCluster(path, options)).rejects.toThrow(/go on: "boresight cluster merge .*cluster cancel/);
    await solveOnCluster(path, { out, settings: {}, detach: true });
    expect(slurm.has(2)).toBe(false);
  });

  it('notices a mesh that changed, in the task and in the merge, and is not driven from a copy', async () => {
    const { folder, slurm, path, out, local } = setUp();
    slurm.doom(1, 0, 'PENDING');
    await solveOnCluster(path, { out, settings: {}, detach: true });
    appendFileSync(join(folder, 'square.msh'), '\n');
    await expect(runTask(out, 1, 0, () => {})).rejects.toThrow(/its mesh.*has changed/);
    await expect(continueOnCluster({ out, settings: {}, resubmits: false })).rejects.toThrow(/its mesh.*has changed/);
    cpSync(out, local, { recursive: true });
    await expect(continueOnCluster({ out: local, settings: {}, resubmits: true })).rejects.toThrow(/was submitted as/);
    expect(await cancelJob(local)).toBe(0);
  });

  it.each([
    ['a refusal', (slurm) => slurm.refuse('sbatch: error: Invalid account\n'), {}, /sbatch failed: Invalid account\./],
    ['a folder that the nodes lack', (slurm) => slurm.doom(1, 0, 'FAILED'), {}, /on a shared file system/],
    ['a set-up line', () => {}, { setup: ['no_such_module', 'true'] }, /set-up lines, after ".*no_such_module/],
    ['a missing Slurm', () => vi.stubEnv('PATH', ''), {}, /Slurm is not found/],
    ['a bad setting', () => {}, { memory: '16' }, /--memory: write a size with its unit/],
  ])('is bad input, and is not tried again, for %s', async (_, arrange, settings, message) => {
    const { slurm, path, out } = setUp();
    arrange(slurm);
    const failure = { name: 'InputError', message: expect.stringMatching(message) };
    await expect(solveOnCluster(path, { out, settings })).rejects.toMatchObject(failure);
    expect(slurm.has(2)).toBe(false);
  });
});

it('reads times and sizes as Slurm does, and with units', () => {
  const times = {
    90: 90,
    '2:30': 3,
    '1:00:01': 61,
    '2-3': 3060,
    '1-0:5': 1445,
    '1.5 h': 90,
    0: undefined,
    '2x': undefined,
  };
  expect(Object.keys(times).map(minutesOf)).toEqual(Object.values(times));
  expect(['16G', '16 GB', '512MiB', '16', '-1G'].map(bytesOf)).toEqual([2 ** 34, 16e9, 2 ** 29, undefined, undefined]);
});
