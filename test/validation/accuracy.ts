// Adaptive sweeps against solving each frequency, and adaptive refinement against uniform refinement.
import { irisError, irisLine, sweepError } from '../accuracy/models.ts';
import { drive, solveInto, stripDipole } from '../antenna/cases.ts';
import { box, line, WR75 } from '../antenna/guides.ts';
import { inFolder, scatter } from '../scattering/cases.ts';
import { shape, sphereSurface } from '../scattering/shapes.ts';
import { atMost, figure } from '../suites.ts';

const solve = (file) => inFolder(file, (path, out) => solveInto(path, { out }));
const ANGLES = {
  monostatic: { theta: 60, phi: [0, 30] },
  bistatic: { incident: { theta: 0, phi: 0 }, theta: { from: 0, to: 180, step: 15 }, phi: 0 },
};

function loadedGuide(frequencies, solver) {
  return line(
    [box('guide', [0, 0, 0], [...WR75, 24]), box('block', [3, 0, 9], [8, WR75[1], 6])],
    ['guide.zmin', 'guide.zmax'],
    {
      materials: { ceramic: { epsilon: 6 } },
      regions: { guide: 'air', block: 'ceramic' },
      meshing: { size: 12 },
      study: { frequencies },
      solver,
    },
  );
}

/** The most full solves, the model, and at how many frequencies it is compared if not at all. */
const SWEPT = {
  'Dipole, 100 MHz to 1 GHz': [
    15,
    (solver, band) =>
      drive(stripDipole(0.5, 0.01), {
        boundaries: { arms: 'pec' },
        ports: [{ type: 'lumped', surface: 'gap' }],
        study: { frequencies: band(1e8, 1e9) },
        solver,
      }),
  ],
  'Line with an iris, 100 to 800 MHz': [15, (solver, band) => solve(irisLine(band(1e8, 8e8), solver))],
  'Block in a WR75 guide, 8 to 13 GHz': [15, (solver, band) => loadedGuide(band(8e9, 13e9), solver), 41],
  'The same through two cut-offs, 12 to 17 GHz': [40, (solver, band) => loadedGuide(band(12e9, 17e9), solver), 41],
  'Metal sphere, ka from 1 to 3': [
    15,
    (solver, band) =>
      scatter(sphereSurface(0.3, 0.3, 2), {
        boundaries: { skin: 'pec' },
        study: { frequencies: band(1.6e8, 4.8e8), ...ANGLES },
        solver,
      }),
  ],
  'Cube of ε = 12 across its first resonances': [
    15,
    (solver, band) =>
      scatter(shape('Box(1) = {0, 0, 0, 0.2, 0.2, 0.2}; Physical Volume(1) = {1};', { size: 0.3 }), {
        materials: { ceramic: { epsilon: 12 } },
        regions: { '*': 'ceramic' },
        study: { frequencies: band(2.5e8, 5e8), ...ANGLES },
        solver,
      }),
  ],
};

export async function* sweeps() {
  for (const [name, [mostSolves, model, compared = 201]] of Object.entries(SWEPT)) {
    const run = (sweep, count) => model({ order: 2, sweep }, (from, to) => ({ from, to, count }));
    const [swept, each] = [await run('adaptive', 201), await run('discrete', compared)];
    const tables = swept.network ? ['network'] : ['monostatic', 'bistatic'];
    const error = Math.max(...tables.map((table) => sweepError(swept[table], each[table])));
    const { fullSolves, sweepError: estimate } = swept.summary;
    yield atMost(`${name}, error`, error, 1e-3, '', `, estimated as ${figure(estimate)}`);
    yield {
      name: `${name}, full solves`,
      measured: `${fullSolves} of 201`,
      target: `≤ ${mostSolves}`,
      passed: fullSolves <= mostSolves,
    };
  }
}

export async function* refinement() {
  const iris = (solver) => solve(irisLine(3e8, { order: 2, ...solver }));
  const uniform = await iris({ refine: 2 });
  const describe = (run) => `error ${figure(irisError(run))} with ${run.summary.unknowns} unknowns`;
  for (const tolerance of [0.01, 0.003]) {
    const refined = await iris({ adapt: { tolerance } });
    const { passes, s } = refined.summary.refinement;
    yield atMost(
      `Iris refined to ${tolerance}, error over the last change`,
      irisError(refined) / s,
      2,
      '',
      `; ${describe(refined)}, in ${passes} passes`,
    );
    const effort = ({ summary, network }) => summary.unknowns * irisError({ network });
    yield atMost(
      'The same, unknowns times error over that of uniform refinement',
      effort(refined) / effort(uniform),
      0.2,
      '',
      `; uniform: ${describe(uniform)}`,
    );
  }
  for (const order of [2, 3, 4]) {
    const run = await iris({ order, estimateError: true });
    yield atMost(
      `Iris at order ${order}, error over its estimate`,
      irisError(run) / run.summary.errorEstimate.s,
      2,
      '',
      `; ${describe(run)}`,
    );
  }
}
