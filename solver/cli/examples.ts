// boresight examples [NAME]
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readDocument } from '../case/document.ts';
import { didYouMean, quoteAll } from '../case/suggest.ts';
import { InputError } from '../errors.ts';
import { packageRoot } from '../version.ts';
import { printColumns } from './print.ts';

const EXAMPLES = fileURLToPath(new URL('resources/examples', packageRoot));

export function examples(name?: string): void {
  const names = readdirSync(EXAMPLES).sort();
  if (name === undefined) {
    console.log('Copy one here with: boresight examples NAME');
    return printColumns(
      names.map((each) => [each, String(readDocument(join(EXAMPLES, each, 'case.json')).at('name').value)]),
    );
  }
  if (!names.includes(name)) {
    throw new InputError(
      `there is no example "${name}". ${didYouMean(name, names)}The examples are ${quoteAll(names)}.`,
    );
  }
  if (existsSync(name))
    throw new InputError(`${name} exists here already. Move it away, or run this in another folder.`);
  try {
    cpSync(join(EXAMPLES, name), name, { recursive: true, force: false });
  } catch (error) {
    throw new InputError(
      `${name}: cannot write here (${(error as NodeJS.ErrnoException).code}). Run this in another folder.`,
    );
  }
  console.log(`Copied to ${name}/. Solve it with:\n  boresight solve ${name}/case.json --out ${name}/results`);
}
