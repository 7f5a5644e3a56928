// Every example as a user solves it, meshing included, beside its estimate; and the memory over long sweeps.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findExamples } from '../../solver/case/examples.ts';
import { inFolder } from '../scattering/cases.ts';
import { figure } from '../suites.ts';
import { timedSolve } from './command.ts';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;
const POINTS = 200;

/** A child's peak starts at its parent's size, so this process must stay small, and leaves the work to others. */
function byLibrary(body, words, env?, flags: string[] = []) {
  const script = `import * as boresight from ${JSON.stringify(LIBRARY)}; const [path, out] = process.argv.slice(1); ${body}`;
  const options = { env: { ...process.env, ...env }, encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', script, ...words], options));
}

/** BORESIGHT_EXAMPLES may list some of them, with commas between. */
export async function* benchExamples(y) {
  const wanted = process.env.BORESIGHT_EXAMPLES?.split(',');
  for (const { id, casePath } of findExamples().filter(({ id }) => wanted?.includes(id) ?? true)) {
    const folder = mkdtempSync(join(tmpdir(), 'boresight-example-'));
    try {
      const env = { BORESIGHT_CACHE: join(folder, 'cache') };
      const { seconds, summary } = timedSolve(casePath, join(folder, 'out'), [], env);
      const estimate = byLibrary('console.log(JSON.stringify(await boresight.checkCase(path)));', [casePath], env);
      const error = estimate.memoryBytes / summary.peakMemoryBytes - 1;
      const memory = `${(summary.peakMemoryBytes / 1e6).toFixed(0)} MB, estimated ${(100 * error).toFixed(0)}% off`;
      const time = `${figure(seconds / y)} Y (estimated ${figure(estimate.seconds / y)})`;
      yield {
        name: id,
        measured: [`${time}, ${memory}, ${summary.unknowns} unknowns`, ...summary.warnings].join('; '),
        target: '≤ 40 Y, within 25%, no warning',
        passed: seconds <= 40 * y && Math.abs(error) <= 0.25 && summary.warnings.length === 0,
      };
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

const band = (from, to) => ({ from, to, count: POINTS });
const ball = {
  units: 'm',
  parameters: { theta: 0 },
  geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 0.1 }], meshing: { preset: 'draft' } },
  materials: { resin: { epsilon: [2, 0.1] } },
  regions: { ball: 'resin' },
  study: { type: 'rcs', frequencies: '400 MHz', monostatic: { theta: 'theta', phi: 0 } },
  solver: { order: 1, sweep: 'discrete' },
};
const strip = (name, from, length) => ({ name, type: 'rectangle', corner: [from, -3, 0], size: [length, 6] });
const dipole = {
  units: 'mm',
  geometry: {
    solids: [strip('left', -75, 72), strip('gap', -3, 6), strip('right', 3, 72)],
    meshing: { preset: 'draft' },
  },
  boundaries: { left: 'pec', right: 'pec' },
  ports: [{ type: 'lumped', surface: 'gap' }],
  study: {
    type: 'antenna',
    frequencies: band(7e8, 11e8),
    pattern: { theta: { from: 0, to: 180, step: 5 }, phi: { from: 0, to: 330, step: 30 } },
  },
  solver: { order: 1, sweep: 'discrete' },
};
const SWEEPS = {
  'Frequencies of a dielectric ball': { ...ball, study: { ...ball.study, frequencies: band(2e8, 4e8) } },
  'The same, with its fields kept': {
    ...ball,
    study: { ...ball.study, frequencies: band(2e8, 4e8), keepSolution: true },
  },
  'Design points of the angle at which it is lit': { ...ball, design: { type: 'sweep', vary: { theta: band(0, 90) } } },
  'Frequencies of a dipole, each with its pattern': dipole,
};

const WATCH = `const bytes = [];
  const onProgress = ({ solved, design }) => {
    const done = design?.done ?? solved;
    bytes[done] = Math.max(bytes[done] ?? 0, process.memoryUsage.rss());
  };
  await boresight.solveCase(path, { out, onProgress });
  console.log(JSON.stringify(bytes));`;

/** V8 doubles each young heap now and then, up to this size. In a small solve that would pass for a leak. */
const GROWN_HEAPS = ['--min-semi-space-size=16'];

export async function* benchLongSweeps() {
  for (const [name, file] of Object.entries(SWEEPS)) {
    const { bytes } = await inFolder(file, (path, out) => ({ bytes: byLibrary(WATCH, [path, out], {}, GROWN_HEAPS) }));
    const quarters = [0, 1, 2, 3].map((i) => Math.max(...bytes.slice((i * POINTS) / 4, ((i + 1) * POINTS) / 4)));
    yield {
      name: `${name}, ${POINTS} points`,
      measured: `${quarters.map((peak) => (peak / 1e6).toFixed(0)).join(', ')} MB at the peak of each quarter`,
      target: 'the last within 10% of the second',
      passed: quarters[3] <= 1.1 * quarters[1],
    };
  }
}
