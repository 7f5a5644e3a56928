// Lines and numbers of a MSH file, text or binary, through a window that slides over it.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../errors.ts';
import type { ByteSource } from './byte-source.ts';

const WINDOW = 1 << 20;
/** The window always holds this much ahead, so that a number or a line is never cut in two. */
const LONGEST_LINE = 4096;
const [LINE_FEED, RETURN, SPACE, MINUS, POINT, ZERO] = Buffer.from('\n\r -.0');
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$|^[+-]?(nan|inf|1\.#)/i;

const SAVE_AGAIN = 'Save the mesh again from Gmsh.';

export class Scanner {
  /** Set once the header is read. */
  encoding = { binary: false, littleEndian: true, sizeBytes: 8 };
  /** The section being read, such as "Nodes". */
  section = '';
  private readonly path: string;
  private readonly source: ByteSource;
  private readonly bytes = Buffer.alloc(WINDOW + 1);
  private readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset);
  private at = 0;
  private end = 0;
  /** The place of the window in the file. */
  private passed = 0;
  private exhausted = false;
  private line = 1;
  /** The line of the last thing read. */
  private lineRead = 1;

  constructor(path: string, source: ByteSource) {
    this.path = path;
    this.source = source;
  }

  /** A C int. */
  int(): number {
    if (!this.encoding.binary) return this.textInteger();
    return this.view.getInt32(this.take(4), this.encoding.littleEndian);
  }

  /** A C size_t. */
  size(): number {
    const { binary, littleEndian, sizeBytes } = this.encoding;
    if (!binary) return this.textInteger();
    const at = this.take(sizeBytes);
    const first = this.view.getUint32(at, littleEndian);
    if (sizeBytes === 4) return first;
    const second = this.view.getUint32(at + 4, littleEndian);
    return littleEndian ? first + 2 ** 32 * second : 2 ** 32 * first + second;
  }

  double(): number {
    if (!this.encoding.binary) return this.textDouble();
    return this.view.getFloat64(this.take(8), this.encoding.littleEndian);
  }

  /** Refuses a count of records, of at least `numbers` numbers each, that the rest of the file is too short to hold. */
  plausible(count: number, what: string, numbers: number): number {
    const room = this.source.size - this.passed - this.at;
    if (count >= 0 && (count === 0 || 2 * numbers * count <= room + 1)) return count;
    return this.fail(
      `the header claims ${count} ${what}, but only ${room} bytes follow, so the file is cut off or damaged.`,
    );
  }

  /** Refuses more of something than a mesh may have. */
  limit(count: number, most: number, what: string): void {
    if (count <= most) return;
    this.refuse(`the mesh has ${count} ${what} or more, and at most ${most} can be read.`, 'Simplify it.');
  }

  private textInteger(): number {
    this.startWord();
    const { bytes } = this;
    let at = this.at;
    let value = 0;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = 10 * value + digit;
    if (bytes[at] > SPACE || value > Number.MAX_SAFE_INTEGER) return this.unusualNumber(true);
    this.at = at;
    return value;
  }

  /** Ends a record of a text file, which must end its line as well. Otherwise a lost number would shift all the rest. */
  endRecord(firstLine: number, what: string): void {
    if (this.encoding.binary) return;
    let byte = this.bytes[this.at];
    while (byte <= SPACE && byte !== LINE_FEED && byte !== RETURN && this.at < this.end) byte = this.bytes[++this.at];
    if (byte <= SPACE) return;
    const amount = this.line > firstLine ? 'few' : 'many';
    this.lineRead = firstLine;
    this.fail(`this line has too ${amount} numbers for ${what}.`);
  }

  /** Moves to the next record of a text file, and returns its line. */
  startRecord(): number {
    if (!this.encoding.binary) this.startWord();
    return this.line;
  }

  /** The next line that is not blank, trimmed, as UTF-8 or else Windows Latin-1. Undefined at the end of the file. */
  textLine(): string | undefined {
    if (!this.skipBlanks()) return undefined;
    this.refill();
    const { bytes, at } = this;
    let stop = at;
    while (stop < this.end && bytes[stop] !== LINE_FEED && bytes[stop] !== RETURN) stop++;
    // Binary data may follow, so exactly one line end is taken.
    this.advance(Math.min(this.end, stop + (bytes[stop] === RETURN && bytes[stop + 1] === LINE_FEED ? 2 : 1)));
    const text = bytes.subarray(at, stop);
    const line = (isUtf8(text) ? text.toString() : decodeLatin1(text)).trim();
    if (stop === this.end) this.skipLine();
    return line;
  }

  /** What the window could not hold of a line is no line of its own. */
  private skipLine(): void {
    for (this.refill(); this.at < this.end; this.refill()) {
      while (this.at < this.end && this.bytes[this.at] !== LINE_FEED && this.bytes[this.at] !== RETURN) this.at++;
      if (this.at < this.end) return;
    }
  }

  /** Passes over whatever the section holds, up to its closing line. */
  skipSection(): void {
    const marker = Buffer.from(`$End${this.section}`);
    for (;;) {
      this.refill();
      const found = this.bytes.subarray(0, this.end).indexOf(marker, this.at);
      if (found >= 0) return this.advance(found);
      this.advance(this.exhausted ? this.end : this.end - Math.min(marker.length, LONGEST_LINE - 1));
      if (this.exhausted) this.cutOff();
    }
  }

  cutOff(): never {
    return this.refuse(`the file ends inside $${this.section}, so it is cut off.`, 'Copy or save the mesh again.');
  }

  /** A fault in an unfinished last line is put down to the file's being cut off. */
  fail(cause: string, cure = SAVE_AGAIN): never {
    if (this.section && this.exhausted && this.at === this.end && this.bytes[this.end - 1] > RETURN) this.cutOff();
    return this.refuse(cause, cure);
  }

  private refuse(cause: string, cure: string): never {
    const place = this.encoding.binary ? `byte ${this.passed + this.at}` : `line ${this.lineRead}`;
    throw new InputError(`${this.path}, ${place}: ${cause} ${cure}`);
  }

  /** Digits that fit a double exactly, over an exact power of ten, round correctly (Clinger 1990). */
  private textDouble(): number {
    this.startWord();
    const { bytes } = this;
    const first = bytes[this.at] === MINUS ? this.at + 1 : this.at;
    let at = first;
    let point = -1;
    let digits = 0;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
      else if (bytes[at] === POINT && point < 0 && at > first) point = at;
      else break;
    }
    const decimals = point < 0 ? 0 : at - point - 1;
    if (bytes[at] > SPACE || at === first || digits > Number.MAX_SAFE_INTEGER || decimals >= POWERS_OF_TEN.length) {
      return this.unusualNumber(false);
    }
    const sign = first > this.at ? -1 : 1;
    this.at = at;
    return (sign * digits) / POWERS_OF_TEN[decimals];
  }

  private unusualNumber(whole: boolean): number {
    const start = this.at;
    while (this.bytes[this.at] > SPACE) this.at++;
    const word = this.bytes.toString('latin1', start, this.at);
    if (DECIMAL.test(word)) {
      const value = Number(word.replace(/d/i, 'e'));
      if (!whole || Number.isSafeInteger(value)) return value;
    }
    if (word.startsWith('$')) {
      this.fail(`$${this.section} ends before all that its header announces has been listed.`);
    }
    return this.fail(
      `expected a ${whole ? 'whole ' : ''}number in $${this.section} but found ${quote(word)}.`,
      /^-?\d+,\d/.test(word) ? 'Write numbers with a decimal point, and spaces between them.' : SAVE_AGAIN,
    );
  }

  private startWord(): void {
    if (!this.skipBlanks()) this.cutOff();
  }

  /** Returns whether anything follows. */
  private skipBlanks(): boolean {
    const { bytes } = this;
    for (; ; this.at++) {
      if (this.end - this.at < LONGEST_LINE) {
        this.refill();
        if (this.at === this.end) return false;
      }
      const byte = bytes[this.at];
      if (byte > SPACE) break;
      if (byte === LINE_FEED || (byte === RETURN && bytes[this.at + 1] !== LINE_FEED)) this.line++;
    }
    this.lineRead = this.line;
    return true;
  }

  private advance(to: number): void {
    const { bytes } = this;
    for (let at = this.at; at < to && !this.encoding.binary; at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) this.line++;
    }
    this.at = to;
  }

  /** Returns the index in the window of the next `count` bytes, and passes them. */
  private take(count: number): number {
    if (this.end - this.at < count) {
      this.refill();
      if (this.end - this.at < count) this.cutOff();
    }
    this.at += count;
    return this.at - count;
  }

  private refill(): void {
    if (this.exhausted || this.end - this.at >= LONGEST_LINE) return;
    this.bytes.copyWithin(0, this.at, this.end);
    this.passed += this.at;
    this.end -= this.at;
    this.at = 0;
    while (!this.exhausted && this.end < LONGEST_LINE) {
      const count = this.source.read(this.bytes.subarray(0, WINDOW), this.end);
      this.exhausted = count === 0;
      this.end += count;
    }
    // This stops every scan at the end of the data.
    this.bytes[this.end] = 0;
  }
}

/** Text from the file, made short and safe to print. */
export function quote(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{C}/gu, '?')}${text.length > 40 ? '…' : ''}"`;
}

/** Some versions of Node take a shortcut that gets € and the curly quotes wrong, unless they are asked to stream. */
function decodeLatin1(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
