// A finding that points both at a key of the case and at a place in the model.
import type { Place } from '../../case/document.ts';
import type { Finding } from '../../errors.ts';
import type { Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { describePlace } from '../../mesh/place.ts';

export function findingAt(
  model: Pick<Model, 'unit'>,
  key: Place,
  place: Vector,
  cause: (where: string) => string,
): Finding {
  return { ...key.finding(cause(describePlace(place, model))), place };
}
