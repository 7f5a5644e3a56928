// How much of a whole solve with a large dense matrix is spent inside BLAS, by a clock round every call.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { caseFile, mieError } from '../scattering/cases.ts';
import { sphereSurface } from '../scattering/shapes.ts';
import { timedOnce } from './command.ts';

const RADIUS = 2.62;

export async function* benchBlasShare(y) {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-blas-'));
  const [source, library] = [fileURLToPath(new URL('./timed-blas.c', import.meta.url)), join(folder, 'timed.so')];
  try {
    const link = ['-Wl,--no-as-needed,-z,nodelete', '-l:libopenblas.so.0'];
    execFileSync('cc', ['-O2', '-shared', '-fPIC', source, ...link, '-o', library], { stdio: 'pipe' });
    const settings = { boundaries: { skin: 'pec' }, solver: { order: 3, method: 'direct' } };
    const [file, runs] = [caseFile(sphereSurface(RADIUS, 0.4, 3), settings), []];
    for (let run = 0; run < 3; run++) runs.push(await timedOnce(file, [], { BORESIGHT_BLAS: library }));
    const [{ seconds, summary, stderr, bistatic }, , slowest] = runs.sort((a, b) => a.seconds - b.seconds);
    const share = Number(/BLAS seconds: (\S+)/.exec(stderr)[1]) / summary.threads / seconds;
    const { decibels } = mieError(bistatic, { core: { radius: RADIUS, surface: 'pec' }, layers: [] });
    yield {
      name: `Share of BLAS in the whole command, metal sphere, ${summary.unknowns} unknowns`,
      measured: `${(100 * share).toFixed(0)}% of ${(seconds / y).toFixed(1)} Y (slowest of three ${(slowest.seconds / y).toFixed(1)} Y), ${decibels.toFixed(3)} dB`,
      target: '≥ 50%',
      passed: share >= 0.5,
    };
  } catch (error) {
    if (!error.syscall && error.status === undefined) throw error;
    console.log('  Skipped: it needs a C compiler and OpenBLAS. On Debian: apt-get install gcc libopenblas0-pthread');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
