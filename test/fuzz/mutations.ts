// Damage that needs no knowledge of a format: to bytes, binary numbers, lines, words and written numbers.
import fc from 'fast-check';
import type { Mutation, Target } from './target.ts';

/** Any place in an input or a list, modulo its length. */
export const place = fc.noBias(fc.nat(2 ** 30));

const INTEGERS = [0, 1, -1, 2, 3, 255, 65536, 1e6, 2 ** 24, 1e8, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32 - 1];
const REALS = [-0, 0.5, 1e-9, 1e-30, 1e-160, 5e-324, 1e9, 1e30, -1e38, 1e160, 1.7e308, NaN, Infinity, -Infinity];
const SPELLINGS = ['', '1e999', '-0', '1,5', '1.', '.', '-', '1e', '0x10', '1_0', '4294967297', '9'.repeat(400)];
const MARKS = [
  ...'\0\t\r\n "\'\\/*#$%;,:=()[]{}<>\x1a\xff',
  '\r\n',
  '\xef\xbb\xbf',
  '__proto__',
  'constructor',
  'null',
];

export const awkwardNumber = fc.constantFrom(...INTEGERS, ...REALS, 2 ** 53);

const NUMBER = /-?\d+(?:\.\d*)?(?:e[-+]?\d+)?/gi;
const WORD = /[\w$.+-]+|[^\s\w]/g;
const LINE = /[^\n]*\n|[^\n]+/g;

/** Each byte is one character of the text, so binary data passes unharmed. */
export function onText(change: (text: string) => string): Mutation {
  return (input) => Buffer.from(change(input.toString('latin1')), 'latin1');
}

/** Changes one of the matches of a global pattern. */
export function onMatch(pattern: RegExp, which: number, change: (match: string, all: string[]) => string): Mutation {
  return onText((text) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { 0: match, index } = matches[which % matches.length];
    const all = matches.map(([each]) => each);
    return text.slice(0, index) + change(match, all) + text.slice(index + match.length);
  });
}

function splice(where: number, removed: number, added: (text: string, at: number) => string): Mutation {
  return onText((text) => {
    const at = where % (text.length + 1);
    return text.slice(0, at) + added(text, at) + text.slice(at + removed);
  });
}

function overwrite(where: number, values: ArrayBufferView): Mutation {
  return splice(where, values.byteLength, () => Buffer.from(values.buffer).toString('latin1'));
}

/** Drops a piece, repeats it, or puts another of the input's pieces in its place. */
function rearranged(piece: RegExp): fc.Arbitrary<Mutation> {
  return fc.oneof(
    fc.tuple(place, fc.constantFrom(0, 2, 3, 50)).map(([at, times]) => onMatch(piece, at, (it) => it.repeat(times))),
    fc.tuple(place, place).map(([at, other]) => onMatch(piece, at, (_, all) => all[other % all.length])),
  );
}

const bytes = fc.oneof(
  fc.tuple(place, fc.noBias(fc.nat(255))).map(([at, byte]) => overwrite(at, Uint8Array.of(byte))),
  fc.tuple(place, fc.constantFrom(1, 4, 40, Infinity)).map(([at, count]) => splice(at, count, () => '')),
  fc
    .tuple(place, fc.constantFrom(...MARKS), fc.constantFrom(1, 1, 1, 2, 20_000))
    .map(([at, mark, times]) => splice(at, 0, () => mark.repeat(times))),
  fc
    .tuple(place, fc.integer({ min: 1, max: 12 }), fc.constantFrom(1, 3, 5000))
    .map(([at, length, times]) => splice(at, 0, (text, from) => text.slice(from, from + length).repeat(times))),
  fc
    .tuple(place, fc.constantFrom(Int32Array, Float32Array, Float64Array), awkwardNumber)
    .map(([at, Kind, value]) => overwrite(at, Kind.of(value))),
);

const numbers = fc.oneof(
  fc
    .tuple(place, fc.oneof(awkwardNumber.map(String), fc.constantFrom(...SPELLINGS)))
    .map(([at, word]) => onMatch(NUMBER, at, () => word)),
  fc
    .tuple(place, fc.integer({ min: -3, max: 3 }))
    .map(([at, step]) => onMatch(NUMBER, at, (word) => String(Number(word) + step))),
);

const generic = fc.oneof(bytes, numbers, rearranged(LINE), rearranged(WORD), rearranged(NUMBER));

/** Mutations multiply, and size is for the benchmark to try. */
const LARGEST_INPUT = 300_000;

/** A seed after a few mutations, of which half are the target's own. It shrinks to fewer and milder ones. */
export async function inputsOf({ seeds, mutations = [] }: Target): Promise<fc.Arbitrary<Buffer>> {
  const valid = (await seeds()).map((seed) => Buffer.from(seed));
  const mutation = mutations.length > 0 ? fc.oneof(generic, fc.oneof(...mutations)) : generic;
  return fc
    .tuple(place, fc.array(mutation, { minLength: 1, maxLength: 3 }))
    .map(([seed, changes]) => changes.reduce(apply, valid[seed % valid.length]));
}

function apply(input: Buffer, mutation: Mutation): Buffer {
  try {
    const changed = mutation(input);
    return changed.length <= LARGEST_INPUT ? changed : input;
  } catch {
    return input;
  }
}
