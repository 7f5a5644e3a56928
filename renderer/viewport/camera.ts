// A turntable camera with z up. It is kept relative to the model's bounding sphere, so it suits any mesh in any unit.
import { DEGREE } from '../../solver/math/constants.ts';
import { cross, dot, minus, norm, plus, times, unit, type Vector } from '../../solver/math/vector.ts';
import type { Scene } from '../../solver/results/scene.ts';
import type { Ray } from './ray-cast.ts';

export interface Camera {
  /** Where the eye stands, in degrees from +z and from +x. */
  theta: number;
  phi: number;
  /** From the model's centre to the point looked at, in radii. */
  offset: Vector;
  /** 1 when everything just fits. */
  zoom: number;
  orthographic: boolean;
}

export interface Sphere {
  centre: Vector;
  radius: number;
}

/** A camera, placed before a model and a canvas. Pixels count from the top left. */
export interface View {
  eye: Vector;
  target: Vector;
  /** Unit vectors: towards the eye, and along the screen. */
  back: Vector;
  right: Vector;
  up: Vector;
  /** The length that one pixel covers at the target. */
  pixel: number;
  width: number;
  height: number;
  depths: [near: number, far: number];
  orthographic: boolean;
}

export type Pixel = readonly [x: number, y: number];

export const VIEW_ANGLE = 24;

export const STANDARD_VIEWS = [
  { name: 'Oblique', key: '0', theta: 62, phi: -58 },
  { name: 'From +x', key: '1', theta: 90, phi: 0 },
  { name: 'From −x', key: '2', theta: 90, phi: 180 },
  { name: 'From +y', key: '3', theta: 90, phi: 90 },
  { name: 'From −y', key: '4', theta: 90, phi: -90 },
  { name: 'From +z', key: '5', theta: 0, phi: -90 },
  { name: 'From −z', key: '6', theta: 180, phi: -90 },
];

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** A centre that only the mesh's coarseness keeps off a coordinate plane is put on it, so that cuts start there. */
export function boundingSphere({ bounds: { min, max }, surfaces }: Scene): Sphere {
  const slack = 0.004 * norm(minus(max, min));
  const [x, y, z] = times(plus(min, max), 0.5).map((middle) => (Math.abs(middle) < slack ? 0 : middle));
  let squared = 0;
  for (const { points } of surfaces)
    for (let i = 0; i < points.length; i += 3)
      squared = Math.max(squared, (points[i] - x) ** 2 + (points[i + 1] - y) ** 2 + (points[i + 2] - z) ** 2);
  return { centre: [x, y, z], radius: Math.sqrt(squared) || 1 };
}

/** The unit vectors r̂, θ̂ and φ̂ of a direction in degrees. */
export function sphericalAxes(theta: number, phi: number): [Vector, Vector, Vector] {
  const [t, p] = [theta * DEGREE, phi * DEGREE];
  const radial: Vector = [Math.sin(t) * Math.cos(p), Math.sin(t) * Math.sin(p), Math.cos(t)];
  const east: Vector = [-Math.sin(p), Math.cos(p), 0];
  return [radial, cross(east, radial), east];
}

export function anglesOf([x, y, z]: Vector): { theta: number; phi: number } {
  return { theta: Math.atan2(Math.hypot(x, y), z) / DEGREE, phi: Math.atan2(y, x) / DEGREE };
}

/** `reach` is how far the drawing extends from the centre, in radii. */
export function place(camera: Camera, { centre, radius }: Sphere, reach: number, width: number, height: number): View {
  const [back, down, right] = sphericalAxes(camera.theta, camera.phi);
  const target = plus(centre, times(camera.offset, radius));
  const pixel = (2.1 * reach * radius) / (camera.zoom * Math.min(width, height));
  const bound = 2 * reach * radius;
  const behind = dot(minus(target, centre), back);
  const distance = camera.orthographic
    ? Math.abs(behind) + 2 * bound
    : (pixel * height) / 2 / Math.tan((VIEW_ANGLE / 2) * DEGREE);
  const near = Math.max(distance + behind - bound, distance / 100);
  const depths: View['depths'] = [near, Math.max(distance + behind + bound, 2 * near)];
  const [eye, up] = [plus(target, times(back, distance)), times(down, -1)];
  return { eye, target, back, right, up, pixel, width, height, depths, orthographic: camera.orthographic };
}

/** The point under a pixel, as deep as the target. */
export function pointAt({ target, right, up, pixel, width, height }: View, [x, y]: Pixel): Vector {
  return plus(target, plus(times(right, (x - width / 2) * pixel), times(up, (height / 2 - y) * pixel)));
}

export function rayThrough(view: View, at: Pixel): Ray {
  const point = pointAt(view, at);
  const origin = view.orthographic ? plus(point, minus(view.eye, view.target)) : view.eye;
  return { origin, direction: unit(minus(point, origin)) };
}

/** Undefined for a point behind the eye. */
export function pixelOf(view: View, point: Vector): Pixel | undefined {
  const depth = dot(minus(view.eye, point), view.back);
  if (depth <= 0) return undefined;
  const size = view.pixel * (view.orthographic ? 1 : depth / norm(minus(view.eye, view.target)));
  const arm = minus(point, view.target);
  return [view.width / 2 + dot(arm, view.right) / size, view.height / 2 - dot(arm, view.up) / size];
}

/** The model follows a drag of so many pixels. */
export function orbit(camera: Camera, [dx, dy]: Pixel): Camera {
  return { ...camera, theta: clamp(camera.theta - 0.4 * dy, 0, 180), phi: (camera.phi - 0.4 * dx) % 360 };
}

export function pan(camera: Camera, { radius }: Sphere, view: View, [dx, dy]: Pixel): Camera {
  const shift = plus(times(view.right, -dx), times(view.up, dy));
  return { ...camera, offset: plus(camera.offset, times(shift, view.pixel / radius)) };
}

/** `fixed` stays where it is on the screen. */
export function zoomAbout(camera: Camera, { centre, radius }: Sphere, fixed: Vector, factor: number): Camera {
  const zoom = clamp(camera.zoom * factor, 0.05, 1e4);
  const pivot = times(minus(fixed, centre), 1 / radius);
  return { ...camera, zoom, offset: plus(pivot, times(minus(camera.offset, pivot), camera.zoom / zoom)) };
}

export function fit(camera: Camera): Camera {
  return { ...camera, offset: [0, 0, 0], zoom: 1 };
}

/** The same sight, for a model whose bounding sphere has changed. */
export function keepView(camera: Camera, from: Sphere, to: Sphere): Camera {
  const target = plus(from.centre, times(camera.offset, from.radius));
  const offset = times(minus(target, to.centre), 1 / to.radius);
  return { ...camera, offset, zoom: (camera.zoom * to.radius) / from.radius };
}

/** Centres a point, and looks at it from its own side of the model. */
export function turnTo(camera: Camera, { centre, radius }: Sphere, point: Vector): Camera {
  const offset = times(minus(point, centre), 1 / radius);
  const [back] = sphericalAxes(camera.theta, camera.phi);
  if (norm(offset) < 0.05 || dot(unit(offset), back) >= 0.5) return { ...camera, offset };
  // Some of the present direction is kept, or a flat model would be seen edge on.
  return { ...camera, ...anglesOf(plus(unit(offset), times(back, 0.6))), offset };
}
