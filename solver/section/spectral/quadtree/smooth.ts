// Untangles and smooths the cells near the outline. One vertex at a time, it lowers the sum over their corners of
//
//   (‖T‖² + w (1 + det² T)) / χ(det T)        χ(d) = (d + √(d² + δ²)) / 2
//
// where T has the two sides at the corner, in cells. δ is zero once the cells round the vertex are all the right way
// up, and then none can turn over. Vertices on a loop slide along it.
import { advance, gap, type Pair } from '../../../cad/solids/plane.ts';
import { LEAST_KINK } from '../../corners.ts';
import { SIDE_ENDS } from '../quads.ts';
import { meanOf, spanUnder, type Cell, type Draft } from './draft.ts';
import type { Loop } from './loops.ts';

/** The weight w of size against shape. */
const SIZE_WEIGHT = 0.15;
/** A pillow aims to be so many times longer than thick. */
const PILLOW_ASPECT = 1.6;
/** At a corner it is thick instead, to keep the singular field away from the cells that are not graded. */
const CORNER_ASPECT = 0.5;
const [AVERAGING_ROUNDS, MOST_SWEEPS] = [2, 60];
/** Of the shortest side at a vertex: a move that wakes its neighbours, and the step of the differences. */
const [LEAST_MOVE, STEP] = [0.02, 1e-3];

export function smooth(draft: Draft, spacing: number): void {
  const { vertices, cells } = draft;
  const around = vertices.map((): number[] => []);
  cells.forEach((cell, i) => cell.vertices.forEach((vertex) => around[vertex].push(i)));
  const neighbours = around.map((own, vertex) =>
    own.flatMap((i) => {
      const sides = SIDE_ENDS.map((ends) => ends.map((end) => cells[i].vertices[end]));
      return sides.filter((ends) => ends.includes(vertex)).map(([a, b]) => a + b - vertex);
    }),
  );
  const loose = vertices.flatMap(({ isFixed }, vertex) => (isFixed ? [] : vertex));
  for (let round = 0; round < AVERAGING_ROUNDS; round++)
    for (const vertex of loose.filter((each) => !vertices[each].footing))
      vertices[vertex].point = meanOf(neighbours[vertex].map((other) => vertices[other].point));

  const distortion = new Distortion(draft, spacing);
  let awake = new Set(loose);
  for (let sweep = 0; sweep < MOST_SWEEPS && awake.size > 0; sweep++) {
    const woken = new Set<number>();
    for (const vertex of awake) {
      const [own, { point, footing }] = [around[vertex], vertices[vertex]];
      const lengths = neighbours[vertex].map((other) => gap(point, vertices[other].point));
      const scale = Math.max(Math.min(...lengths), 1e-3 * spacing);
      const isTangled = distortion.focusOn(own);
      if (footing) slide(draft, vertex, own, distortion);
      else move(draft, vertex, scale, distortion);
      if (!isTangled && gap(point, vertices[vertex].point) < LEAST_MOVE * scale) continue;
      for (const i of own) for (const other of cells[i].vertices) if (!vertices[other].isFixed) woken.add(other);
    }
    awake = woken;
  }
}

/** One step of Newton's method, halved until it helps. */
function move({ vertices }: Draft, index: number, scale: number, distortion: Distortion): void {
  const [vertex, start] = [vertices[index], vertices[index].point];
  const at = (x: number, y: number): number => {
    vertex.point = advance(start, [x, y], scale);
    return distortion.sum();
  };
  const [here, east, west, north, south] = [at(0, 0), at(STEP, 0), at(-STEP, 0), at(0, STEP), at(0, -STEP)];
  const [gx, gy] = [((east - west) * STEP) / 2, ((north - south) * STEP) / 2];
  const xy = (at(STEP, STEP) + at(-STEP, -STEP) - east - west - north - south) / 2 + here;
  // The sum is convex in one vertex while δ is zero. Otherwise the Hessian is shifted until it is definite.
  const [xx, yy] = [east + west - 2 * here, north + south - 2 * here];
  const shift = Math.max(0, 2 * (Math.hypot((xx - yy) / 2, xy) - (xx + yy) / 2));
  const determinant = (xx + shift) * (yy + shift) - xy ** 2;
  const [x, y] = [(xy * gy - (yy + shift) * gx) / determinant, (xy * gx - (xx + shift) * gy) / determinant];
  for (let share = 1; share > 1e-3; share /= 2) if (at(share * x, share * y) < here) return;
  vertex.point = start;
}

/** The same along a loop, and never as far as the next vertex. */
function slide(draft: Draft, index: number, own: number[], distortion: Distortion): void {
  const vertex = draft.vertices[index];
  const [start, loop] = [vertex.footing?.at ?? 0, draft.cells[own[0]].base?.loop];
  if (!loop) return;
  const room = Math.min(...own.map((i) => spanUnder(draft, draft.cells[i]).length));
  const at = (share: number): number => {
    vertex.footing = { at: start + share * room };
    vertex.point = loop.pointAt(vertex.footing.at);
    distortion.follow(index, loop);
    return distortion.sum();
  };
  const [here, ahead, behind] = [distortion.sum(), at(STEP), at(-STEP)];
  const newton = ((behind - ahead) * STEP) / 2 / Math.abs(ahead + behind - 2 * here) || 0;
  const step = Math.max(-0.3, Math.min(0.3, newton));
  for (let share = 1; share > 0.1; share /= 2) if (at(share * step) < here) return;
  at(0);
}

/** Of a few cells at a time. */
class Distortion {
  private readonly draft: Draft;
  private readonly spacing: number;
  /** The loop's direction just after and just before each vertex on it. */
  private readonly ways: Pair[][] = [];
  private cells: Cell[] = [];
  private delta = 0;
  private least = 0;

  constructor(draft: Draft, spacing: number) {
    this.draft = draft;
    this.spacing = spacing;
    for (const { base, vertices } of draft.cells) if (base) this.follow(vertices[0], base.loop);
  }

  /** Takes note that a vertex has moved along its loop. */
  follow(vertex: number, loop: Loop): void {
    const { at = 0, pin } = this.draft.vertices[vertex].footing ?? {};
    const after = loop.wayAt(at + 1e-9 * loop.length);
    this.ways[vertex] = [after, pin ? loop.wayAt(at - 1e-9 * loop.length) : after];
  }

  /** Chooses the cells and their δ, and tells whether they are tangled. */
  focusOn(cells: number[]): boolean {
    this.cells = cells.map((i) => this.draft.cells[i]);
    this.least = Infinity;
    this.sum();
    const isTangled = this.least < 1e-4;
    this.delta = isTangled ? 0.5 * Math.abs(this.least) + 2e-3 : 0;
    return isTangled;
  }

  sum(): number {
    let sum = 0;
    for (const cell of this.cells) sum += this.ofCell(cell);
    return sum;
  }

  private ofCell(cell: Cell): number {
    const [{ vertices }, own, base] = [this.draft, cell.vertices, cell.base];
    const a = vertices[own[0]].point;
    const b = vertices[own[1]].point;
    const c = vertices[own[2]].point;
    const d = vertices[own[3]].point;
    const kink = Math.max(vertices[own[0]].footing?.pin?.kink ?? 0, vertices[own[1]].footing?.pin?.kink ?? 0);
    const up = kink > LEAST_KINK ? CORNER_ASPECT : base ? PILLOW_ASPECT : 1;
    const lx = up * (c[0] - a[0]);
    const ly = up * (c[1] - a[1]);
    const rx = up * (d[0] - b[0]);
    const ry = up * (d[1] - b[1]);
    const top = this.ofCorner(d[0] - c[0], d[1] - c[1], lx, ly) + this.ofCorner(d[0] - c[0], d[1] - c[1], rx, ry);
    const x = b[0] - a[0];
    const y = b[1] - a[1];
    if (!base) return top + this.ofCorner(x, y, lx, ly) + this.ofCorner(x, y, rx, ry);
    const length = base.sign * spanUnder(this.draft, cell).length;
    const s = this.ways[own[0]][base.sign > 0 ? 0 : 1];
    const t = this.ways[own[1]][base.sign > 0 ? 1 : 0];
    const ends =
      this.ofCorner(length * s[0], length * s[1], lx, ly) + this.ofCorner(length * t[0], length * t[1], rx, ry);
    // The middle of a curved side counts as a corner too, with the bulge of the cubic that has these ends.
    const bulge = (up * length) / 8;
    return (
      top + ends + this.ofCorner(x, y, (lx + rx) / 2 - bulge * (s[0] - t[0]), (ly + ry) / 2 - bulge * (s[1] - t[1]))
    );
  }

  private ofCorner(ux: number, uy: number, vx: number, vy: number): number {
    const area = this.spacing * this.spacing;
    const determinant = (ux * vy - uy * vx) / area;
    if (determinant < this.least) this.least = determinant;
    const norm = (ux * ux + uy * uy + vx * vx + vy * vy) / area;
    const chi = (determinant + Math.sqrt(determinant * determinant + this.delta * this.delta)) / 2;
    return (norm + SIZE_WEIGHT * (1 + determinant * determinant)) / chi;
  }
}
