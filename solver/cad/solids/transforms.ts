// Where a solid's transforms put it and its copies.
import type { TransformEntry } from '../../case/schemas/geometry.ts';
import { LIMITS } from '../../limits.ts';
import { dot, minus, norm, times } from '../../math/vector.ts';
import { about, compose, IDENTITY, linear, rotation, scaling, vectorOf, type Affine } from './affine.ts';
import type { Fields } from './fields.ts';
import type { Copy } from './solid.ts';

/** Of the primitives in one solid, with all its arrays. OpenCASCADE's time grows as the square of it. */
export const MOST_COPIES = 1000;

export function readCopies(transforms: TransformEntry[], fields: Fields): Copy[] {
  if (transforms.length > LIMITS.transforms)
    throw fields.site.error(`${LIMITS.transforms} transforms are the limit. Merge some of them.`);
  let copies: Copy[] = [{ map: IDENTITY, numbers: [] }];
  transforms.forEach((transform, i) => {
    const maps = readMaps(transform, fields.at(i));
    if (copies.length * maps.length > MOST_COPIES) {
      const cause = `the arrays make ${copies.length * maps.length} copies`;
      throw fields.site.at(i).error(`${cause}. Lower the counts, to ${MOST_COPIES} in all.`);
    }
    const isArray = 'count' in transform || maps.length > 1;
    copies = maps.flatMap((outer, k) =>
      copies.map(({ map, numbers }) => ({
        map: compose(outer, map),
        numbers: isArray ? [...numbers, k + 1] : numbers,
      })),
    );
  });
  return copies;
}

function readMaps(transform: TransformEntry, fields: Fields): Affine[] {
  const { scope, site } = fields;
  if (transform.type === 'move') return [{ ...IDENTITY, origin: fields.point(transform.by, 'by') }];
  const count = 'count' in transform ? scope.integer(transform.count, 1, MOST_COPIES, site.at('count')) : 1;
  const coincide = (): Error => site.at('step').error('the copies lie on top of each other. Write another step.');
  if (transform.type === 'linearArray') {
    const step = fields.point(transform.step, 'step');
    if (count > 1 && norm(step) === 0) throw coincide();
    return Array.from({ length: count }, (_, k) => ({ ...IDENTITY, origin: times(step, k) }));
  }
  const centre = fields.point(transform.about, 'about');
  switch (transform.type) {
    case 'rotate':
      return [
        about(centre, rotation(fields.direction(transform.axis, 'axis'), fields.angle(transform.angle, 'angle'))),
      ];
    case 'scale': {
      const { factor } = transform;
      const along = (axis: number): number =>
        Array.isArray(factor)
          ? scope.positive(factor[axis], 'number', site.at('factor', axis))
          : scope.positive(factor, 'number', site.at('factor'));
      return [about(centre, scaling(vectorOf(along)))];
    }
    case 'mirror': {
      const normal = fields.direction(transform.normal, 'normal');
      const mirror = linear((x) => minus(x, times(normal, 2 * dot(x, normal))));
      return [...(transform.keep ? [IDENTITY] : []), about(centre, mirror)];
    }
    case 'circularArray': {
      const axis = fields.direction(transform.axis, 'axis');
      const step = transform.step === undefined ? 360 / count : fields.angle(transform.step, 'step');
      const angles = Array.from({ length: count }, (_, k) => k * step);
      if (angles.slice(1).some((angle) => Math.abs(Math.sin((angle * Math.PI) / 360)) < 1e-9)) throw coincide();
      return angles.map((angle) => about(centre, rotation(axis, angle)));
    }
  }
}
