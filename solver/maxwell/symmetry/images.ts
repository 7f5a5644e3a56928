// The images of the boundary elements. They have no unknowns of their own: J is mirrored as a polar vector and M as an
// axial one, and both change sign in an electric plane. A sheet that lies in a plane coincides with its image, and each
// of the two carries half of its current.
import { TERM_SIZE, type Patches } from '../../bem/patches.ts';
import { buildExpansion, type Expansion, type Surface, type Term } from '../../bem/surface.ts';
import type { MirrorPlane } from '../../mesh/mirror-plane.ts';
import { sharedFloat64, sharedInt32, sharedUint8 } from '../../parallel/shared.ts';
import type { Cut } from '../domain.ts';
import { reflect } from './mirror.ts';
import { signOf } from './planes.ts';

/** The triangles come image by image, and their vertices are nodes of the whole model. */
export function mirrorPatches(given: Patches, planes: MirrorPlane[], { whole }: Cut): Patches {
  const images = whole.nodes.length;
  const patches = {
    count: images * given.count,
    order: given.order,
    vertices: sharedInt32(whole.nodes.flatMap((numbers) => Array.from(given.vertices, (node) => numbers[node]))),
    coefficients: sharedFloat64(images * given.coefficients.length),
    balls: sharedFloat64(images * given.balls.length),
    bends: sharedFloat64(images * given.count),
  };
  const perTriangle = given.coefficients.length / given.count;
  for (let image = 0; image < images; image++) {
    for (const key of ['coefficients', 'balls', 'bends'] as const)
      patches[key].set(given[key], image * given[key].length);
    for (let triangle = image * given.count; triangle < (image + 1) * given.count; triangle++) {
      reflect(patches.balls, 4 * triangle, planes, image, true);
      for (let at = 0; at < perTriangle; at += TERM_SIZE) {
        for (const part of [0, 3, 6])
          reflect(patches.coefficients, perTriangle * triangle + at + part, planes, image, at + part === 0);
      }
    }
  }
  return patches;
}

function termsOf({ start, local, unknown, sign, side }: Expansion, triangle: number): Term[] {
  return Array.from({ length: start[triangle + 1] - start[triangle] }, (_, i) => {
    const term = start[triangle] + i;
    return { local: local[term], unknown: unknown[term], sign: sign[term], side: side[term] };
  });
}

/** `patches` are those of `mirrorPatches`. A mirror turns the normal ∂x/∂u × ∂x/∂v round. */
export function withImages(surface: Surface, patches: Patches, { whole, electric }: Cut): Surface {
  const [images, { count }] = [whole.nodes.length, surface.patches];
  const mirror = (expansion: Expansion, flipping: number): Expansion =>
    buildExpansion(
      Array.from({ length: patches.count }, (_, triangle) => {
        const image = Math.floor(triangle / count);
        return termsOf(expansion, triangle % count).map((term) => ({
          ...term,
          sign: term.sign * signOf(image & flipping),
          side: term.side * signOf(image),
        }));
      }),
    );
  return {
    ...surface,
    patches,
    images,
    order: sharedUint8(Array.from({ length: patches.count }, (_, triangle) => surface.order[triangle % count])),
    electric: mirror(surface.electric, electric),
    magnetic: mirror(surface.magnetic, ~electric),
  };
}

/** Where an unknown of one of `count` classes lies in their sum. The dampers of all come last. */
export function stackedRow({ size, damperCount }: Surface, count: number, parity: number, unknown: number): number {
  const currents = size - damperCount;
  return unknown < currents
    ? parity * currents + unknown
    : count * currents + parity * damperCount + unknown - currents;
}

/** The sum of the classes, which have the same triangles and size. It can carry any current on the whole model. */
export function stackSurfaces(classes: Surface[]): Surface {
  const [first] = classes;
  const stack = (kind: 'electric' | 'magnetic'): Expansion =>
    buildExpansion(
      Array.from(first.order, (_, triangle) =>
        classes.flatMap((surface, parity) =>
          termsOf(surface[kind], triangle).map((term) => ({
            ...term,
            unknown: stackedRow(first, classes.length, parity, term.unknown),
          })),
        ),
      ),
    );
  const [size, damperCount] = [classes.length * first.size, classes.length * first.damperCount];
  return { ...first, size, damperCount, electric: stack('electric'), magnetic: stack('magnetic') };
}
