// The field is singular where a conductor ends or folds, and most of all at its corners. No order of the basis follows
// that, so the elements shrink towards such edges, and further where two of them form a narrow strip or gap.
import { dot, minus, norm, plus, times, unit, type Vector } from '../../math/vector.ts';
import { BoxTree } from '../../mesh/checks/box-tree.ts';
import { liesIn, type HalfSpace } from '../kernel/trim.ts';
import type { SkinEdge } from './features.ts';
import type { Preset } from './presets.ts';

/** A straight stretch that wants elements of this size. A corner has no length. */
export interface Stretch {
  from: Vector;
  to: Vector;
  size: number;
  edge: SkinEdge;
}

interface Surroundings {
  conducts(face: number): boolean;
  /** The size away from the edge. */
  sizeBeside(edge: SkinEdge): number;
  /** The thickness of the thinnest dielectric that the edge lies on, away from that body's own edges. */
  substrate(edge: SkinEdge): number;
  /** Of an antenna. */
  driven?: {
    /** Whether a rim runs along the edge of a body, as that of a ground plane does, where the field is weak. */
    isAtCorner(edge: SkinEdge): boolean;
    /** Whether it has tetrahedra all round it, whose unknowns cost little. */
    isBuried(edge: SkinEdge): boolean;
    /** The nodes of the skin on wave ports. */
    portNodes: ReadonlySet<number>;
  };
}

const FOLD_COSINE = Math.cos((40 * Math.PI) / 180);
/** Slender triangles do well along a strip, so narrowness shrinks a rim's elements by no more than this. */
const NARROWEST = 0.3;
const AT_CORNER = 0.5;
/** A line's impedance depends on the field at its rims. These are shares of the size that narrowness asks for. */
const [BURIED, AT_PORT] = [0.25, 0.06];
const NARROWEST_BURIED = 0.2;
const MOST_STEPS = 64;

export function gradeRims(edges: SkinEdge[], surroundings: Surroundings, preset: Preset): Stretch[] {
  const stretches = edges.flatMap((edge) => {
    const sides = edge.sides.filter(({ face }) => surroundings.conducts(face));
    const isRim = sides.length === 1;
    if (!isRim && !(sides.length === 2 && isFolded(sides[0].inward, sides[1].inward))) return [];
    const beside = surroundings.sizeBeside(edge);
    const points = edge.points(Math.min(MOST_STEPS, Math.ceil(edge.length / (preset.rim * beside))));
    return points.slice(1).map((to, i) => ({ from: points[i], to, edge, isRim, beside, reach: preset.rim * beside }));
  });
  const widths = measureWidths(stretches);
  const { driven } = surroundings;
  const atPorts: Stretch[] = [];
  const graded = stretches.map(({ from, to, edge, isRim, beside }, i): Stretch => {
    const atRim = preset.rim * beside;
    // The two creases of a thin plate act as one rim.
    if (!isRim || driven?.isAtCorner(edge))
      return { from, to, edge, size: widths[i] < atRim ? atRim : preset.crease * beside };
    const narrow = preset.narrow * Math.min(widths[i], surroundings.substrate(edge));
    edge.points(1).forEach((end, which) => {
      if (driven?.portNodes.has(edge.ends[which].node))
        atPorts.push({ from: end, to: end, edge, size: AT_PORT * Math.min(narrow, preset.narrow * atRim) });
    });
    const [share, least] = driven?.isBuried(edge) ? [BURIED, NARROWEST_BURIED] : [1, NARROWEST];
    return { from, to, edge, size: Math.min(atRim, Math.max(least * atRim, share * narrow)) };
  });
  return [...graded, ...findCorners(graded), ...atPorts];
}

/** Whether the conductors at an edge stand on the ground, or go smoothly on into their image in a symmetry plane. */
export function goesOnInImage(edge: SkinEdge, planes: HalfSpace[], conductors: ReadonlySet<number>): boolean {
  // The cosine of the fold between a face and its image is 2 s² − 1, where s is its slope against the plane.
  const isUpright = (axis: number) => (side: SkinEdge['sides'][number]) =>
    !conductors.has(side.face) || 2 * side.inward[axis] ** 2 - 1 >= FOLD_COSINE;
  return planes.some(
    (plane) => liesIn(edge.points(2), plane) && (plane.type === 'ground' || edge.sides.every(isUpright(plane.axis))),
  );
}

/** Of two directions that leave one place. */
export function isFolded(a: Vector, b: Vector): boolean {
  return -dot(a, b) < FOLD_COSINE;
}

/** The distance from each stretch to the nearest one that runs beside it, if that is within its reach. */
function measureWidths(stretches: { from: Vector; to: Vector; reach: number }[]): number[] {
  const boxOf = (a: Vector, b: Vector, margin: number): number[] => [
    ...a.map((x, axis) => Math.min(x, b[axis]) - margin),
    ...a.map((x, axis) => Math.max(x, b[axis]) + margin),
  ];
  const tree = new BoxTree(Float64Array.from(stretches.flatMap(({ from, to }) => boxOf(from, to, 0))));
  const directions = stretches.map(({ from, to }) => unit(minus(to, from)));
  return stretches.map(({ from, to, reach }, own) => {
    const middle = times(plus(from, to), 0.5);
    let width = Infinity;
    tree.search(Float64Array.from(boxOf(middle, middle, reach)), (other) => {
      if (other === own || Math.abs(dot(directions[own], directions[other])) < 0.9) return;
      const { from: start, to: end } = stretches[other];
      const along = Math.min(Math.max(dot(minus(middle, start), directions[other]), 0), norm(minus(end, start)));
      const across = minus(plus(start, times(directions[other], along)), middle);
      if (Math.abs(dot(across, directions[own])) < 0.5 * norm(across)) width = Math.min(width, norm(across));
    });
    return width;
  });
}

function findCorners(stretches: Stretch[]): Stretch[] {
  const sizes = new Map<SkinEdge, number>();
  for (const { edge, size } of stretches) sizes.set(edge, Math.min(size, sizes.get(edge) ?? size));
  const meetings = new Map<number, (Stretch & { tangent: Vector })[]>();
  for (const [edge, size] of sizes) {
    edge.points(1).forEach((point, end) => {
      const { node, tangent } = edge.ends[end];
      meetings.set(node, [...(meetings.get(node) ?? []), { from: point, to: point, edge, size, tangent }]);
    });
  }
  return [...meetings.values()]
    .filter((met) => met.length > 2 || (met.length === 2 && isFolded(met[0].tangent, met[1].tangent)))
    .map((met) => ({ ...met[0], size: AT_CORNER * Math.min(...met.map(({ size }) => size)) }));
}
