// Picking. A ray o + t d meets a triangle where o + t d = a + u (b − a) + v (c − a), solved by Cramer's rule (Möller and
// Trumbore). Neighbours in a mesh's list lie near each other, so a box round each run of triangles rules out most.
import { dot, minus, plus, times, type Vector } from '../../solver/math/vector.ts';
import type { Plane } from '../../solver/results/scene.ts';
import type { Drawing, Shape, Spot } from './drawing.ts';

export interface Ray {
  origin: Vector;
  direction: Vector;
}

export interface Hit extends Spot {
  drawing: Drawing;
  distance: number;
}

type Span = [from: number, to: number];

const RUN = 64;
/** Keeps a ray from slipping between two triangles. */
const OVERLAP = 1e-7;
const knownBoxes = new WeakMap<Shape, Float32Array>();

/** The nearest thing that can be picked. The clip plane keeps the side that its normal points to. */
export function pick(drawings: readonly Drawing[], ray: Ray, clip?: Plane): Hit | undefined {
  const kept = keptSpan(ray, clip);
  const nearest = (yields: boolean): Hit | undefined => {
    let best: Hit | undefined;
    for (const drawing of drawings) {
      if (!drawing.describe || (drawing.yields ?? false) !== yields) continue;
      const [from, to] = drawing.clipped ? kept : [0, Infinity];
      best = cast(drawing, ray, [from, Math.min(to, best?.distance ?? Infinity)]) ?? best;
    }
    return best;
  };
  return nearest(false) ?? nearest(true);
}

function keptSpan({ origin, direction }: Ray, clip?: Plane): Span {
  if (!clip) return [0, Infinity];
  const [height, slope] = [dot(minus(origin, clip.origin), clip.normal), dot(direction, clip.normal)];
  if (slope === 0) return [0, height >= 0 ? Infinity : 0];
  return slope > 0 ? [Math.max(0, -height / slope), Infinity] : [0, -height / slope];
}

function cast(drawing: Drawing, ray: Ray, span: Span): Hit | undefined {
  const { points, triangles } = drawing.shape;
  if (!triangles) return undefined;
  const boxes = knownBoxes.get(drawing.shape) ?? boxesOf(points, triangles);
  knownBoxes.set(drawing.shape, boxes);
  const found = new Float64Array(3);
  let triangle = -1;
  for (let run = 0; run < boxes.length / 6; run++) {
    if (!crossesBox(ray, boxes, 6 * run, span)) continue;
    const end = Math.min(triangles.length / 3, (run + 1) * RUN);
    for (let i = run * RUN; i < end; i++) {
      if (!crossesTriangle(ray, points, triangles, 3 * i, span, found)) continue;
      span[1] = found[0];
      triangle = i;
    }
  }
  if (triangle < 0) return undefined;
  const [distance, u, v] = found;
  const corners = [...triangles.subarray(3 * triangle, 3 * triangle + 3)];
  const point = plus(ray.origin, times(ray.direction, distance));
  return { drawing, distance, point, triangle, corners, weights: [1 - u - v, u, v] };
}

/** The least and the greatest x, y and z of each run. */
function boxesOf(points: Float32Array, triangles: Uint32Array): Float32Array {
  const boxes = new Float32Array(6 * Math.ceil(triangles.length / (3 * RUN)));
  for (let k = 0; k < boxes.length / 2; k++) {
    const [start, axis] = [3 * RUN * Math.floor(k / 3), k % 3];
    let [low, high] = [Infinity, -Infinity];
    for (let i = start; i < Math.min(triangles.length, start + 3 * RUN); i++) {
      const value = points[3 * triangles[i] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    boxes[2 * k] = low;
    boxes[2 * k + 1] = high;
  }
  return boxes;
}

function crossesBox({ origin, direction }: Ray, boxes: Float32Array, at: number, span: Span): boolean {
  let from = span[0];
  let to = span[1];
  for (let axis = 0; axis < 3; axis++) {
    const a = (boxes[at + 2 * axis] - origin[axis]) / direction[axis];
    const b = (boxes[at + 2 * axis + 1] - origin[axis]) / direction[axis];
    // A ray along a side of the box gives NaN, which narrows nothing.
    if (Math.min(a, b) > from) from = Math.min(a, b);
    if (Math.max(a, b) < to) to = Math.max(a, b);
  }
  return from <= to * (1 + OVERLAP);
}

/** Writes t, u and v to `found` if it does. */
// prettier-ignore
function crossesTriangle(ray: Ray, p: Float32Array, triangles: Uint32Array, at: number, span: Span, found: Float64Array): boolean {
  const a = 3 * triangles[at], b = 3 * triangles[at + 1], c = 3 * triangles[at + 2];
  const dx = ray.direction[0], dy = ray.direction[1], dz = ray.direction[2];
  const ex = p[b] - p[a], ey = p[b + 1] - p[a + 1], ez = p[b + 2] - p[a + 2];
  const fx = p[c] - p[a], fy = p[c + 1] - p[a + 1], fz = p[c + 2] - p[a + 2];
  const sx = ray.origin[0] - p[a], sy = ray.origin[1] - p[a + 1], sz = ray.origin[2] - p[a + 2];
  const hx = dy * fz - dz * fy, hy = dz * fx - dx * fz, hz = dx * fy - dy * fx;
  const determinant = ex * hx + ey * hy + ez * hz;
  const u = (sx * hx + sy * hy + sz * hz) / determinant;
  if (!(u >= -OVERLAP && u <= 1 + OVERLAP)) return false;
  const qx = sy * ez - sz * ey, qy = sz * ex - sx * ez, qz = sx * ey - sy * ex;
  const v = (dx * qx + dy * qy + dz * qz) / determinant;
  const t = (fx * qx + fy * qy + fz * qz) / determinant;
  if (!(v >= -OVERLAP && u + v <= 1 + OVERLAP && t > span[0] && t < span[1])) return false;
  found.set([t, u, v]);
  return true;
}
