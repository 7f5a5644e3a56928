// An imported file, as something that Gmsh may load with ShapeFromFile. Gmsh reads a file that it does not know as a
// script, so the kind is told here, by content, and Gmsh gets only a copy that we have written.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { decodeText, readBytes } from '../../case/text.ts';
import { LENGTH_UNITS } from '../../case/units.ts';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { describeWrapper } from '../../mesh/msh/foreign.ts';
import { isBrep, readBrep } from './brep.ts';
import { FACES_LEFT_OUT, type Exchange } from './exchange.ts';
import { isIges, readIges } from './iges.ts';
import { sew } from './sew.ts';
import { isStep, readStep } from './step.ts';
import { convertStl } from './stl/convert.ts';
import { isBinaryStl, isTextStl, parseBinaryStl, parseTextStl, type Facets } from './stl/parse.ts';

export interface CadFile {
  kind: 'step' | 'iges' | 'brep';
  /** Safe for ShapeFromFile, under a name of ours whose extension is the kind. */
  bytes: Uint8Array;
  /** Metres per unit of what Gmsh loads, with its options at their defaults. */
  scale: number;
  notices: string[];
}

export interface ImportOptions {
  /** Whether the faces are a sheet, which need not close. */
  open?: boolean;
  /** How far the surface of an STL file may move to save facets, in metres. */
  tolerance?: number;
  signal?: AbortSignal;
}

const REMEMBERED = 8;

/** A preview follows every edit, and few edits change an import. */
const recent = new Map<string, CadFile>();

/** `units` is the size in metres of the file's unit, if the case gives it. A finding's place is in the file's frame. */
export async function readCadFile(
  path: string,
  units: number | undefined,
  caseMetres: number,
  options: ImportOptions = {},
): Promise<CadFile> {
  const bytes = readBytes(path, 'a CAD model', LIMITS.cadBytes);
  const settings = JSON.stringify([units, caseMetres, options.open, options.tolerance]);
  const key = createHash('sha256').update(settings).update(bytes).digest('hex');
  const named = (message: string): string => `${basename(path)}: ${message}`;
  try {
    const file = recent.get(key) ?? (await convert(bytes, units, caseMetres, options));
    recent.set(key, file);
    for (const old of [...recent.keys()].slice(0, -REMEMBERED)) recent.delete(old);
    return { ...file, notices: file.notices.map(named) };
  } catch (error) {
    // A finding with a path of its own is not about the file, but about Gmsh.
    if (!(error instanceof InputError) || error.findings[0].path) throw error;
    throw new InputError({ ...error.findings[0], message: named(error.message) });
  }
}

/** Gives nothing if it is another kind of model. */
export function readStlFile(path: string): Facets | undefined {
  const content = parse(readBytes(path, 'a CAD model', LIMITS.cadBytes));
  return 'corners' in content ? content : undefined;
}

async function convert(
  bytes: Buffer,
  units: number | undefined,
  caseMetres: number,
  options: ImportOptions,
): Promise<CadFile> {
  const { open = false, tolerance, signal } = options;
  const content = parse(bytes);
  if ('corners' in content) {
    const metres = units ?? caseMetres;
    const { text, notices } = await convertStl(content, { metres, open, tolerance, signal });
    return { kind: 'brep', bytes: Buffer.from(text), scale: metres, notices };
  }
  const { kind, text, unit, hasSolids, hasLooseFaces } = content;
  const scale = unit === undefined ? (units ?? caseMetres) : 1e-3 * ((units ?? unit) / unit);
  const notices = [...content.notices, ...noticesOnUnit(content, units, caseMetres)];
  if (tolerance !== undefined) notices.push('"tolerance" has no effect, since this is not an STL file.');
  if (hasSolids && !open) {
    return { kind, bytes: Buffer.from(text), scale, notices: hasLooseFaces ? [...notices, FACES_LEFT_OUT] : notices };
  }
  const sewn = await sew(content, open, signal);
  return { kind: 'brep', bytes: sewn.bytes, scale, notices: [...notices, ...sewn.notices] };
}

function parse(bytes: Buffer): Exchange | Facets {
  const head = decodeText(bytes.subarray(0, 65536));
  if (!head.includes('\0')) {
    if (isStep(head)) return readStep(exchangeText(bytes));
    if (isBrep(head)) return readBrep(exchangeText(bytes));
    if (isTextStl(head)) return parseTextStl(decodeText(bytes));
    if (isIges(head)) return readIges(exchangeText(bytes));
  }
  if (isBinaryStl(bytes)) return parseBinaryStl(bytes);
  throw new InputError(describeWrapper(bytes, 'model') ?? describeUnknown(head));
}

/** The readers split their text at these marks, and a list with too many pieces would end the process. */
function exchangeText(bytes: Buffer): string {
  const marks = new Uint8Array(256);
  for (const mark of Buffer.from("\n\r;'*")) marks[mark] = 1;
  let pieces = 0;
  for (let at = 0; at < bytes.length && pieces <= LIMITS.cadPieces; at++) pieces += marks[bytes[at]];
  if (pieces <= LIMITS.cadPieces) return decodeText(bytes);
  throw new InputError(
    `it has more than ${LIMITS.cadPieces} line ends, semicolons, quotes and stars. Export only the parts that matter.`,
  );
}

function describeUnknown(head: string): string {
  if (head.trim() === '') return 'the file is empty. Export the model again.';
  if (/^\s*\$MeshFormat/.test(head)) return 'this is a Gmsh mesh. Name it in "geometry.mesh", not in an import.';
  if (/^\s*Open CASCADE Topology/.test(head)) return 'this BREP file is binary. Save it as text, or as STEP.';
  return 'this is not a STEP, IGES, BREP or STL file. Export the model as STEP.';
}

function noticesOnUnit({ kind, unit }: Exchange, units: number | undefined, caseMetres: number): string[] {
  if (unit === undefined) {
    return kind === 'brep' || units
      ? []
      : [`it states no unit, so it is read in ${nameOf(caseMetres)}. Set "units" if that is wrong.`];
  }
  if (units === undefined || isAbout(units, unit)) return [];
  return [`it states that it is in ${nameOf(unit)}, but is read in ${nameOf(units)}, as "units" says.`];
}

function isAbout(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < 1e-6;
}

function nameOf(metres: number): string {
  const units = Object.entries({ ...LENGTH_UNITS, ft: 0.3048 });
  return units.find(([, size]) => isAbout(size, metres))?.[0] ?? `units of ${metres} m`;
}
