// A case as text. A save changes only what differs, so the comments and layout of a hand-edited file survive.
import { readFileSync } from 'node:fs';
import { findNodeAtLocation, getNodeValue, parseTree, stripComments, type JSONPath, type Node } from 'jsonc-parser';
import { readDocument } from '../../solver/case/document.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { readText } from '../../solver/case/text.ts';
import { insertProperty, removeProperty, replaceValue } from './json-edits.ts';

/** Outside a string, the solver reads a no-break space as a plain one. */
const STRING_OR_HARD_SPACE = /"(?:[^"\\\n]|\\.)*"|[\u00a0\u202f]/g;

export function readCaseText(path: string, notices?: string[]): { text: string; draft: CaseDraft } {
  const draft = plain(readDocument(path, notices).value) as CaseDraft;
  const text = readText(path, 'a case file').replace(STRING_OR_HARD_SPACE, (found) => (found[0] === '"' ? found : ' '));
  return { draft, text: readFileSync(path).includes('\r\n') ? text.replaceAll('\n', '\r\n') : text };
}

/** The order of keys counts, because materials are listed and coloured by it. */
export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function editCaseText(text: string, draft: CaseDraft): string {
  const edited = edit(text.replaceAll('\r\n', '\n'), [], plain(draft));
  return text.includes('\r\n') ? edited.replaceAll('\n', '\r\n') : edited;
}

function edit(text: string, path: JSONPath, wanted: unknown): string {
  const node = nodeAt(text, path);
  const found: unknown = getNodeValue(node);
  if (isSame(found, wanted)) return text;
  const written = text.slice(node.offset, node.offset + node.length);
  const hasComments = stripComments(written) !== written;
  if (
    isObject(found) &&
    isObject(wanted) &&
    (hasComments || Object.keys(found).some((key) => Object.hasOwn(wanted, key)))
  ) {
    return editObject(text, path, found, wanted);
  }
  if (hasComments && Array.isArray(found) && Array.isArray(wanted)) return editList(text, path, found, wanted);
  return replaceValue(text, node, wanted);
}

/** Items come and go where the lists first differ. A solid is known by its name. */
function editList(text: string, path: JSONPath, found: unknown[], wanted: unknown[]): string {
  if (found.length === wanted.length)
    return wanted.reduce<string>((edited, item, i) => edit(edited, [...path, i], item), text);
  const identity = (item: unknown): unknown => (isObject(item) ? (item.name ?? item) : item);
  const longer = found.length > wanted.length ? found : wanted;
  const index = longer.findIndex((_, i) => !isSame(identity(found[i]), identity(wanted[i])));
  const list = nodeAt(text, path);
  const edited =
    longer === found
      ? removeProperty(text, list.children![index])
      : insertProperty(text, list, list.children?.[index - 1], undefined, wanted[index]);
  return edit(edited, path, wanted);
}

/** A key stays where it is if it is still wanted, and still follows the one before. */
function editObject(text: string, path: JSONPath, found: object, wanted: Record<string, unknown>): string {
  const keys = Object.keys(wanted);
  const kept: string[] = [];
  for (const key of Object.keys(found)) {
    if (keys.indexOf(key) > (kept.length > 0 ? keys.indexOf(kept[kept.length - 1]) : -1)) kept.push(key);
    else text = removeProperty(text, nodeAt(text, [...path, key]).parent!);
  }
  return keys.reduce((edited, key, i) => {
    if (kept.includes(key)) return edit(edited, [...path, key], wanted[key]);
    const previous = i > 0 ? nodeAt(edited, [...path, keys[i - 1]]).parent : undefined;
    return insertProperty(edited, nodeAt(edited, path), previous, key, wanted[key]);
  }, text);
}

function nodeAt(text: string, path: JSONPath): Node {
  return findNodeAtLocation(parseTree(text, [], { allowTrailingComma: true })!, path)!;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function plain(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}
