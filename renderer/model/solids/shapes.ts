// What new shapes and transforms start as.
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { tidy } from '../../../solver/case/units.ts';
import type { Operation } from './list.ts';

export type Shape = Exclude<SolidDraft['type'], Operation | 'import'>;
export type TransformDraft = NonNullable<SolidDraft['transforms']>[number];

type Keys<Entry, Type> = Omit<Extract<Entry, { type: Type }>, 'type' | 'name'>;

const square = (r: number): [number, number][] => [[-r, -r], [r, -r], [r, r], [-r, r]]; // prettier-ignore
const trapezium = (r: number): [number, number][] => [[-r, -r], [r, -r], [r / 2, r], [-r / 2, r]]; // prettier-ignore

/** Each fills about a cube of half side r round the point (x, 0, 0). */
const SHAPES: { [Type in Shape]: (x: number, r: number) => Keys<SolidDraft, Type> } = {
  box: (x, r) => ({ corner: [tidy(x - r), -r, -r], size: [2 * r, 2 * r, 2 * r] }),
  sphere: (x, r) => ({ centre: [x, 0, 0], radius: r }),
  ellipsoid: (x, r) => ({ centre: [x, 0, 0], radii: [r, r / 2, r / 2] }),
  cylinder: (x, r) => ({ base: [x, 0, -r], radius: r / 2, height: 2 * r }),
  cone: (x, r) => ({ base: [x, 0, -r], radius: r, height: 2 * r }),
  torus: (x, r) => ({ centre: [x, 0, 0], radius: tidy(0.75 * r), tubeRadius: r / 4 }),
  ogive: (x, r) => ({ centre: [x, 0, -r], radius: r / 2, nose: 2 * r }),
  formula: (x, r) => ({ centre: [x, 0, 0], radius: `${r} * (0.85 + 0.15 * sin(theta)^3 * cos(3 * phi))` }),
  rectangle: (x, r) => ({ corner: [tidy(x - r), -r, 0], size: [2 * r, 2 * r] }),
  disc: (x, r) => ({ centre: [x, 0, 0], radius: r }),
  polygon: (x, r) => ({ origin: [x, 0, 0], profile: trapezium(r) }),
  extrusion: (x, r) => ({ origin: [x, 0, 0], profile: trapezium(r), height: r }),
  revolution: (x, r) => ({ origin: [x, 0, 0], profile: [[-r, 0], [r, 0], [r, r / 2], [-r, r]] }), // prettier-ignore
  loft: (x, r) => ({
    origin: [x, 0, 0],
    sections: [
      { offset: -r, profile: square(r) },
      { offset: r, profile: square(r / 2) },
    ],
  }),
};

const TRANSFORMS: { [Type in TransformDraft['type']]: (pitch: number) => Keys<TransformDraft, Type> } = {
  move: () => ({ by: [0, 0, 0] }),
  rotate: () => ({ angle: 45 }),
  scale: () => ({ factor: 1 }),
  mirror: () => ({ normal: [1, 0, 0] }),
  linearArray: (pitch) => ({ step: [0, pitch, 0], count: 2 }),
  circularArray: () => ({ count: 4 }),
};

export const TRANSFORM_TYPES = Object.keys(TRANSFORMS) as TransformDraft['type'][];

export function newShape(type: Shape, x: number, size: number): SolidDraft {
  return { name: type, type, ...SHAPES[type](x, size / 2) } as SolidDraft;
}

export function newTransform(type: TransformDraft['type'], pitch: number): TransformDraft {
  return { type, ...TRANSFORMS[type](pitch) } as TransformDraft;
}

/** The largest of 1, 2 and 5 times a power of ten that does not exceed a length. */
export function roundDown(length: number): number {
  const decade = 10 ** Math.floor(Math.log10(length * 1.001));
  return tidy(decade * ([5, 2].find((step) => step * decade <= length * 1.001) ?? 1));
}

/** The next multiple of a step. */
export function stepUp(length: number, step: number): number {
  return tidy(Math.ceil(length / step - 0.01) * step) + 0;
}
