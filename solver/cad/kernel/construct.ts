// Builds pieces with Gmsh, and works out which of them each volume and each face has come from.
import type { Vector } from '../../math/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Work } from '../assembly.ts';
import { boundsMeet, extentOf } from '../solids/affine.ts';
import type { UnitCell } from './cell.ts';
import { encloses, facetsByFace, type Facets } from './facets.ts';
import { inspect, listsByKey, StepError, type Inspection } from './inspect.ts';
import { covers, faceAt, majority } from './locate.ts';
import type { Piece } from './pieces.ts';
import { unitFor } from './script.ts';
import { isSheet, leavesOf, type Leaf } from './shape.ts';
import { liesIn, type HalfSpace } from './trim.ts';
import { drawnBounds, MODEL_FILE, NUDGE, writeModel } from './write-model.ts';

export interface BuiltVolume {
  tag: number;
  piece: Piece;
  /** In m³. */
  volume: number;
}

export interface BuiltFace {
  tag: number;
  /** The same one twice for a sheet inside it. */
  volumes: BuiltVolume[];
  /** The sheets that lie here, the latest first. */
  sheets: Piece[];
  /** The faces of primitives that it is part of. */
  origins: { piece: Piece; leaf: Leaf; name: string }[];
  curves: number[];
  /** In m². */
  area: number;
  /** A point on it. */
  place: Vector;
  /** Whether it lies in the ground or in a symmetry plane. */
  onPlane: boolean;
}

export interface Construction {
  model: Uint8Array;
  metres: number;
  skin: Mesh;
  volumes: BuiltVolume[];
  faces: BuiltFace[];
}

/** Many of OpenCASCADE's failures are accidents of rounding, so a step that fails is tried again in another unit. */
export async function construct(
  pieces: Piece[],
  work: Work,
  halves: HalfSpace[] = [],
  cell?: UnitCell,
): Promise<Construction> {
  const metres = unitFor(drawnBounds(pieces, cell));
  try {
    return await constructIn(metres, pieces, halves, work, cell);
  } catch (error) {
    if (!(error instanceof StepError) || error.isEmpty) throw error;
    return constructIn(0.3 * metres, pieces, halves, work, cell);
  }
}

async function constructIn(
  metres: number,
  pieces: Piece[],
  halves: HalfSpace[],
  work: Work,
  cell?: UnitCell,
): Promise<Construction> {
  const script = writeModel(pieces, metres, halves, cell);
  const { rows, skin, files } = await inspect(script, [MODEL_FILE], work);
  const owners = traceVolumes(rows);
  const volumes = rows.volume.map(([tag, size], i) => ({ tag, piece: pieces[owners[i]], volume: size * metres ** 3 }));
  const byTag = new Map(volumes.map((volume) => [volume.tag, volume]));
  const facets = facetsByFace(skin);
  const facetsOf = (tag: number): Facets => facets.get(tag) as Facets;
  const [walls, curves] = [listsByKey(rows.wall), listsByKey(rows.curve)];
  const sides = listsByKey(rows.wall.map(([volume, face]) => [face, volume]));
  const latestFirst = pieces.toReversed();
  // The formulas know the piece even where it is thin and curved, and the mesh is asked only which part of it.
  const volumeAt = (point: Vector): BuiltVolume | undefined => {
    const owner = latestFirst.find(
      (piece) => !isSheet(piece.shape) && isNear(piece, point) && covers(piece.shape, point),
    );
    const parts = volumes.filter(({ piece }) => piece.shape === owner?.shape);
    return parts.length === 1
      ? parts[0]
      : parts.find(({ tag }) => encloses((walls.get(tag) ?? []).map(facetsOf), point));
  };
  const allSheets = latestFirst.filter(({ shape }) => isSheet(shape));

  const faces = rows.face.map(([tag, area]): BuiltFace => {
    const { samples } = facetsOf(tag);
    const bounded = (sides.get(tag) ?? []).flatMap((volume) => byTag.get(volume) ?? []);
    const host = bounded.length === 0 ? majority(samples, volumeAt) : undefined;
    const onPlane = halves.some((half) => liesIn(samples, half));
    if (bounded.length === 1 && !onPlane) refuseOverlap(bounded[0].piece, pieces, samples);
    const sheets = findSheets(allSheets, samples, bounded.length === 0);
    const neighbours = bounded.map(({ piece }) => piece).filter(({ material }) => material === undefined);
    const owners = new Set([...sheets, ...neighbours.sort((a, b) => b.solid.index - a.solid.index)]);
    const origins = [...owners].flatMap((piece) => findOrigins(piece, samples));
    const measures = { curves: [...new Set(curves.get(tag))], area: area * metres ** 2, place: samples[0] };
    return { tag, volumes: host ? [host, host] : bounded, sheets, origins, onPlane, ...measures };
  });
  return { model: files[MODEL_FILE], metres, skin, volumes, faces };
}

/** OpenCASCADE can miss an overlap without a word. Then a face with nothing beyond it lies within another piece. */
function refuseOverlap(own: Piece, pieces: Piece[], samples: Vector[]): void {
  const isWithin = (piece: Piece, point: Vector): boolean =>
    isNear(piece, point) &&
    covers(piece.shape, point) &&
    leavesOf(piece.shape).every((leaf) => faceAt(leaf, point) === undefined);
  const other = pieces.find((piece) => piece.shape !== own.shape && samples.every((point) => isWithin(piece, point)));
  if (!other) return;
  const coatOf = [own, other].find(({ material }) => material !== undefined)?.solid;
  const task = `cut it and ${JSON.stringify(other.solid.name)} apart`;
  throw new StepError({ solid: own.solid, coatOf, task, cure: NUDGE });
}

function isNear({ bounds }: Piece, point: Vector): boolean {
  return boundsMeet(bounds, { min: point, max: point }, 0.02 * extentOf(bounds));
}

/** A face that bounds no volume is some sheet's, however thin it is and however its samples stray. */
function findSheets(sheets: Piece[], samples: Vector[], mustBeOne: boolean): Piece[] {
  const isOn = (sheet: Piece) => (point: Vector) => isNear(sheet, point) && covers(sheet.shape, point);
  const found = sheets.filter((sheet) => majority(samples, isOn(sheet)));
  return found.length > 0 || !mustBeOne ? found : sheets.filter((sheet) => samples.some(isOn(sheet))).slice(0, 1);
}

function findOrigins(piece: Piece, samples: Vector[]): BuiltFace['origins'] {
  return leavesOf(piece.shape).flatMap((leaf) => {
    const name = majority(samples, (point) => faceAt(leaf, point, piece.body));
    return name ? { piece, leaf, name } : [];
  });
}

/** The piece of each volume. Saving the model renumbers them, but keeps their measures. */
function traceVolumes({ piece: wholes, part: parts, volume: volumes }: Inspection['rows']): number[] {
  const owners = new Map(wholes.map(([tag, , piece]) => [tag, piece]));
  const fragments = parts.filter(([tag]) => !owners.has(tag));
  const cut = wholes.filter(([tag]) => !parts.some(([other]) => other === tag)).sort(([a], [b]) => a - b);
  // The fragments come in the order of the volumes that sheets have cut up, and add up to them.
  cut.forEach(([, size, piece], i) => {
    const spared = cut.length - 1 - i;
    for (let rest = size; fragments.length > spared;) {
      const [tag, taken] = fragments[0];
      if (rest < size && spared > 0 && (rest < taken / 2 || fragments.length <= 2 * spared)) break;
      owners.set(tag, piece);
      rest -= taken;
      fragments.shift();
    }
  });
  return volumes.map(([, size, ...box]) => {
    const misfits = parts.map(([, otherSize, ...otherBox]) =>
      box.reduce((sum, x, k) => sum + Math.abs(x - otherBox[k]), Math.abs(Math.cbrt(size) - Math.cbrt(otherSize))),
    );
    return owners.get(parts[misfits.indexOf(Math.min(...misfits))][0]) as number;
  });
}
