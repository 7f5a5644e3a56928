// An orthographic view from the octant x, y, z > 0, with z up. Pixels count from the top left; depth grows towards the eye.
import { DEGREE } from '../../math/constants.ts';
import { AXES, cross, dot, unit, type Vector } from '../../math/vector.ts';
import type { Facets, Scene } from '../../results/scene.ts';

export interface Camera {
  width: number;
  height: number;
  right: Vector;
  down: Vector;
  toward: Vector;
  /** Pixels in one unit of length. Depth has the same scale. */
  zoom: number;
  /** The pixel of the model's origin. */
  origin: [number, number];
}

const ELEVATION = 26 * DEGREE;
/** The share of the picture's width or height that the model takes. */
const FILL = 0.92;

/** Looks more at the model's long side than at its end, and fills the picture with it. */
export function fitCamera({ min, max }: Scene['bounds'], shown: Facets[], width: number, height: number): Camera {
  const azimuth = (max[0] - min[0] > 1.1 * (max[1] - min[1]) ? 58 : 34) * DEGREE;
  const level = Math.cos(ELEVATION);
  const toward: Vector = [level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(ELEVATION)];
  const right: Vector = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  return framed({ right, toward }, shown, width, height);
}

/** From this direction, with z up, or y if it looks along z. */
export function cameraFrom(toward: Vector, shown: Facets[], width: number, height: number): Camera {
  const right = unit(cross(AXES[Math.abs(toward[2]) > 0.99 ? 1 : 2], toward));
  return framed({ right, toward }, shown, width, height);
}

/** Fills the picture with what is shown. */
export function framed(
  { right, toward }: Pick<Camera, 'right' | 'toward'>,
  shown: Facets[],
  width: number,
  height: number,
): Camera {
  const down = cross(right, toward);
  const [[left, far], [top, bottom]] = [extentAlong(right, shown), extentAlong(down, shown)];
  const zoom = FILL * Math.min(width / (far - left), height / (bottom - top));
  const origin: Camera['origin'] = [(width - zoom * (left + far)) / 2, (height - zoom * (top + bottom)) / 2];
  return { width, height, right, down, toward, zoom, origin };
}

function extentAlong([x, y, z]: Vector, surfaces: Facets[]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const { points } of surfaces) {
    for (let i = 0; i < points.length; i += 3) {
      const along = x * points[i] + y * points[i + 1] + z * points[i + 2];
      least = Math.min(least, along);
      most = Math.max(most, along);
    }
  }
  return [least, most];
}

/** The least and the most of x, y and z. Unlike a scene's bounds, it follows curved faces between their nodes. */
export function boxAround(surfaces: Facets[]): [number, number][] {
  return AXES.map((axis) => extentAlong(axis, surfaces));
}

/** The components of a direction to the right, down and towards the eye. */
export function inView({ right, down, toward }: Camera, direction: Vector): Vector {
  return [dot(right, direction), dot(down, direction), dot(toward, direction)];
}

/** `inView` for each of many vectors. */
export function allInView({ right, down, toward }: Camera, vectors: Float32Array): Float64Array {
  const turned = new Float64Array(vectors.length);
  [right, down, toward].forEach(([x, y, z], axis) => {
    for (let i = 0; i < vectors.length; i += 3)
      turned[i + axis] = x * vectors[i] + y * vectors[i + 1] + z * vectors[i + 2];
  });
  return turned;
}
