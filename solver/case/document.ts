// A JSON file with comments, which remembers the line of every key.
import { basename } from 'node:path';
import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { InputError, textOf, type Finding } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { LENIENT, lineAt, nodeAt, surveyJson, withPlainSpaces } from './json-text.ts';
import { readText } from './text.ts';

type Key = string | number;
type Details = { message?: string; offset?: number };

/** Whatever can be blamed for bad input. */
export interface Origin {
  error(message: string): InputError;
}

/** A key of a document. It need not exist: then its nearest parent gives the line. */
export class Place implements Origin {
  private readonly source: { path: string; text: string; root: Node };
  private readonly keys: readonly Key[];

  constructor(source: Place['source'], keys: readonly Key[] = []) {
    this.source = source;
    this.keys = keys;
  }

  at(...keys: Key[]): Place {
    return new Place(this.source, [...this.keys, ...keys]);
  }

  /** The path of the document. */
  get file(): string {
    return this.source.path;
  }

  /** The length of the text that is written here. */
  get size(): number {
    return nodeAt(this.source.root, this.keys)?.length ?? 0;
  }

  /** What is written here, if anything. */
  get value(): unknown {
    const node = nodeAt(this.source.root, this.keys);
    return node && (getNodeValue(node) as unknown);
  }

  /** `details.message` stands in for a cause whose cure makes sense only in a text editor. */
  error(cause: string, details: Details = {}): InputError {
    return new InputError(this.finding(cause, details));
  }

  finding(cause: string, { offset = this.offset(), ...details }: Details = {}): Finding {
    const key = this.keys.map((part) => (/^[a-z_]\w*$/i.test(`${part}`) ? `.${part}` : `[${JSON.stringify(part)}]`));
    const place = [this.source.path, `line ${lineAt(this.source.text, offset)}`, key.join('').replace(/^\./, '')];
    return { message: cause, text: `${place.filter(Boolean).join(', ')}: ${cause}`, path: [...this.keys], ...details };
  }

  /** Reads the file that is named here, and takes the blame for its faults. */
  reading<Result>(file: string, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.findings.map((finding) => this.aboutFile(file, finding)));
    }
  }

  /** A line of that file is worth keeping in the message, but not its folder. */
  aboutFile(file: string, finding: Finding): Finding {
    const message = finding.message.replace(`${file}: `, '').replaceAll(file, () => basename(file));
    return { path: [...this.keys], ...finding, message, text: textOf(finding) };
  }

  private offset(length = this.keys.length): number {
    const node = nodeAt(this.source.root, this.keys.slice(0, length));
    if (!node) return this.offset(length - 1);
    return node.parent?.type === 'property' ? node.parent.offset : node.offset;
  }
}

const SYNTAX_CURES: Record<string, string> = {
  CommaExpected: 'a comma is missing before this. Add it',
  ColonExpected: 'a colon is missing after the key. Add it',
  ValueExpected: 'a value is missing. Add one, or remove the stray comma',
  PropertyNameExpected: 'a key in double quotes should stand here. Remove any stray comma, and write 0.5, not 0,5',
  CloseBraceExpected: 'a closing } is missing. Add it, or restore the file if it was cut off',
  CloseBracketExpected: 'a closing ] is missing. Add it, or restore the file if it was cut off',
  EndOfFileExpected: 'text follows the end of the case. Remove it, or the } that closes too early',
  UnexpectedEndOfString: 'a string does not end on this line. Add its closing quote',
  UnexpectedEndOfComment: 'a comment never ends. Close it with */',
  InvalidEscapeCharacter: 'a backslash starts an escape in JSON. Write a path with / instead',
  InvalidUnicode: 'a backslash starts an escape in JSON. Write a path with / instead',
  InvalidCharacter: 'a string holds a tab or another control character. Remove it',
};
const OTHER_CURE =
  'this is not JSON. Put keys, names and values with units in straight double quotes, write numbers like 0.5, ' +
  'and start comments with //';

export function readDocument(path: string, notices?: string[]): Place {
  const text = withPlainSpaces(readText(path, 'a case file', notices));
  if (text.startsWith('$MeshFormat')) {
    throw new InputError(`${path}: this is a mesh, not a case file. Name it in a case; "boresight examples" has some.`);
  }
  const { values, error } = surveyJson(path, text, LIMITS.caseValues);
  if (error && (values > 0 || error.length > 0)) throw syntaxError(path, text, error);
  const root = parseTree(text, [], LENIENT);
  if (root?.type !== 'object') {
    throw new InputError(`${path}, line 1: there is no case here, which is a { ... }. "boresight examples" has some.`);
  }
  const place = new Place({ path, text, root });
  refuseDuplicates(root, place, text);
  return place;
}

function syntaxError(path: string, text: string, { error, offset }: ParseError): InputError {
  const found = text
    .slice(offset, offset + 30)
    .split('\n')[0]
    .trim();
  const cure = SYNTAX_CURES[printParseErrorCode(error)] ?? OTHER_CURE;
  return new InputError(`${path}, line ${lineAt(text, offset)}${found && `, at ${found}`}: ${cure}.`);
}

function refuseDuplicates(node: Node, place: Place, text: string): void {
  if (!node.children) return;
  if (node.type === 'array') return node.children.forEach((item, i) => refuseDuplicates(item, place.at(i), text));
  const seen = new Map<string, number>();
  for (const { children: [key, value] = [], offset } of node.children) {
    const name = key.value as string;
    const first = seen.get(name);
    if (first !== undefined) {
      throw place
        .at(name)
        .error(`this key is given twice, first on line ${lineAt(text, first)}. Remove one.`, { offset });
    }
    seen.set(name, offset);
    refuseDuplicates(value, place.at(name), text);
  }
}
