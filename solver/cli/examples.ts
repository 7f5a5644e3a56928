// boresight examples [NAME]
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { readDocument } from '../case/document.ts';
import { findExamples } from '../case/examples.ts';
import { didYouMean, quoteAll } from '../case/suggest.ts';
import { InputError } from '../errors.ts';
import { printColumns } from './print.ts';

export function examples(name?: string): void {
  const all = findExamples();
  const names = all.map(({ id }) => id);
  if (name === undefined) {
    console.log('Copy one here with: boresight examples NAME');
    return printColumns(all.map(({ id, casePath }) => [id, String(readDocument(casePath).at('name').value)]));
  }
  const example = all.find(({ id }) => id === name);
  if (!example) {
    throw new InputError(
      `there is no example "${name}". ${didYouMean(name, names)}The examples are ${quoteAll(names)}.`,
    );
  }
  if (existsSync(name))
    throw new InputError(`${name} exists here already. Move it away, or run this in another folder.`);
  try {
    if (example.folder) cpSync(example.folder, name, { recursive: true, force: false });
    else cpSync(example.casePath, join(name, 'case.json'));
  } catch (error) {
    throw new InputError(
      `${name}: cannot write here (${(error as NodeJS.ErrnoException).code}). Run this in another folder.`,
    );
  }
  console.log(`Copied to ${name}/. Solve it with:\n  boresight solve ${name}/case.json --out ${name}/results`);
}
