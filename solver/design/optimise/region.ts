// The trust region: a ball round the best point, within the bounds and the constraints that take no solve.
import { axesOf, distance, dot, moved, type Coordinates } from './coordinates.ts';
import { minimise, type Limits } from './ellipsoid.ts';
import { violationOf, type Score, type Trial } from './problem.ts';

/** The share of its gain that a step gives up to be short. It picks the nearest of points that are equally good. */
const THRIFT = 0.005;
/** A coordinate within this share of the radius from a bound is put on it. */
const SNAP = 2e-3;

export class Region {
  private readonly centre: Coordinates;
  private readonly radius: number;
  private readonly barriers: Limits;
  private readonly limits: Limits[];

  constructor(centre: Coordinates, radius: number, barriers: Limits) {
    [this.centre, this.radius, this.barriers] = [centre, radius, barriers];
    const walls: Limits = (x) => [distance(x, centre) - radius, ...x.map((each) => Math.max(-each, each - 1))];
    this.limits = [walls, barriers];
  }

  allows(x: Coordinates): boolean {
    return x.every((each) => each >= 0 && each <= 1) && this.barriers(x).every((excess) => excess <= 0);
  }

  /** The least cost within the constraints, or the least violation if they cannot be met here. */
  best(score: (x: Coordinates) => Score): Coordinates {
    const { centre, radius, limits } = this;
    const violation = (x: Coordinates): number => violationOf(score(x));
    const isConstrained = score(centre).excesses.length > 0;
    const all = isConstrained ? [...limits, (x: Coordinates) => [violation(x)]] : limits;
    const first = minimise(centre, radius, all, (x) => score(x).cost);
    const [kept, cost] = first.kept === all.length ? [all, (x: Coordinates) => score(x).cost] : [limits, violation];
    const [gain, length] = [Math.abs(cost(centre) - first.value), distance(first.x, centre)];
    if (length === 0) return centre;
    const thrifty = (x: Coordinates): number => cost(x) + THRIFT * gain * (distance(x, centre) / length) ** 2;
    const second = minimise(centre, length, kept, thrifty);
    return this.snapped(second.kept === kept.length && second.value < thrifty(first.x) ? second.x : first.x);
  }

  /** The allowed point that is nearest to the centre and keeps these limits too. */
  nearest(...more: Limits[]): Coordinates | undefined {
    const limits = [...this.limits, ...more];
    const { x, kept } = minimise(this.centre, this.radius, limits, (near) => distance(near, this.centre));
    return kept === limits.length ? x : undefined;
  }

  /**
   * Points along the directions in which nothing tells the slope at the centre. A point does if it lies out along one by
   * the share `least` of max(radius, distance² / radius). The `known` axes need none.
   */
  probes(trials: Trial[], failures: Coordinates[], known: number[], least: number): Coordinates[] {
    const { centre, radius } = this;
    const axes = axesOf(centre.length);
    const basis = known.map((axis) => axes[axis]);
    const rest = (v: Coordinates): Coordinates => basis.reduce((left, unit) => moved(left, -dot(left, unit), unit), v);
    const poise = (v: Coordinates): number => Math.hypot(...rest(v)) / Math.max(radius, dot(v, v) / radius);
    const add = (v: Coordinates): void => void basis.push(unitOf(rest(v)));
    const [offsets, probes] = [trials.map(({ x }) => moved(x, -1, centre)), [] as Coordinates[]];
    const isNew = (x: Coordinates): boolean =>
      failures.every((failure) => distance(x, failure) > radius / 4) &&
      trials.every((trial) => distance(x, trial.x) > radius / 20);
    while (basis.length < centre.length) {
      const offset = largest(offsets, poise);
      if (poise(offset) >= least) {
        add(offset);
        continue;
      }
      const direction = unitOf(rest(largest(axes, (axis) => Math.hypot(...rest(axis)))));
      const probe = this.farthest(direction, isNew, least);
      if (probe) probes.push(probe);
      add(direction);
    }
    return probes;
  }

  /** Along a direction or against it. */
  private farthest(direction: Coordinates, isNew: (x: Coordinates) => boolean, least: number): Coordinates | undefined {
    const { centre, radius, limits } = this;
    const reach = (x: Coordinates): number => dot(direction, moved(x, -1, centre));
    const signs = reach(centre.map(() => 0.5)) >= 0 ? [1, -1] : [-1, 1];
    const straight = signs
      .map((sign) => moved(centre, sign * radius, direction))
      .find((x) => this.allows(x) && isNew(x));
    if (straight) return straight;
    const bent = signs
      .map((sign) => this.snapped(minimise(centre, radius, limits, (x) => -sign * reach(x)).x))
      .filter((x) => isNew(x) && Math.abs(reach(x)) > 1.1 * least * radius);
    return bent.length > 0 ? largest(bent, (x) => Math.abs(reach(x))) : undefined;
  }

  private snapped(x: Coordinates): Coordinates {
    const near = SNAP * distance(x, this.centre);
    return x.reduce((kept, each, i) => {
      const onBound = kept.with(i, Math.round(each));
      return Math.abs(each - onBound[i]) < near && this.allows(onBound) ? onBound : kept;
    }, x);
  }
}

/** The point itself if it keeps to the barriers, and else the nearest in the cube that does. */
export function allowedNear(x: Coordinates, barriers: Limits): Coordinates | undefined {
  const cube = new Region(x, Math.sqrt(x.length), barriers);
  return cube.allows(x) ? x : cube.nearest();
}

const unitOf = (v: Coordinates): number[] => v.map((each) => each / Math.hypot(...v));

function largest<Item>(items: Item[], size: (item: Item) => number): Item {
  const sizes = items.map(size);
  return items[sizes.indexOf(Math.max(...sizes))];
}
