// What the fuzzer needs to know of a reader.
import type fc from 'fast-check';

/** Makes another input, and leaves the given one as it is. */
export type Mutation = (input: Buffer) => Buffer;

/** Writes a file in a scratch folder and returns its path. Without `content`, it holds the input. */
export type Save = (name: string, content?: string | Uint8Array) => string;

type Seeds = (string | Uint8Array)[];

export interface Target {
  /** As given to `npm run fuzz`. */
  name: string;
  /** Small valid inputs, the same in every run. */
  seeds: () => Seeds | Promise<Seeds>;
  /** May be asynchronous, and may assert on what it has read. It may throw an `InputError`, and nothing else. */
  read: (input: Buffer, save: Save) => unknown;
  /** Changes that know the format. They may meet an input that others have damaged; one that throws is left out. */
  mutations?: fc.Arbitrary<Mutation>[];
  /** How many inputs `npm test` tries, if not 200. */
  quickRuns?: number;
}
