// The ports and lumped elements in the view: each with its number, its direction and its reference plane.
import { listPorts, PORT_KINDS, type ListedPort } from '../../solver/case/port-list.ts';
import type { CaseDraft, Value } from '../../solver/case/schema.ts';
import { cross, dot, minus, norm, plus, times, unit, type Vector } from '../../solver/math/vector.ts';
import type { Facets, Scene } from '../../solver/results/scene.ts';
import { groupNamed, itemOf } from '../model/groups.ts';
import { portItem } from '../model/ports.ts';
import { outcomeOf, scopeOf } from '../model/values.ts';
import { capitalised } from '../model/wording.ts';
import type { Sphere } from './camera.ts';
import type { Drawing } from './drawing.ts';
import { rimOf } from './face-drawings.ts';
import { automaticDirection, inwardNormal, siteOf, type PortSite } from './port-geometry.ts';
import { arrow, type Figure } from './set-up-drawings.ts';

/** In radii of the model. A gap is often far too small to be seen. */
const SHORTEST_ARROW = 0.22;
const ARROW_THICKNESS = 0.042;
/** It stands out against every port, against metal, and in both themes. */
const ARROW_COLOUR = '#6a4df0';
const DARK_COLOURS = { lumped: '#c2301c', wave: '#12843d', element: '#128a9b' };

type Span = [from: Vector, to: Vector];

interface Marks {
  arrows: Span[];
  planes: Pick<Facets, 'points' | 'triangles'>[];
}

/** A length comes in the case's unit. Not a number if it cannot be read. */
function numberOf(draft: CaseDraft, value: Value, kind: 'number' | 'length'): number {
  const read = outcomeOf(
    scopeOf(draft),
    (scope, site) => scope.number(value, kind, site) / (kind === 'length' ? scope.metres : 1),
  );
  return read.value ?? NaN;
}

function givenDirection(draft: CaseDraft, { entry: { direction } }: ListedPort): Vector | 'radial' | undefined {
  if (!Array.isArray(direction)) return direction === 'radial' ? direction : undefined;
  const [x, y, z] = direction.map((part) => numberOf(draft, part, 'number'));
  return norm([x, y, z]) > 0 ? [x, y, z] : undefined;
}

function across({ points, centre }: PortSite, direction: Vector, shortest: number): Span {
  const along = unit(direction);
  const half = points.reduce((most, point) => Math.max(most, dot(minus(point, centre), along)), shortest / 2);
  return [plus(centre, times(along, -half)), plus(centre, times(along, half))];
}

/** From the outer conductor to the inner one. */
function spokes({ points, centre, spot, normal }: PortSite, shortest: number): Span[] {
  const inner = points.reduce((least, point) => Math.min(least, norm(minus(point, centre))), Infinity);
  const outer = points.reduce((most, point) => Math.max(most, norm(minus(point, centre))), inner + shortest / 2);
  const first = unit(minus(spot, centre));
  return [first, cross(normal, first)]
    .flatMap((way) => [way, times(way, -1)])
    .map((way) => [plus(centre, times(way, outer)), plus(centre, times(way, inner))]);
}

function marksOf(draft: CaseDraft, scene: Scene, port: ListedPort, site: PortSite, shortest: number): Marks {
  const isWave = port.kind === 'wave';
  const direction = givenDirection(draft, port) ?? (isWave ? undefined : automaticDirection(draft, scene, site));
  const arrows = direction === 'radial' ? spokes(site, shortest) : direction ? [across(site, direction, shortest)] : [];
  const inwards = isWave && inwardNormal(draft, scene, site);
  if (!inwards) return { arrows, planes: [] };
  const depth = 'deembed' in port.entry ? numberOf(draft, port.entry.deembed ?? 0, 'length') : 0;
  const planes = site.surfaces.map(({ points, triangles }) => ({
    points: points.map((value, i) => value + depth * inwards[i % 3]),
    triangles,
  }));
  const feed: Span = [plus(site.centre, times(inwards, -1.2 * shortest)), site.centre];
  return { arrows: [feed, ...arrows], planes: depth ? planes : [] };
}

export function portFigure(draft: CaseDraft, scene: Scene, { radius }: Sphere, ports = listPorts(draft)): Figure {
  const figure: Figure = { drawings: [], labels: [], swatches: [] };
  for (const port of ports) {
    const site = siteOf(scene, port);
    if (!site) continue;
    const shortest = SHORTEST_ARROW * radius;
    const { arrows, planes } = marksOf(draft, scene, port, site, shortest);
    const [{ label, kind, index }, group] = [port, itemOf(groupNamed(scene, 2, port.key)!)];
    const drawings = arrows.map(([from, to], i): Drawing => {
      const thickness = ARROW_THICKNESS * Math.min(shortest, norm(minus(to, from)));
      const choice = { item: portItem(port), group, describe: () => capitalised(label) };
      const shape = arrow(from, to, thickness);
      return { ...choice, key: `${label} arrow ${i}`, shape, paint: ARROW_COLOUR, onTop: true, shading: 0.35 };
    });
    const references = planes.flatMap((shape, i): Drawing[] => [
      { key: `${label} plane ${i}`, shape, paint: PORT_KINDS[kind].colour, opacity: 0.3, onTop: true },
      { key: `${label} rim ${i}`, shape: rimOf(shape), paint: DARK_COLOURS[kind], lineWidth: 1.5, onTop: true },
    ]);
    figure.drawings.push(...references, ...drawings);
    const text = `${kind === 'element' ? 'E' : ''}${index + 1}`;
    figure.labels.push({ point: site.centre, text, colour: DARK_COLOURS[kind], isBadge: true });
  }
  return figure;
}
