// A CAD model has hundreds of small faces, and every actor costs time in each frame. So those that look alike are joined.
import type { Drawing, Shape } from './drawing.ts';

/** A larger shape is worth an actor of its own, and is not sent to the graphics card again when a neighbour changes. */
const MOST_POINTS = 20_000;

function styleOf({ key, shape, paint, lineWidth, opacity, shading, clipped, onTop, behind }: Drawing): string {
  if (shape.points.length > 3 * MOST_POINTS) return key;
  const colour = typeof paint === 'string' ? paint : [paint.per, paint.scale];
  return JSON.stringify([colour, lineWidth, opacity, shading, clipped, onTop, behind, Boolean(shape.normals)]);
}

function concatenate<List extends Float32Array | Uint32Array>(Kind: new (length: number) => List, parts: List[]): List {
  const whole = new Kind(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function joinShapes(shapes: Shape[], cells: 'edges' | 'triangles'): Shape {
  let count = 0;
  const shifted = shapes.map((shape) => {
    const first = count;
    count += shape.points.length / 3;
    return shape[cells]?.map((point) => first + point) ?? new Uint32Array();
  });
  const all = (name: 'points' | 'normals'): Float32Array =>
    concatenate(
      Float32Array,
      shapes.flatMap((shape) => shape[name] ?? []),
    );
  return {
    points: all('points'),
    normals: shapes[0].normals && all('normals'),
    [cells]: concatenate(Uint32Array, shifted),
  };
}

function join(members: Drawing[]): Drawing {
  const [first] = members;
  const shape = joinShapes(
    members.map((member) => member.shape),
    first.lineWidth ? 'edges' : 'triangles',
  );
  if (typeof first.paint === 'string') return { ...first, shape };
  const values = members.flatMap(({ paint }) => (typeof paint === 'string' ? [] : paint.values));
  return { ...first, shape, paint: { ...first.paint, values: concatenate(Float32Array, values) } };
}

const valuesOf = ({ paint }: Drawing): Float32Array | undefined =>
  typeof paint === 'string' ? undefined : paint.values;
const areSame = (a: Drawing[], b: Drawing[]): boolean =>
  a.length === b.length && a.every((one, i) => one.shape === b[i].shape && valuesOf(one) === valuesOf(b[i]));

/** The function that it returns gives the same batch again for as long as its members stay the same. */
export function createBatcher(): (drawings: readonly Drawing[]) => Drawing[] {
  let known = new Map<string, { members: Drawing[]; batch: Drawing }>();
  return (drawings) => {
    const groups = new Map<string, Drawing[]>();
    for (const drawing of drawings) {
      const style = styleOf(drawing);
      if (!groups.get(style)?.push(drawing)) groups.set(style, [drawing]);
    }
    const before = known;
    known = new Map();
    return [...groups].map(([style, members]) => {
      if (members.length === 1) return members[0];
      const old = before.get(style);
      const batch = old && areSame(old.members, members) ? old.batch : join(members);
      known.set(style, { members, batch });
      return batch;
    });
  };
}
