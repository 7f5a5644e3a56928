// Damage that keeps JSON well formed, so that it reaches what lies behind the parser.
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { awkwardNumber, place } from './mutations.ts';
import type { Mutation } from './target.ts';

type Slot = [holder: object, key: string];

const WORDS = ['', ' ', '*', 'auto', 'pec', 'air', 'constructor', 'toString', '__proto__', '..', 'a/b', '\0', 'ß'];
const EXPRESSIONS = [
  '1/0',
  '0/0',
  '-1',
  '1e308 THz',
  '1e-320 mm',
  '1e12',
  '2 GHz',
  '1 m^1e9',
  'x',
  't',
  'phi',
  '1 ? 2 : 3',
];
const RANGES = [
  { from: 0, to: 1, count: 1e12 },
  { from: 1, to: 1e12, step: 1 },
  { from: -1e308, to: 1e308, count: 3 },
  { from: 1, to: 2, step: 1e-300 },
  { from: 1, to: 2, count: 3000 },
];

/** Mostly values that pass a schema. */
export const awkwardValue = fc.oneof(
  { weight: 4, arbitrary: awkwardNumber.filter(Number.isFinite) },
  { weight: 2, arbitrary: fc.constantFrom(...WORDS, ...EXPRESSIONS) },
  fc.constantFrom(null, true, false, [], {}, [[]], [null], [0, 0], [0, 0, 0], [1e300, 0, 1e-300], ...RANGES),
);

export function slotsOf(value: unknown): Slot[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key): Slot[] => [[value, key], ...slotsOf(value[key])]);
}

/** `change` gets every slot of the document, and alters it in place. */
export function onJson(change: (slots: Slot[], document: unknown) => void): Mutation {
  return (input) => {
    const document = parse(String(input), [], { allowTrailingComma: true });
    change(slotsOf(document), document);
    return Buffer.from(JSON.stringify(document, undefined, 1));
  };
}

function atSlot(which: number, fits: (value) => boolean, change: (holder, key, slots: Slot[]) => unknown): Mutation {
  return onJson((slots) => {
    const some = slots.filter(([holder, key]) => fits(holder[key]));
    change(...some[which % some.length], slots);
  });
}

const any = () => true;
const isLeaf = (value) => typeof value !== 'object';

function rename(holder, key, name) {
  Object.defineProperty(holder, name, { value: holder[key], enumerable: true, configurable: true });
  delete holder[key];
}

export const JSON_MUTATIONS: fc.Arbitrary<Mutation>[] = [
  ...[any, isLeaf, isLeaf].map((fits) =>
    fc.tuple(place, awkwardValue).map(([at, value]) => atSlot(at, fits, (holder, key) => (holder[key] = value))),
  ),
  fc.tuple(place, fc.constantFrom(0, -1, 1e-9, 1e-3, 1e3, 1e9, 1e200)).map(([at, factor]) =>
    atSlot(at, isLeaf, (holder, key) => {
      holder[key] = typeof holder[key] === 'number' ? factor * holder[key] : `${factor} * (${holder[key]})`;
    }),
  ),
  place.map((at) =>
    atSlot(at, any, (holder, key) => (Array.isArray(holder) ? holder.splice(+key, 1) : delete holder[key])),
  ),
  fc
    .tuple(place, fc.constantFrom(...WORDS))
    .map(([at, name]) => atSlot(at, any, (holder, key) => rename(holder, key, name))),
  fc.tuple(place, place).map(([at, from]) =>
    atSlot(at, any, (holder, key, slots) => {
      const [other, name] = slots[from % slots.length];
      holder[key] = structuredClone(other[name]);
    }),
  ),
  fc
    .tuple(place, fc.constantFrom(0, 2, 30))
    .map(([at, times]) =>
      atSlot(at, Array.isArray, (holder, key) => (holder[key] = Array(times).fill(holder[key]).flat())),
    ),
  fc.tuple(place, fc.constantFrom(1, 90, 1500)).map(([at, depth]) =>
    atSlot(at, any, (holder, key) => {
      for (let level = 0; level < depth; level++) holder[key] = [holder[key]];
    }),
  ),
];
