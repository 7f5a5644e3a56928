// The bundled examples. One that needs other files is a folder with a case.json; any other is a single file.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageRoot } from '../version.ts';

const EXAMPLES = fileURLToPath(new URL('resources/examples', packageRoot));

export interface Example {
  id: string;
  casePath: string;
  picturePath: string;
  folder?: string;
}

export function findExamples(): Example[] {
  const examples = readdirSync(EXAMPLES, { withFileTypes: true }).flatMap((entry): Example[] => {
    const path = join(EXAMPLES, entry.name);
    if (entry.isDirectory())
      return [
        { id: entry.name, casePath: join(path, 'case.json'), picturePath: join(path, 'picture.png'), folder: path },
      ];
    if (!path.endsWith('.json')) return [];
    return [{ id: entry.name.slice(0, -5), casePath: path, picturePath: `${path.slice(0, -5)}.png` }];
  });
  return examples.sort((a, b) => (a.id < b.id ? -1 : 1));
}
