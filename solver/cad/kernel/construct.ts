// Builds pieces with Gmsh, and works out which of them each volume and each face has come from.
import type { Vector } from '../../math/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Work } from '../assembly.ts';
import { boundsMeet, extentOf } from '../solids/affine.ts';
import { encloses, facetsByFace, type Facets } from './facets.ts';
import { inspect, listsByKey, type Inspection } from './inspect.ts';
import { covers, faceAt, majority } from './locate.ts';
import { isSheet, leavesOf, type Leaf } from './shape.ts';
import { MODEL_FILE, writeModel, type Piece } from './write-model.ts';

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
}

export interface Construction {
  model: Uint8Array;
  metres: number;
  skin: Mesh;
  volumes: BuiltVolume[];
  faces: BuiltFace[];
}

export async function construct(pieces: Piece[], work: Work): Promise<Construction> {
  const script = writeModel(pieces);
  const { metres } = script;
  const { rows, skin, files } = await inspect(script, [MODEL_FILE], work);
  const owners = traceVolumes(rows);
  const volumes = rows.volume.map(([tag, size], i) => ({ tag, piece: pieces[owners[i]], volume: size * metres ** 3 }));
  const byTag = new Map(volumes.map((volume) => [volume.tag, volume]));
  const facets = facetsByFace(skin);
  const facetsOf = (tag: number): Facets => facets.get(tag) as Facets;
  const [walls, curves] = [listsByKey(rows.wall), listsByKey(rows.curve)];
  const sides = listsByKey(rows.wall.map(([volume, face]) => [face, volume]));
  const volumeAt = (point: Vector): BuiltVolume | undefined =>
    volumes.find(({ tag, piece }) => isNear(piece, point) && encloses((walls.get(tag) ?? []).map(facetsOf), point));
  const allSheets = pieces.filter(({ shape }) => isSheet(shape)).reverse();

  const faces = rows.face.map(([tag, area]): BuiltFace => {
    const { samples } = facetsOf(tag);
    const bounded = (sides.get(tag) ?? []).flatMap((volume) => byTag.get(volume) ?? []);
    const host = bounded.length === 0 ? majority(samples, volumeAt) : undefined;
    const sheets = findSheets(allSheets, samples, bounded.length === 0);
    const neighbours = bounded.map(({ piece }) => piece).filter(({ material }) => material === undefined);
    const owners = new Set([...sheets, ...neighbours.sort((a, b) => b.solid.index - a.solid.index)]);
    const origins = [...owners].flatMap((piece) => findOrigins(piece, samples));
    const measures = { curves: [...new Set(curves.get(tag))], area: area * metres ** 2, place: samples[0] };
    return { tag, volumes: host ? [host, host] : bounded, sheets, origins, ...measures };
  });
  return { model: files[MODEL_FILE], metres, skin, volumes, faces };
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
