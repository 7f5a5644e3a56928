// What the case's schema says of a key, so that the forms and the reference page agree.
import * as z from 'zod';
import { caseSchema } from '../../solver/case/schema.ts';
import type { Path } from './case.ts';

function schemasBelow(schema: z.core.$ZodType, key: string | number): z.core.$ZodType[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return schemasBelow(schema.unwrap(), key);
  }
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => schemasBelow(option, key));
  if (schema instanceof z.ZodRecord) return [schema.valueType];
  if (schema instanceof z.ZodArray) return typeof key === 'number' ? [schema.element] : [];
  if (schema instanceof z.ZodTuple) return typeof key === 'number' ? schema.def.items.slice(key, key + 1) : [];
  return schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key) ? [schema.shape[key] as z.ZodType] : [];
}

function schemasAt(path: Path): z.core.$ZodType[] {
  return path.reduce<z.core.$ZodType[]>(
    (found, key) => found.flatMap((schema) => schemasBelow(schema, key)),
    [caseSchema],
  );
}

export function isKnownKey(path: Path): boolean {
  return schemasAt(path).length > 0;
}

export function helpFor(path: Path): string | undefined {
  const descriptions = schemasAt(path).map((schema) => z.globalRegistry.get(schema)?.description);
  return descriptions.find(Boolean)?.replaceAll('`', '');
}
