// Where a port lies in a scene: its middle, the way across its gap, and the way into its guide.
import { bodyAssignment, surfaceAssignment } from '../../solver/case/assignments.ts';
import type { ListedPort } from '../../solver/case/port-list.ts';
import type { CaseDraft } from '../../solver/case/schema.ts';
import { cross, minus, norm, plus, times, unit, vectorAt, type Vector } from '../../solver/math/vector.ts';
import { directionBetween, joinContacts } from '../../solver/maxwell/ports/contacts.ts';
import type { Facets, Scene, SceneSurface } from '../../solver/results/scene.ts';
import { groupNamed } from '../model/groups.ts';
import { planesOf } from './plane-drawings.ts';
import { pick } from './ray-cast.ts';

export interface PortSite {
  surfaces: SceneSurface[];
  points: Vector[];
  centre: Vector;
  area: number;
  /** The middle and the normal of one of its triangles. */
  spot: Vector;
  normal: Vector;
}

/** Of the port's size: points that are closer are one. */
const TOUCHING = 1e-3;
const MOST_CROSSINGS = 100;

function cornersOf({ points, triangles }: Facets): Vector[][] {
  return Array.from({ length: triangles.length / 3 }, (_, i) =>
    [0, 1, 2].map((corner) => vectorAt(points, triangles[3 * i + corner])),
  );
}

export function siteOf(scene: Scene, { key }: ListedPort): PortSite | undefined {
  const parts = new Set<number | undefined>(groupNamed(scene, 2, key)?.parts);
  const surfaces = scene.surfaces.filter(({ part }) => parts.has(part));
  const corners = surfaces.flatMap(cornersOf);
  const facets = corners.map(([a, b, c]) => {
    const normal = cross(minus(b, a), minus(c, a));
    return { spot: times([a, b, c].reduce(plus), 1 / 3), normal: unit(normal), area: norm(normal) / 2 };
  });
  const area = facets.reduce((sum, facet) => sum + facet.area, 0);
  if (!(area > 0)) return undefined;
  const centre = facets.map((facet) => times(facet.spot, facet.area / area)).reduce(plus);
  return { ...facets.reduce((a, b) => (b.area > a.area ? b : a)), surfaces, points: corners.flat(), centre, area };
}

/** The direction that the solver gives a lumped port which names none. Undefined unless it has two contacts. */
export function automaticDirection(draft: CaseDraft, scene: Scene, site: PortSite): Vector | 'radial' | undefined {
  const size = Math.sqrt(site.area);
  const reach = site.points.reduce((most, point) => Math.max(most, norm(minus(point, site.centre))), 0);
  const nodes: Vector[] = [];
  const find = (point: Vector): number => nodes.findIndex((node) => norm(minus(node, point)) < TOUCHING * size);
  for (const point of site.points) if (find(point) < 0) nodes.push(point);

  const edgesOf = ({ points, edges }: Facets): string[] => {
    const numbers = new Int32Array(points.length / 3).map((_, i) => {
      const point = vectorAt(points, i);
      return norm(minus(point, site.centre)) < reach + TOUCHING * size ? find(point) : -1;
    });
    const found: string[] = [];
    for (let i = 0; i < edges.length; i += 2) {
      const [a, b] = [numbers[edges[i]], numbers[edges[i + 1]]];
      if (a >= 0 && b >= 0) found.push(`${Math.min(a, b)} ${Math.max(a, b)}`);
    }
    return found;
  };
  const conducts = (surface: SceneSurface): boolean =>
    !site.surfaces.includes(surface) &&
    !['open', 'pmc'].includes(surfaceAssignment(draft, scene, surface).value ?? 'open');
  const metal = new Set(scene.surfaces.filter(conducts).flatMap(edgesOf));
  // The ground, or an electric plane at which a half model ends, is a conductor too.
  const walls = planesOf(draft)
    .filter(({ type }) => type !== 'magnetic')
    .map(({ axis, at }) => nodes.map((node) => Math.sign(Math.trunc((node[axis] - at) / (TOUCHING * size)))))
    .filter((sides) => sides.includes(1) !== sides.includes(-1));
  const shared = [...new Set(site.surfaces.flatMap(edgesOf))]
    .map((name) => ({ name, ends: name.split(' ').map(Number) }))
    .filter(({ name, ends }) => metal.has(name) || walls.some((sides) => ends.every((end) => sides[end] === 0)))
    .map(({ ends }) => ends);
  const contacts = joinContacts(nodes.flat(), shared);
  return contacts.length > 1 ? directionBetween(contacts, size) : undefined;
}

/** The normal that points into the body behind a wave port. A ray that starts inside crosses its skin an odd number of times. */
export function inwardNormal(
  draft: CaseDraft,
  scene: Scene,
  { surfaces, spot, normal, area }: PortSite,
): Vector | undefined {
  const fillings = surfaces[0].bodies.filter((body) => bodyAssignment(draft, scene, body).value !== 'pec');
  if (fillings.length !== 1) return undefined;
  const body = fillings[0];
  const skin = scene.surfaces
    .filter(({ bodies }) => bodies.filter((each) => each === body).length === 1)
    .map((shape) => ({ key: '', shape, paint: '', describe: () => '' }));
  const step = times(normal, TOUCHING * Math.sqrt(area));
  let [origin, crossings] = [spot, 0];
  for (; crossings < MOST_CROSSINGS; crossings++) {
    const hit = pick(skin, { origin: plus(origin, step), direction: normal });
    if (!hit) break;
    origin = hit.point;
  }
  return times(normal, crossings % 2 === 1 ? 1 : -1);
}
