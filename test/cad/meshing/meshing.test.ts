import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Cancelled, SolveError } from '../../../solver/index.ts';
import { cross, minus, norm, vectorAt } from '../../../solver/math/vector.ts';
import { verticesOf } from '../../../solver/mesh/mesh.ts';
import { writeReport } from '../../../solver/report/report.ts';
import { judgeCase } from '../../../solver/service/check.ts';
import { boresight, readCsv } from '../../cli/boresight.ts';
import { mieError, solveWarm } from '../../scattering/cases.ts';
import { drawCase, meshOf, scratch } from './drawn.ts';

afterEach(() => vi.unstubAllEnvs());

const SLAB = [
  { name: 'slab', type: 'box', size: [0.4, 0.3, 0.05] },
  { name: 'patch', type: 'rectangle', corner: [0.1, 0.1, 0.05], size: [0.2, 0.1] },
];
const GLASS = { materials: { glass: { epsilon: 4 } }, regions: { slab: 'glass' } };

/** The corners of each triangle in a surface group. */
function trianglesOf(mesh, name) {
  const { parts } = mesh.groups.find((group) => group.dimension === 2 && group.name === name);
  return [...mesh.triangles.parts.keys()]
    .filter((triangle) => parts.includes(mesh.triangles.parts[triangle]))
    .map((triangle) => Array.from(verticesOf(mesh, 2, triangle), (node) => vectorAt(mesh.coordinates, node)));
}

const areaOf = (mesh, name) =>
  trianglesOf(mesh, name).reduce((sum, [a, b, c]) => sum + norm(cross(minus(b, a), minus(c, a))) / 2, 0);

test('a thinly coated sphere follows Mie, resumes, and is reported without Gmsh or the cache', async () => {
  const coating = { layers: [{ material: 'absorber', thickness: 0.004 }] };
  const path = drawCase([{ name: 'core', type: 'sphere', radius: 0.12, coating }], {
    materials: { absorber: { epsilon: [4, 1] } },
    regions: { core: 'pec' },
  });
  const out = join(dirname(path), 'out');
  const { warnings } = await solveWarm(path, { out });
  const layers = [{ radius: 0.124, epsilon: { re: 4, im: -1 }, mu: { re: 1, im: 0 } }];
  const { worst } = mieError(readCsv(join(out, 'bistatic.csv')), { core: { radius: 0.12, surface: 'pec' }, layers });
  expect(20 * Math.log10(1 + worst)).toBeLessThan(0.1);
  expect(warnings).toEqual([]);

  const heard: string[] = [];
  await solveWarm(path, { out, onMessage: (_, text) => heard.push(text) });
  expect(heard.join()).toContain('holds these results already');
  expect(JSON.parse(readFileSync(join(out, 'case.json'), 'utf8')).geometry.solids[0].radius).toBe(0.12);

  vi.stubEnv('BORESIGHT_GMSH', join(scratch, 'no-gmsh'));
  vi.stubEnv('BORESIGHT_CACHE', join(scratch, 'no-cache'));
  await writeReport({ folder: out, out: join(out, 'report.html') });
  const report = readFileSync(join(out, 'report.html'), 'utf8');
  expect(report).toContain('radius = 0.12');
  expect(report).toContain('of absorber, as volume elements');
  expect(report).not.toContain('picture of the model is missing');
  expect((await judgeCase(join(out, 'meshed-case.json'))).estimate?.tetrahedra).toBeGreaterThan(0);
  await expect(meshOf(path)).rejects.toThrow('BORESIGHT_GMSH');
});

test('a narrower key overrides a wider one, every face keeps its name, and a size holds', async () => {
  const boundaries = { slab: 'pmc', 'slab.zmax': 'open', patch: 'pec' };
  const made = await meshOf(drawCase(SLAB, { ...GLASS, boundaries, meshing: { sizes: { patch: 0.02 } } }));
  expect(made.boundaries).toEqual(boundaries);
  expect(made.mesh.order).toBe(1);
  const areas = { patch: 0.02, 'slab.zmax': 0.1, 'slab.xmin': 0.015, slab: 0.19 };
  for (const [name, area] of Object.entries(areas)) expect(areaOf(made.mesh, name)).toBeCloseTo(area, 10);
  expect(Math.max(...trianglesOf(made.mesh, 'patch').map(([a, b]) => norm(minus(a, b))))).toBeLessThan(0.03);
});

test('metal gets only its skin, whatever its name, and a coat on it may be an impedance', async () => {
  const name = 'a "b"; System "x";';
  const layers = [{ material: 'glass', thickness: 0.01 }];
  const solids = [
    { name, type: 'box', size: [0.2, 0.2, 0.2] },
    { name: 'top', type: 'box', corner: [0, 0, 0.2], size: [0.2, 0.2, 0.1], coating: { layers, as: 'impedance' } },
  ];
  const { mesh, boundaries } = await meshOf(drawCase(solids, { ...GLASS, regions: { '*': 'pec' } }));
  expect(mesh.tetrahedra.count).toBe(0);
  expect(boundaries).toEqual({ [name]: 'pec', top: { type: 'coated', layers } });
  expect(areaOf(mesh, name)).toBeCloseTo(0.2, 10);
  expect(areaOf(mesh, 'top')).toBeCloseTo(0.12, 10);
  await expect(meshOf(drawCase(solids, { ...GLASS, regions: { '*': 'glass' } }))).rejects.toThrow('only on metal');
});

test('every independent problem is listed with its key', async () => {
  const meshing = { size: -1, sizes: { path: 0.1 } };
  const { problems } = await judgeCase(drawCase(SLAB, { boundaries: { 'slab.top': 'pec' }, meshing }));
  expect(problems.map(({ path }) => path?.join(' ')).sort()).toEqual([
    'boundaries slab.top',
    'geometry meshing size',
    'geometry meshing sizes path',
    'regions slab',
  ]);
  expect(problems.map(({ message }) => message).join()).toContain('Did you mean "patch"?');
});

test('a mesh that would not fit is refused before Gmsh starts on it', async () => {
  const stages: string[] = [];
  const meshing = meshOf(drawCase(SLAB, { ...GLASS, meshing: { size: 1e-4 } }), {
    onStep: (each) => stages.push(each),
  });
  await expect(meshing).rejects.toThrow(SolveError);
  await expect(meshing).rejects.toThrow('Raise or remove the sizes');
  expect(stages.join()).not.toContain('Meshing');
});

test('meshing can be cancelled', async () => {
  const interruption = new AbortController();
  const work = { signal: interruption.signal, onStep: (stage) => stage.startsWith('Meshing') && interruption.abort() };
  await expect(meshOf(drawCase(SLAB, { ...GLASS, meshing: { size: 0.02 } }), work)).rejects.toThrow(Cancelled);
});

test('a Gmsh that aborts is tried again, and its errors do not count against a sound mesh', async () => {
  const [program, marker] = [join(scratch, 'moody-gmsh'), join(scratch, 'aborted')];
  const abortOnce = `if grep -q out.msh script.geo && [ ! -e "${marker}" ]; then touch "${marker}"; kill -KILL $$; fi`;
  const complain = 'if grep -q out.msh script.geo; then echo "Error   : Failed to reach critical value"; exit 1; fi';
  writeFileSync(program, `#!/bin/sh\n${abortOnce}\ngmsh "$@"\n${complain}\n`);
  chmodSync(program, 0o755);
  vi.stubEnv('BORESIGHT_GMSH', program);
  const { mesh } = await meshOf(drawCase(SLAB, { ...GLASS, meshing: { preset: 'draft' } }));
  expect(existsSync(marker)).toBe(true);
  expect(areaOf(mesh, 'slab')).toBeCloseTo(0.31, 10);
});

test("the command writes the mesh beside the case, but not over a file of the user's", () => {
  const path = drawCase(SLAB, { ...GLASS, meshing: { preset: 'draft' } });
  const out = path.replace(/json$/, 'msh');
  writeFileSync(out, 'mine');
  expect([boresight(['mesh', path]).status, readFileSync(out, 'utf8')]).toEqual([2, 'mine']);
  rmSync(out);
  expect(boresight(['mesh', path]).status).toBe(0);
  expect(readFileSync(out, 'utf8')).toContain('"slab.zmin"');
});
