// What a tolerance analysis stores: polynomials that stand in for the study. This file runs in the browser too.
import * as z from 'zod';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { unpack } from '../../results/packed.ts';
import { termCount, type Basis } from './chaos.ts';
import type { Density } from './polynomials.ts';

export const MODEL_FILE = 'tolerance.bin';
export const MODEL_FORMAT = 1;
export const HIGHEST_LEVEL = 12;

const count = z.int().nonnegative();
const numbers = z.custom<Float64Array>((value) => value instanceof Float64Array);
const indices = z.custom<Int32Array>((value) => value instanceof Int32Array);
/** Names become those of files and of columns. */
const name = z.string().regex(/^\w[\w-]*$/);
const column = z.object({ key: name, label: z.string(), unit: z.string() });

/** A random parameter, or a field with `count` modes that hold `share` of its variance. */
const input = z.object({ name, density: z.enum(['normal', 'uniform']), count, share: z.number().optional() });

/** A chaos in all the variables, or in their products with `directions`. The first part has none. */
const part = z.object({ degree: count.max(HIGHEST_LEVEL), directions: z.array(z.array(z.number())).optional() });

/** Decibels are modelled as powers. `error` is the RMS miss at the checks, over the deviation. */
const modelled = { column, error: z.number() };

/** The coefficients come row by row, each padded to one length. With `imaginary` they are those of an amplitude. */
const curve = z.object({ ...modelled, nominal: numbers, real: numbers, imaginary: numbers.optional() });

/** A table of the study: its coordinates as `columns` and `values`, and the part that each row belongs to. */
const table = z.object({ name, columns: z.array(column), values: numbers, parts: indices, curves: z.array(curve) });

/** It has coefficients of its own in the first part, or is taken over the rows of a curve. */
const measure = z.object({
  ...modelled,
  name,
  nominal: z.number(),
  atLeast: z.number().optional(),
  atMost: z.number().optional(),
  source: z.union([
    numbers,
    z.object({ table: count, curve: count, rows: indices, take: z.enum(['mean', 'max', 'min']) }),
  ]),
});

const model = z.object({
  format: z.literal(MODEL_FORMAT),
  inputs: z.array(input).min(1),
  parts: z.array(part).min(1),
  checks: count,
  tables: z.array(table),
  measures: z.array(measure),
});

export type ToleranceModel = z.output<typeof model>;
export type Input = z.output<typeof input>;
export type Part = z.output<typeof part>;
export type CurveModel = z.output<typeof curve>;
export type TableModel = z.output<typeof table>;
export type MeasureModel = z.output<typeof measure>;

export function densitiesOf({ inputs }: Pick<ToleranceModel, 'inputs'>): Density[] {
  return inputs.flatMap(({ density, count }) => Array.from({ length: count }, () => density));
}

export function basisOf(model: Pick<ToleranceModel, 'inputs'>, { degree, directions }: Part): Basis {
  return { densities: directions?.map((): Density => 'normal') ?? densitiesOf(model), degree };
}

export function sizeOf(model: Pick<ToleranceModel, 'inputs'>, part: Part): number {
  return termCount(basisOf(model, part).densities.length, part.degree);
}

export function rowOf(coefficients: Float64Array, { parts }: TableModel, row: number): Float64Array {
  const stride = coefficients.length / parts.length;
  return coefficients.subarray(row * stride, (row + 1) * stride);
}

/** `path` names the file in messages. */
export function parseModel(bytes: Uint8Array, path: string): ToleranceModel {
  const damaged = new InputError(`${path}: this is damaged, or Boresight did not write it. Solve the case again.`);
  let data: unknown;
  try {
    data = unpack(bytes);
  } catch {
    throw damaged;
  }
  const format = z.object({ format: z.number() }).safeParse(data).data?.format ?? 0;
  if (format > MODEL_FORMAT)
    throw new InputError(`${path}: a later version of Boresight wrote this, in format ${format}. Update Boresight.`);
  const parsed = model.safeParse(data).data;
  if (!parsed || !isWhole(parsed)) throw damaged;
  return parsed;
}

function isWhole(model: ToleranceModel): boolean {
  if (model.inputs.reduce((sum, { count }) => sum + count, 0) > LIMITS.toleranceVariables) return false;
  const sizes = model.parts.map((part) => sizeOf(model, part));
  const isFilled = ({ parts, curves }: TableModel): boolean =>
    curves.every(({ real, imaginary = real }) =>
      parts.every((part) => Math.min(real.length, imaginary.length) >= sizes[part] * parts.length),
    );
  const hasSource = ({ source }: MeasureModel): boolean =>
    source instanceof Float64Array
      ? source.length === sizes[0]
      : source.rows.every((row) => model.tables.at(source.table)?.curves.at(source.curve)?.nominal[row] !== undefined);
  return model.tables.every(isFilled) && model.measures.every(hasSource);
}
