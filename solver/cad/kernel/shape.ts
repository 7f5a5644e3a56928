// A solid as a tree of Booleans, with every transform pushed down into the primitives. Gmsh turns whatever it scales or
// mirrors into B-splines, so that is done to the profiles here, and only a rigid motion is left to it.
import {
  boundsOf,
  compose,
  cycle,
  factorise,
  IDENTITY,
  joinBounds,
  moveBounds,
  rotation,
  sameAxes,
  scaling,
  type Affine,
  type Bounds,
} from '../solids/affine.ts';
import { matchSections } from '../solids/loft.ts';
import { cornersOf, type Pair } from '../solids/plane.ts';
import { mapProfile, polygonOf, type Profile } from '../solids/profile.ts';
import type { Combination, Form, Primitive, Solid } from '../solids/solid.ts';
import type { Facets } from './facets.ts';
import { fitCube } from './spline-cube.ts';

/** What Gmsh tells of a form whose surface we have no formula for, in the form's own frame. */
export interface Survey {
  /** Each with the `bodies` that it bounds. */
  faces: { name: string; facets: Facets; bodies: number[] }[];
  bodies: Bounds[];
  bounds: Bounds;
  /** Of an import: our name for its file, and the metres in a unit of that. */
  file?: { name: string; bytes: Uint8Array; scale: number };
}

interface Placed {
  solid: Solid;
  /** What this copy is called, the narrowest first, such as "post[2]" and "post". */
  names: string[];
}

export interface Leaf extends Placed {
  form: Form;
  /** What is left of the scaling, which the form could not take. */
  stretch?: Affine;
  /** A rigid motion, which comes last. */
  pose: Affine;
  survey?: Survey;
}

export interface Compound extends Placed {
  operation: Combination['operation'];
  children: Shape[];
}

export type Shape = Leaf | Compound;

/** A shape for each copy. `outer` is the transform of the Booleans that use it, and `numbers` that of their copy. */
export function placeSolid(solid: Solid, outer = IDENTITY, numbers: number[] = []): Shape[] {
  const { shape } = solid;
  return solid.copies.map((copy) => {
    const [map, own] = [compose(outer, copy.map), [...copy.numbers, ...numbers]];
    const names = own.reduce((all, number) => [`${all[0]}[${number}]`, ...all], [solid.name]);
    if ('form' in shape) return { solid, names, ...placePrimitive(shape, map) };
    const children = shape.operands.map((operand): Shape => {
      const copies = placeSolid(operand, map, own);
      return copies.length === 1 ? copies[0] : { solid: operand, names: [], operation: 'union', children: copies };
    });
    return { solid, names, operation: shape.operation, children };
  });
}

function placePrimitive({ form, frame }: Primitive, outer: Affine): Omit<Leaf, keyof Placed> {
  const map = compose(outer, frame);
  const { deformation, pose } = factorise(form.kind === 'revolution' && form.isBall ? bestAxis(map) : map);
  const [[a], [b, c], [leanU, leanV, height]] = deformation.axes;
  const flat = (profile: Profile, shift?: Pair): Profile => mapProfile(profile, [a, 0], [b, c], shift);
  switch (form.kind) {
    case 'sheet':
      return { form: { ...form, profile: flat(form.profile) }, pose };
    case 'extrusion': {
      const levels = [form.levels[0] * height, form.levels[1] * height] as const;
      const lean: Affine = {
        ...IDENTITY,
        axes: [IDENTITY.axes[0], IDENTITY.axes[1], [leanU / height, leanV / height, 1]],
      };
      const stretch = sameAxes(lean, IDENTITY) ? undefined : lean;
      return { form: { ...form, profile: flat(form.profile), levels }, stretch, pose };
    }
    case 'revolution': {
      const isRound = keepsCircles(deformation);
      const profile = mapProfile(form.profile, [isRound ? a : c, 0], [0, c]);
      if (!isRound) return { form: { ...form, profile }, stretch: compose(deformation, uniform(1 / c)), pose };
      // Its mirror image turns the other way.
      const angle = height < 0 && form.angle < 360 ? -form.angle : form.angle;
      return { form: { ...form, profile, angle }, pose };
    }
    case 'loft': {
      const profiles = matchSections(
        form.sections.map(({ level, profile }) => flat(profile, [leanU * level, leanV * level])),
      );
      const sections = form.sections.map(({ level }, i) => ({ level: level * height, profile: profiles[i] }));
      return { form: { ...form, sections }, pose };
    }
    case 'formula':
      return { form, stretch: sameAxes(deformation, IDENTITY) ? undefined : deformation, pose };
    case 'import': {
      // A mirror image is half a turn and a scaling by −1, which Gmsh does exactly as it loads the file.
      if (!sameAxes(deformation, scaling([a, a, -a]))) return { form, stretch: deformation, pose };
      return { form, stretch: uniform(-a), pose: compose(pose, rotation([0, 0, 1], 180)) };
    }
  }
}

export function uniform(factor: number): Affine {
  return scaling([factor, factor, factor]);
}

function keepsCircles(deformation: Affine): boolean {
  const [[a], [, c], [, , height]] = deformation.axes;
  return sameAxes(deformation, scaling([a, c, Math.sign(height) * c]));
}

/** A spheroid turns about its own axis, and any other ellipsoid about its longest. */
function bestAxis(map: Affine): Affine {
  const frames = [2, 0, 1].map((first) => cycle(map, first));
  const length = ({ axes }: Affine): number => Math.hypot(...axes[0]);
  const round = frames.find((frame) => keepsCircles(factorise(frame).deformation));
  return round ?? frames.reduce((a, b) => (length(b) > length(a) ? b : a));
}

export function leavesOf(shape: Shape): Leaf[] {
  return 'form' in shape ? [shape] : shape.children.flatMap(leavesOf);
}

/** From the form's frame to the model's. */
export function mapOf({ pose, stretch = IDENTITY }: Leaf): Affine {
  return compose(pose, stretch);
}

export function isSheet(shape: Shape): boolean {
  if ('form' in shape) return shape.form.kind === 'sheet' || shape.survey?.bodies.length === 0;
  return shape.operation === 'intersect' ? shape.children.some(isSheet) : isSheet(shape.children[0]);
}

/** A box that holds it, if loosely. */
export function boundsOfShape(shape: Shape): Bounds {
  if ('form' in shape) return moveBounds(mapOf(shape), shape.survey?.bounds ?? boundsOfForm(shape.form));
  const all = shape.children.map(boundsOfShape);
  if (shape.operation !== 'intersect') return shape.operation === 'union' ? joinBounds(all) : all[0];
  return { min: boundsOf(all.map(({ min }) => min)).max, max: boundsOf(all.map(({ max }) => max)).min };
}

export function boundsOfForm(form: Form): Bounds {
  const slab = (profile: Profile, levels: readonly number[]): Bounds =>
    boundsOf(cornersOf(polygonOf(profile)).flatMap(([u, v]) => levels.map((z) => [u, v, z] as const)));
  if (form.kind === 'import') throw new Error('An import has no bounds until it is surveyed.');
  if (form.kind === 'formula') return fitCube(form).bounds;
  if (form.kind === 'loft') return joinBounds(form.sections.map(({ profile, level }) => slab(profile, [level])));
  const { min, max } = slab(form.profile, form.kind === 'extrusion' ? form.levels : [0]);
  return form.kind === 'revolution' ? { min: [min[0], -max[1], -max[1]], max: [max[0], max[1], max[1]] } : { min, max };
}
