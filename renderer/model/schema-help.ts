// What the case's schema says of a key, so that the forms and the reference page agree.
import * as z from 'zod';
import { caseSchema } from '../../solver/case/schema.ts';
import { entryAt, type Path } from './case.ts';

/** Where there is a choice, `type` picks the kind of object. */
function schemasBelow(schema: z.core.$ZodType, key: string | number, type: unknown): z.core.$ZodType[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return schemasBelow(schema.unwrap(), key, type);
  }
  if (schema instanceof z.ZodUnion) {
    const chosen = schema.options.filter((option) => type !== undefined && isOfType(option, type));
    return (chosen.length > 0 ? chosen : schema.options).flatMap((option) => schemasBelow(option, key, type));
  }
  if (schema instanceof z.ZodRecord) return [schema.valueType];
  if (schema instanceof z.ZodArray) return typeof key === 'number' ? [schema.element] : [];
  if (schema instanceof z.ZodTuple) return typeof key === 'number' ? schema.def.items.slice(key, key + 1) : [];
  return schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key) ? [schema.shape[key] as z.ZodType] : [];
}

export function isOfType(schema: z.core.$ZodType, type: unknown): schema is z.ZodObject {
  return schema instanceof z.ZodObject && schema.shape.type instanceof z.ZodLiteral && schema.shape.type.value === type;
}

function schemasAt(path: Path, draft?: object): z.core.$ZodType[] {
  return path.reduce<z.core.$ZodType[]>(
    (found, key, i) =>
      found.flatMap((schema) => schemasBelow(schema, key, entryAt(draft, [...path.slice(0, i), 'type']))),
    [caseSchema],
  );
}

export function isKnownKey(path: Path, draft?: object): boolean {
  return schemasAt(path, draft).length > 0;
}

/** What a key means while it is left out, if the schema says. */
export function defaultFor(path: Path, draft?: object): unknown {
  return schemasAt(path, draft).find((schema) => schema instanceof z.ZodDefault)?.def.defaultValue;
}

/** With a case, a key that several types share is described as in the type that it has there. */
export function helpFor(path: Path, draft?: object): string | undefined {
  const descriptions = schemasAt(path, draft).map((schema) => z.globalRegistry.get(schema)?.description);
  return descriptions.find(Boolean)?.replaceAll('`', '');
}
