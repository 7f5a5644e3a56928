// The gallery of examples.
import { existsSync, readFileSync } from 'node:fs';
import { findExamples } from '../../solver/case/examples.ts';
import { InputError } from '../../solver/errors.ts';
import type { Environment } from '../api.ts';
import { readCaseText } from '../projects/case-text.ts';

export function exampleCase(id: string): string {
  const example = findExamples().find((each) => each.id === id);
  if (!example) throw new InputError(`There is no example "${id}". Choose one from the gallery.`);
  return example.casePath;
}

export function listExamples(): Environment['examples'] {
  return findExamples().map(({ id, casePath, picturePath }) => {
    const { text, draft } = readCaseText(casePath);
    const leadingComment = /^(\s*\/\/.*)*/.exec(text)![0];
    return {
      id,
      name: draft.name ?? id,
      description: leadingComment.replace(/(^|\n)\s*\/\/\s*/g, ' ').trim(),
      study: draft.study.type,
      picture: existsSync(picturePath) ? `data:image/png;base64,${readFileSync(picturePath, 'base64')}` : undefined,
    };
  });
}
