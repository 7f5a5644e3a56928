// The lines that build one primitive.
import { norm, times, type Vector } from '../../math/vector.ts';
import { apply, IDENTITY, sameAxes, turn, type Affine } from '../solids/affine.ts';
import { fitBSpline } from '../solids/b-spline.ts';
import { LONGEST_ARC } from '../solids/loft.ts';
import { gap, type Pair } from '../solids/plane.ts';
import { isOnAxis, type Profile } from '../solids/profile.ts';
import type { Segment } from '../solids/segment.ts';
import type { Form } from '../solids/solid.ts';
import { isSheet, mapOf, uniform, type Leaf } from './shape.ts';
import { decimals, type Script } from './script.ts';
import { fitCube } from './spline-cube.ts';
import { writeCube } from './write-cube.ts';

type Profiled = Exclude<Form, { kind: 'import' | 'formula' }>;

/** Gives the list of its volumes, or of its surfaces if it is a sheet. */
export function writeLeaf(script: Script, leaf: Leaf): string {
  const cure = leaf.form.kind === 'import' ? 'Repair the file in its CAD program' : 'Look for very small or thin parts';
  script.begin({ solid: leaf.solid, task: 'build this shape', cure });
  const { form, stretch } = leaf;
  if (form.kind === 'formula') return writeCube(script, fitCube(form), mapOf(leaf));
  const isStretched = stretch && form.kind !== 'extrusion' && exactScale(leaf) === undefined;
  // Each transform costs Gmsh a search of the whole model, so the points are written in place where they can be.
  const isInPlace =
    form.kind !== 'import' &&
    !isStretched &&
    (sameAxes(leaf.pose, IDENTITY) || !profilesOf(form).flat().some(isLongArc));
  const [frame, pose] = isInPlace ? [leaf.pose, IDENTITY] : [IDENTITY, leaf.pose];
  const tags = form.kind === 'import' ? writeImport(script, leaf) : writeForm(script, form, stretch, frame);
  script.stopIfEmpty(tags);
  const entities = `{ ${isSheet(leaf) ? 'Surface' : 'Volume'}{${tags}}; }`;
  if (isStretched) {
    const rows = [0, 1, 2].flatMap((row) => [...stretch.axes.map((axis) => axis[row]), 0]);
    script.add(`Affine {${decimals(...rows)}} ${entities}`);
  }
  if (!sameAxes(pose, IDENTITY)) {
    const { axis, angle } = axisAndAngle(pose);
    script.add(`Rotate {{${decimals(...axis)}}, {0, 0, 0}, ${decimals(angle)}} ${entities}`);
  }
  if (norm(pose.origin) > 0) script.add(`Translate {${script.lengths(...pose.origin)}} ${entities}`);
  return tags;
}

function exactScale({ form, stretch = IDENTITY }: Leaf): number | undefined {
  const [[factor]] = stretch.axes;
  return form.kind === 'import' && sameAxes(stretch, uniform(factor)) ? factor : undefined;
}

function profilesOf(form: Profiled): Profile[] {
  return form.kind === 'loft' ? form.sections.map(({ profile }) => profile) : [form.profile];
}

/** Gmsh draws one only in the xy plane. */
function isLongArc(segment: Segment): boolean {
  return segment.kind === 'arc' && Math.abs(segment.sweep) > LONGEST_ARC;
}

function writeForm(script: Script, form: Profiled, given: Affine | undefined, frame: Affine): string {
  const shifted = (origin: Vector): Affine => ({ ...frame, origin: apply(frame, origin) });
  const stretch = given ?? IDENTITY;
  script.add('firstPoint = newp; firstCurve = newl; loops() = {}; volume = newv; face = news;');
  if (form.kind === 'loft') {
    for (const { profile, level } of form.sections) writeLoop(script, profile, shifted([0, 0, level]));
    script.add(`${form.isRuled ? 'Ruled ' : ''}ThruSections(volume) = {loops()};`);
  } else {
    writeLoop(script, form.profile, form.kind === 'extrusion' ? shifted(turn(stretch, [0, 0, form.levels[0]])) : frame);
    script.add('Plane Surface(face) = {loops(0)};');
  }
  // Only what is not in use goes.
  if (form.kind === 'loft' || form.profile.some(({ kind }) => kind !== 'line'))
    script.add('Delete { Curve{firstCurve : newl - 1}; }', 'Delete { Point{firstPoint : newp - 1}; }');
  if (form.kind === 'sheet') return script.list('{face}');
  if (form.kind === 'extrusion') {
    const rise = turn(frame, turn(stretch, [0, 0, form.levels[1] - form.levels[0]]));
    script.add(`Extrude {${script.lengths(...rise)}} { Surface{face}; }`);
  }
  return form.kind === 'revolution'
    ? writeRevolution(script, form, frame, given !== undefined)
    : script.list('{volume}');
}

/** Gmsh folds the elements round a tip or a pole, unless that is a sphere's or each face spans a quarter turn at most. */
function writeRevolution(
  script: Script,
  { profile, angle }: Form & { kind: 'revolution' },
  { axes: [axis], origin }: Affine,
  isStretched: boolean,
): string {
  const hasPole = (segment: Segment): boolean => {
    const { from, to } = segment;
    const isNaught = (length: number): boolean => Math.abs(length) <= 1e-9 * gap(from, to);
    if (!isNaught(from[1]) && !isNaught(to[1])) return false;
    if (segment.kind === 'line') return !isOnAxis(segment) && !isNaught(to[0] - from[0]);
    return isStretched || segment.kind === 'smooth' || !isNaught(segment.centre[1]);
  };
  const count = profile.some(hasPole) ? Math.ceil(Math.abs(angle) / 90) : 1;
  const turning = (parts: number): string =>
    `{{${decimals(...times(axis, Math.sign(angle)))}}, {${script.lengths(...origin)}}, ${decimals(((parts * Math.abs(angle)) / count / 180) * Math.PI)}}`;
  script.add(`Extrude ${turning(1)} { Surface{face}; }`);
  if (count === 1 && angle === 360) script.add('Recursive Delete { Surface{face}; }');
  for (let k = 1; k < count; k++) script.add(`Rotate ${turning(k)} { Duplicata { Volume{volume}; } }`);
  const others = `{ Volume{volume + 1 : volume + ${count - 1}}; Delete; }`;
  return script.list(count > 1 ? `BooleanUnion { Volume{volume}; Delete; } ${others}` : '{volume}');
}

function writeImport(script: Script, leaf: Leaf): string {
  const file = leaf.survey?.file;
  if (!file) throw new Error('An import is written before it is surveyed.');
  script.files[file.name] = file.bytes;
  script.add(`Geometry.OCCScaling = ${decimals((file.scale / script.metres) * (exactScale(leaf) ?? 1))};`);
  const tags = script.list(`ShapeFromFile("${file.name}")`);
  script.add('Geometry.OCCScaling = 1;');
  return tags;
}

/** Adds its tag to `loops`. */
function writeLoop(script: Script, profile: Profile, frame: Affine): void {
  const place = ([u, v]: Pair): string => script.lengths(...apply(frame, [u, v, 0]));
  const points = profile.map(({ from }) => from);
  const point = (at: Pair): string => `p + ${points.push(at) - 1}`;
  const curves = profile.map((segment, i) => {
    const [tag, from, to] = [`(c + ${i})`, `p + ${i}`, `p + ${(i + 1) % profile.length}`];
    if (segment.kind === 'line') return `Line${tag} = {${from}, ${to}};`;
    if (segment.kind === 'smooth') {
      const { controls, knots } = fitBSpline(segment.points);
      const tags = [from, ...controls.slice(1, -1).map(point), to];
      return `Nurbs${tag} = {${tags.join(', ')}} Knots {${decimals(...knots)}} Order 3;`;
    }
    const { centre, radius, start, sweep } = segment;
    if (!isLongArc(segment)) return `Circle${tag} = {${from}, ${point(centre)}, ${to}};`;
    const angles = Math.abs(sweep) === 2 * Math.PI ? [0, 2 * Math.PI] : [start, start + sweep].sort((a, b) => a - b);
    return `Circle${tag} = {${place(centre)}, ${script.lengths(radius)}, ${decimals(...angles)}};`;
  });
  script.add('p = newp; c = newl; loop = newll;');
  points.forEach((at, i) => script.add(`Point(p + ${i}) = {${place(at)}};`));
  script.add(...curves, `Curve Loop(loop) = {c : c + ${profile.length - 1}};`, 'loops() += loop;');
}

/** By the quaternion q of the rotation R: the largest row of 4 q qᵀ, which is linear in R, is a multiple of q. */
function axisAndAngle({ axes: [x, y, z] }: Affine): { axis: Vector; angle: number } {
  const rows = [
    [1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]],
    [y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]],
    [z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1]],
    [x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2]],
  ];
  const diagonal = rows.map((row, i) => row[i]);
  const [w, i, j, k] = rows[diagonal.indexOf(Math.max(...diagonal))];
  const sine = norm([i, j, k]);
  return { axis: times([i, j, k], 1 / sine), angle: 2 * Math.atan2(sine, w) };
}
