// The Gmsh script that meshes an assembly. It holds only numbers of ours: names go into the file afterwards.
import type { Vector } from '../../math/vector.ts';
import type { Assembly } from '../assembly.ts';
import { periodicLines, withImages } from './periodic.ts';
import type { Spot } from './request.ts';
import { facesByTag, type Sizes } from './sizes.ts';

export const OUTPUT = 'out.msh';

export interface Method {
  /** Whether Gmsh untangles the curved elements itself. It may give up, or abort. */
  optimise?: boolean;
  /** Whether to use MeshAdapt, which is slower than the frontal mesher and copes with worse surfaces. */
  adapt?: boolean;
}

/** Sizes within this ratio share a field, since Gmsh evaluates every field at every point. */
const SIZE_STEP = 1.15;
/** Above any tag of an assembly. */
const FIRST_POINT = 10_000_000;

export function meshingScript(assembly: Assembly, sizes: Sizes, { optimise, adapt }: Method): string {
  const unwanted = (all: { tag: number }[], kept: Map<number, number>): number[] =>
    all.map(({ tag }) => tag).filter((tag) => !kept.has(tag));
  const withList = (tags: number[], line: (list: string) => string): string[] =>
    tags.length > 0 ? [line(tags.join(','))] : [];
  const largest = [...sizes.faces.values(), ...sizes.volumes.values()].reduce((a, b) => Math.max(a, b));
  const options = {
    MeshSizeMin: 0,
    MeshSizeMax: largest / assembly.metres,
    MeshSizeFactor: 1,
    MeshSizeFromPoints: 0,
    MeshSizeFromCurvature: 0,
    MeshSizeExtendFromBoundary: 0,
    LcIntegrationPrecision: 1e-4,
    Algorithm: adapt ? 1 : 6,
    Algorithm3D: 1,
    ElementOrder: sizes.order,
    HighOrderOptimize: optimise ? 1 : 0,
    MshFileVersion: 4.1,
    Binary: 1,
    SaveAll: 0,
  };
  return [
    assembly.script,
    ...withList(unwanted(assembly.volumes, sizes.volumes), (list) => `Delete { Volume{${list}}; }`),
    ...withList(unwanted(assembly.faces, sizes.faces), (list) => `Delete { Surface{${list}}; }`),
    ...withList([...sizes.volumes.keys()], (list) => `Physical Volume(1) = {${list}};`),
    ...withList([...sizes.faces.keys()], (list) => `Physical Surface(1) = {${list}};`),
    ...periodicLines(assembly, sizes.faces),
    ...sizeFields(assembly, sizes, largest),
    ...Object.entries(options).map(([name, value]) => `Mesh.${name} = ${value};`),
    'General.NumThreads = 1;',
    'General.AbortOnError = 0;',
    `Mesh ${sizes.volumes.size > 0 ? 3 : 2};`,
    `Save "${OUTPUT}";`,
  ].join('\n');
}

function sizeFields(assembly: Assembly, sizes: Sizes, largest: number): string[] {
  const length = (metres: number): number => metres / assembly.metres;
  const lines = ['SetFactory("Built-in");'];
  let [fields, points] = [0, FIRST_POINT];
  const field = (type: string, settings: Record<string, number | string>): number => {
    lines.push(`Field[${++fields}] = ${type};`);
    for (const [name, value] of Object.entries(settings)) lines.push(`Field[${fields}].${name} = ${value};`);
    return fields;
  };
  const clouds = [...gatherPoints(withImages(assembly, sizes.spots))].map(([size, cloud]) => {
    const first = points + 1;
    for (const point of cloud) lines.push(`Point(${++points}) = {${point.map(length).join(',')}};`);
    return { size, list: `{${first}:${points}}` };
  });
  const graded = clouds.map(({ size, list }) =>
    field('Threshold', {
      InField: field('Distance', { PointsList: list }),
      SizeMin: length(size),
      SizeMax: length(largest),
      // The points stand for a line or a surface, which runs on between them.
      DistMin: length(size / 3),
      DistMax: length(size / 3 + Math.max(largest - size, size / 100) / sizes.growth),
    }),
  );
  const byTag = facesByTag(assembly);
  const limits = [...new Set([...sizes.faces.values(), ...sizes.volumes.values()])].filter((size) => size < largest);
  const limited = limits.map((size) => {
    const having = (all: Map<number, number>): number[] => [...all.keys()].filter((tag) => all.get(tag) === size);
    const curves = having(sizes.faces).flatMap((tag) => byTag.get(tag)?.curves.map(Math.abs) ?? []);
    return field('Restrict', {
      InField: field('MathEval', { F: `"${length(size).toFixed(20)}"` }),
      VolumesList: `{${having(sizes.volumes).join(',')}}`,
      SurfacesList: `{${having(sizes.faces).join(',')}}`,
      CurvesList: `{${[...new Set(curves)].join(',')}}`,
    });
  });
  if (fields === 0) return [];
  const least = field('Min', { FieldsList: `{${[...graded, ...limited].join(',')}}` });
  return [...lines, `Background Field = ${least};`];
}

/** The points of the spots by their size, thinned to one in each cell of a grid. */
function gatherPoints(spots: Spot[]): Map<number, Vector[]> {
  const steps = new Map<number, { size: number; cells: Map<string, Vector> }>();
  for (const spot of spots.toSorted((a, b) => a.size - b.size)) {
    const step = Math.round(Math.log(spot.size) / Math.log(SIZE_STEP));
    const cloud = steps.get(step) ?? { size: spot.size, cells: new Map<string, Vector>() };
    for (const point of spot.points())
      cloud.cells.set(point.map((x) => Math.round((4 * x) / cloud.size)).join(), point);
    steps.set(step, cloud);
  }
  return new Map([...steps.values()].map(({ size, cells }) => [size, [...cells.values()]]));
}
