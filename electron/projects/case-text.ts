// A case as text. A save changes only what differs, so the comments and layout of a hand-edited file survive.
import { findNodeAtLocation, getNodeValue, parseTree, stripComments, type JSONPath, type Node } from 'jsonc-parser';
import { readDocument } from '../../solver/case/document.ts';
import { LENIENT, withPlainSpaces } from '../../solver/case/json-text.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { decodeText, readBytes } from '../../solver/case/text.ts';
import { refuseLaterFormat } from '../../solver/case/validate.ts';
import { insertProperty, removeProperty, replaceValue } from './json-edits.ts';

/** In characters. Each edit parses the whole text anew, so a part whose changes would take more is written afresh. */
const MOST_PARSED = 2e7;
const FEW_EDITS = 20;

export function readCaseText(path: string, notices?: string[]): { text: string; draft: CaseDraft } {
  const place = readDocument(path, notices);
  refuseLaterFormat(place);
  const bytes = readBytes(path, 'a case file');
  const text = withPlainSpaces(decodeText(bytes));
  return {
    draft: plain(place.value) as CaseDraft,
    text: bytes.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text,
  };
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
  const changes = countChanges(found, wanted);
  if (changes > FEW_EDITS && changes * text.length > MOST_PARSED) return replaceValue(text, node, wanted);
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

/** The keys whose values differ, or else by how much a list grows or shrinks. */
function countChanges(found: unknown, wanted: unknown): number {
  if (Array.isArray(found) && Array.isArray(wanted))
    return Math.abs(found.length - wanted.length) || wanted.filter((item, i) => !isSame(found[i], item)).length;
  if (!isObject(found) || !isObject(wanted)) return 1;
  return Object.keys({ ...found, ...wanted }).filter((key) => !isSame(found[key], wanted[key])).length;
}

/** Items come and go where the lists first differ. A solid is known by its name. */
function editList(text: string, path: JSONPath, found: unknown[], wanted: unknown[]): string {
  if (found.length === wanted.length)
    return wanted.reduce<string>(
      (edited, item, i) => (isSame(found[i], item) ? edited : edit(edited, [...path, i], item)),
      text,
    );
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
function editObject(
  text: string,
  path: JSONPath,
  found: Record<string, unknown>,
  wanted: Record<string, unknown>,
): string {
  const keys = Object.keys(wanted);
  const [places, kept] = [new Map(keys.map((key, i) => [key, i])), new Set<string>()];
  let last = -1;
  for (const key of Object.keys(found)) {
    const place = places.get(key) ?? -1;
    if (place > last) kept.add(key);
    else text = removeProperty(text, nodeAt(text, [...path, key]).parent!);
    last = Math.max(last, place);
  }
  return keys.reduce((edited, key, i) => {
    if (kept.has(key)) return isSame(found[key], wanted[key]) ? edited : edit(edited, [...path, key], wanted[key]);
    const previous = i > 0 ? nodeAt(edited, [...path, keys[i - 1]]).parent : undefined;
    return insertProperty(edited, nodeAt(edited, path), previous, key, wanted[key]);
  }, text);
}

function nodeAt(text: string, path: JSONPath): Node {
  return findNodeAtLocation(parseTree(text, [], LENIENT)!, path)!;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function plain(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}
