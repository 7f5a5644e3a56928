// Every primitive as a sheet, an extrusion, a revolution or a loft of profiles, or as a formula, in a frame.
import type { SolidEntry } from '../../case/schemas/geometry.ts';
import { LENGTH_UNITS } from '../../case/units.ts';
import type { Vector } from '../../math/vector.ts';
import { cycle, frameAlong, IDENTITY, scaling, type Affine } from './affine.ts';
import { withPlacesMoved, type Fields } from './fields.ts';
import { readFormula } from './formula.ts';
import { readLoft } from './loft.ts';
import type { Pair } from './plane.ts';
import { straightProfile, type Profile } from './profile.ts';
import { readProfile } from './read-profile.ts';
import { arcThrough, circle, line, reverse, type Segment } from './segment.ts';
import type { Form, Primitive } from './solid.ts';

export type PrimitiveEntry = Exclude<SolidEntry, { of: string[] }>;
type Entry<Type> = Extract<SolidEntry, { type: Type }>;

const CAPS = ['base', 'top'] as const;

const MERIDIAN: Segment = { ...circle('surface', [0, 0], 1), to: [-1, 0], sweep: Math.PI };
/** Of unit radius. */
export const BALL: Form = {
  kind: 'revolution',
  profile: [MERIDIAN, line('axis', MERIDIAN.to, MERIDIAN.from)],
  angle: 360,
  isBall: true,
};

export function readPrimitive(entry: PrimitiveEntry, fields: Fields): Primitive {
  const frame = (): Affine => frameOf(entry, fields);
  return { form: withPlacesMoved(() => formOf(entry, fields), frame), frame: frame() };
}

function frameOf(entry: PrimitiveEntry, fields: Fields): Affine {
  if (entry.type === 'import') return IDENTITY;
  const origin = originOf(entry, fields);
  if ('plane' in entry) return cycle({ ...IDENTITY, origin }, ['xy', 'yz', 'zx'].indexOf(entry.plane));
  if ('axis' in entry) {
    const frame = frameAlong(fields.direction(entry.axis, 'axis'), origin);
    return entry.type === 'cylinder' ? cycle(frame, 1) : frame;
  }
  if (entry.type === 'box' || entry.type === 'formula') return { ...IDENTITY, origin };
  const radius = entry.type === 'sphere' ? fields.size(entry.radius, ['radius']) : 0;
  return {
    ...scaling(entry.type === 'sphere' ? [radius, radius, radius] : fields.sizes(entry.radii, 'radii')),
    origin,
  };
}

function originOf(entry: Exclude<PrimitiveEntry, { type: 'import' }>, fields: Fields): Vector {
  if ('corner' in entry) return fields.point(entry.corner, 'corner');
  if ('centre' in entry) return fields.point(entry.centre, 'centre');
  return 'base' in entry ? fields.point(entry.base, 'base') : fields.point(entry.origin, 'origin');
}

function formOf(entry: PrimitiveEntry, fields: Fields): Form {
  switch (entry.type) {
    case 'box': {
      const [x, y, z] = fields.sizes(entry.size, 'size');
      return { kind: 'extrusion', profile: rectangle(x, y), levels: [0, z], caps: ['zmin', 'zmax'] };
    }
    case 'sphere':
    case 'ellipsoid':
      return BALL;
    case 'cylinder': {
      const profile = [circle('side', [0, 0], fields.size(entry.radius, ['radius']))];
      return { kind: 'extrusion', profile, levels: [0, fields.size(entry.height, ['height'])], caps: CAPS };
    }
    case 'cone':
      return { kind: 'revolution', profile: cone(entry, fields), angle: 360 };
    case 'torus':
      return { kind: 'revolution', profile: torus(entry, fields), angle: 360 };
    case 'ogive':
      return { kind: 'revolution', profile: ogive(entry, fields), angle: 360 };
    case 'formula':
      return readFormula(entry, fields);
    case 'rectangle': {
      const [u, v] = entry.size.map((size, axis) => fields.size(size, ['size', axis]));
      return { kind: 'sheet', profile: rectangle(u, v) };
    }
    case 'disc':
      return { kind: 'sheet', profile: [circle('side', [0, 0], fields.size(entry.radius, ['radius']))] };
    case 'polygon':
      return { kind: 'sheet', profile: readProfile(entry.profile, fields.scope, fields.site.at('profile')) };
    case 'extrusion': {
      const profile = readProfile(entry.profile, fields.scope, fields.site.at('profile'));
      return { kind: 'extrusion', profile, levels: [0, fields.size(entry.height, ['height'])], caps: CAPS };
    }
    case 'revolution':
      return revolution(entry, fields);
    case 'loft':
      return readLoft(entry, fields);
    case 'import': {
      const { file, units, open, tolerance: given } = entry;
      const tolerance = given === undefined ? undefined : fields.size(given, ['tolerance'], { mayBeZero: true });
      return { kind: 'import', file, units: units && LENGTH_UNITS[units], open, tolerance };
    }
  }
}

function rectangle(u: number, v: number): Profile {
  const corners = [0, 1, 2, 3].map((k): Pair => [k === 1 || k === 2 ? u : 0, k > 1 ? v : 0]);
  return straightProfile(corners, ['ymin', 'xmax', 'ymax', 'xmin']);
}

function cone(entry: Entry<'cone'>, fields: Fields): Profile {
  const height = fields.size(entry.height, ['height']);
  const top = fields.size(entry.topRadius, ['topRadius'], { mayBeZero: true });
  const base = fields.size(entry.radius, ['radius'], { mayBeZero: top > 0 });
  const corners = [0, 1, 2, 3].map((k): Pair => [k === 1 || k === 2 ? height : 0, [0, 0, top, base][k]]);
  return straightProfile(corners, ['axis', 'top', 'side', 'base']).filter(
    ({ from, to }) => from[0] !== to[0] || from[1] !== to[1],
  );
}

function torus(entry: Entry<'torus'>, fields: Fields): Profile {
  const [radius, tube] = [fields.size(entry.radius, ['radius']), fields.size(entry.tubeRadius, ['tubeRadius'])];
  if (tube < radius) return [circle('surface', [0, radius], tube)];
  throw fields.site.at('tubeRadius').error('the tube reaches the axis. Make "tubeRadius" smaller than "radius".');
}

/** A tangent ogive of radius r and length l is an arc of radius ρ = (r² + l²) / 2r. */
function ogive(entry: Entry<'ogive'>, fields: Fields): Profile {
  const radius = fields.size(entry.radius, ['radius']);
  const shoulder: Pair = [0, radius];
  const half = (key: 'nose' | 'tail', sign: number): Segment => {
    const length = fields.size(entry[key], [key], { mayBeZero: key === 'tail' });
    if (length === 0) return line('base', [0, 0], shoulder);
    const rho = (radius ** 2 + length ** 2) / (2 * radius);
    const middle: Pair = [(sign * length) / 2, Math.sqrt(rho ** 2 - length ** 2 / 4) + radius - rho];
    const arc = length >= radius * (1 - 1e-12) && arcThrough(key, [sign * length, 0], middle, shoulder);
    if (arc) return arc;
    throw fields.site.at(key).error(`no tangent ogive has this length. Make "${key}" from 1 to 10⁶ times "radius".`);
  };
  const [nose, tail] = [half('nose', 1), reverse(half('tail', -1))];
  return [nose, tail, line('axis', tail.to, nose.from)];
}

function revolution(entry: Entry<'revolution'>, fields: Fields): Form {
  const profile = readProfile(entry.profile, fields.scope, fields.site.at('profile'), { isRevolved: true });
  const angle = fields.angle(entry.angle, 'angle');
  if (angle > 0 && angle <= 360) return { kind: 'revolution', profile, angle };
  throw fields.site.at('angle').error(`${angle}° is not allowed. Write an angle above 0° and up to 360°.`);
}
