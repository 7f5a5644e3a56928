// A scene without the ball of air that was added round its solids, which would dwarf them. This file runs in the browser too.
import type { Vector } from '../math/vector.ts';
import { ADDED_AIR, type Scene, type SceneSurface } from '../results/scene.ts';

export function withoutAddedAir(scene: Scene): Scene {
  const partsOf = (dimension: 2 | 3, isAir: boolean): Set<number | undefined> =>
    new Set(
      scene.groups
        .filter((group) => group.dimension === dimension && group.physical && group.key.startsWith(ADDED_AIR) === isAir)
        .flatMap(({ parts }) => parts),
    );
  const [air, named] = [partsOf(3, true), partsOf(2, false)];
  const isOutside = ({ bodies, part }: SceneSurface): boolean =>
    bodies.length === 1 && air.has(bodies[0]) && !named.has(part);
  const surfaces = scene.surfaces.filter((surface) => !isOutside(surface));
  if (surfaces.length === scene.surfaces.length || surfaces.length === 0) return scene;
  const corner = (pick: (a: number, b: number) => number, start: number): Vector => {
    const found: [number, number, number] = [start, start, start];
    for (const { points } of surfaces) points.forEach((x, at) => (found[at % 3] = pick(found[at % 3], x)));
    return found;
  };
  return { ...scene, surfaces, bounds: { min: corner(Math.min, Infinity), max: corner(Math.max, -Infinity) } };
}
