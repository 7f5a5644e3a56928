// The lines in the picture of a wave port, and the picture's image in a symmetry plane.
import { lattice, TRIANGLE_EDGES } from '../../math/simplex.ts';
import type { MirrorPlane } from '../../mesh/mirror-plane.ts';
import type { SectionView } from '../../results/port-file.ts';
import type { Discretisation } from '../discretisation.ts';
import { commonPlanes } from '../symmetry/mirror.ts';
import { findEdges, type CrossSection } from './cross-section.ts';
import { MODE_CUTS } from './mode-field.ts';

type Lines = SectionView['lines'];

/** On the points of `portModeField`. `cutting` is the mask of the planes beyond which the port goes on. */
export function sectionLines(
  discretisation: Discretisation,
  { gate, triangles }: CrossSection,
  cutting: number,
): Lines {
  const { cut } = discretisation.domain;
  const labels = lattice(2, MODE_CUTS);
  const pairsAlong = TRIANGLE_EDGES.map(([from, to]) => {
    const node = (step: number): number =>
      labels.findIndex((label) => label[to] === step && label[from] === MODE_CUTS - step);
    return Array.from({ length: MODE_CUTS }, (_, step) => [node(step), node(step + 1)]).flat();
  });
  const edges = findEdges(discretisation, gate.sides ?? []);
  const inner = new Set(edges.map(({ twin }) => twin));
  const kinds = edges.map((edge): keyof Lines | undefined => {
    const { triangle, corners, isHeld, boundary, twin } = edge;
    const ends = Int32Array.from(corners, (corner) => gate.patches.vertices[corner]);
    const planes = cut ? commonPlanes(cut.nodePlanes, ends) & cutting : 0;
    if (planes & (cut?.electric ?? 0)) return 'mirror';
    if (isHeld || boundary) return 'metal';
    if (twin) return triangles[twin.triangle].filling === triangles[triangle].filling ? undefined : 'interface';
    return planes ? 'mirror' : inner.has(edge) ? undefined : 'rim';
  });
  return linesOf((kind) =>
    edges.flatMap(({ triangle, local }, i) =>
      kinds[i] === kind ? pairsAlong[local].map((node) => node + labels.length * triangle) : [],
    ),
  );
}

function linesOf(pairs: (kind: keyof Lines) => number[]): Lines {
  const of = (kind: keyof Lines): Int32Array => Int32Array.from(pairs(kind));
  return { metal: of('metal'), rim: of('rim'), interface: of('interface'), mirror: of('mirror') };
}

/** The section with its image. A magnetic plane mirrors E, and an electric one also reverses it. */
export function mirrored(view: SectionView, { type, axis, at }: MirrorPlane): SectionView {
  const { axes, points, triangles, lines, modes } = view;
  const [a, b] = axes.map((each) => each[axis]);
  const count = points.length / 2;
  const withImage = (values: Float32Array, stride: number, about: number, sign: number): Float32Array => {
    const both = new Float32Array(2 * values.length).map((_, i) => values[i % values.length]);
    for (let i = values.length; i < both.length; i += stride) {
      const across = 2 * (a * both[i] + b * both[i + 1] - about);
      both.set([sign * (both[i] - across * a), sign * (both[i + 1] - across * b)], i);
    }
    return both;
  };
  const twice = (numbers: Int32Array): number[] => [...numbers, ...numbers.map((point) => point + count)];
  return {
    ...view,
    points: withImage(points, 2, at, 1),
    triangles: Int32Array.from(twice(triangles)),
    lines: linesOf((kind) => twice(lines[kind])),
    modes: modes.map((mode) => ({ ...mode, field: withImage(mode.field, 3, 0, type === 'magnetic' ? 1 : -1) })),
  };
}
