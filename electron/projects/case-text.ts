// A case as text. A save changes only what differs, so the comments and layout of a hand-edited file survive.
import { isDeepStrictEqual } from 'node:util';
import { applyEdits, modify, parse, type JSONPath } from 'jsonc-parser';
import { readDocument } from '../../solver/case/document.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { readText } from '../../solver/case/text.ts';

export function readCaseText(path: string): { text: string; draft: CaseDraft } {
  return { draft: plain(readDocument(path).value) as CaseDraft, text: readText(path, 'a case file') };
}

export function isSameCase(a: CaseDraft, b: CaseDraft): boolean {
  return isDeepStrictEqual(plain(a), plain(b));
}

export function editCaseText(text: string, draft: CaseDraft): string {
  return edit(text, [], plain(parse(text)), plain(draft));
}

function edit(text: string, path: JSONPath, before: any, after: any): string {
  if (isDeepStrictEqual(before, after)) return text;
  if (!(before?.constructor === Object && after?.constructor === Object)) return applyEdits(text, modify(text, path, after, {}));
  return Object.keys({ ...before, ...after }).reduce((t, key) => edit(t, [...path, key], before[key], after[key]), text);
}

function plain(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}
