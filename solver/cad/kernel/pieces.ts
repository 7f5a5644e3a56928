// The bodies and sheets of a case, copy by copy.
import { gather } from '../../errors.ts';
import { moveBounds, type Bounds } from '../solids/affine.ts';
import type { Solid } from '../solids/solid.ts';
import { boundsOfShape, isSheet, mapOf, type Shape } from './shape.ts';

/** A copy of a body or a sheet, or a body grown to the outside of one layer of its coat. */
export interface Piece {
  solid: Solid;
  shape: Shape;
  /** The narrowest first. */
  keys: string[];
  bounds: Bounds;
  /** Which of the bodies of an imported file it is. */
  body?: number;
  material?: string;
}

/** The shapes have their surveys. */
export function piecesOf(shapes: Shape[]): Piece[] {
  const firstCopies = shapes.filter((shape, i) => shape.solid !== shapes[i - 1]?.solid);
  gather(firstCopies.map((shape) => () => refuseMixtures(shape)));
  return shapes.flatMap((shape): Piece[] => {
    const { solid, names } = shape;
    if (!('form' in shape) || !shape.survey || shape.survey.bodies.length < 2)
      return [{ solid, shape, keys: names, bounds: boundsOfShape(shape) }];
    return shape.survey.bodies.map((bounds, body) => {
      const keys = [...names.map((name) => `${name}.body${body + 1}`), ...names];
      return { solid, shape, keys, body, bounds: moveBounds(mapOf(shape), bounds) };
    });
  });
}

function refuseMixtures(shape: Shape): void {
  if ('form' in shape) return;
  const { solid, operation, children } = shape;
  children.forEach(refuseMixtures);
  const [sheet, body] = [children.find(isSheet), children.find((child) => !isSheet(child))];
  if (!sheet || !body || operation === 'intersect' || (operation === 'subtract' && sheet === children[0])) return;
  const [sheetName, bodyName] = [sheet, body].map((child) => JSON.stringify(child.solid.name));
  const verb = operation === 'union' ? 'be joined to' : 'be taken from';
  throw solid.site
    .at('of', children.indexOf(sheet))
    .error(`the sheet ${sheetName} cannot ${verb} the body ${bodyName}. Leave it out: it is embedded all the same.`);
}
