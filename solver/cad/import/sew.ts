// Joins loose faces along their edges, and fills each shell that closes.
import { InputError } from '../../errors.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { runGmsh, type GmshJob } from '../gmsh.ts';
import { FACES_LEFT_OUT, type Exchange } from './exchange.ts';
import { closedRuns } from './runs.ts';

/** The gaps that are closed, as shares of the model's diagonal. The wider is tried only if edges are still free. */
const GAPS = [1e-6, 1e-4];

const FACTORY = 'SetFactory("OpenCASCADE");';

/** Faces before they are sewn, with the diagonal and the lowest corner of their box. */
interface Loose {
  bytes: Buffer;
  size: number;
  corner: number[];
  runs: number[][];
}

interface Joined {
  bytes: Buffer;
  shells: Shell[];
}

interface Shell {
  faces: number[];
  freeEdges: number;
}

export interface Sewn {
  /** A BREP file, in the unit in which Gmsh loads the original. */
  bytes: Uint8Array;
  notices: string[];
}

export async function sew(file: Exchange, open: boolean, signal?: AbortSignal): Promise<Sewn> {
  const freeEdges = (shells: Shell[]): number => shells.reduce((sum, shell) => sum + shell.freeEdges, 0);
  const loose = await survey(file, signal);
  let best = await sewAcross(loose, GAPS[0], signal);
  if (freeEdges(best.shells) > 0) {
    const wider = await sewAcross(loose, GAPS[1], signal);
    if (freeEdges(wider.shells) < freeEdges(best.shells)) best = wider;
  }
  const { bytes, shells } = best;
  if (open) return { bytes, notices: [] };
  const closed = shells.filter((shell) => shell.freeEdges === 0);
  if (closed.length === 0) {
    const notice = `its faces close no body, since ${freeEdges(shells)} edges have a face on one side only, so it is a sheet.`;
    return { bytes, notices: [notice] };
  }
  const notices = closed.length < shells.length ? [FACES_LEFT_OUT] : [];
  return { bytes: await fill(bytes, closed, signal), notices };
}

/** Lines of script that run `body` for each curve `curves(c)` of each face `faces(f)`, but for the poles. */
function eachEdge(body: string): string {
  return `faces() = Surface{:};
    For f In {0 : #faces() - 1}
      curves() = Abs(Boundary{ Surface{faces(f)}; });
      For c In {0 : #curves() - 1}
        span = Mass Curve{curves(c)};
        If (span > ${GAPS[0]} * size)
          ${body}
        EndIf
      EndFor
      Printf("face %.0f", faces(f));
    EndFor
    Printf("listed");`;
}

async function survey({ kind, text, hasSolids }: Exchange, signal?: AbortSignal): Promise<Loose> {
  // Only sewing shows the faces beside a solid.
  const script = `${FACTORY} Geometry.OCCSewFaces = ${Number(hasSolids)};
    given() = ShapeFromFile("given.${kind}");
    faces() = Surface{:};
    If (#faces() == 0)
      Abort;
    EndIf
    Save "loose.brep";
    Delete Model; ${FACTORY} Geometry.OCCSewFaces = 0;
    given() = ShapeFromFile("loose.brep");
    box() = BoundingBox Surface{given()};
    size = Sqrt((box(3) - box(0))^2 + (box(4) - box(1))^2 + (box(5) - box(2))^2);
    Printf("box %.17g %.17g %.17g %.17g", size, box(0), box(1), box(2));
    ${eachEdge(`centre() = CenterOfMass Curve{curves(c)};
      Printf("edge %.0f %.17g %.17g %.17g %.17g", faces(f), span, centre(0), centre(1), centre(2));`)}`;
  const { bytes, lines } = await listed(
    { script, files: { [`given.${kind}`]: Buffer.from(text) }, signal },
    'loose.brep',
  );
  const [[size, ...corner]] = rowsOf(lines, 'box');
  return { bytes, size, corner, runs: hasSolids ? [] : closedRuns(rowsOf(lines, 'edge'), GAPS[1] * size) };
}

/** Each run but the last is moved away along x while the faces are sewn, and then back. */
async function sewAcross(
  { bytes: loose, size, corner, runs }: Loose,
  gap: number,
  signal?: AbortSignal,
): Promise<Joined> {
  const moved = runs.slice(0, -1).map((faces, k) => ({ faces, by: 4 * size * (k + 1) }));
  const boxAt = (by: number): string =>
    [-size, 2 * size].flatMap((offset) => corner.map((low, axis) => low + offset + (axis === 0 ? by : 0))).join();
  const script = `${FACTORY} size = ${size};
    given() = ShapeFromFile("loose.brep");
    ${moved.map(({ faces, by }) => `Translate {${by}, 0, 0} { Surface{${faces.join()}}; }`).join('\n')}
    Save "apart.brep";
    Delete Model; ${FACTORY} Geometry.Tolerance = ${gap * size}; Geometry.OCCSewFaces = 1;
    given() = ShapeFromFile("apart.brep");
    Geometry.OCCSewFaces = 0;
    ${moved.map(({ by }, k) => `run~{${k}}() = Surface In BoundingBox {${boxAt(by)}};`).join('\n')}
    ${moved.map(({ by }, k) => `Translate {${-by}, 0, 0} { Surface{run~{${k}}()}; }`).join('\n')}
    Save "sewn.brep";
    Delete Model; ${FACTORY}
    given() = ShapeFromFile("sewn.brep");
    ${eachEdge('Printf("edge %.0f %.0f", faces(f), curves(c));')}`;
  const { bytes, lines } = await listed({ script, files: { 'loose.brep': loose }, signal }, 'sewn.brep');
  return { bytes, shells: shellsOf(rowsOf(lines, 'face').flat(), rowsOf(lines, 'edge')) };
}

/** Runs a script that saves a file and lists its faces. */
async function listed(job: GmshJob, output: string): Promise<{ bytes: Buffer; lines: string[] }> {
  const { lines, outputs } = await runGmsh({ ...job, outputs: [output] });
  const bytes = outputs[output];
  if (bytes && lines.includes('listed') && rowsOf(lines, 'face').length > 0) return { bytes, lines };
  throw new InputError(
    'it holds no solid or face that could be read. Export the bodies themselves, as solids in STEP.',
  );
}

function rowsOf(lines: string[], word: string): number[][] {
  return lines.filter((line) => line.startsWith(`${word} `)).map((line) => line.split(' ').slice(1).map(Number));
}

/** A seam counts twice for its one face. */
function shellsOf(faces: number[], uses: number[][]): Shell[] {
  const users = new Map<number, number[]>();
  for (const [face, curve] of uses) if (!users.get(curve)?.push(face)) users.set(curve, [face]);
  const sets = new DisjointSets(faces.reduce((a, b) => Math.max(a, b)) + 1);
  for (const [first, ...others] of users.values()) for (const other of others) sets.merge(first, other);
  const shells: Shell[] = [];
  for (const face of faces) (shells[sets.find(face)] ??= { faces: [], freeEdges: 0 }).faces.push(face);
  for (const around of users.values()) if (around.length === 1) shells[sets.find(around[0])].freeEdges++;
  return Object.values(shells);
}

/** Loose faces have no inside, so a shell within another is taken for a cavity, and one within that for a body. */
async function fill(sewn: Buffer, shells: Shell[], signal?: AbortSignal): Promise<Uint8Array> {
  const files = { 'sewn.brep': sewn };
  const loops = shells.map(({ faces }, k) => `loop~{${k}} = newsl; Surface Loop(loop~{${k}}) = {${faces.join()}};`);
  const scriptOf = (bodies: number[][]): string => `${FACTORY}
    faces() = ShapeFromFile("sewn.brep");
    ${loops.join('\n')}
    ${bodies.map((body, k) => `Volume(${k + 1}) = {${body.map((shell) => `loop~{${shell}}`).join()}};`).join('\n')}`;
  const alone = shells.map((_, shell) => [shell]);
  const nesting = `${scriptOf(alone)}\n${nestingScript(shells.length)}`;
  const pairs = shells.length > 1 ? rowsOf((await runGmsh({ script: nesting, files, signal })).lines, 'within') : [];
  const around = shells.map((_, shell) => pairs.filter(([inner]) => inner === shell).map(([, outer]) => outer));
  const isCavityOf = (outer: number, inner: number): boolean =>
    around[inner].includes(outer) && around[inner].length === around[outer].length + 1;
  const bodies = alone
    .filter(([shell]) => around[shell].length % 2 === 0)
    .map(([outer]) => [outer, ...alone.flat().filter((inner) => isCavityOf(outer, inner))]);
  const masses = bodies.map((_, k) => `mass = Mass Volume{${k + 1}}; Printf("mass %g", mass);`);
  const script = [scriptOf(bodies), ...masses, 'Save "filled.brep";'].join('\n');
  const { outputs, lines } = await runGmsh({ script, files, outputs: ['filled.brep'], signal });
  const sound = rowsOf(lines, 'mass').filter(([mass]) => mass > 0);
  if (outputs['filled.brep'] && sound.length === bodies.length) return outputs['filled.brep'];
  throw new InputError('its faces close, but make no valid body. Export it as a solid in STEP, or set "open": true.');
}

/** Prints each pair of volumes, counted from 0, of which the first lies within the second. */
function nestingScript(count: number): string {
  const boxed = [0, 1, 2].map((k) => `box~{j}(${k}) < box~{i}(${k}) && box~{j}(${k + 3}) > box~{i}(${k + 3})`);
  return `For i In {1 : ${count}}
      box~{i}() = BoundingBox Volume{i};
    EndFor
    Geometry.OCCBooleanPreserveNumbering = 0;
    For i In {1 : ${count}}
      For j In {1 : ${count}}
        If (${boxed.join(' && ')})
          rest() = BooleanDifference{ Volume{i}; }{ Volume{j}; };
          If (#rest() == 0)
            Printf("within %.0f %.0f", i - 1, j - 1);
          EndIf
        EndIf
      EndFor
    EndFor`;
}
