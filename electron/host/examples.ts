// The gallery of examples.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../solver/errors.ts';
import { packageRoot } from '../../solver/version.ts';
import type { Environment } from '../api.ts';
import { readCaseText } from '../projects/case-text.ts';

const EXAMPLES = fileURLToPath(new URL('resources/examples', packageRoot));

function exampleIds(): string[] {
  return readdirSync(EXAMPLES)
    .filter((id) => existsSync(join(EXAMPLES, id, 'case.json')))
    .sort();
}

export function exampleCase(id: string): string {
  if (!exampleIds().includes(id)) throw new InputError(`There is no example "${id}". Choose one from the gallery.`);
  return join(EXAMPLES, id, 'case.json');
}

export function listExamples(): Environment['examples'] {
  return exampleIds().map((id) => {
    const { text, draft } = readCaseText(join(EXAMPLES, id, 'case.json'));
    const leadingComment = /^(\s*\/\/.*)*/.exec(text)![0];
    const picture = join(EXAMPLES, id, 'picture.png');
    return {
      id,
      name: draft.name ?? id,
      description: leadingComment.replace(/(^|\n)\s*\/\/\s*/g, ' ').trim(),
      picture: existsSync(picture) ? `data:image/png;base64,${readFileSync(picture, 'base64')}` : undefined,
    };
  });
}
