// The files by which the commands and the tasks of a run know of each other. An item is one solve: a frequency, a design
// point or a whole study.
import * as z from 'zod';
import { clusterFactsSchema } from '../../results/read.ts';
import { clusterSettingsSchema } from './settings.ts';

const values = z.record(z.string(), z.union([z.number(), z.string()]));
/** It becomes a file's name. */
const id = z.string().regex(/^[\w-]+$/);

export const submissionSchema = z.object({
  name: z.string(),
  /** The case file and the result folder, from the root. */
  path: z.string(),
  out: z.string(),
  set: values,
  restart: z.boolean(),
  user: z.int(),
  settings: clusterSettingsSchema,
  sources: z.object({ version: z.string(), case: z.string(), files: z.string() }),
  /** Every process plans for these, whatever its own machine has. */
  resources: z.object({ threads: z.int(), memoryBytes: z.number() }),
  /** What a task is given. */
  kind: z.enum(['frequencies', 'points', 'whole']),
  /** What each of them must arrive at. A design has a plan for each point. */
  plan: z.string(),
});

const itemSchema = z.object({ id, point: z.object({ set: values, hasFields: z.boolean() }).optional() });

export const arraySchema = z.object({
  /** From 1, in the order of submission. */
  number: z.int(),
  /** The job's name, which no other has. It is recorded before sbatch runs, so that no job is ever lost from sight. */
  name: id,
  job: z.string().optional(),
  submission: submissionSchema,
  request: z.object({ threads: z.int(), mebibytes: z.int().optional(), minutes: z.int() }),
  tasks: z.array(z.array(itemSchema)),
});

export const outcomeSchema = z.object({
  /** A task that has `refused` could solve nothing. An item is `lost` once its tasks have died too often. */
  failure: z
    .object({ kind: z.enum(['input', 'solve', 'refused', 'lost']), message: z.string(), text: z.string() })
    .optional(),
  facts: clusterFactsSchema.optional(),
  /** Of a whole study: the hash of the summary that it wrote. */
  summary: z.string().optional(),
});

export type Submission = z.output<typeof submissionSchema>;
export type Item = z.output<typeof itemSchema>;
export type JobArray = z.output<typeof arraySchema>;
export type Request = JobArray['request'];
export type ItemOutcome = z.output<typeof outcomeSchema>;
