// Runs on a real Slurm, which `build/slurm.ts` starts on loopback, against the same on this machine.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { isSlurmInstalled, startSlurm } from '../../build/slurm.ts';
import { launcher } from '../cli/boresight.ts';
import { differences, summaryOf } from '../cluster/folders.ts';
import { counted } from '../../solver/studies/amounts.ts';
import { figure } from '../suites.ts';

const BALL = {
  units: 'mm',
  parameters: { radius: 60, loss: 1 },
  geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 'radius' }], meshing: { preset: 'draft' } },
  materials: { absorber: { epsilon: [2, 'loss'] } },
  regions: { ball: 'absorber' },
  study: { type: 'rcs', frequencies: '500 MHz', monostatic: { theta: [0, 40], phi: 0 }, keepSolution: true },
  solver: { order: 1 },
};
const band = (count: number) => ({ ...BALL.study, frequencies: { from: '400 MHz', to: '600 MHz', count } });
const FREQUENCIES = { ...BALL, study: band(6) };
const POINTS = { ...BALL, design: { type: 'sweep', vary: { radius: [50, 60], loss: [1, -1, 2] } } };
const ADAPTIVE = { ...BALL, study: band(16), solver: { order: 1, sweep: 'adaptive' } };
const NO_GMSH = ['--setup', 'export BORESIGHT_GMSH=/absent'];
/** The script becomes the task's process, and so has its number. */
const NOTE_PID = ['--setup', 'echo $$ > $SLURM_ARRAY_TASK_ID.pid'];

export async function* slurm() {
  if (!isSlurmInstalled()) return console.log('  Skipped: apt-get install slurmctld slurmd slurm-client munge');
  const [cluster, root] = [await startSlurm(['MaxArraySize=3']), mkdtempSync(join(tmpdir(), 'boresight-case-'))];
  const env = { ...process.env, ...cluster.env };
  const run = (program: string, ...words: string[]) => promisify(execFile)(program, words, { env, cwd: root });
  const boresight = (...words: string[]) => run(process.execPath, ...launcher(true), ...words);

  async function solved(name: string, file: object) {
    const [path, local] = ['case.json', 'local'].map((each) => join(root, name, each));
    mkdirSync(join(root, name));
    writeFileSync(path, JSON.stringify(file));
    await boresight('solve', path, '--out', local, '--threads', '2');
    const submit = (out: string, ...flags: string[]) => boresight('solve', path, '--out', out, '--slurm', ...flags);
    return { local, submit, out: (own: string) => join(root, name, own) };
  }

  try {
    const sweep = await solved(`a b'" $(touch x) %j\n`, FREQUENCIES);
    await sweep.submit(sweep.out('plain'), '--tasks', '50', ...NO_GMSH);
    yield sameAs('Frequencies, on nodes without Gmsh', sweep.out('plain'), sweep.local, 1);

    const killed = sweep.submit(sweep.out('killed'), '--tasks', '2', ...NOTE_PID);
    process.kill(await atWork(sweep.out('killed')), 'SIGKILL');
    await killed;
    yield sameAs('The same after a task is killed', sweep.out('killed'), sweep.local, 2);

    // This set-up takes more memory than the task has, for long enough that Slurm sees it.
    const greedy = `'${process.execPath}' -e 'kept = Buffer.alloc(350e6, 1); setTimeout(() => {}, 3000)'`;
    const { stderr } = await sweep.submit(sweep.out('starved'), '--memory', '300M', '--setup', greedy);
    const starved = sameAs('The same after Slurm ends a task for its memory', sweep.out('starved'), sweep.local, 1);
    yield { ...starved, passed: starved.passed && stderr.includes('ran out of memory') };

    const points = await solved('back\\slash %a', POINTS);
    await points.submit(points.out('plain'), '--tasks', '2');
    yield sameAs('Design points, two of them bad', points.out('plain'), points.local, 1);

    const left = points.out('left');
    await points.submit(left, '--tasks', '2', '--detach', ...NOTE_PID);
    process.kill(await atWork(left), 'SIGKILL');
    await boresight('cluster', 'merge', left).catch(() => undefined);
    const { stdout } = await boresight('cluster', 'status', left);
    await boresight('cluster', 'resubmit', left);
    const resubmitted = sameAs('The same detached, with a task killed and resubmitted', left, points.local, 2);
    yield { ...resubmitted, passed: resubmitted.passed && /Task \d+_0 was killed/.test(stdout) };

    const adaptive = await solved('adaptive', ADAPTIVE);
    await adaptive.submit(adaptive.out('plain'), ...NO_GMSH);
    yield sameAs('An adaptive sweep, as one task', adaptive.out('plain'), adaptive.local, 1);
  } finally {
    await cluster.stop();
    rmSync(root, { recursive: true, force: true });
  }
}

/** The process of the first task, once it has finished an item and has more to do. */
async function atWork(out: string): Promise<number> {
  const [log, pid] = ['0.log', '0.pid'].map((name) => join(out, '.boresight-slurm', 'array-1', name));
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await setTimeout(5))
    if (existsSync(log) && readFileSync(log, 'utf8').includes('solved')) return Number(readFileSync(pid, 'utf8'));
  throw new Error(`No task began in ${out}.`);
}

function sameAs(name: string, out: string, local: string, jobs: number) {
  const [differing, { files, cluster }] = [differences(out, local), summaryOf(out)];
  const work = `${counted(cluster.tasks, 'task')} in ${counted(cluster.jobs.length, 'job')}, ${figure(cluster.coreSeconds)} core-seconds`;
  return {
    name,
    measured: `${differing.length > 0 ? `${differing.join(', ')} differ` : `${files.length} files are the same`}; ${work}`,
    target: 'the local files, to the byte',
    passed: differing.length === 0 && cluster.jobs.length === jobs,
  };
}
