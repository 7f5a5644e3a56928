// Where a point lies in a shape. Gmsh's scripts tell nothing of the history of a Boolean, so faces are known by this.
import type { Vector } from '../../math/vector.ts';
import { apply, boundsMeet, extentOf, invert, type Affine, type Bounds } from '../solids/affine.ts';
import type { Pair } from '../solids/plane.ts';
import { isOnAxis, profileHolds, type Profile } from '../solids/profile.ts';
import { distanceToSegment } from '../solids/segment.ts';
import type { Form } from '../solids/solid.ts';
import { encloses } from './facets.ts';
import { heightAbove } from './nearest-point.ts';
import { boundsOfForm, boundsOfShape, mapOf, type Leaf, type Shape } from './shape.ts';
import { fitCube } from './spline-cube.ts';

/** Of a primitive's size: how far OpenCASCADE's surface may be from ours. It gets a spline with fewer knots. */
const TOLERANCE = { exact: 2e-7, smooth: 2e-5 };

interface Hit {
  name: string;
  distance: number;
}

interface Frame {
  inverse: Affine;
  bounds: Bounds;
  /** In the form's own frame. */
  size: number;
}

const frames = new WeakMap<Leaf, Frame>();

function frameOf(leaf: Leaf): Frame {
  const frame = frames.get(leaf) ?? {
    inverse: invert(mapOf(leaf)),
    bounds: boundsOfShape(leaf),
    size: extentOf(leaf.survey?.bounds ?? boundsOfForm(leaf.form)),
  };
  frames.set(leaf, frame);
  return frame;
}

/** The point in the form's frame, unless it is far from the leaf. */
function localPoint(leaf: Leaf, point: Vector): Vector | undefined {
  const { inverse, bounds } = frameOf(leaf);
  return boundsMeet(bounds, { min: point, max: point }, 0.02 * extentOf(bounds)) ? apply(inverse, point) : undefined;
}

/** The name of the primitive's face that the point lies on. Where the bodies of a file touch, `body` says whose. */
export function faceAt(leaf: Leaf, point: Vector, body?: number): string | undefined {
  const local = localPoint(leaf, point);
  if (!local) return undefined;
  let nearest: Hit | undefined;
  for (const { name, facets, bodies } of leaf.survey?.faces ?? []) {
    const distance = body === undefined || bodies.includes(body) ? facets.distanceTo(local) : Infinity;
    if (distance < (nearest?.distance ?? Infinity)) nearest = { name, distance };
  }
  return (nearest ?? hitsOn(leaf.form, local, frameOf(leaf).size).sort((a, b) => a.distance - b.distance)[0])?.name;
}

/** Whether the point is in the shape or on it. */
export function covers(shape: Shape, point: Vector): boolean {
  if ('form' in shape) return faceAt(shape, point) !== undefined || holds(shape, point);
  const isIn = (child: Shape): boolean => covers(child, point);
  const { operation, children } = shape;
  if (operation === 'subtract') return isIn(children[0]) && !children.slice(1).some(isIn);
  return operation === 'union' ? children.some(isIn) : children.every(isIn);
}

function holds(leaf: Leaf, point: Vector): boolean {
  const { form, survey } = leaf;
  const local = localPoint(leaf, point);
  if (!local) return false;
  const [x, y, z] = local;
  if (form.kind === 'extrusion')
    return (z - form.levels[0]) * (z - form.levels[1]) < 0 && profileHolds(form.profile, [x, y]);
  if (form.kind === 'revolution') return isSwept(form.angle, y, z) && profileHolds(form.profile, [x, Math.hypot(y, z)]);
  if (form.kind === 'formula') return heightAbove(form, local, 0) < 0;
  const faces = survey?.bodies.length ? survey.faces.map(({ facets }) => facets) : [];
  return encloses(faces, local);
}

function isSwept(degrees: number, y: number, z: number): boolean {
  const angle = (Math.sign(degrees) * Math.atan2(z, y) * 180) / Math.PI;
  return (angle + 360) % 360 <= Math.abs(degrees);
}

function hitsOn(form: Form, [x, y, z]: Vector, size: number): Hit[] {
  const exact = TOLERANCE.exact * size;
  const sides = (profile: Profile, point: Pair): Hit[] =>
    profile.flatMap((segment) => {
      const distance = distanceToSegment(point, segment);
      return distance <= (segment.kind === 'smooth' ? TOLERANCE.smooth * size : exact) ? { ...segment, distance } : [];
    });
  const cap = (name: string, profile: Profile, point: Pair, height: number): Hit[] =>
    Math.abs(height) <= exact && profileHolds(profile, point) ? [{ name, distance: Math.abs(height) }] : [];
  if (form.kind === 'formula') {
    const tolerance = (TOLERANCE.smooth + 2 * (fitCube(form).rounded?.share ?? 0)) * size;
    const distance = Math.abs(heightAbove(form, [x, y, z], tolerance));
    return distance <= tolerance ? [{ name: 'surface', distance }] : [];
  }
  if (form.kind === 'sheet') return cap('', form.profile, [x, y], z);
  if (form.kind === 'extrusion') {
    const { profile, levels, caps } = form;
    const walls = (z - levels[0]) * (z - levels[1]) <= 0 ? sides(profile, [x, y]) : [];
    return [...walls, ...levels.flatMap((level, k) => cap(caps[k], profile, [x, y], z - level))];
  }
  if (form.kind !== 'revolution') return [];
  const { profile, angle } = form;
  const turning = profile.filter((segment) => !isOnAxis(segment));
  const walls = isSwept(angle, y, z) ? sides(turning, [x, Math.hypot(y, z)]) : [];
  if (angle === 360) return walls;
  const [cosine, sine] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const end = cap('end', profile, [x, y * cosine + z * sine], z * cosine - y * sine);
  return [...walls, ...cap('start', profile, [x, y], z), ...end];
}

/** What more than half of the samples say. */
export function majority<Answer>(samples: Vector[], ask: (point: Vector) => Answer): Answer | undefined {
  const answers: Answer[] = [];
  for (const point of samples) {
    const answer = ask(point);
    answers.push(answer);
    if (2 * answers.filter((other) => other === answer).length > samples.length) return answer;
  }
  return undefined;
}
