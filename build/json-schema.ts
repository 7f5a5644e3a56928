// The case file's JSON Schema, for editors and for programs that write cases.
import * as z from 'zod';
import { caseSchema } from '../solver/case/schema.ts';

/** In draft 7, which most editors read, and with no keyword of our own, which a strict validator would refuse. */
export function caseJsonSchema(): object {
  const schema = z.toJSONSchema(caseSchema, {
    io: 'input',
    target: 'draft-7',
    override: ({ jsonSchema }) => {
      if (typeof jsonSchema.heading === 'string') jsonSchema.title = jsonSchema.heading;
      delete jsonSchema.heading;
    },
  });
  return { ...schema, title: 'Boresight case', description: 'A model, its materials and the study to make of it.' };
}
