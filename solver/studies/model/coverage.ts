// Checks that a case names every part of a mesh that has no default: all volumes, and the surfaces that touch none.
import type { Place } from '../../case/document.ts';
import { InputError, type Finding } from '../../errors.ts';
import type { Dimension } from '../../math/simplex.ts';
import type { Vector } from '../../math/vector.ts';
import { KIND_NAMES, listGroups } from '../../mesh/keys.ts';
import { elementsOf, verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { centroid, describePlace, type MeshSource } from '../../mesh/place.ts';
import type { Topology } from '../../mesh/topology.ts';
import type { SceneGroup } from '../../results/scene.ts';
import { describeGroups, resolveKeys } from './groups.ts';
import { partsOfPort, portSurfaces } from './ports.ts';

/** A longer list of unnamed parts helps nobody. */
const MOST_LISTED = 20;

const WORDS = {
  2: {
    section: 'boundaries',
    fault: 'touches no volume and has no boundary condition. Give it one, or mesh the volume with gmsh -3.',
    advice: (what: string, key: string) =>
      `the surface ${what} touches no volume and has no boundary condition. ` +
      `Add such as ${key}: "pec" here, or mesh the volume with gmsh -3.`,
  },
  3: {
    section: 'regions',
    fault: 'has no material. Assign one.',
    advice: (what: string, key: string) =>
      `there is no material for the volume ${what}. Add such as ${key}: "air" here.`,
  },
};

/** The mesh is in metres, and `place` is the top of the case. */
export interface Subject {
  mesh: Mesh;
  topology: Topology;
  unit: MeshSource['unit'];
  place: Place;
}

/** The key that names each part: its entity's, else its group's. The other parts take "*", if there is one. */
export function nameParts(
  subject: Subject,
  dimension: Dimension,
  values: ReadonlyMap<string, unknown>,
): Map<number, string> {
  const { mesh, topology, place } = subject;
  const { keyOfPart, faults } = resolveKeys(mesh, dimension, values, (key) => place.at(WORDS[dimension].section, key));
  const { parts } = elementsOf(mesh, dimension);
  const ports = dimension === 2 ? portSurfaces(place) : [];
  const onPorts = new Set(ports.flatMap((port) => [...partsOfPort(mesh, port)]));
  const needsValue = (element: number): boolean =>
    dimension === 3 || (topology.faceCells[2 * topology.triangleFace[element]] < 0 && !onPorts.has(parts[element]));
  const unnamed = new Map<number, Vector>();
  for (let element = 0, count = values.has('*') ? 0 : parts.length; element < count; element++) {
    if (keyOfPart.has(parts[element]) || unnamed.has(parts[element]) || !needsValue(element)) continue;
    unnamed.set(parts[element], centroid(mesh.coordinates, verticesOf(mesh, dimension, element)));
  }
  if (unnamed.size > 0) faults.push(...describeUnnamed(subject, dimension, unnamed, keyOfPart));
  if (faults.length > 0) throw new InputError(faults);
  return keyOfPart;
}

/** A finding for each key that is missing, given a point of each part that lacks one. The command line gets one text for all. */
function describeUnnamed(
  { mesh, unit, place: top }: Subject,
  dimension: Dimension,
  unnamed: Map<number, Vector>,
  named: Map<number, string>,
): Finding[] {
  const { section, fault, advice } = WORDS[dimension];
  const groups = mesh.groups.filter(
    (group) => group.dimension === dimension && group.parts.some((part) => unnamed.has(part)),
  );
  const [point] = unnamed.values();
  const { text } = top
    .at(section)
    .finding(
      groups.length > 0
        ? advice(describeGroups(groups), JSON.stringify(groups[0].name || `${groups[0].tag}`))
        : advice(`in no physical group at ${describePlace(point, { unit })}`, '"*"'),
    );

  const owners = smallestGroups(
    listGroups(mesh, dimension).filter(({ parts }) => !parts.some((part) => named.has(part))),
  );
  const kind = KIND_NAMES[dimension];
  const findings = new Map<string, Finding>();
  for (const [part, place] of [...unnamed].sort(([a], [b]) => a - b)) {
    const { key = '*', label, physical } = owners.get(part) ?? {};
    const name = label === undefined ? `A ${kind} in no group` : physical ? `The ${kind} "${label}"` : label;
    if (!findings.has(key)) findings.set(key, { message: `${name} ${fault}`, text, path: [section, key], place });
  }
  const all = [...findings.values()];
  if (all.length <= MOST_LISTED + 1) return all;
  const rest = { message: `Each of ${all.length - MOST_LISTED} more ${kind}s ${fault}`, text, path: [section, '*'] };
  return [...all.slice(0, MOST_LISTED), rest];
}

/** For each part, its smallest physical group, or else its entity. */
export function smallestGroups(groups: SceneGroup[]): Map<number, SceneGroup> {
  const bestLast = groups.toSorted((a, b) => Number(a.physical) - Number(b.physical) || b.elements - a.elements);
  return new Map(bestLast.flatMap((group) => group.parts.map((part) => [part, group] as const)));
}
