import { describe, expect, test } from 'vitest';
import { lengthsOf, takeGrip } from '../../../../renderer/viewport/modelling/grip.ts';
import { handlesOf, usableHandles } from '../../../../renderer/viewport/modelling/handles.ts';
import { shifted } from '../../../../renderer/viewport/modelling/lengths.ts';
import { placeSolids } from '../../../../renderer/viewport/modelling/placed.ts';
import { changeToGrid, distanceAlong, nearestStop } from '../../../../renderer/viewport/modelling/snapping.ts';
import { landmarksOf, linesOf } from '../../../../renderer/viewport/modelling/wireframe.ts';
import { boundsOf } from '../../../../solver/cad/solids/affine.ts';
import { norm, plus, times, unit } from '../../../../solver/math/vector.ts';

const caseOf = (solids, parameters = {}) => ({ units: 'mm', parameters, geometry: { solids } });
const near = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const handlesIn = (draft, index = 0) => handlesOf(placeSolids(draft)[index], lengthsOf(draft));
const gripOn = (draft, label, index = 0) =>
  takeGrip(
    draft,
    index,
    handlesIn(draft, index).findIndex((handle) => handle.label === label),
  );

function dragged(draft, label, distance, index = 0) {
  const [grip, next] = [gripOn(draft, label, index), structuredClone(draft)];
  grip.apply(next, distance / grip.gain);
  return next;
}

const box = { type: 'box', name: 'a', corner: [1, 2, 3], size: [10, 20, 30] };
const profile = [[0, 0], [8, 0], [8, 5], [0, 3]]; // prettier-ignore
const axis = [1, 2, 2];
const SOLIDS = [
  [box, 9],
  [{ type: 'sphere', radius: 5 }, 4],
  [{ type: 'ellipsoid', radii: [5, 6, 7] }, 6],
  [{ type: 'cylinder', radius: 5, height: 9, axis }, 6],
  [{ type: 'cone', radius: 5, topRadius: 2, height: 9, axis }, 7],
  [{ type: 'torus', radius: 9, tubeRadius: 2, axis }, 5],
  [{ type: 'ogive', radius: 2, nose: 9, tail: 5, axis }, 6],
  [{ type: 'rectangle', plane: 'zx', size: [4, 6] }, 7],
  [{ type: 'disc', plane: 'yz', radius: 4 }, 4],
  [{ type: 'polygon', profile }, 3],
  [{ type: 'extrusion', plane: 'yz', profile, height: 4 }, 5],
  [{ type: 'revolution', profile, angle: 100 }, 3],
  [{ type: 'loft', sections: [0, 5].map((offset) => ({ offset, profile })) }, 5],
];
const transforms = [
  { type: 'scale', factor: [1, 2, 3] },
  { type: 'rotate', angle: 35, axis: [1, -1, 2], about: [4, 0, 1] },
  { type: 'mirror', normal: [0, 1, 1] },
];

test.each(SOLIDS)('every handle of a transformed %j stays under the pointer', (solid, count) => {
  const draft = caseOf([{ name: 'a', ...solid, transforms }]);
  const handles = handlesIn(draft);
  expect(new Set(handles.map(({ label }) => label)).size).toBe(count);
  handles.forEach(({ point, rate }, which) => {
    const [grip, next] = [takeGrip(draft, 0, which), structuredClone(draft)];
    grip.apply(next, 0.5 / grip.gain);
    expect(handlesIn(next)[which].point).toEqual(near(plus(point, times(unit(rate), 0.5))));
  });
});

test('knobs lie where a quarter turn and a Boolean put the faces', () => {
  const draft = caseOf([
    { ...box, transforms: [{ type: 'rotate', angle: 90 }] },
    { type: 'union', name: 'b', of: ['a'], transforms: [{ type: 'move', by: [0, 0, '1 cm'] }] },
  ]);
  const { point, rate } = handlesIn(draft).find(({ label }) => label === 'Size along x');
  expect([point, unit(rate)]).toEqual([near([-12, 11, 28]), near([0, 1, 0])]);
  expect(boundsOf(linesOf(placeSolids(draft)[1]).flat())).toEqual({ min: near([-22, 1, 13]), max: near([-2, 11, 43]) });
});

test("a ball's lines lie on it, and its landmarks are its centre and its poles", () => {
  const [ball] = placeSolids(caseOf([{ type: 'sphere', name: 'a', radius: 5 }]));
  for (const point of linesOf(ball).flat()) expect(norm(point)).toBeCloseTo(5, 9);
  expect(landmarksOf(ball)[0]).toMatchObject({ kind: 'centre', point: near([0, 0, 0]) });
  expect(boundsOf(landmarksOf(ball).map(({ point }) => point))).toEqual({
    min: near([-5, -5, -5]),
    max: near([5, 5, 5]),
  });
});

test('a handle that points at the eye is left out, and a radius turns across the view', () => {
  const usable = usableHandles(handlesIn(caseOf([{ type: 'sphere', name: 'a', radius: 5 }])), [1, 0, 0]);
  expect(usable.map(({ label }) => label)).toEqual(['Move along y', 'Move along z', 'Radius']);
  expect(usable[2].point).toEqual(near([0, -5, 0]));
});

describe('what a drag writes', () => {
  test('the opposite face stays', () => {
    const [solid] = dragged(caseOf([box]), 'Size along −y', 0.1).geometry.solids;
    expect(solid).toEqual({ ...box, corner: [1, 1.9, 3], size: [10, 20.1, 30] });
  });

  test("a parameter's name changes the parameter, through others too, in its own unit", () => {
    const draft = caseOf([{ type: 'sphere', name: 'a', radius: 'r' }], { r: 'size', size: '2 cm' });
    expect(dragged(draft, 'Radius', 5)).toEqual({ ...draft, parameters: { r: 'size', size: '2.5 cm' } });
  });

  test.each(['Size along x', 'Size along −x'])('a box that is centred by its formula stays so: %s', (label) => {
    const draft = caseOf([{ ...box, corner: ['-w / 2', 0, 0], size: ['w', 1, 1] }], { w: 10 });
    expect(dragged(draft, label, 3)).toEqual({ ...draft, parameters: { w: 16 } });
  });

  test('a Boolean gets one move, however often it is dragged', () => {
    const draft = caseOf([box, { type: 'union', name: 'b', of: ['a'] }]);
    const twice = dragged(dragged(draft, 'Move along z', 4, 1), 'Move along x', -2, 1);
    expect(twice.geometry.solids).toEqual([
      box,
      { ...draft.geometry.solids[1], transforms: [{ type: 'move', by: [-2, 0, 4] }] },
    ]);
  });

  test('a change that would break a solid is refused', () => {
    const grip = gripOn(caseOf([{ type: 'torus', name: 'a', radius: 9, tubeRadius: 2 }]), 'Tube radius');
    expect([6.9, 7, -2].map((change) => grip.attempt(change)?.written)).toEqual([8.9, undefined, undefined]);
  });

  test.each([
    [0.1, 0.2, 0.3],
    ['2,4 cm', 1, '2.5 cm'],
    ['-1e-3m', 3, '0.002m'],
    ['w / 2', -1.5, 'w / 2 - 1.5'],
    ['w / 2 - 1.5', 2, 'w / 2 + 0.5'],
    ['w / 2 + 1 cm', -10, 'w / 2'],
    ['w * 1e-3', 1, 'w * 1e-3 + 1'],
    ['w * - 2', 1, 'w * - 2 + 1'],
    ['c0 / 2 GHz', 1, 'c0 / 2 GHz + 1'],
    ['2 * (w + 1)', 1, '2 * (w + 1) + 1'],
  ])('%j and %d mm make %j', (value, change, wanted) => {
    expect(shifted(value, change, 1e-3)).toBe(wanted);
    const length = lengthsOf(caseOf([], { w: 7 }));
    expect(length(wanted) - length(value)).toBeCloseTo(change * 1e-3, 12);
  });
});

describe('snapping', () => {
  const ball = { type: 'sphere', name: 'ball', centre: [-20, 0, 0], radius: 'r' };

  test('the pointer is followed to where its ray passes the line', () => {
    const ray = { origin: [0, 1, 8], direction: unit([3, 0, -4]) };
    expect(distanceAlong({ origin: [1, 0, 0], direction: [1, 0, 0] }, ray)).toBeCloseTo(5, 12);
  });

  test('the grid rounds the value, not the change', () => expect(changeToGrid(3.3, 1.4, 0.5)).toBeCloseTo(1.2, 12));

  test('a ball stops where it touches a box, and on its centre', () => {
    const { stops } = gripOn(caseOf([ball, box], { r: Math.PI }), 'Move along x');
    expect(nearestStop(stops, 17.7, 0.3)).toMatchObject({
      distance: expect.closeTo(21 - Math.PI, 12),
      target: { owner: 'a' },
    });
    expect(nearestStop(stops, 26.2, 0.3).distance).toBeCloseTo(26, 12);
    expect(nearestStop(stops, 10, 0.3)).toBeUndefined();
  });

  test('a knob stops in the plane of an oblique face', () => {
    const wall = { type: 'rectangle', name: 'wall', plane: 'yz', corner: [40, 0, 0], size: [5, 5] };
    const draft = caseOf([box, { ...wall, transforms: [{ type: 'rotate', angle: 45 }] }]);
    const { source } = nearestStop(gripOn(draft, 'Size along x').stops, 33.5, 0.3);
    expect(source).toEqual(near([40 * Math.SQRT2 - 12, 12, 18]));
  });

  test('a solid that shares the parameter changes too, and so is no target', () => {
    const grip = gripOn(caseOf([ball, { ...box, size: ['r', 1, 1] }], { r: 3 }), 'Radius');
    expect(grip).toMatchObject({ changing: [0, 1], stops: [], parameter: 'r' });
  });
});
