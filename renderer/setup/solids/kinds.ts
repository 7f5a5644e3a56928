// The kinds of solid and transform as the forms show them. Their keys, defaults and help come from the schema.
import {
  Blend,
  Box,
  Circle,
  CircleMinus,
  Combine,
  Cone,
  Cylinder,
  Egg,
  FileBox,
  Globe,
  Layers2,
  Pentagon,
  RectangleHorizontal,
  Rocket,
  Rotate3d,
  SquareArrowUp,
  SquareFunction,
  Torus,
} from 'lucide-vue-next';
import type { Component } from 'vue';
import * as z from 'zod';
import { FORMULA_AXES } from '../../../solver/cad/solids/formula.ts';
import { EVERY_SOLID, geometry, type SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import type { Kind } from '../../../solver/case/units.ts';
import { isOfType } from '../../model/schema-help.ts';
import type { Operation } from '../../model/solids/list.ts';
import type { Shape } from '../../model/solids/shapes.ts';
import { capitalised } from '../../model/wording.ts';

export const ICONS: Record<SolidDraft['type'], Component> = {
  box: Box,
  sphere: Globe,
  ellipsoid: Egg,
  cylinder: Cylinder,
  cone: Cone,
  torus: Torus,
  ogive: Rocket,
  formula: SquareFunction,
  rectangle: RectangleHorizontal,
  disc: Circle,
  polygon: Pentagon,
  extrusion: SquareArrowUp,
  revolution: Rotate3d,
  loft: Layers2,
  union: Combine,
  subtract: CircleMinus,
  intersect: Blend,
  import: FileBox,
};

export const SHAPE_MENU: Shape[][] = [
  ['box', 'sphere', 'ellipsoid', 'cylinder', 'cone', 'torus', 'ogive'],
  ['rectangle', 'disc', 'polygon'],
  ['extrusion', 'revolution', 'loft', 'formula'],
];
export const OPERATIONS: Record<Operation, string> = { union: 'Union', subtract: 'Subtract', intersect: 'Intersect' };

export interface KeyForm {
  key: string;
  label: string;
  help?: string;
  /** The names of the components of a list of values. */
  axes?: string[];
  /** Whether one value may stand for all the components. */
  mayBeOne?: boolean;
  choices?: string[];
  isFlag?: boolean;
  kind: Kind;
  limit?: 'positive' | [number, number];
  isRequired: boolean;
  /** What its absence means. */
  usual?: unknown;
}

/** Whatever is not listed is a length, under its own name. */
const PARTICULARS: Record<string, Partial<KeyForm> | undefined> = {
  axis: { kind: 'number' },
  normal: { kind: 'number' },
  factor: { kind: 'number', limit: 'positive' },
  angle: { kind: 'angle' },
  count: { kind: 'number', limit: [1, 1000] },
  'circularArray.step': { kind: 'angle' },
  topRadius: { label: 'Top radius' },
  tubeRadius: { label: 'Tube radius' },
  keep: { label: 'Keep original' },
  open: { label: 'Sheet' },
};
/** These have controls of their own. */
const APART = ['type', 'of', 'profile', 'sections', 'file', ...Object.keys(EVERY_SOLID)];
const APART_IN_FORMULA = ['radius', ...FORMULA_AXES];
const SCHEMAS: z.ZodType[] = [
  ...geometry.shape.solids.unwrap().element.options,
  ...EVERY_SOLID.transforms.unwrap().element.options,
];

function schemaOf(type: string): z.ZodObject | undefined {
  return SCHEMAS.find((schema) => isOfType(schema, type));
}

export function titleOf(type: string): string {
  return (schemaOf(type)?.meta()?.heading as string | undefined) ?? 'Unknown kind';
}

export function hasKey(type: string, key: string): boolean {
  return Object.hasOwn(schemaOf(type)?.shape ?? {}, key);
}

export function keyFormsOf(type: string): KeyForm[] {
  const apart = type === 'formula' ? [...APART, ...APART_IN_FORMULA] : APART;
  const entries = Object.entries<z.ZodType>(schemaOf(type)?.shape ?? {}).filter(([key]) => !apart.includes(key));
  return entries.map(([key, schema]) => {
    const inner = schema instanceof z.ZodDefault || schema instanceof z.ZodOptional ? schema.unwrap() : schema;
    const tuple = (inner instanceof z.ZodUnion ? inner.options : [inner]).find((each) => each instanceof z.ZodTuple);
    return {
      key,
      label: capitalised(key),
      help: schema.description?.replaceAll('`', ''),
      axes: tuple && (tuple.def.items.length === 2 ? ['u', 'v'] : ['x', 'y', 'z']),
      mayBeOne: tuple && tuple !== inner,
      choices: inner instanceof z.ZodLiteral ? [...inner.values].map(String) : undefined,
      isFlag: inner instanceof z.ZodBoolean,
      kind: 'length',
      isRequired: inner === schema,
      usual: schema.safeParse(undefined).data,
      ...(PARTICULARS[`${type}.${key}`] ?? PARTICULARS[key]),
    };
  });
}
