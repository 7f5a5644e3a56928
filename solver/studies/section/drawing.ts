// The outline of a case with the names of what it is made of. It is plain data, which a result folder keeps.
import type { CutPlane } from '../../cad/cut.ts';
import type { Case } from '../../case/read.ts';
import type { BoundaryEntry } from '../../case/schema.ts';
import { InputError, type Finding } from '../../errors.ts';
import { FREE, METAL, type Piece } from '../../section/model.ts';
import { hollowsOf, outlineOf, type LooseCurve } from '../../section/outline.ts';
import { findingAt } from '../model/finding-at.ts';
import { typeOf } from '../solids/assignments.ts';
import { inSpace } from './plane.ts';

export interface Drawing {
  format: 1;
  plane: CutPlane;
  pieces: Piece[];
  /** What the sides and the walls of the pieces stand for. A wall has the key of `boundaries` that gave it, if any. */
  materials: string[];
  walls: { key?: string; entry: BoundaryEntry }[];
}

export interface Drawn {
  drawing: Drawing;
  notices: Finding[];
  warnings: Finding[];
}

/** A curve of the cut, before its sides are known. */
export type Stroke = Omit<LooseCurve, 'wall'> & { wall?: Drawing['walls'][number] };

const FAULTS = {
  open: (where: string) => `the outline of a body is open at ${where}. Close the gap, or move the plane a little.`,
  crossing: (where: string) =>
    `the outline crosses itself at ${where}. Part the curves there, or join them in a point.`,
};

/** `materialOf` names what fills a body. With `metalHollows`, the unnamed wall of what nothing fills is metal. */
export function draw(
  given: Case,
  plane: CutPlane,
  strokes: Stroke[],
  materialOf: (body: number) => string,
  metalHollows: boolean,
): Drawn {
  const at = given.place.at('geometry');
  const [walls, materials]: [Drawing['walls'], string[]] = [[], []];
  const numberOfWall = (wall: Drawing['walls'][number]): number => {
    const known = walls.findIndex(({ entry }) => JSON.stringify(entry) === JSON.stringify(wall.entry));
    return known < 0 ? walls.push(wall) - 1 : known;
  };
  const regionOf = (body: number): number => {
    const name = body === FREE ? undefined : materialOf(body);
    if (name === undefined || (name === 'air' && !Object.hasOwn(given.file.materials, name))) return FREE;
    if (name === 'pec') return METAL;
    return materials.includes(name) ? materials.indexOf(name) : materials.push(name) - 1;
  };
  const missed = given.place.at('study', 'at').error('the plane meets nothing that scatters. Move it into the model.');
  if (strokes.length === 0) throw missed;
  const curves = strokes.map((stroke, wall) => ({ ...stroke, wall }));
  const outline = outlineOf(
    curves,
    (fault, place) => new InputError(findingAt(given, at, inSpace(plane, place), FAULTS[fault])),
  );
  const bare = new Set((metalHollows ? hollowsOf(outline) : []).flat().filter(({ wall = 0 }) => !strokes[wall].wall));

  const pieces = outline.flatMap((piece): Piece[] => {
    const [{ curve, ends, wall: stroke = 0 }, [left, right]] = [piece, piece.sides.map(regionOf)];
    const stated = strokes[stroke].wall;
    const passes = !stated || ['open', 'sheet'].includes(typeOf(stated.entry));
    const wall = bare.has(piece) || (passes && [left, right].includes(METAL)) ? { entry: 'pec' as const } : stated;
    const isWall = wall !== undefined && typeOf(wall.entry) !== 'open';
    if (left === right && (!isWall || left === METAL)) return [];
    return [{ curve, ends, sides: [left, right], ...(isWall && { wall: numberOfWall(wall) }) }];
  });
  if (pieces.length === 0) throw missed;
  const notices = [...bare]
    .slice(0, 1)
    .map(({ curve }) =>
      findingAt(
        given,
        given.place.at('boundaries'),
        inSpace(plane, curve[0]),
        (where) =>
          `the unnamed wall of an unmeshed void, at ${where}, is taken as metal. For a void of air, make its wall "open".`,
      ),
    );
  return { drawing: { format: 1, plane, pieces, materials, walls }, notices, warnings: [] };
}
