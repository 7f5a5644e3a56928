// One input through one reader. It must give a result or a clear refusal, and take little memory.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../solver/errors.ts';
import type { Save, Target } from './target.ts';

/** No input here is above 300 kB. */
export const MOST_BYTES = 256e6;
const LONGEST_MESSAGE = 4000;

export interface Outcome {
  refusal?: string;
  /** What must not happen. */
  fault?: string;
}

export async function tryInput(target: Target, input: Buffer, folder: string): Promise<Outcome> {
  const save: Save = (name, content = input) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    // ext4 writes a file out to the disk at once if it replaces the contents of another.
    rmSync(path, { force: true });
    writeFileSync(path, content);
    return path;
  };
  const before = process.memoryUsage().arrayBuffers;
  let outcome: Outcome = {};
  try {
    await target.read(input, save);
  } catch (error) {
    outcome = error instanceof InputError ? judge(error, input) : { fault: String(error?.stack ?? error) };
  }
  const taken = process.memoryUsage().arrayBuffers - before;
  return taken > MOST_BYTES ? { fault: `It took too much memory: ${taken} bytes of arrays.` } : outcome;
}

/** A message is unclear if it is missing, endless, or shows a value that went astray. */
function judge({ message }: InputError, input: Buffer): Outcome {
  const stray = ['undefined', '[object Object]'].some((word) => message.includes(word) && !input.includes(word));
  if (message !== '' && message.length <= LONGEST_MESSAGE && !stray) return { refusal: message };
  return { fault: `An unclear refusal of ${message.length} characters: ${message.slice(0, 300)}` };
}
