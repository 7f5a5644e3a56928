// What the user may ask of a cluster. This file runs in the browser too.
import * as z from 'zod';
import { InputError } from '../../errors.ts';

export const MEBIBYTE = 2 ** 20;
export const USUAL_RETRIES = 3;

const SECONDS: Record<string, number> = { s: 1, min: 60, h: 3600, d: 86_400 };

/** Takes Slurm's forms, in which a bare number is minutes, and a number with a unit. */
export function minutesOf(text: string): number | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)\s*(s|min|h|d)$/i.exec(text.trim()) ?? [];
  const [, days, clock] = /^(?:(\d+)-)?(\d+(?::\d+){0,2})$/.exec(text.trim()) ?? [];
  if (!unit && !clock) return undefined;
  const parts = clock?.split(':').map(Number) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = days !== undefined || parts.length === 3 ? parts : [0, ...parts];
  const total = unit
    ? Number(amount) * SECONDS[unit.toLowerCase()]
    : SECONDS.d * Number(days ?? 0) + SECONDS.h * hours + SECONDS.min * minutes + seconds;
  return total > 0 && total < 1e9 ? Math.ceil(total / 60) : undefined;
}

/** "16G" is Slurm's, and so the same as "16GiB". */
export function bytesOf(text: string): number | undefined {
  const [, amount, prefix, ending] = /^(\d+(?:\.\d+)?)\s*([mgt])(ib|b)?$/i.exec(text.trim()) ?? [];
  if (!prefix) return undefined;
  const base = ending?.toLowerCase() === 'b' ? 1000 : 1024;
  const bytes = Number(amount) * base ** ('mgt'.indexOf(prefix.toLowerCase()) + 2);
  return bytes >= MEBIBYTE && bytes < 1e15 ? bytes : undefined;
}

const name = z.string().regex(/^\P{Cc}{1,256}$/u, 'write a name on one line');
const count = (least: number, most: number): z.ZodInt => {
  const cure = `write a whole number from ${least} to ${most}`;
  return z.int(cure).min(least, cure).max(most, cure);
};

export const clusterSettingsSchema = z
  .object({
    partition: name,
    account: name,
    /** These three are for each task. */
    time: z.string().refine(minutesOf, 'write a time such as 90min, 2h or 1-12:00:00'),
    memory: z.string().refine(bytesOf, 'write a size with its unit, such as 16G or 500MB'),
    threads: count(1, 256),
    /** How many tasks share the work, and how many of them may run at once. */
    tasks: count(1, 4_000_000),
    atOnce: count(1, 4_000_000),
    retries: count(0, 20),
    /** Lines of Bash. They alone, of all that a user writes, are run. */
    setup: z.array(z.string().regex(/^[^\0]*$/, 'write lines of text')),
  })
  .partial();

export type ClusterSettings = z.output<typeof clusterSettingsSchema>;

/** Leaves out any other key, and any that has no value. */
export function readSettings(given: ClusterSettings): ClusterSettings {
  const { data, error } = clusterSettingsSchema.safeParse(given);
  if (data) return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
  const [{ path, message }] = error.issues;
  throw new InputError(`--${String(path[0]).replace('atOnce', 'at-once')}: ${message}, or leave it out.`);
}
