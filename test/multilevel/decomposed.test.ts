// Whole solves by the Schwarz method and by the weak coupling, against the direct solver.
import { describe, expect, it } from 'vitest';
import { sParameter } from '../antenna/cases.ts';
import { box, line, WR75 } from '../antenna/guides.ts';
import { difference } from '../scattering/cases.ts';
import { MODELS } from './models.ts';

/** A guide with three slabs in it. */
async function slabs(solver) {
  const names = ['front', 'first', 'middle', 'last', 'back'];
  const walls = names.flatMap((name) => ['xmin', 'xmax', 'ymin', 'ymax'].map((side) => [`${name}.${side}`, 'pec']));
  const { summary, network } = await line(
    names.map((name, i) => box(name, [0, 0, 16 * i], [...WR75, 16])),
    ['front.zmin', 'back.zmax'],
    {
      materials: { light: { epsilon: 1.3 }, heavy: { epsilon: 1.8 } },
      regions: { front: 'air', first: 'light', middle: 'heavy', last: 'light', back: 'air' },
      boundaries: Object.fromEntries(walls),
      meshing: { size: 8 },
      study: { frequencies: 9e9 },
      solver,
    },
  );
  return { summary, values: [1, 2].map((port) => sParameter(network[0], port, 1)) };
}

async function expectDirectResult(model, solver) {
  const [direct, iterated] = [await model({ order: solver.order, method: 'direct' }), await model(solver)];
  expect(difference(iterated.values, direct.values)).toBeLessThan(1e-5);
  expect(iterated.summary.iterations).toBeLessThan(45);
  return iterated.summary.levels.map((level) => level.solver).join('; ');
}

describe('the Schwarz method', () => {
  it.each([
    'a gyrotropic brick with metal and an impedance on its outside',
    'a sphere with a sheet and an impedance inside',
    'a dipole in a lossy block',
  ])('solves %s', async (name) => {
    const levels = await expectDirectResult(MODELS[name], {
      method: 'schwarz',
      order: 1,
      schwarz: { parts: 5, levels: 2 },
    });
    expect(levels).toMatch(/^Schwarz, \d subdomains; direct, on a grid/);
  });
});

describe('the weak coupling', () => {
  it('sweeps a closed guide from its middle to its ports', async () => {
    const levels = await expectDirectResult(slabs, { method: 'multigrid', order: 1, multigrid: { coupling: 'weak' } });
    expect(levels).toMatch(/^shell 1 of [23], direct; shell 2/);
  });
});
