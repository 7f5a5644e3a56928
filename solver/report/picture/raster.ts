// Triangles into a z-buffer, by edge functions. Corners are snapped to a grid, so the functions are exact, and a sample
// on a shared edge goes to just one triangle. The cut-away counts crossings, and relies on that.
import type { Facets } from '../../results/scene.ts';
import { allInView, type Camera } from './camera.ts';

/** What is nearest to the eye at each sample. */
export interface Frame {
  camera: Camera;
  depths: Float32Array;
  /** In the view's axes, of any length and either sign. */
  normals: Float32Array;
  /** One more than an index into the palette; 0 is the background. */
  paints: Uint8Array;
}

/** Called for each sample that a triangle covers. Returns whether the triangle is to be seen there. */
export type SampleFilter = (sample: number, depth: number) => boolean;

const STEPS_PER_PIXEL = 64;

export function createFrame(camera: Camera): Frame {
  const samples = camera.width * camera.height;
  const depths = new Float32Array(samples).fill(-Infinity);
  return { camera, depths, normals: new Float32Array(3 * samples), paints: new Uint8Array(samples) };
}

export function drawFacets(frame: Frame, facets: Facets, paint: number, isSeen?: SampleFilter): void {
  const { camera, depths, normals, paints } = frame;
  const { triangles } = facets;
  const p = project(camera, facets.points);
  const n = allInView(camera, facets.normals);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t];
    const isClockwise = edge(p, a, 3 * triangles[t + 1], p[3 * triangles[t + 2]], p[3 * triangles[t + 2] + 1]) > 0;
    const b = 3 * triangles[isClockwise ? t + 1 : t + 2];
    const c = 3 * triangles[isClockwise ? t + 2 : t + 1];
    const area = edge(p, a, b, p[c], p[c + 1]);
    if (area === 0) continue;
    const left = Math.max(0, Math.ceil(Math.min(p[a], p[b], p[c])));
    const right = Math.min(camera.width - 1, Math.max(p[a], p[b], p[c]));
    const top = Math.max(0, Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1])));
    const bottom = Math.min(camera.height - 1, Math.max(p[a + 1], p[b + 1], p[c + 1]));
    for (let y = top; y <= bottom; y++) {
      // Each edge function is linear along the row, so it bounds the span. A sample's room to spare keeps the test exact.
      let from = left;
      let to = right;
      for (let side = 0; side < 3; side++) {
        const start = side === 0 ? a : side === 1 ? b : c;
        const end = side === 0 ? b : side === 1 ? c : a;
        const fall = p[end + 1] - p[start + 1];
        const crossing = edge(p, start, end, 0, y) / fall;
        if (fall > 0) to = Math.min(to, crossing + 1);
        else if (fall < 0) from = Math.max(from, Math.floor(crossing));
      }
      for (let x = from; x <= to; x++) {
        const u = edge(p, b, c, x, y);
        const v = edge(p, c, a, x, y);
        const w = area - u - v;
        if (!(covers(p, b, c, u) && covers(p, c, a, v) && covers(p, a, b, w))) continue;
        const sample = y * camera.width + x;
        const depth = (u * p[a + 2] + v * p[b + 2] + w * p[c + 2]) / area;
        if (isSeen?.(sample, depth) === false || depth <= depths[sample]) continue;
        depths[sample] = depth;
        paints[sample] = paint;
        for (let i = 0; i < 3; i++) normals[3 * sample + i] = u * n[a + i] + v * n[b + i] + w * n[c + i];
      }
    }
  }
}

function project(camera: Camera, points: Float32Array): Float64Array {
  const { zoom, origin } = camera;
  const p = allInView(camera, points);
  for (let i = 0; i < p.length; i += 3) {
    p[i] = Math.round((zoom * p[i] + origin[0]) * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
    p[i + 1] = Math.round((zoom * p[i + 1] + origin[1]) * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
    p[i + 2] *= zoom;
  }
  return p;
}

/** Twice the signed area between an edge and a point. */
function edge(p: Float64Array, from: number, to: number, x: number, y: number): number {
  return (p[to] - p[from]) * (y - p[from + 1]) - (p[to + 1] - p[from + 1]) * (x - p[from]);
}

/** A sample right on an edge belongs to the triangle below it or to its right. */
function covers(p: Float64Array, from: number, to: number, side: number): boolean {
  return side > 0 || (side === 0 && (p[to + 1] < p[from + 1] || (p[to + 1] === p[from + 1] && p[to] > p[from])));
}
