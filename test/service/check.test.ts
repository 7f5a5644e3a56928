import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { judgeCase } from '../../solver/service/check.ts';
import { HOLLOW, pathOf } from '../scene/shapes.ts';
import { MESH, writeCase } from '../studies/scratch.ts';

afterEach(() => vi.unstubAllEnvs());

async function judge(changes, files = {}) {
  const verdict = await judgeCase(writeCase(changes, files));
  for (const { message } of verdict.problems) expect(message).not.toMatch(/boresight-|case\.json|": "|"solver\./);
  const errors = verdict.problems.filter(({ severity }) => severity === 'error');
  return { ...verdict, errors, paths: errors.map(({ path }) => path?.join('/')).sort() };
}

test('a sound case gets an estimate and its frequencies', async () => {
  const verdict = await judge({ study: { frequencies: { from: '1 GHz', to: 'f', count: 3 } } });
  expect(verdict).toMatchObject({
    errors: [],
    frequencies: [1e9, 2e9, 3e9],
    estimate: { tetrahedra: 2, frequencies: 3 },
  });
});

test('independent errors come all at once, each with its key', async () => {
  const { paths, errors, estimate, frequencies } = await judge({
    materials: { gain: { epsilon: [4, -1] }, odd: { lossTangent: '3 mm' } },
    regions: { gone: 'missing' },
    boundaries: { between: { type: 'sheet', ohms: -5 } },
    study: { monostatic: { theta: 'tilt', phi: 0 } },
    solver: { order: 12 },
  });
  expect(paths).toEqual([
    'boundaries/between/ohms',
    'boundaries/fin',
    'materials/gain/epsilon',
    'materials/odd/lossTangent',
    'regions/gone',
    'regions/gone',
    'regions/lower',
    'regions/upper',
    'solver/order',
    'study/monostatic/theta',
  ]);
  expect(errors).toContainEqual({
    severity: 'error',
    message: 'The volume "lower" has no material. Assign one.',
    path: ['regions', 'lower'],
    place: [0.25, 0.25, -0.25],
  });
  expect([estimate, frequencies]).toEqual([undefined, [3e9]]);
});

test.each([
  [
    'a wrong shape',
    { materials: { glass: { mu: [] } }, solver: { method: 7 } },
    ['materials/glass/mu', 'solver/method'],
  ],
  [
    'a wrong parameter and a lost table',
    { parameters: { f: '1 +' }, materials: { glass: { table: 'no.csv' } } },
    ['materials/glass/table', 'parameters/f'],
  ],
])('%s does not hide what the mesh lacks', async (_, changes, paths) => {
  expect((await judge({ ...changes, boundaries: {} })).paths).toEqual(['boundaries/fin', ...paths]);
});

test('faults of files are laid at the keys that name them', async () => {
  expect((await judge({ geometry: { mesh: '' } })).errors).toMatchObject([
    { message: 'There is no mesh. Import one.' },
  ]);
  const table = { materials: { glass: { table: 't.csv' } } };
  const broken = await judge(table, { 'model.msh': MESH.slice(0, -40), 't.csv': '1e9,4,0\n2e9,four,0' });
  expect(broken.paths).toEqual(['geometry/mesh', 'materials/glass/table']);
  expect((await judge('{ "units": ')).errors.length).toBe(1);
});

test('places are in the unit of the mesh, and a mesh that has changed is read again', async () => {
  const path = writeCase({ units: 'in' });
  expect((await judgeCase(path)).estimate).toBeDefined();
  writeFileSync(join(dirname(path), 'model.msh'), MESH.replace('4 0 0 1\n', '4 3 3 0\n'));
  const [flat] = (await judgeCase(path)).problems;
  expect(flat).toMatchObject({ message: expect.stringContaining('1 flat tetrahedron'), path: ['geometry', 'mesh'] });
  expect(flat.place).toEqual([1, 1, 0].map((x) => expect.closeTo(x, 12)));
});

test('a model that does not fit keeps its estimate and its notices', async () => {
  vi.stubEnv('BORESIGHT_MEMORY', '1MB');
  const { errors, estimate, problems } = await judge({
    geometry: { mesh: pathOf(HOLLOW, '-3 -order 2') },
    boundaries: {},
  });
  expect(errors).toMatchObject([{ message: expect.stringMatching(/unknowns need about/), path: ['solver', 'order'] }]);
  expect(estimate.memoryBytes).toBeGreaterThan(1e6);
  expect(Math.hypot(...problems.find(({ message }) => message.includes('void')).place)).toBeCloseTo(0.95, 1);
});
