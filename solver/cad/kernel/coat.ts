// How each coating is made: as volumes, or else as a surface impedance.
import type { Finding } from '../../errors.ts';
import type { Work } from '../assembly.ts';
import { extentOf } from '../solids/affine.ts';
import type { Coating, Solid } from '../solids/solid.ts';
import { construct } from './construct.ts';
import { grow, NoOffset, showsOnSheet, takesAway, type Growth } from './grow.ts';
import type { Piece } from './pieces.ts';
import { boundsOfShape, isSheet } from './shape.ts';

/** Of the body's size. The elements in a thinner coat would be too many or too flat. */
const THINNEST = 1 / 500;

export interface Coat {
  solid: Solid;
  /** The pieces of each layer, from the body outwards. An impedance has none. */
  layers: Piece[][];
  notice: Finding;
}

/** `bodies` are the solid's own pieces. */
export async function planCoat(solid: Solid, coating: Coating, bodies: Piece[], work: Work): Promise<Coat> {
  if (coating.as === 'impedance') return impedance(solid, 'as asked');
  const depths = coating.layers.map((_, i, all) =>
    all.slice(0, i + 1).reduce((sum, layer) => sum + layer.thickness, 0),
  );
  if (coating.as === 'auto' && depths[depths.length - 1] < THINNEST * extentOf(bodies[0].bounds))
    return impedance(solid, `because it is thinner than 1/${1 / THINNEST} of the body`);
  try {
    const shows = await findShowing(bodies, work);
    const layers = coating.layers.map(({ material }, i) =>
      bodies.map((body): Piece => {
        const shape = grow(body.shape, { distance: depths[i], shows: shows(body) });
        if (!shape) throw new NoOffset('nothing is left of its offset');
        const keys = body.keys.map((key) => `${key}.coat${i + 1}`);
        return { solid, shape, keys, material, bounds: boundsOfShape(shape) };
      }),
    );
    const names = layers.map(([{ keys }]) => JSON.stringify(keys.at(-1))).join(', ');
    return { solid, layers, notice: noticeOn(solid, `the coating is made of real volumes: ${names}.`) };
  } catch (error) {
    if (!(error instanceof NoOffset)) throw error;
    return withoutVolumes(solid, error.message);
  }
}

/** Falls back on an impedance, if the case allows it. */
export function withoutVolumes(solid: Solid, reason: string): Coat {
  if (solid.coating?.as !== 'volume') return impedance(solid, `because ${reason}`);
  const cure = 'Write "auto" for a surface impedance, or draw the coat as a larger solid before this one.';
  throw solid.site.at('coating', 'as').error(`the coating cannot be a volume, because ${reason}. ${cure}`);
}

function impedance(solid: Solid, why: string): Coat {
  return { solid, layers: [], notice: noticeOn(solid, `the coating is a surface impedance, ${why}.`) };
}

function noticeOn({ site }: Solid, message: string): Finding {
  return site.at('coating').error(message).findings[0];
}

/** Only the bare body, once built, tells which faces a subtraction has left on it. */
async function findShowing(bodies: Piece[], work: Work): Promise<(body: Piece) => Growth['shows']> {
  const [{ shape }] = bodies;
  if (isSheet(shape)) return (body) => (leaf, face) => showsOnSheet(body.shape, leaf, face);
  const origins = takesAway(shape) ? (await construct(bodies, work)).faces.flatMap((face) => face.origins) : [];
  return () => (leaf, face) => origins.some((origin) => origin.leaf === leaf && origin.name === face);
}
