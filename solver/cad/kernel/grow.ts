// A shape grown by the thickness of a coat. Its Booleans stay, and its primitives grow, or shrink where they are taken away.
import { apply, boundsMeet, compose, rotation } from '../solids/affine.ts';
import { isNarrowerThan, offsetProfile } from '../solids/offset.ts';
import { cornersOf } from '../solids/plane.ts';
import { isOnAxis, polygonOf, type Profile } from '../solids/profile.ts';
import { pathOf, type Segment } from '../solids/segment.ts';
import { covers } from './locate.ts';
import { offsetFormula } from './offset-formula.ts';
import { boundsOfShape, isSheet, mapOf, type Leaf, type Shape } from './shape.ts';

/** Its message completes "no volume can be made, because …". */
export class NoOffset extends Error {}

export interface Growth {
  /** In metres. */
  distance: number;
  /**
   * Whether a face of a primitive that is taken away is part of the result. One that is not, such as the end of a drill
   * that is flush with a plate, moves outwards with the coat, which would otherwise close the hole.
   */
  shows: (leaf: Leaf, face: string) => boolean;
}

const EDGE_SAMPLES = 64;

/** Gives nothing if it shrinks away. */
export function grow(shape: Shape, growth: Growth, isTakenAway = false): Shape | undefined {
  if ('form' in shape) return growLeaf(shape, growth, isTakenAway);
  const { operation } = shape;
  const reach = boundsOfShape(shape.children[0]);
  const grown = shape.children.map((child, i) => {
    if (operation !== 'subtract' || i === 0) return grow(child, growth, isTakenAway);
    const tool = trimmed(child, (part) => boundsMeet(reach, boundsOfShape(part), 1e-6 * growth.distance));
    return tool && grow(tool, growth, !isTakenAway);
  });
  const children = grown.filter((child) => child !== undefined);
  const isLost = operation === 'intersect' ? children.length < grown.length : operation === 'subtract' && !grown[0];
  return isLost ? undefined : children.length > 1 ? { ...shape, children } : children.at(0);
}

/** A union without the parts that fail the test. */
function trimmed(shape: Shape, test: (part: Shape) => boolean): Shape | undefined {
  if ('form' in shape || shape.operation !== 'union') return test(shape) ? shape : undefined;
  return { ...shape, children: shape.children.flatMap((child) => trimmed(child, test) ?? []) };
}

export function takesAway(shape: Shape): boolean {
  return !('form' in shape) && (shape.operation === 'subtract' || shape.children.some(takesAway));
}

/** `Growth.shows` for a sheet: whether it goes on just beyond that side of the primitive. */
export function showsOnSheet(sheet: Shape, leaf: Leaf, face: string): boolean {
  if (leaf.form.kind !== 'sheet') throw new NoOffset(`the body ${nameOf(leaf)} is taken away from a sheet`);
  const isBeyond = (segment: Segment, s: number): boolean => {
    const [[u, v], [nextU, nextV]] = [s, s + 1e-3].map(pathOf(segment));
    return covers(sheet, apply(mapOf(leaf), [u + (nextV - v), v - (nextU - u), 0]));
  };
  const shares = Array.from({ length: EDGE_SAMPLES }, (_, k) => (k + 0.5) / EDGE_SAMPLES);
  return leaf.form.profile.some((segment) => segment.name === face && shares.some((s) => isBeyond(segment, s)));
}

function nameOf({ solid }: Leaf): string {
  return JSON.stringify(solid.name);
}

function tooNarrow(leaf: Leaf): NoOffset {
  return new NoOffset(`${nameOf(leaf)} has a gap, a bend or a tip that is too narrow for this thickness`);
}

function growLeaf(leaf: Leaf, { distance, shows }: Growth, isTakenAway: boolean): Shape | undefined {
  const { form } = leaf;
  if (form.kind === 'loft' || form.kind === 'import')
    throw new NoOffset(`${nameOf(leaf)} is ${form.kind === 'loft' ? 'a loft' : 'imported'}`);
  const shift = (face: string): number => (isTakenAway && shows(leaf, face) ? -distance : distance);
  if (form.kind === 'formula') {
    const grown = offsetFormula(form, leaf.stretch, shift('surface'));
    if (grown) return { ...leaf, form: grown, stretch: undefined };
    throw tooNarrow(leaf);
  }
  if (leaf.stretch) {
    const fault = form.kind === 'extrusion' ? 'is sheared' : 'is not round about an axis';
    throw new NoOffset(`${nameOf(leaf)} ${fault}`);
  }
  const staysOnAxis = (segment: Segment): boolean => form.kind === 'revolution' && isOnAxis(segment);
  const moveOf = (segment: Segment): number => (staysOnAxis(segment) ? 0 : shift(segment.name));
  const inwards = form.profile.filter((segment) => moveOf(segment) < 0);
  if (isTakenAway && isSheet(leaf) && inwards.length === 0) return undefined;
  const profile = offsetProfile(form.profile, moveOf);
  if (!profile && inwards.length > 0 && isNarrowerThan(form.profile, inwards, distance)) return undefined;
  if (!profile || (form.kind === 'revolution' && cornersOf(polygonOf(profile))[0][1] < -1e-6 * distance))
    throw tooNarrow(leaf);
  if (form.kind === 'sheet') return slab(leaf, profile, -distance, distance);
  if (form.kind === 'extrusion') {
    const sense = Math.sign(form.levels[1] - form.levels[0]);
    const [from, to] = [form.levels[0] - sense * shift(form.caps[0]), form.levels[1] + sense * shift(form.caps[1])];
    return sense * (to - from) > 1e-6 * distance ? slab(leaf, profile, from, to) : undefined;
  }
  const turned: Leaf = { ...leaf, form: { ...form, profile } };
  if (form.angle === 360) return turned;
  if (isTakenAway || (Math.abs(form.angle) < 180 && profile.some(isOnAxis)))
    throw new NoOffset(`${nameOf(leaf)} is a wedge of a revolution`);
  const step = Math.sign(form.angle) * distance;
  const end = { ...leaf, pose: compose(leaf.pose, rotation([1, 0, 0], form.angle)) };
  const children = [turned, slab(leaf, profile, 0, -step), slab(end, profile, 0, step)];
  return { solid: leaf.solid, names: leaf.names, operation: 'union', children };
}

function slab(leaf: Leaf, profile: Profile, from: number, to: number): Leaf {
  return { ...leaf, form: { kind: 'extrusion', profile, levels: [from, to], caps: ['base', 'top'] } };
}
