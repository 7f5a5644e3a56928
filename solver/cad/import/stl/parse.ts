// STL files, in text or binary. Their normals are ignored: the order of the corners says the same.
import { InputError } from '../../../errors.ts';
import { LIMITS } from '../../../limits.ts';
import { GrowingArray } from '../../../mesh/growing.ts';

export interface Facets {
  /** Nine coordinates for each facet, in the file's unit. */
  corners: Float64Array;
  /** The first facet of each "solid". */
  starts: number[];
}

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

/** The header is free text and often begins with "solid", so the length and the first facet must tell. */
export function isBinaryStl(bytes: Buffer): boolean {
  if (bytes.length < HEADER_BYTES + FACET_BYTES) return false;
  const count = bytes.readUInt32LE(80);
  if (bytes.length === HEADER_BYTES + FACET_BYTES * count) return true;
  const numbers = Array.from({ length: 12 }, (_, k) => Math.abs(bytes.readFloatLE(HEADER_BYTES + 4 * k)));
  const normal = Math.hypot(...numbers.slice(0, 3));
  return (
    count < 2 ** 26 &&
    (normal === 0 || Math.abs(normal - 1) < 1e-3) &&
    numbers.every((number) => number < 1e12) &&
    numbers.slice(3).some((number) => number > 1e-12)
  );
}

export function parseBinaryStl(bytes: Buffer): Facets {
  const present = Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES);
  // Programs that write to a stream leave the count at zero.
  const count = bytes.readUInt32LE(80) || present;
  if (present < count) {
    throw new InputError(`this STL file is cut short: it has ${present} of ${count} facets. Export or copy it again.`);
  }
  checkCount(count);
  const corners = new Float64Array(9 * count).map((_, at) =>
    bytes.readFloatLE(HEADER_BYTES + FACET_BYTES * Math.floor(at / 9) + 12 + 4 * (at % 9)),
  );
  const bad = corners.findIndex((coordinate) => !isCoordinate(coordinate));
  if (bad < 0) return { corners, starts: [0] };
  throw new InputError(
    `facet ${Math.floor(bad / 9) + 1} has a coordinate that is no number, or is absurdly large. Export the file again.`,
  );
}

export function isTextStl(text: string): boolean {
  return /^\s*solid/i.test(text) && /\b(facet\s+normal|outer\s+loop|endsolid)/i.test(text);
}

export function parseTextStl(text: string): Facets {
  const corners = new GrowingArray<Float64Array>(Float64Array);
  const starts: number[] = [];
  const fail = (at: number, cause: string): never => {
    let line = 1;
    for (let k = 0; k < at; k++) if (text[k] === '\n') line++;
    throw new InputError(`line ${line} ${cause}. Export the file again.`);
  };
  let [finished, ended] = [0, false];
  // The name of a solid runs to the end of its line, or in a file of one line to the next facet.
  const words = /\b(end ?)?solid.*?(?=facet\s+normal|$)|\bvertex\s+(\S+)\s+(\S+)\s+(\S+)|\bend ?facet/gim;
  for (const { 0: word, 1: end, 2: x, 3: y, 4: z, index } of text.matchAll(words)) {
    if (x !== undefined) {
      const point = [x, y, z].map(parseNumber);
      if (!point.every(Number.isFinite)) fail(index, 'has a vertex that is not three numbers');
      if (!point.every(isCoordinate)) fail(index, `has a coordinate above ${LIMITS.coordinate}`);
      for (const coordinate of point) corners.push(coordinate);
      checkCount(Math.ceil(corners.length / 9));
    } else if (/^end ?facet/i.test(word)) {
      if (corners.length !== 9 * ++finished) fail(index, 'ends a facet that does not have three vertices');
    } else if (!end && starts.at(-1) !== finished) starts.push(finished);
    ended = end !== undefined;
  }
  if (!ended || corners.length !== 9 * finished) {
    throw new InputError('this STL file is cut short: it does not end with "endsolid". Export or copy it again.');
  }
  checkCount(finished);
  return { corners: corners.values(), starts };
}

/** Takes Fortran's 1.5D+02 and 1.5-102, and the decimal comma that some programs take from the locale. */
function parseNumber(word: string): number {
  const plain = Number(word);
  return Number.isNaN(plain) ? Number(word.replace(',', '.').replace(/d|(?<=[\d.])(?=[-+])/i, 'e')) : plain;
}

function isCoordinate(value: number): boolean {
  return Math.abs(value) <= LIMITS.coordinate;
}

function checkCount(count: number): void {
  if (count === 0) throw new InputError('this STL file has no facets. Select the body and export it again.');
  if (count > LIMITS.stlFacets) {
    throw new InputError(`it has more than ${LIMITS.stlFacets} facets. Export it more coarsely, or as STEP.`);
  }
}
