// What a case makes of each volume and face of its solids, and the physical groups that say so in the mesh.
import type { Assembly, AssemblyFace, AssemblyVolume } from '../../cad/assembly.ts';
import { ADDED_AIR } from '../../cad/kernel/air.ts';
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { BoundaryEntry } from '../../case/schema.ts';
import { wavesOf } from '../../case/study-kinds.ts';
import { didYouMean, quoteAll } from '../../case/suggest.ts';
import { InputError, type Finding } from '../../errors.ts';
import type { Dimension } from '../../math/simplex.ts';
import type { NamedGroup } from '../../mesh/msh/write.ts';
import { namedInStudy, type Named } from '../model/named.ts';
import { portSurfaces } from '../model/ports.ts';

export interface SolidAssignments {
  /** The material of each volume that gets tetrahedra. */
  materials: Map<number, string>;
  /** The faces that get triangles, each with its boundary if it has one. */
  faces: Map<number, BoundaryEntry | undefined>;
  /** No two groups that `regions` or `boundaries` name overlap. */
  groups: NamedGroup[];
  regions: Record<string, string>;
  boundaries: Record<string, BoundaryEntry>;
  warnings: Finding[];
}

export function assignSolids(given: Case, assembly: Pick<Assembly, 'volumes' | 'faces'>): SolidAssignments {
  const { file, place } = given;
  const surfaces = portSurfaces(place);
  const [ownSurfaces, ownRegions] = [namedInStudy(place, 'surface'), namedInStudy(place, 'region')];
  const faults = findUnknownKeys(given, assembly, [...surfaces, ...ownSurfaces], ownRegions);
  const warnings: Finding[] = [];
  const regions = new Naming<string>(3, file.regions);
  const filling = new Map<number, string>();
  for (const volume of assembly.volumes) {
    const key =
      keyAmong(volume.keys, file.regions) ??
      (volume.material === undefined ? keyAmong(['*'], file.regions) : undefined);
    const material = key === undefined ? volume.material : file.regions[key];
    if (material === undefined) faults.push(lacksMaterial(volume, place));
    else filling.set(volume.tag, material);
    const wanted = ownRegions.find((named) => volume.keys.includes(named.key));
    if (material === 'pec' && wanted) faults.push(isUnmeshed(wanted));
    if (material === undefined || material === 'pec') continue;
    regions.add(volume);
    regions.assign(volume.tag, key === undefined || key === '*' ? volume.key : key, material, keysOf(ownRegions));
  }

  const [extra, reserved] = [keysOf(surfaces), keysOf([...surfaces, ...ownSurfaces])];
  const boundaries = new Naming<BoundaryEntry>(2, file.boundaries);
  const faces: SolidAssignments['faces'] = new Map();
  const bodies = new Map(assembly.volumes.map(({ tag, key }) => [tag, key]));
  for (const face of assembly.faces) {
    const metals = face.volumes.filter((tag) => filling.get(tag) === 'pec');
    if (metals.length === (face.onPlane ? 1 : 2)) continue;
    const narrowest = face.keys.find((key) => extra.has(key) || Object.hasOwn(file.boundaries, key));
    const isExtra = narrowest !== undefined && !Object.hasOwn(file.boundaries, narrowest);
    const isCut = (face.onPlane && !face.isSheet) || face.keys[0] === ADDED_AIR;
    // In a cavity "*" is its walls, and not the faces between its fillings.
    const isWithin = file.study.type === 'modes' && face.volumes.length === 2 && metals.length === 0 && !face.isSheet;
    const key = isExtra ? undefined : (narrowest ?? keyAmong(isCut || isWithin ? [] : ['*'], file.boundaries));
    let [name, entry] = [key === '*' ? face.keys.at(-1) : key, key === undefined ? undefined : file.boundaries[key]];
    if (metals.length > 0 && (!entry || ['open', 'sheet'].includes(typeOf(entry))))
      [name, entry] = [bodies.get(metals[0]), 'pec'];
    if (
      face.coatedBy !== undefined &&
      !(face.isSheet && narrowest !== undefined && isOwnKey(narrowest, face, bodies))
    ) {
      const solid = file.geometry.solids?.[face.coatedBy];
      const isBare = face.volumes.every((tag) => filling.has(tag)) && (!entry || typeOf(entry) !== 'pec');
      if (isBare) faults.push(needsMetal(solid?.name ?? '', place.at('geometry', 'solids', face.coatedBy, 'coating')));
      [name, entry] = [solid?.name, { type: 'coated', layers: solid?.coating?.layers ?? [] }];
    }
    const isUsed = isExtra || ownSurfaces.some((named) => face.keys.includes(named.key));
    if (!entry && !isExtra && face.volumes.length === 0) faults.push(lacksBoundary(face, place));
    else if (!entry && !isUsed && face.isSheet) warnings.push(isIdle(face, bodies, place));
    faces.set(face.tag, entry);
    boundaries.add(face);
    if (entry) boundaries.assign(face.tag, name as string, entry, reserved);
  }
  if (faults.length > 0) throw new InputError(distinct(faults));
  const materials = new Map([...filling].filter(([, material]) => material !== 'pec'));
  // A hollow that was drawn in a dielectric holds air, where the void of a mesh file would be metal.
  const isHollowOpen = wavesOf(file.study) && [...faces.values()].includes(undefined) && materials.size > 0;
  return {
    materials,
    faces,
    groups: [...regions.groups, ...boundaries.groups],
    regions: regions.entries,
    boundaries: { ...boundaries.entries, ...(isHollowOpen && { '*': 'open' }) },
    warnings: distinct(warnings),
  };
}

/** The narrowest of `keys` that has an entry. */
export function keyAmong(keys: string[], entries: object): string | undefined {
  return keys.find((key) => Object.hasOwn(entries, key));
}

export function typeOf(entry: BoundaryEntry): Extract<BoundaryEntry, object>['type'] {
  return typeof entry === 'string' ? entry : entry.type;
}

/** Groups of one dimension. One that has a value keeps only the members for which that value holds. */
class Naming<Value> {
  private readonly dimension: Dimension;
  private readonly written: Record<string, Value>;
  private readonly members = new Map<string, number[]>();
  private readonly assigned = new Map<string, { value: Value; tags: number[] }>();

  constructor(dimension: Dimension, written: Record<string, Value>) {
    this.dimension = dimension;
    this.written = written;
  }

  add({ tag, keys }: AssemblyVolume | AssemblyFace): void {
    for (const key of keys) this.members.set(key, [...(this.members.get(key) ?? []), tag]);
  }

  /** Under `key`, unless that means something else. */
  assign(tag: number, key: string, value: Value, reserved: ReadonlySet<string> = new Set()): void {
    const isOwn = Object.hasOwn(this.written, key) && this.written[key] === value;
    for (let attempt = isOwn || !reserved.has(key) ? 1 : 2; ; attempt++) {
      const name = attempt === 1 ? key : `${key} (${attempt})`;
      const group = this.assigned.get(name) ?? { value, tags: [] };
      if (JSON.stringify(group.value) !== JSON.stringify(value)) continue;
      group.tags.push(tag);
      this.assigned.set(name, group);
      return;
    }
  }

  get groups(): NamedGroup[] {
    const all = new Map([...this.members, ...[...this.assigned].map(([name, { tags }]) => [name, tags] as const)]);
    return [...all].map(([name, tags]) => ({ dimension: this.dimension, name: oneLine(name), tags }));
  }

  get entries(): Record<string, Value> {
    return Object.fromEntries([...this.assigned].map(([name, { value }]) => [oneLine(name), value]));
  }
}

/** A name in a mesh file ends with its line. */
function oneLine(name: string): string {
  return name.replace(/[\p{Cc}\u2028\u2029]/gu, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Whether the key is the sheet's, and not that of a body under it. */
function isOwnKey(key: string, { volumes }: AssemblyFace, bodies: Map<number, string>): boolean {
  return !volumes.some((tag) => key === bodies.get(tag));
}

function findUnknownKeys(
  { file, place }: Case,
  { volumes, faces }: Pick<Assembly, 'volumes' | 'faces'>,
  surfaces: Named[],
  bodies: Named[],
): Finding[] {
  const [bodyKeys, faceKeys] = [volumes, faces].map((parts) => [...new Set(parts.flatMap(({ keys }) => keys))]);
  const named = (entries: object, ...path: string[]): Named[] =>
    Object.keys(entries).map((key) => ({ key, place: place.at(...path, key) }));
  const missing = (uses: Named[], known: string[], what: string): Finding[] =>
    uses
      .filter(({ key }) => !known.includes(key))
      .map(({ key, place: at }) => {
        const siblings = known.filter((each) => each.split(/[.[]/)[0] === key.split(/[.[]/)[0]);
        const cause = `the solids have no ${what} "${key}". ${didYouMean(key, known)}`;
        const hint = what === 'body' && faceKeys.includes(key) ? 'That is a surface, which takes a boundary. ' : '';
        const rest = known.length > 0 ? `, or name one of ${quoteAll(siblings.length > 0 ? siblings : known)}` : '';
        return at.finding(`${cause}${hint}If it was renamed or a step has removed it, remove this entry${rest}.`);
      });
  const notAll = ({ key }: Named): boolean => key !== '*';
  const sizes = named(file.geometry.meshing?.sizes ?? {}, 'geometry', 'meshing', 'sizes');
  return [
    ...missing([...named(file.regions, 'regions').filter(notAll), ...bodies], bodyKeys, 'body'),
    ...missing([...named(file.boundaries, 'boundaries').filter(notAll), ...surfaces], faceKeys, 'sheet or face'),
    ...missing(sizes, [...new Set([...bodyKeys, ...faceKeys])], 'body, sheet or face'),
  ];
}

function keysOf(names: Named[]): Set<string> {
  return new Set(names.map(({ key }) => key));
}

function isUnmeshed({ key, place }: Named): Finding {
  return place.finding(
    `the body "${key}" is a perfect conductor, which has no inside. Give it a material, such as copper.`,
  );
}

function lacksMaterial({ key }: AssemblyVolume, top: Place): Finding {
  const cause = `the body "${key}" has no material.`;
  const advice = `${cause} Add such as ${JSON.stringify(key)}: "pec" to "regions".`;
  return top.at('regions', key).finding(advice, { message: `${cause} Assign one.` });
}

function lacksBoundary({ keys }: AssemblyFace, top: Place): Finding {
  const key = keys[keys.length - 1];
  const cause = `the sheet "${key}" has no boundary condition.`;
  const advice = `${cause} Add such as ${JSON.stringify(key)}: "pec" to "boundaries".`;
  return top.at('boundaries', key).finding(advice, { message: `${cause} Assign one.` });
}

function isIdle(face: AssemblyFace, bodies: Map<number, string>, top: Place): Finding {
  const key = face.keys.find((each) => isOwnKey(each, face, bodies) && !each.includes('.')) ?? face.keys[0];
  return top
    .at('boundaries', key)
    .finding(`the sheet "${key}" has no boundary condition, so it has no effect. Assign one.`);
}

function needsMetal(name: string, coating: Place): Finding {
  return coating.finding(
    `the coating of "${name}" is a surface impedance, which holds only on metal. Make the body "pec" with no other ` +
      'boundary on its faces, or make the coating a volume; where the shape allows no offset, draw the layer as a body.',
  );
}

function distinct(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [finding.text, finding])).values()];
}
