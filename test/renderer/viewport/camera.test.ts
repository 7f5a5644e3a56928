import vtkCamera from '@kitware/vtk.js/Rendering/Core/Camera.js';
import { describe, expect, test } from 'vitest';
import {
  fit,
  keepView,
  orbit,
  pan,
  pixelOf,
  place,
  rayThrough,
  turnTo,
  VIEW_ANGLE,
  zoomAbout,
} from '../../../renderer/viewport/camera.ts';
import { cameraAfterKey } from '../../../renderer/viewport/keys.ts';
import { cross, dot, minus, norm } from '../../../solver/math/vector.ts';

const sphere = { centre: [100, -40, 7], radius: 25 };
const point = [110, -35, -3];
const viewOf = (camera) => place(camera, sphere, 1, 800, 500);
const near = (values) => values.map((value) => expect.closeTo(value, 5));

describe.each([false, true])('orthographic: %s', (orthographic) => {
  const camera = { theta: 70, phi: 25, offset: [0.1, -0.2, 0.05], zoom: 1.3, orthographic };
  const view = viewOf(camera);

  test('a point stays on its pixel when the model changes round it', () => {
    const grown = { centre: [90, -30, 0], radius: 60 };
    const after = place(keepView(camera, sphere, grown), grown, 1, 800, 500);
    expect(pixelOf(after, point)).toEqual(near(pixelOf(view, point)));
  });

  test('a point lands on the pixel where vtk.js draws it', () => {
    const peer = vtkCamera.newInstance({
      position: view.eye,
      focalPoint: view.target,
      viewUp: [0, 0, 1],
      viewAngle: VIEW_ANGLE,
      parallelProjection: orthographic,
      parallelScale: 250 * view.pixel,
      clippingRange: view.depths,
    });
    const matrix = peer.getCompositeProjectionMatrix(800 / 500, -1, 1);
    const [x, y, z, w] = [0, 4, 8, 12].map((row) => dot(matrix.slice(row, row + 3), point) + matrix[row + 3]);
    expect(pixelOf(view, point)).toEqual(near([400 * (1 + x / w), 250 * (1 - y / w)]));
    expect(Math.abs(z / w)).toBeLessThan(1);
  });

  test("the ray through a point's pixel meets it", () => {
    const { origin, direction } = rayThrough(view, pixelOf(view, point));
    expect(norm(cross(minus(point, origin), direction))).toBeLessThan(1e-9);
  });

  test('a zoom keeps its point in place, and a pan carries the target along', () => {
    expect(pixelOf(viewOf(zoomAbout(camera, sphere, point, 3)), point)).toEqual(near(pixelOf(view, point)));
    expect(pixelOf(viewOf(pan(camera, sphere, view, [30, -20])), view.target)).toEqual(near([430, 230]));
  });

  test('a fitted model fills the shorter side', () => {
    const fitted = viewOf(fit({ ...camera, theta: 90 }));
    const [, top] = pixelOf(fitted, [100, -40, 32]);
    expect(top).toBeGreaterThan(0);
    expect(top).toBeLessThan(15);
  });

  test('a place at the back is turned to the front and centred', () => {
    const behind = [80, -50, 7];
    const turned = viewOf(turnTo(camera, sphere, behind));
    expect(pixelOf(turned, behind)).toEqual(near([400, 250]));
    expect(norm(minus(turned.eye, behind))).toBeLessThan(norm(minus(turned.eye, sphere.centre)));
  });

  test('turning to a place on a plate does not show the plate edge on', () => {
    expect(viewOf(turnTo(camera, sphere, [80, -50, 7])).back[2]).toBeGreaterThan(0.2);
  });

  test('an orbit stops at the pole, and the view from above has x to the right and y up', () => {
    expect(orbit(camera, [0, 1000]).theta).toBe(0);
    const above = viewOf(cameraAfterKey(camera, { key: '5', shiftKey: false }, sphere, view));
    expect([...above.right, ...above.up]).toEqual(near([1, 0, 0, 0, 1, 0]));
  });
});
