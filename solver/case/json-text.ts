// JSON with comments as text: what is checked before anything is built from it, and where its keys and lines are.
import { visit, type JSONVisitor, type Node, type ParseError } from 'jsonc-parser';
import type * as z from 'zod';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

export const LENIENT = { allowTrailingComma: true };

/** A schema then leaves each list at its first fault, and does not describe a million. zod's types omit this option. */
export const FIRST_FAULTS = { abortEarly: true } as z.core.ParseContext<z.core.$ZodIssue>;

/** Ends a survey early. */
class Halt extends Error {}

/** Counts the values up to the first error of syntax, and refuses a text beyond the limits. */
export function surveyJson(path: string, text: string, mostValues = Infinity): { values: number; error?: ParseError } {
  const survey: ReturnType<typeof surveyJson> = { values: 0 };
  /** The number of keys so far, in each bracket that is open. */
  const open: number[] = [];
  const excess = (line: number, cause: string, cure: string): InputError =>
    new InputError(`${path}, line ${line + 1}: ${cause}, which is the limit. ${cure}.`);
  const count = (line: number): void => {
    if (++survey.values > mostValues)
      throw excess(line, `this has more than ${mostValues} values`, 'Shorten its lists');
  };
  const begin = (_offset: number, _length: number, line: number): void => {
    count(line);
    if (open.push(0) > LIMITS.jsonDepth)
      throw excess(line, `its brackets nest too deeply, beyond ${LIMITS.jsonDepth} levels`, 'Check the path');
  };
  const end = (): void => void open.pop();
  const visitor: JSONVisitor = {
    ...{ onObjectBegin: begin, onArrayBegin: begin, onObjectEnd: end, onArrayEnd: end },
    onLiteralValue: (_value, _offset, _length, line) => count(line),
    onObjectProperty(key, _offset, _length, line) {
      if (++open[open.length - 1] > LIMITS.jsonKeys)
        throw excess(line, `this object has more than ${LIMITS.jsonKeys} keys`, 'Merge or remove some');
      if (key.length > LIMITS.jsonKeyLength)
        throw excess(line, `this key has more than ${LIMITS.jsonKeyLength} characters`, 'Shorten it');
      // A schema would drop it in silence.
      if (key === '__proto__') throw new InputError(`${path}, line ${line + 1}: "${key}" cannot be a key. Rename it.`);
    },
    onError(error, offset, length) {
      survey.error = { error, offset, length };
      throw new Halt();
    },
  };
  try {
    visit(text, visitor, LENIENT);
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
  }
  return survey;
}

/** No-break spaces arrive with text pasted from a web page or a word processor. Those in strings stay. */
export function withPlainSpaces(text: string): string {
  if (!/[\u00a0\u202f]/.test(text)) return text;
  let isQuoted = false;
  return text.replace(/\\.|["\n\u00a0\u202f]/g, (found) => {
    if (found === '"' || found === '\n') isQuoted = found === '"' && !isQuoted;
    else if (found.length === 1 && !isQuoted) return ' ';
    return found;
  });
}

/** From 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

const properties = new WeakMap<Node, Map<string, Node>>();

/** jsonc-parser's own search would pass over all the keys of an object each time. */
export function nodeAt(root: Node, keys: readonly (string | number)[]): Node | undefined {
  return keys.reduce<Node | undefined>((node, key) => {
    if (typeof key === 'number') return node?.type === 'array' ? node.children?.[key] : undefined;
    if (node?.type !== 'object') return undefined;
    if (!properties.has(node)) {
      const pairs = (node.children ?? []).map(
        ({ children: [name, value] = [] }) => [name.value as string, value] as const,
      );
      properties.set(node, new Map(pairs));
    }
    return properties.get(node)?.get(key);
  }, root);
}
