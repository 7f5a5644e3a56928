// Multigrid by the built command, from its start to its exit.
import { WR75 } from '../antenna/guides.ts';
import { COATS, thickCoat } from '../multilevel/spheres.ts';
import { mieError } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import { atMost, figure } from '../suites.ts';
import { timedOnce } from './command.ts';

const LOSSY = COATS['ε = μ = 2 − 2j'];

const factsOf = ({ seconds, summary }, y) =>
  `${summary.unknowns} unknowns, ${summary.iterations} steps, ${(seconds / y).toFixed(1)} Y, ${(summary.peakMemoryBytes / 1e9).toFixed(2)} GB`;

function atLeast(name, value, limit, detail = '') {
  return { name, measured: `${Number(value.toPrecision(3))}${detail}`, target: `≥ ${limit}`, passed: value >= limit };
}

export async function* benchTenMillion(y) {
  const [small, large] = [thickCoat(LOSSY, 0.36, { refine: 3 }), thickCoat(LOSSY, 0.3, { refine: 4 })];
  const [few, many] = [await timedOnce(small.file), await timedOnce(large.file)];
  const { unknowns, iterations, threads, peakMemoryBytes } = many.summary;
  yield atLeast('Coated sphere, unknowns', unknowns, 1e7, `; ${factsOf(many, y)}`);
  yield atMost('Its amplitude against the Mie series', 100 * mieError(many.bistatic, large.sphere).amplitude, 2, '%');
  yield atMost('Its memory', peakMemoryBytes / 1e9, 12, ' GB');
  // A step is a V-cycle for each polarisation. The time is the whole command's, as it would be where Y is 3 s.
  const rate = (2 * unknowns * iterations) / ((threads * many.seconds * 3) / y);
  yield atLeast('Unknowns × V-cycles per core-second', rate, 460_000);
  const growth = unknowns / few.summary.unknowns;
  const ratios = { Time: many.seconds / few.seconds, Memory: peakMemoryBytes / few.summary.peakMemoryBytes };
  for (const [name, ratio] of Object.entries(ratios))
    yield atMost(
      `${name} for ${figure(growth)} times the unknowns`,
      ratio,
      Number((1.2 * growth).toFixed(1)),
      ' times',
      `; from ${factsOf(few, y)}`,
    );
}

/** A closed model, since the direct solver could not hold the surface that goes with a million unknowns in the open. */
export async function* benchAgainstDirect(y) {
  const [a, b] = WR75;
  const geo = `Box(1) = {${-a / 2}, ${-b / 2}, -10, ${a}, ${b}, 10}; Box(2) = {-20, -15, 0, 40, 30, 35}; Sphere(3) = {3, 2, 18, 9};
    BooleanFragments{ Volume{1:3}; Delete; }{}
    Physical Volume("load") = {3}; Physical Volume("all") = Volume{:};
    Physical Surface("feed") = Surface In BoundingBox{-30, -30, -10.1, 30, 30, -9.9};
    Physical Surface("walls") = CombinedBoundary{ Volume{:}; };`;
  const run = (method) =>
    timedOnce({
      units: 'mm',
      geometry: { mesh: shape(geo, { size: 4.9, order: 2 }) },
      materials: { absorber: { epsilon: [4, 1] } },
      regions: { load: 'absorber', '*': 'air' },
      boundaries: { '*': 'pec' },
      ports: [{ type: 'wave', surface: 'feed' }],
      study: { type: 'antenna', frequencies: '10 GHz' },
      solver: { method, order: 2, refine: 2 },
    });
  const [multigrid, direct] = [await run('multigrid'), await run('direct')];
  const detail = `; ${factsOf(multigrid, y)} against ${factsOf(direct, y)}`;
  yield atLeast('Loaded cavity, times faster than the direct solver', direct.seconds / multigrid.seconds, 3, detail);
  yield atLeast('Times less memory', direct.summary.peakMemoryBytes / multigrid.summary.peakMemoryBytes, 5);
}

/** The default beside the scheme of Chanaud and others. */
export async function* benchVariants(y) {
  const paper = { refinement: 'centroid', smoother: 'jacobi' };
  const variants = {
    'Default, order 2': { refine: 2 },
    'Default, order 1': { order: 1, refine: 3 },
    'Default, order 1, V-cycles alone': { order: 1, refine: 3, multigrid: { outer: 'cycles' } },
    'Centroids and Jacobi, order 1': { order: 1, refine: 4, multigrid: paper },
    'The same, refined twice as in the report': { order: 1, refine: 2, multigrid: paper },
    'That with V-cycles alone': { order: 1, refine: 2, multigrid: { ...paper, outer: 'cycles' } },
  };
  for (const [name, solver] of Object.entries(variants)) {
    const { file, sphere } = thickCoat(LOSSY, 0.3, { maxIterations: 150, ...solver });
    const run = await timedOnce(file).catch((error) => ({
      stall: /after \d+ steps the true residual is \S+\d/.exec(error.message)?.[0] ?? error.message,
    }));
    const measured =
      run.stall ?? `${factsOf(run, y)}, ${figure(100 * mieError(run.bistatic, sphere).amplitude)}% from the Mie series`;
    yield { name, measured, target: 'converges', passed: !run.stall };
  }
}
