import { afterEach, describe, expect, it, vi } from 'vitest';
import { bodyAssignment, surfaceAssignment } from '../../solver/case/assignments.ts';
import { previewCase } from '../../solver/service/preview.ts';
import { box, coated, writeSolids } from './assemblies.ts';

const cube = (name, rest = {}) => box(name, [0, 0, 0], [1, 1, 1], rest);
const polygon = (...profile) => ({ name: 'p', type: 'polygon', profile });
const array = (count) => ({ type: 'linearArray', step: [2, 0, 0], count });
const bodiesOf = ({ scene }) => scene?.groups.filter(({ dimension }) => dimension === 3).map(({ key }) => key);

afterEach(() => vi.unstubAllEnvs());

describe('a preview', () => {
  it('shows solids in the unit of the case with their assignments, whatever else is wrong', async () => {
    const draft = {
      units: 'mm',
      parameters: { broken: 'broken + 1' },
      materials: { layer1: { epsilon: 'what' } },
      regions: { core: 'pec', '*': 'air' },
      boundaries: { thin: 'pmc', 'core.zmax': 'pmc', core: 'pec' },
      study: 7,
    } as never;
    const solids = [cube('core', coated(0.25)), box('painted', [3, 0, 0], [1, 1, 1], coated(1e-4))];
    const { scene, problems } = await previewCase(writeSolids(solids, draft));
    if (!scene) throw new Error('There is no scene.');
    expect(problems.map(({ severity }) => severity)).toEqual(['notice', 'notice']);
    expect(scene.bounds.min).toEqual([-0.25, -0.25, -0.25].map((x) => expect.closeTo(x, 9)));
    const part = (key, dimension) => scene.groups.find((g) => g.key === key && g.dimension === dimension)?.parts[0];
    const surface = (key) => scene.surfaces.find((each) => each.part === part(key, 2)) as never;
    expect(bodyAssignment(draft, scene, part('core.coat1', 3) as number).value).toBe('layer1');
    expect(surface('core.zmax')).toMatchObject({ bodies: [part('core.coat1', 3), part('core', 3)].sort() });
    expect(
      ['core.zmax', 'core.zmin', 'painted.xmin'].map((key) => surfaceAssignment(draft, scene, surface(key)).value),
    ).toEqual(['pmc', 'pec', 'coated']);
  });

  it('shows the operands of a step that leaves nothing, and drops what depends on it', async () => {
    const preview = await previewCase(
      writeSolids([
        cube('a'),
        box('b', [2, 0, 0], [1, 1, 1]),
        { name: 'none', type: 'intersect', of: ['a', 'b'] },
        { name: 'later', type: 'union', of: ['none'] },
        box('typed', [0, 0, 0], [1, 1]),
        box('unknown', [0, 0, 'nowhere'], [1, 1, 1]),
      ]),
    );
    expect(bodiesOf(preview)).toEqual(['a', 'b']);
    expect(preview.problems.map(({ path }) => path?.slice(2))).toEqual([[4, 'size'], [5, 'corner', 2], [2]]);
    expect(preview.problems[2].message).toMatch(/"none".*nothing in common/);
  });

  it('says so when a body is swallowed, or a sheet joined to one', async () => {
    const sheet = { name: 's', type: 'disc', centre: [0, 0, 5], radius: 1 };
    const { problems } = await previewCase(
      writeSolids([
        cube('small'),
        box('big', [0, 0, 0], [2, 2, 2]),
        sheet,
        { name: 'u', type: 'union', of: ['big', 's'] },
      ]),
    );
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringMatching(/"u", the sheet "s" cannot be joined/),
      expect.stringMatching(/"small".*later bodies.*"big"/),
    ]);
  });

  it('explains how to get Gmsh', async () => {
    vi.stubEnv('BORESIGHT_GMSH', 'no-such-gmsh');
    const { scene, problems } = await previewCase(writeSolids([cube('a')]));
    expect([scene, problems[0].message]).toEqual([undefined, expect.stringMatching(/BORESIGHT_GMSH/)]);
  });

  it.each([
    [[], [], /no solids/],
    [[box('a', [0, 0, 0], [1, -2, 1])], [0, 'size', 1], /"a".*-2.*above zero/],
    [[cube('a.b')], [0, 'name'], /cannot name/],
    [[cube('a'), cube('a')], [1, 'name'], /Rename/],
    [[cube('a', { transforms: [array(1e9)] })], [0, 'transforms', 0, 'count'], /whole number/],
    [[cube('a', { transforms: [array(900), array(900)] })], [0, 'transforms', 1], /810000 copies/],
    [[cube('a', { transforms: [{ type: 'mirror', normal: [0, 0, 0] }] })], [0, 'transforms', 0, 'normal'], /direction/],
    [[cube('plate'), { name: 'u', type: 'union', of: ['plat'] }], [1, 'of', 0], /Did you mean "plate"/],
    [[{ name: 'u', type: 'union', of: ['a'] }, cube('a')], [0, 'of', 0], /comes later/],
    [[cube('a'), ...['u', 'v'].map((name) => ({ name, type: 'union', of: ['a'] }))], [2, 'of', 0], /used up by "u"/],
    [[cube('a', coated(0.1)), { name: 'u', type: 'union', of: ['a'] }], [0, 'coating'], /Coat "u"/],
    [[polygon([0, 0], [2, 2], [2, 0], [0, 2])], [0, 'profile'], /crosses.*\[1, 1\]/],
    [[polygon([0, 0], [1, 1], [2, 2])], [0, 'profile'], /no area/],
    [[polygon([1, 1])], [0, 'profile'], /no area/],
    [[polygon([0, 0], { through: [1, 0], to: [2, 0] })], [0, 'profile', 1], /in a row/],
    [[polygon({ u: 't', v: 'sin(t * 1e7 deg)' })], [0, 'profile', 0], /winds too much/],
    [[{ ...polygon([0, -1], [1, 1], [0, 1]), type: 'revolution' }], [0, 'profile'], /crosses the axis/],
    [[{ name: 'o', type: 'torus', radius: 1, tubeRadius: 1 }], [0, 'tubeRadius'], /reaches the axis/],
    [[{ name: 'f', type: 'import', file: 'gone.step' }], [0, 'file'], /missing/],
  ])('blames the key at fault: %#', async (solids, path, message) => {
    const { problems } = await previewCase(writeSolids(solids));
    expect(problems.filter(({ severity }) => severity === 'error')).toMatchObject([
      { severity: 'error', path: ['geometry', 'solids', ...path], message: expect.stringMatching(message) },
    ]);
  });
});
