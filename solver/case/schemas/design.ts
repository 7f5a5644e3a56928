// The `design` of a case: a loop that solves its study again and again.
import * as z from 'zod';
import { quoteAll } from '../suggest.ts';
import { optimisation } from './optimisation.ts';
import { parameterSweep } from './parameter-sweep.ts';
import { tolerance } from './tolerance.ts';

const DESIGNS = [parameterSweep, optimisation, tolerance] as const;

export const design = z.discriminatedUnion('type', DESIGNS, {
  error: `an object whose "type" is one of ${quoteAll(DESIGNS.map(({ shape }) => shape.type.value))}`,
});

export type DesignEntry = z.output<typeof design>;
