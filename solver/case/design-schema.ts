// The `design` of a case: a loop that solves its study again and again.
import * as z from 'zod';
import { parameterSweep } from './parameter-sweep-schema.ts';
import { quoteAll } from './suggest.ts';

const DESIGNS = [parameterSweep] as const;

export const design = z.discriminatedUnion('type', DESIGNS, {
  error: `an object whose "type" is one of ${quoteAll(DESIGNS.map(({ shape }) => shape.type.value))}`,
});

export type DesignEntry = z.output<typeof design>;
