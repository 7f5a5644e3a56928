// Evaluates the keys of one entry, and blames each for its own faults.
import type { Value } from '../../case/schema.ts';
import type { Scope, Site } from '../../case/scope.ts';
import { InputError } from '../../errors.ts';
import { norm, unit, type Vector } from '../../math/vector.ts';
import { apply, vectorOf, type Affine } from './affine.ts';

type Key = string | number;
type Triple = readonly [Value, Value, Value];

export class Fields {
  readonly scope: Scope;
  readonly site: Site;

  constructor(scope: Scope, site: Site) {
    this.scope = scope;
    this.site = site;
  }

  at(...keys: Key[]): Fields {
    return new Fields(this.scope, this.site.at(...keys));
  }

  length(value: Value, ...keys: Key[]): number {
    return this.scope.number(value, 'length', this.site.at(...keys));
  }

  /** A length above zero, or from zero. */
  size(value: Value, keys: Key[], { mayBeZero = false } = {}): number {
    const size = this.length(value, ...keys);
    if (size > 0 || (mayBeZero && size === 0)) return size;
    const shown = Number((size / this.scope.metres).toPrecision(6));
    const cure = mayBeZero ? 'zero or more' : 'a length above zero';
    throw this.site.at(...keys).error(`"${keys[0]}" comes to ${shown}. Write ${cure}.`);
  }

  sizes(values: Triple, key: string): Vector {
    return vectorOf((axis) => this.size(values[axis], [key, axis]));
  }

  point(values: Triple, key: string): Vector {
    return vectorOf((axis) => this.length(values[axis], key, axis));
  }

  angle(value: Value, key: string): number {
    return this.scope.number(value, 'angle', this.site.at(key));
  }

  /** Of unit length. Its components may be numbers or lengths. */
  direction(values: Triple, key: string): Vector {
    const vector = this.point(values, key);
    if (norm(vector) === 0) throw this.site.at(key).error(`"${key}" has no direction. Write one such as [0, 0, 1].`);
    return unit(vector);
  }
}

/** Reads a shape in its own axes. The places of its faults go where `map` puts the shape. */
export function withPlacesMoved<Result>(read: () => Result, map: () => Affine): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.findings.map((each) => (each.place ? { ...each, place: apply(map(), each.place) } : each)),
    );
  }
}
