// Small changes to JSON with comments. jsonc-parser's own `modify` lays out whole lines anew, and drops or moves the
// comments of a property's neighbours.
import { applyEdits, createScanner, type Edit, type Node } from 'jsonc-parser';

const WIDTH = 110;
const STEP = '  ';

export function replaceValue(text: string, { offset, length }: Node, value: unknown): string {
  const before = lineBefore(text, offset);
  return applyEdits(text, [{ offset, length, content: layOut(value, indentOf(before), before.length) }]);
}

/** Without a `previous` property, the new one comes first. Without a key, it is an item of a list. */
export function insertProperty(
  text: string,
  object: Node,
  previous: Node | undefined,
  key: string | undefined,
  value: unknown,
): string {
  const { children: properties = [] } = object;
  const comma = previous && commaAfter(text, previous);
  const start = comma !== undefined ? comma + 1 : previous ? endOf(previous) : object.offset + 1;
  const restOfLine = /^[ \t]*(\/\/.*)?(?=\n)/.exec(text.slice(start))?.[0];
  const sibling = lineBefore(text, (previous ?? properties[0] ?? object).offset);
  const indent = indentOf(sibling) + (properties.length > 0 ? '' : STEP);
  const label = key === undefined ? '' : `${JSON.stringify(key)}: `;
  const isFollowed = previous ? comma !== undefined : properties.length > 0;
  const property = label + layOut(value, indent, indent.length + label.length) + (isFollowed ? ',' : '');
  const joint = previous && comma === undefined ? ',' : '';
  const content = joint + (restOfLine === undefined ? ' ' : `${restOfLine}\n${indent}`) + property;
  return applyEdits(text, [{ offset: start, length: restOfLine?.length ?? 0, content }]);
}

export function removeProperty(text: string, property: Node): string {
  const siblings = property.parent!.children!;
  const [comma, previous] = [commaAfter(text, property), siblings[siblings.indexOf(property) - 1] as Node | undefined];
  const end = comma === undefined ? endOf(property) : comma + 1;
  const before = lineBefore(text, property.offset);
  const restOfLine = /^[ \t]*\n/.exec(text.slice(end))?.[0] ?? '';
  const hasOwnLine = before.trim() === '';
  const edits = hasOwnLine
    ? [restOfLine ? cut(property.offset - before.length, end + restOfLine.length) : cut(property.offset, end)]
    : [cut(property.offset - (before.length - before.trimEnd().length), end)];
  const spareComma = previous && comma === undefined ? commaAfter(text, previous) : undefined;
  return applyEdits(text, spareComma === undefined ? edits : [cut(spareComma, spareComma + 1), ...edits]);
}

/** On one line if that fits. */
function layOut(value: unknown, indent: string, column: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const [open, close, padding] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', ' '];
  const inner = indent + STEP;
  const items = Object.entries(value).map(([key, item]) => {
    const label = Array.isArray(value) ? '' : `${JSON.stringify(key)}: `;
    return label + layOut(item, inner, inner.length + label.length);
  });
  if (items.length === 0) return open + close;
  const line = open + padding + items.join(', ') + padding + close;
  const fits = column > 0 && column + line.length <= WIDTH && !line.includes('\n');
  return fits ? line : `${open}\n${items.map((item) => inner + item).join(',\n')}\n${indent}${close}`;
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

const endOf = ({ offset, length }: Node): number => offset + length;
const cut = (from: number, to: number): Edit => ({ offset: from, length: to - from, content: '' });
const lineBefore = (text: string, offset: number): string => text.slice(text.lastIndexOf('\n', offset) + 1, offset);
const indentOf = (line: string): string => /^[ \t]*/.exec(line)![0];
