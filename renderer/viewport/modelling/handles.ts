// The handles of a solid. Each runs along a line and changes one length.
import { apply, compose, IDENTITY, turn, type Affine } from '../../../solver/cad/solids/affine.ts';
import type { Value } from '../../../solver/case/schema.ts';
import type { SolidEntry } from '../../../solver/case/schemas/geometry.ts';
import { cross, minus, norm, times, unit, type Vector } from '../../../solver/math/vector.ts';
import type { Path } from '../../model/case.ts';
import { AXIS_NAMES } from '../axes.ts';
import { positionKey, type Placed } from './placed.ts';
import { centreOf, landmarksOf } from './wireframe.ts';

export interface Handle {
  /** Handles with one label are the same to the user, who is shown the one that is easiest to drag. */
  label: string;
  /** Of an arrow that moves the solid. A knob, which resizes it, has none. */
  axis?: number;
  /** In the view. */
  point: Vector;
  /** How far it goes, in the view, for each metre that its length grows by. */
  rate: Vector;
  /** From the solid to the length. It may lead into a `move` that is yet to be added. */
  path: Path;
  /** Of the face from which a size counts: how the solid's position follows, so that the opposite face stays. */
  follow?: Vector;
}

/** In the primitive's own frame. */
interface Knob {
  label: string;
  path: Path;
  at: Vector;
  along: Vector;
  isLow?: boolean;
}

const [X, Y, Z] = IDENTITY.axes;
const back = (axis: Vector): Vector => times(axis, -1);
const withPart = (vector: Vector, axis: number, part: number): Vector => vector.with(axis, part) as unknown as Vector;

/** `length` evaluates to metres. */
export function handlesOf(placed: Placed, length: (value: Value) => number): Handle[] {
  return [...arrowsOf(placed), ...knobsOf(placed, length)];
}

function arrowsOf(placed: Placed): Handle[] {
  const { entry, inner, outer } = placed;
  const key = entry.transforms.at(-1)?.type === 'move' ? undefined : positionKey(entry);
  const step = entry.transforms.length - Number(entry.transforms.at(-1)?.type === 'move');
  const marks = landmarksOf(key ? { ...placed, inner: inner.slice(0, 1) } : placed);
  if (marks.length === 0) return [];
  return IDENTITY.axes.map((along, axis) => ({
    label: `Move along ${AXIS_NAMES[axis]}`,
    axis,
    point: centreOf(marks),
    rate: turn((key ? inner : outer)[0], along),
    path: key ? [key, axis] : ['transforms', step, 'by', axis],
  }));
}

function knobsOf({ entry, primitive, inner }: Placed, length: (value: Value) => number): Handle[] {
  if (!primitive) return [];
  // A ball's frame holds its radii.
  const { axes, origin } = primitive.frame;
  const frame: Affine = { axes: [unit(axes[0]), unit(axes[1]), unit(axes[2])], origin };
  const map = compose(inner[0], frame);
  return knobsIn(entry, length).map(({ label, path, at, along, isLow }) => ({
    label,
    path,
    point: apply(map, at),
    rate: turn(map, along),
    follow: isLow ? turn(frame, along) : undefined,
  }));
}

/** The two ends of a size that counts from zero along an axis, through the point `middle`. */
function ends(labels: [string, string], path: Path, middle: Vector, axis: number, size: number): Knob[] {
  const along = IDENTITY.axes[axis];
  return [
    { label: labels[0], path, at: withPart(middle, axis, 0), along: back(along), isLow: true },
    { label: labels[1], path, at: withPart(middle, axis, size), along },
  ];
}

/** On the side away from the arrows. A radius of zero has none, since it would cover another handle. */
function spokes(label: string, path: Path, centre: Vector, size: number, axes: Vector[]): Knob[] {
  const at = (along: Vector): Vector => minus(centre, times(along, size));
  return size === 0 ? [] : axes.map((along) => ({ label, path, at: at(along), along: back(along) }));
}

function knobsIn(entry: SolidEntry, length: (value: Value) => number): Knob[] {
  const zero = IDENTITY.origin;
  const heights = (middle: Vector, axis: number, height: Value): Knob[] =>
    ends(['Height at the base', 'Height'], ['height'], middle, axis, length(height));
  switch (entry.type) {
    case 'box':
    case 'rectangle': {
      const [x, y, z = 0] = entry.size.map(length);
      const names = entry.type === 'box' ? 'xyz' : entry.plane;
      return entry.size.flatMap((size, axis) => {
        const labels: [string, string] = [`Size along −${names[axis]}`, `Size along ${names[axis]}`];
        return ends(labels, ['size', axis], [x / 2, y / 2, z / 2], axis, length(size));
      });
    }
    case 'sphere':
    case 'disc':
      return spokes('Radius', ['radius'], zero, length(entry.radius), [X, Y]);
    case 'ellipsoid':
      return entry.radii.flatMap((radius, axis) =>
        spokes(`Radius along ${AXIS_NAMES[axis]}`, ['radii', axis], zero, length(radius), [IDENTITY.axes[axis]]),
      );
    case 'cylinder':
      return [
        ...heights(zero, 2, entry.height),
        ...spokes('Radius', ['radius'], [0, 0, length(entry.height) / 2], length(entry.radius), [X, Y]),
      ];
    case 'cone':
      return [
        ...heights(zero, 0, entry.height),
        ...spokes('Radius', ['radius'], zero, length(entry.radius), [Y, Z]),
        ...spokes('Top radius', ['topRadius'], [length(entry.height), 0, 0], length(entry.topRadius), [Y, Z]),
      ];
    case 'torus': {
      const radius = length(entry.radius);
      const tube = (along: Vector): Knob[] =>
        spokes('Tube radius', ['tubeRadius'], times(along, radius), length(entry.tubeRadius), [back(along)]);
      return [...spokes('Radius', ['radius'], zero, radius, [Y, Z]), ...tube(back(Y)), ...tube(back(Z))];
    }
    case 'ogive':
      return [
        ...spokes('Radius', ['radius'], zero, length(entry.radius), [Y, Z]),
        ...spokes('Nose', ['nose'], zero, length(entry.nose), [back(X)]),
        ...spokes('Tail', ['tail'], zero, length(entry.tail), [X]),
      ];
    case 'extrusion':
      return heights(zero, 2, entry.height);
    case 'loft':
      return entry.sections.map(({ offset }, i) => ({
        label: `Offset of section ${i + 1}`,
        path: ['sections', i, 'offset'],
        at: [0, 0, length(offset)],
        along: Z,
      }));
    default:
      return [];
  }
}

/** One of each label, and none that points so nearly at the eye that a drag would fling it. */
export function usableHandles(handles: Handle[], sight: Vector): Handle[] {
  const ease = ({ rate }: Handle): number => norm(cross(unit(rate), sight));
  const best = (label: string): Handle =>
    handles.filter((handle) => handle.label === label).reduce((a, b) => (ease(b) > ease(a) + 1e-9 ? b : a));
  return [...new Set(handles.map(({ label }) => label))].map(best).filter((handle) => ease(handle) > 0.2);
}
