// The ports and lumped elements of a case, and the triangles that they take.
import type { Place } from '../../case/document.ts';
import { MOST_MODES } from '../../case/port-list.ts';
import type { Case } from '../../case/read.ts';
import type { ElementEntry, PortEntry } from '../../case/schemas/antenna.ts';
import type { Scope } from '../../case/scope.ts';
import { wavesOf } from '../../case/study-kinds.ts';
import { gather, InputError } from '../../errors.ts';
import { add, complex, divide, ONE, ZERO, type Complex } from '../../math/complex.ts';
import { norm, type Vector } from '../../math/vector.ts';
import { METAL, type Boundary, type Model, type Port } from '../../maxwell/model.ts';
import { verticesOf, type Mesh } from '../../mesh/mesh.ts';
import { centroid, describePlace } from '../../mesh/place.ts';
import { readImpedance } from './boundaries.ts';
import { keysAt, namedInStudy, partsNamed, type Named } from './named.ts';

/** A port before it has a mesh. */
export type PortDefinition = Omit<Port, 'triangles'> & Named;

/** The ports, and then the elements. */
export function readPorts(given: Case): PortDefinition[] {
  const { file, place } = given;
  return gather([
    ...(file.ports ?? []).map((entry, i) => () => readPort(entry, given, place.at('ports', i), `port ${i + 1}`)),
    ...(file.elements ?? []).map(
      (entry, i) => () => readElement(entry, given, place.at('elements', i), `element ${i + 1}`),
    ),
  ]);
}

/** The keys that may name faces for which the mesh has no surface elements. */
export function surfaceKeys(top: Place, boundaries: string[]): string[] {
  return [...boundaries, ...[...portSurfaces(top), ...namedInStudy(top, 'surface')].map(({ key }) => key)];
}

/** The surfaces that they name, whether or not the rest of each is sound. */
export function portSurfaces(top: Place): Named[] {
  return ['ports', 'elements'].flatMap((section) => {
    const entries = top.at(section).value;
    return (Array.isArray(entries) ? entries : []).flatMap((_, i) => keysAt(top.at(section, i, 'surface')));
  });
}

function readSite(
  { surface, name, direction }: PortEntry | ElementEntry,
  { scope, unit }: Case,
  at: Place,
  label: string,
): Pick<PortDefinition, 'key' | 'place' | 'direction' | 'blame'> {
  const way = Array.isArray(direction) ? readDirection(direction, scope, at.at('direction')) : direction;
  const blame: Port['blame'] = (cause, place) => ({
    ...at.finding(`${label} (${JSON.stringify(name ?? surface)}), at ${describePlace(place, { unit })}, ${cause}`),
    place,
  });
  return { key: `${surface}`, place: at.at('surface'), direction: way, blame };
}

export function readDirection(entries: (string | number)[], scope: Scope, at: Place): Vector {
  const [x, y, z] = entries.map((entry) => scope.number(entry, 'number', at));
  if (norm([x, y, z]) === 0) throw at.error('a direction cannot be zero. Give one such as [0, 0, 1].');
  return [x, y, z];
}

function readPort(entry: PortEntry, given: Case, at: Place, label: string): PortDefinition {
  const { scope, file } = given;
  const impedance =
    entry.impedance === undefined ? undefined : readImpedance(entry.impedance, scope, at.at('impedance'));
  if (impedance?.re === 0) throw at.at('impedance').error('a reference impedance needs a resistance, such as 50.');
  const { load: written } = entry;
  const load =
    written === 'open' || written === 'short'
      ? complex(written === 'open' ? Infinity : 0)
      : written === undefined
        ? undefined
        : readImpedance(written, scope, at.at('load'));
  // While ports are driven, a mode stays matched to itself, and its reference impedance is applied afterwards.
  const ending = wavesOf(file.study) === 'rcs' ? (load ?? impedance) : entry.type === 'lumped' ? impedance : undefined;
  return {
    ...readSite(entry, given, at, label),
    type: entry.type,
    name: entry.name ?? `${entry.surface}`,
    modes: entry.type === 'wave' ? scope.integer(entry.modes, 1, MOST_MODES, at.at('modes')) : 1,
    deembed: entry.type === 'wave' ? scope.number(entry.deembed, 'length', at.at('deembed')) : 0,
    impedance,
    load: ending && (() => ending),
  };
}

function readElement(entry: ElementEntry, given: Case, at: Place, label: string): PortDefinition {
  const read = (key: 'resistance' | 'inductance' | 'capacitance'): number | undefined =>
    entry[key] === undefined
      ? undefined
      : given.scope.passive(entry[key], key === 'resistance' ? 'impedance' : key, at.at(key));
  const [resistance, inductance, capacitance] = [read('resistance'), read('inductance'), read('capacitance')];
  if ((resistance ?? inductance ?? capacitance) === undefined)
    throw at.error('this element has no value. Give it a resistance, an inductance or a capacitance.');
  const reciprocal = (z: Complex): Complex =>
    z.re === 0 && z.im === 0 ? complex(Infinity) : Number.isFinite(z.re) ? divide(ONE, z) : ZERO;
  const load = (frequency: number): Complex => {
    const omega = 2 * Math.PI * frequency;
    const parts = [
      ...(resistance === undefined ? [] : [complex(resistance)]),
      ...(inductance === undefined ? [] : [complex(0, omega * inductance)]),
      ...(capacitance === undefined ? [] : [reciprocal(complex(0, omega * capacitance))]),
    ];
    return entry.circuit === 'series' ? parts.reduce(add) : reciprocal(parts.map(reciprocal).reduce(add));
  };
  return { ...readSite(entry, given, at, label), type: 'lumped', modes: 0, deembed: 0, load };
}

/** The parts of the mesh that a port's key names. */
export function partsOfPort(mesh: Mesh, named: Named): Set<number> {
  const parts = partsNamed(mesh, 2, named);
  if (parts.size === 0) throw named.place.error('a port needs one surface. Name it.');
  return parts;
}

/**
 * Puts the ports on their triangles, in place of any boundary there. `namedBy` gives the key of `boundaries` that names
 * a part, other than "*".
 */
export function withPorts(
  model: Omit<Model, 'ports'>,
  definitions: PortDefinition[],
  namedBy: (part: number) => string | undefined,
): Model {
  const { mesh, topology, cellMaterial, triangleBoundary } = model;
  const boundaries: Boundary[] = [...model.boundaries];
  const numberOf = (type: 'open' | 'pec' | 'pmc' | 'port'): number => {
    const known = boundaries.findIndex((boundary) => boundary.type === type);
    return known < 0 ? boundaries.push({ type }) - 1 : known;
  };
  const taken = new Set<number>();
  const ports = definitions.map((definition): Port => {
    const parts = partsOfPort(mesh, definition);
    const triangles = mesh.triangles.parts.map((_, i) => i).filter((i) => parts.has(mesh.triangles.parts[i]));
    const isClosed = endsMagneticWall(model, triangles);
    for (const triangle of triangles) {
      const refuse = (cause: string): InputError =>
        new InputError(definition.blame(cause, centroid(mesh.coordinates, verticesOf(mesh, 2, triangle))));
      if (taken.has(triangle)) throw refuse('shares its surface with another port or element. Give each its own.');
      taken.add(triangle);
      const face = topology.triangleFace[triangle];
      const cells = [...topology.faceCells.subarray(2 * face, 2 * face + 2)].filter((cell) => cell >= 0);
      const key = namedBy(mesh.triangles.parts[triangle]);
      const stated = key === undefined ? undefined : boundaries[triangleBoundary[triangle]].type;
      if (definition.type === 'lumped') {
        if (cells.some((cell) => cellMaterial[cell] === METAL))
          throw refuse('is shorted: it lies on a metal body. Put it in a gap between two conductors.');
        const isMetal = stated !== undefined && stated !== 'open' && stated !== 'pmc';
        if (isMetal && (cells.length > 0 || key === definition.key))
          throw refuse(`is shorted: its surface also has the boundary of "${key}". Take that off it.`);
      }
      const isBacked = cells.length === 1 && (stated === 'pmc' || (isClosed && stated === undefined));
      const underGap = cells.length === 0 ? 'pec' : isBacked ? 'pmc' : 'open';
      triangleBoundary[triangle] = numberOf(definition.type === 'wave' ? 'port' : underGap);
    }
    return { ...definition, triangles };
  });
  return { ...model, boundaries, ports };
}

/** Whether a magnetic wall ends on these triangles. Such a wall is there to close a model, so it goes on behind them. */
function endsMagneticWall(model: Omit<Model, 'ports'>, triangles: Int32Array): boolean {
  const { topology, boundaries, triangleBoundary } = model;
  const edgesOf = (triangle: number): number[] =>
    [0, 1, 2].map((edge) => topology.faceEdges[3 * topology.triangleFace[triangle] + edge]);
  const [own, edges] = [new Set(triangles), new Set(Array.from(triangles, edgesOf).flat())];
  return triangleBoundary.some(
    (boundary, triangle) =>
      boundaries[boundary]?.type === 'pmc' && !own.has(triangle) && edgesOf(triangle).some((edge) => edges.has(edge)),
  );
}
