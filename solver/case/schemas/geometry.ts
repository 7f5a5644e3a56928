// The `geometry` of a case: a mesh, or solids that are built in the order of their list and then meshed.
import * as z from 'zod';
import { quoteAll } from '../suggest.ts';
import { either, flag, lengthUnit, listOf, oneOf, section, text, value, vector } from './parts.ts';

const pair = z.tuple([value, value], { error: 'two values, [u, v]' }).meta({ title: 'two values, [u, v]' });
const point = (meaning: string): z.ZodDefault<typeof vector> => vector.default([0, 0, 0]).describe(meaning);
const axis = vector.default([0, 0, 1]).describe('The direction of the axis.');
const plane = oneOf('xy', 'yz', 'zx').default('xy').describe('The axes u and v. The normal is the third axis.');

const arc = section({
  through: pair.describe('A point on a circular arc, which starts where the profile stands.'),
  to: pair.describe('Its end.'),
}).meta({ heading: 'Arc' });

const spline = section({
  spline: listOf(pair).describe('The points of a smooth curve, which starts where the profile stands.'),
}).meta({ heading: 'Spline' });

const curve = section({
  u: value.describe('A length, as an expression of `t`, which runs from 0 to 1.'),
  v: value.describe('Likewise.'),
}).meta({ heading: 'Curve' });

const profile = listOf(
  either(
    'a point [u, v], an arc { "through", "to" }, a { "spline" } or a curve { "u", "v" }',
    pair,
    arc,
    spline,
    curve,
  ),
).describe('Points, arcs, splines and curves, joined and closed by straight lines.');

export const layers = listOf(
  section({
    material: text('the name of a material').describe('What the layer is made of.'),
    thickness: value.describe('A length.'),
  }).meta({ heading: 'Layer' }),
);

type Kind<Type extends string, Shape> = z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict>;

function kind<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  heading: string,
  shape: Shape,
): Kind<Type, Shape> {
  return section({ type: z.literal(type).describe(`${heading}.`), ...shape }).meta({ heading });
}

const TRANSFORMS = [
  kind('move', 'Move', { by: vector.describe('The displacement.') }),
  kind('rotate', 'Rotation', {
    angle: value.describe('Anticlockwise, seen from the tip of the axis.'),
    axis,
    about: point('A point on the axis.'),
  }),
  kind('scale', 'Scaling', {
    factor: either('a number, or one for each axis', value, vector).describe('Above zero.'),
    about: point('The point that stays.'),
  }),
  kind('mirror', 'Mirror image', {
    normal: vector.describe('The normal of the mirror.'),
    about: point('A point in the mirror.'),
    keep: flag.default(false).describe('Whether the original stays too.'),
  }),
  kind('linearArray', 'Linear array', {
    step: vector.describe('From one copy to the next.'),
    count: value.describe('The number of copies, with the original.'),
  }),
  kind('circularArray', 'Circular array', {
    count: value.describe('The number of copies, with the original.'),
    step: value.optional().describe('The angle from one copy to the next. By default they fill the circle.'),
    axis,
    about: point('A point on the axis.'),
  }),
] as const;

const typesOf = (kinds: readonly { shape: { type: { value: string } } }[]): { error: string } => ({
  error: `one of ${quoteAll(kinds.map(({ shape }) => shape.type.value))}`,
});

const transform = z.discriminatedUnion('type', TRANSFORMS, typesOf(TRANSFORMS));

/** The keys of every solid. The reference page lists them once. */
export const EVERY_SOLID = {
  name: text('a name in quotes').describe('Its key in `regions`, or for a sheet in `boundaries`.'),
  transforms: z.array(transform, { error: 'a list, [ ... ]' }).default([]).describe('Applied in this order.'),
  coating: section({
    layers: layers.describe('From the body outwards.'),
    as: oneOf('auto', 'volume', 'impedance')
      .default('auto')
      .describe('"auto" makes volumes where the shape allows an offset, and otherwise a surface impedance.'),
  })
    .meta({ heading: 'Coating' })
    .optional()
    .describe('Layers all round the body.'),
};

function solid<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  heading: string,
  shape: Shape,
): Kind<Type, Shape & typeof EVERY_SOLID> {
  return kind(type, heading, { ...shape, ...EVERY_SOLID });
}

const centre = point('Its centre.');
const origin = point('Where u and v are zero.');
const radius = value.describe('Its radius.');
const round = { base: point('The centre of its base.'), axis, height: value.describe('Its length along the axis.') };
const operands = listOf(text('the name of a solid'));

const SOLIDS = [
  solid('box', 'Box', { corner: point('Its lowest corner.'), size: vector.describe('Along x, y and z.') }),
  solid('sphere', 'Sphere', { centre, radius }),
  solid('ellipsoid', 'Ellipsoid', { centre, radii: vector.describe('Along x, y and z.') }),
  solid('cylinder', 'Cylinder', { ...round, radius }),
  solid('cone', 'Cone', {
    ...round,
    radius: value.describe('The radius of its base.'),
    topRadius: value.default(0).describe('The radius of its other end.'),
  }),
  solid('torus', 'Torus', {
    centre,
    axis,
    radius: value.describe('From the centre to the middle of the tube.'),
    tubeRadius: value.describe('The radius of the tube.'),
  }),
  solid('ogive', 'Ogive', {
    centre: point('The centre of its widest section.'),
    axis,
    radius: value.describe('The radius of that section.'),
    nose: value.describe('The length of the tangent ogive that points along the axis.'),
    tail: value.default(0).describe('The length of the one that points back. Zero makes a flat base.'),
  }),
  solid('formula', 'Formula', {
    centre: point('Where the formulas count from.'),
    radius: value.optional().describe('The distance of the surface, as an expression of the angles `theta` and `phi`.'),
    x: value.optional().describe('With `y` and `z`, instead of `radius`: a coordinate of the surface, likewise.'),
    y: value.optional().describe('Likewise.'),
    z: value.optional().describe('Likewise.'),
  }),
  solid('rectangle', 'Rectangle', {
    corner: point('Its lowest corner.'),
    plane,
    size: pair.describe('Along u and v.'),
  }),
  solid('disc', 'Disc', { centre, plane, radius }),
  solid('polygon', 'Polygon', { origin, plane, profile }),
  solid('extrusion', 'Extrusion', { origin, plane, profile, height: value.describe('Along the normal.') }),
  solid('revolution', 'Revolution', {
    origin,
    axis: vector.default([0, 0, 1]).describe('The direction of u. The profile keeps to v ≥ 0, the distance from it.'),
    profile,
    angle: value.default(360).describe('How far the profile turns.'),
  }),
  solid('loft', 'Loft', {
    origin,
    plane,
    sections: listOf(section({ offset: value.describe('Along the normal.'), profile })).describe('Two or more.'),
    ruled: flag.default(false).describe('Whether straight lines join the sections, instead of smooth curves.'),
  }),
  solid('union', 'Union', { of: operands.describe('Earlier solids, which it uses up.') }),
  solid('subtract', 'Subtraction', { of: operands.describe('Earlier solids: the first, less the others.') }),
  solid('intersect', 'Intersection', { of: operands.describe('Earlier solids, which it uses up.') }),
  solid('import', 'Imported file', {
    file: text('the path of a STEP, IGES, BREP or STL file').describe('Relative to the case file.'),
    units: lengthUnit.optional().describe("By default the unit that the file states, or else the case's."),
    open: flag.default(false).describe('Whether its faces are a sheet, which need not close.'),
    tolerance: value.optional().describe('How far the surface in an STL file may move to save facets. Zero keeps all.'),
  }),
] as const;

const meshing = section({
  preset: oneOf('draft', 'normal', 'fine').default('normal').describe('How closely the mesh follows wave and shape.'),
  size: value.optional().describe('The largest element, if smaller than the wavelength asks for.'),
  sizes: z
    .record(z.string(), value, { error: 'an object, { "name": ... }' })
    .default({})
    .describe('The largest element in a body, or on a sheet or a face.'),
}).meta({ heading: 'Meshing' });

export const geometry = section({
  mesh: text('the path of a Gmsh .msh file').optional().describe('Relative to the case file.'),
  solids: z
    .array(z.discriminatedUnion('type', SOLIDS, typesOf(SOLIDS)), { error: 'a list, [ ... ]' })
    .optional()
    .describe('Instead of `mesh`. Where two bodies overlap, the later one takes the space.'),
  meshing: meshing.optional().describe('How the solids are meshed.'),
});

export type Geometry = z.output<typeof geometry>;
export type SolidEntry = z.output<(typeof SOLIDS)[number]>;
/** A solid as it is written, before the defaults are filled in. */
export type SolidDraft = z.input<(typeof SOLIDS)[number]>;
export type TransformEntry = z.output<typeof transform>;
export type ProfileEntry = z.output<typeof profile>;
export type LayerEntry = z.output<typeof layers>[number];
export type Meshing = z.output<typeof meshing>;
