// From the solids of a case to an assembly: conforming volumes and faces, under names that outlast any change of size.
import type { Case } from '../case/read.ts';
import { quoteAll } from '../case/suggest.ts';
import { gather, InputError } from '../errors.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import type { MirrorPlane } from '../mesh/mirror-plane.ts';
import { hashOf } from '../results/folder.ts';
import type { Assembly, AssemblyFace, Work } from './assembly.ts';
import { ADDED_AIR, ballPieces, type AirBall } from './kernel/air.ts';
import { airPieces, type UnitCell } from './kernel/cell.ts';
import { planCoat, withoutVolumes, type Coat } from './kernel/coat.ts';
import { construct, type BuiltFace, type Construction } from './kernel/construct.ts';
import { StepError } from './kernel/inspect.ts';
import { piecesOf, type Piece } from './kernel/pieces.ts';
import { isSheet, leavesOf, placeSolid } from './kernel/shape.ts';
import { surveyLeaves } from './kernel/survey.ts';
import { halfSpacesOf, reachesBeyond, type HalfSpace } from './kernel/trim.ts';
import { LOADING, MODEL_FILE } from './kernel/write-model.ts';
import { boundsMeet, joinBounds } from './solids/affine.ts';
import { evaluateSolids, type SolidEntries } from './solids/evaluate.ts';
import type { Solid } from './solids/solid.ts';

export type Setting = Pick<Case, 'scope' | 'place' | 'unit'> & { path: string; cell?: UnitCell; ball?: AirBall };

export function buildAssembly(
  given: Setting & Pick<Case, 'file'>,
  work: Work,
  planes?: MirrorPlane[],
): Promise<Assembly> {
  return assemble(given.file.geometry.solids ?? [], given, work, planes);
}

/** What lies beyond one of the `planes` is cut off. */
export async function assemble(
  entries: SolidEntries,
  setting: Setting,
  work: Work,
  planes: MirrorPlane[] = [],
): Promise<Assembly> {
  const place = setting.place.at('geometry', 'solids');
  work.onStep?.('Building solids', 0);
  const solids = evaluateSolids(entries, setting.scope, place).filter(({ usedBy }) => usedBy === undefined);
  const shapes = solids.flatMap((solid) => placeSolid(solid));
  const source = { path: setting.path, place, metres: setting.unit.metres };
  const notices = await surveyLeaves(shapes.flatMap(leavesOf), source, work);
  const pieces = piecesOf(shapes);
  const halves = halfSpacesOf(planes, pieces);
  gather(solids.map((solid) => () => refuseOutcast(solid, pieces, halves)));
  const planned: Coat[] = [];
  for (const solid of solids) {
    const own = pieces.filter((piece) => piece.solid === solid);
    if (solid.coating) planned.push(await planCoat(solid, solid.coating, own, work));
  }
  work.onStep?.('Building solids', 0.3);
  const { cell, ball } = setting;
  const air = cell ? airPieces(cell, place) : ball ? ballPieces(ball, place) : [];
  const make = (some: Piece[]): Promise<Construction> => construct([...air, ...some], work, halves, cell);
  const { built, coats } = await constructCoated(pieces, planned, make);
  gather(solids.map((solid) => () => refuseLoss(solid, pieces, built)));

  const volumes = built.volumes.map(({ tag, volume, piece: { keys, material } }) => ({
    tag,
    key: keys[keys.length - 1],
    keys,
    material,
    volume,
  }));
  const impedances = coats.filter(({ layers }) => layers.length === 0).map(({ solid }) => solid);
  const faces = built.faces.map((face) => describeFace(face, impedances));
  gather(coats.map((coat) => () => refuseLostCoat(coat, built, faces)));
  work.onStep?.('Building solids', 1);
  return {
    identity: hashOf(
      Buffer.concat([
        built.model,
        Buffer.from(JSON.stringify([built.metres, volumes, faces, ...halves, ...(cell ? [cell] : [])])),
      ]),
    ),
    script: LOADING,
    files: { [MODEL_FILE]: built.model },
    metres: built.metres,
    volumes,
    faces,
    skin: built.skin,
    ...(halves.length > 0 && { planes: halves }),
    ...(cell && { cell }),
    ...(ball && { ball: { ...ball, holds: joinBounds(pieces.map(({ bounds }) => bounds)) } }),
    notices: [...notices, ...coats.map(({ notice }) => notice)],
  };
}

/** A coat that Gmsh fails on becomes an impedance. Coats yield to bodies, and outer layers to inner ones. */
async function constructCoated(
  pieces: Piece[],
  coats: Coat[],
  make: (pieces: Piece[]) => Promise<Construction>,
): Promise<{ built: Construction; coats: Coat[] }> {
  const depth = Math.max(0, ...coats.map(({ layers }) => layers.length));
  const layers = Array.from({ length: depth }, (_, i) => coats.flatMap((coat) => coat.layers[depth - 1 - i] ?? []));
  const retry = (failed: Coat, reason: string): ReturnType<typeof constructCoated> => {
    const others = coats.map((coat) => (coat === failed ? withoutVolumes(coat.solid, reason) : coat));
    return constructCoated(pieces, others, make);
  };
  const thick = coats.filter((coat) => coat.layers.length > 0);
  let built: Construction;
  try {
    built = await make([...layers.flat(), ...pieces]);
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    const { solid, coatOf } = error.step;
    const failed = solid ? thick.find((coat) => coat.solid === coatOf) : thick.at(-1);
    if (!failed) throw error;
    // A step that all share is the coat's fault only if it succeeds without.
    if (!solid) await make(pieces);
    return retry(failed, 'Gmsh could not build its offset');
  }
  const isBare = (solid: Solid) => (face: BuiltFace) => ownersOfExposed(face).includes(solid) && !touchesCoat(face);
  const holed = thick.find(({ solid }) => built.faces.some(isBare(solid)));
  if (holed) return retry(holed, 'its offset leaves a part of it bare');
  const stray = findLooseCoat(built);
  const loose = thick.find(({ solid }) => solid === stray);
  return loose ? retry(loose, 'its offset has a part that lies on nothing') : { built, coats };
}

/** What is only just cut away from a body comes back when it grows. */
function findLooseCoat({ volumes, faces }: Construction): Solid | undefined {
  const joined = new DisjointSets(volumes.length + 1);
  const numbers = new Map(volumes.map((volume, i) => [volume, i + 1]));
  for (const face of faces) {
    const sides = face.volumes.map((volume) => (volume.piece.material === undefined ? 0 : (numbers.get(volume) ?? 0)));
    for (const side of sides) joined.merge(side, face.sheets.length > 0 ? 0 : sides[0]);
  }
  return volumes.find(({ piece }, i) => piece.material !== undefined && joined.find(i + 1) !== joined.find(0))?.piece
    .solid;
}

function touchesCoat({ volumes }: BuiltFace): boolean {
  return volumes.some(({ piece }) => piece.material !== undefined && piece.solid.name !== ADDED_AIR);
}

/** The solids that a coat would cover here, if no body does. */
function ownersOfExposed({ volumes, sheets, onPlane }: BuiltFace): Solid[] {
  if (onPlane && volumes.length > 0) return [];
  const bodies = volumes.map(({ piece }) => piece).filter(({ material }) => material === undefined);
  return bodies.length < 2 ? [...sheets, ...bodies].map(({ solid }) => solid) : [];
}

function describeFace(face: BuiltFace, impedances: Solid[]): AssemblyFace {
  const { tag, volumes, sheets, origins, curves, area, place, onPlane } = face;
  const sides = volumes.map(({ piece }) => piece);
  const isCoat = ({ material }: Piece): number => Number(material !== undefined);
  // A face is skin to whatever is on one side of it only. In a plane, that has its image on the other.
  const skins = (onPlane ? [] : sides.filter(({ solid }) => solid.name !== ADDED_AIR))
    .toSorted((a, b) => isCoat(a) - isCoat(b) || b.solid.index - a.solid.index)
    .flatMap(({ keys }) => keys.filter((key) => sides.filter((side) => side.keys.includes(key)).length === 1));
  const named = (onSheet: boolean): string[] =>
    origins
      .filter(({ piece }) => sheets.includes(piece) === onSheet)
      .flatMap(({ leaf, name }) => leaf.names.map((copy) => `${copy}.${name}`));
  const keys = [...new Set([...named(true), ...sheets.flatMap((sheet) => sheet.keys), ...named(false), ...skins])];
  if (sides.length + sheets.length === 0) {
    const message = 'Gmsh made a face that belongs to no solid. Move or resize the sheets here a little.';
    throw new InputError({ message, path: ['geometry', 'solids'], place });
  }
  return {
    tag,
    keys: keys.length > 0 ? keys : sides[0].keys.map((key) => (onPlane ? `${key}.cut` : key)),
    volumes: volumes.map((volume) => volume.tag),
    isSheet: sheets.length > 0,
    coatedBy: ownersOfExposed(face).find((solid) => impedances.includes(solid))?.index,
    ...(onPlane && { onPlane }),
    curves,
    area,
  };
}

/** A solid that a plane would leave nothing of. */
function refuseOutcast(solid: Solid, pieces: Piece[], halves: HalfSpace[]): void {
  const isBeyond = ({ bounds }: Piece, half: HalfSpace): boolean =>
    reachesBeyond(bounds, half) && !reachesBeyond(bounds, { ...half, side: -half.side });
  const own = pieces.filter((piece) => piece.solid === solid);
  const beyond = own.map((piece) => halves.find((half) => isBeyond(piece, half)));
  if (!beyond[0] || beyond.includes(undefined)) return;
  throw solid.site.error(
    beyond[0].type === 'ground'
      ? 'it lies wholly below the ground. Raise it, or lower the ground.'
      : `it lies wholly beyond the symmetry plane "${'xyz'[beyond[0].axis]}", where the image of the rest stands. Remove it.`,
  );
}

function refuseLoss(solid: Solid, pieces: Piece[], { volumes, faces }: Construction): void {
  const own = pieces.filter((piece) => piece.solid === solid);
  const kept = [...volumes.map(({ piece }) => piece), ...faces.flatMap(({ sheets }) => sheets)];
  if (kept.some((piece) => own.includes(piece))) return;
  const takers = pieces.filter(
    (piece) => piece.solid.index > solid.index && !isSheet(piece.shape) && boundsMeet(piece.bounds, own[0].bounds, 0),
  );
  if (isSheet(own[0].shape) || takers.length === 0)
    throw solid.site.error('nothing is left: it is too small beside the rest of the model. Enlarge it, or remove it.');
  const names = quoteAll([...new Set(takers.map((piece) => piece.solid.name))]);
  throw solid.site.error(`nothing is left, because later bodies take all its space (${names}). Move it after them.`);
}

function refuseLostCoat({ solid, layers }: Coat, { volumes }: Construction, faces: AssemblyFace[]): void {
  const isKept =
    layers.length > 0
      ? volumes.some(({ piece }) => layers[0].includes(piece))
      : faces.some(({ coatedBy }) => coatedBy === solid.index);
  if (isKept) return;
  throw solid.site
    .at('coating')
    .error('other bodies cover it all round, and a coating yields to them. Draw the coat as a solid, or remove it.');
}
