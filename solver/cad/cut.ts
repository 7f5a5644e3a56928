// The curves in which a plane meets the faces of an assembly.
import { InputError } from '../errors.ts';
import { times, type Vector } from '../math/vector.ts';
import { boundingBox } from '../mesh/mesh.ts';
import { readLines } from '../mesh/msh/curves.ts';
import type { Assembly, Work } from './assembly.ts';
import { cached } from './cache.ts';
import { runGmsh } from './gmsh.ts';
import { decimals } from './kernel/script.ts';

export interface CutPlane {
  /** The axis of its normal, and where it crosses that, in metres. */
  axis: number;
  at: number;
}

/** With arcs of 15°, a polynomial of this degree follows a circle to its rounding. */
const [ORDER, PER_TURN] = [8, 24];
/** In the script's unit. OpenCASCADE pads its boxes by 1e-7. */
const FLAT = 1e-5;
const OUTPUT = 'cut.msh';

/** Short arcs, each as points in metres that lie on the exact curve. */
export async function cutFaces(
  assembly: Assembly,
  plane: CutPlane,
  { signal }: Work,
): Promise<{ face: number; points: Vector[] }[]> {
  const script = scriptOf(assembly, plane);
  const { folder } = await cached(['cut', assembly.identity, script], async () => {
    const { outputs, lines } = await runGmsh({ script, files: assembly.files, outputs: [OUTPUT], signal });
    const [file, fault] = [outputs[OUTPUT], lines.find((line) => line.startsWith('Error'))];
    if (file && !fault) return { [OUTPUT]: file };
    throw new InputError({
      message: 'Gmsh could not cut the solids with this plane. Move it a little.',
      path: ['study', 'at'],
    });
  });
  return readLines(`${folder}/${OUTPUT}`)
    .filter(({ groups }) => groups.length > 0)
    .map(({ groups, points }) => ({
      face: groups[0].tag,
      points: points.map((point) => times(point, assembly.metres)),
    }));
}

/** Each face is cut by a sheet of its own, so that the curves keep its tag. */
function scriptOf({ script, faces, skin, metres }: Assembly, { axis, at }: CutPlane): string {
  const box = boundingBox(skin);
  const [min, max] = [box.min, box.max].map((corner) => times(corner, 1 / metres));
  const [level, size] = [at / metres, Math.max(...max.map((x, i) => x - min[i]))];
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  // prettier-ignore
  const corners = [[-1, -1], [2, -1], [2, 2], [-1, 2]].map(([along, across]) =>
    [0, 1, 2].map((i) => (i === axis ? level : min[i] + size * (i === u ? along : across))),
  );
  const isWithin = (i: number): string =>
    `b(${i}) > ${decimals(min[i] - size / 2)} && b(${i + 3}) < ${decimals(max[i] + size / 2)}`;
  const isLevel = `Abs(b(${axis}) - (${decimals(level)})) < ${FLAT} && Abs(b(${axis + 3}) - (${decimals(level)})) < ${FLAT}`;
  return [
    script,
    'Geometry.OldNewReg = 0; p = newp; l = newl; loop = newll; sheet = news;',
    ...corners.map((corner, i) => `Point(p + ${i}) = {${decimals(...corner)}};`),
    ...corners.map((_, i) => `Line(l + ${i}) = {p + ${i}, p + ${(i + 1) % 4}};`),
    'Curve Loop(loop) = {l : l + 3}; Plane Surface(sheet) = {loop};',
    `faces() = {${faces.map(({ tag }) => tag).join(', ')}};`,
    'For f In {0 : #faces() - 1}',
    'b() = BoundingBox Surface{faces(f)};',
    `If (b(${axis}) < ${decimals(level)} && b(${axis + 3}) > ${decimals(level)})`,
    'pair() = Translate {0, 0, 0} { Duplicata { Surface{faces(f), sheet}; } };',
    'parts() = BooleanFragments { Surface{pair()}; Delete; } {};',
    'curves() = Unique(Abs(Boundary { Surface{parts()}; })); own() = {};',
    'For c In {0 : #curves() - 1}',
    'b() = BoundingBox Curve{curves(c)};',
    `If (${isLevel} && ${isWithin(u)} && ${isWithin(v)})`,
    'own() += curves(c);',
    'EndIf',
    'EndFor',
    'If (#own() > 0)',
    'Physical Curve(faces(f)) = {own()};',
    'EndIf',
    'EndIf',
    'EndFor',
    'Physical Point(1) = {p};',
    `Mesh.MeshSizeFromCurvature = ${PER_TURN}; Mesh.MeshSizeFromPoints = 0; Mesh.MeshSizeMax = 1e22;`,
    `Mesh.MeshSizeMin = ${decimals(1e-4 * size)}; Mesh.LcIntegrationPrecision = 1e-4; Mesh.MinimumCurvePoints = 9;`,
    `Mesh.ElementOrder = ${ORDER}; Mesh.Binary = 1; Mesh 1; Save "${OUTPUT}";`,
  ].join('\n');
}
