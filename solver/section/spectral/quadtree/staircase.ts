// Which cells of the lattice stand for the inside of a loop, and the path of cell edges round them.
import { advance, between, gap, type Pair } from '../../../cad/solids/plane.ts';
import type { Loop } from './loops.ts';
import { cellsAround, keyOf, type Lattice } from './tree.ts';

/** Cells are labelled a little off their centres, through which symmetric outlines like to pass. */
const CENTRE: Pair = [0.5 + 1e-6, 0.5 + 3.7e-7];
/** The outline must stay so near to the path, in cells along either axis, to leave room for the layers. */
const REACH = 0.75;
// prettier-ignore
const WAYS: Pair[] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
/** The cell to the left of the edge that leaves a vertex each way. That to its right is the one before. */
// prettier-ignore
const LEFT: Pair[] = [[0, 0], [-1, 0], [-1, -1], [0, -1]];

/** The cells that a loop crosses go by their centres, or all to its inside, or all to its outside. */
export type Labelling = 'centre' | 'inside' | 'outside';

/** Of a loop, in cells. */
export interface Sample {
  point: Pair;
  at: number;
}

export interface Staircase {
  holds: (cell: Pair) => boolean;
  /** Anticlockwise, each with the cell to the left of the edge that leaves it. */
  steps: { vertex: Pair; cell: Pair }[];
  samples: Sample[];
}

/** By the first labelling whose path is simple and follows the loop. If none does, a place where one fails. */
export function staircaseOf(loop: Loop, lattice: Lattice, labellings: Labelling[]): Staircase | { fault: Pair } {
  const samples = samplesOf(loop, lattice);
  const [crossed, holdsCentre] = [crossedCells(samples), centreTest(samples)];
  let fault = samples[0].point;
  for (const labelling of labellings) {
    const holds = (cell: Pair): boolean =>
      labelling !== 'centre' && crossed.has(keyOf(...cell)) ? labelling === 'inside' : holdsCentre(cell);
    const steps = trace([...crossed.values()], holds);
    if ('fault' in steps) {
      fault = steps.fault;
      continue;
    }
    const [own, reach] = [new Set(steps.map(({ vertex }) => keyOf(...vertex))), labelling === 'centre' ? REACH : 1.5];
    const far = samples.find(({ point }) => !verticesNear(point, reach).some((vertex) => own.has(keyOf(...vertex))));
    if (!far) return { holds, steps, samples };
    fault = far.point;
  }
  return { fault };
}

export function verticesNear([x, y]: Pair, reach: number): Pair[] {
  const vertices: Pair[] = [];
  for (let column = Math.ceil(x - reach); column <= x + reach; column++)
    for (let row = Math.ceil(y - reach); row <= y + reach; row++) vertices.push([column, row]);
  return vertices;
}

export function inCells(point: Pair, { origin, spacing }: Lattice): Pair {
  return advance([0, 0], between(origin, point), 1 / spacing);
}

/** At most an eighth of a cell apart. The last is the first again. */
function samplesOf({ polygon }: Loop, lattice: Lattice): Sample[] {
  const corners = polygon.map(({ point, at }) => ({ point: inCells(point, lattice), at }));
  return corners.flatMap((to, i) => {
    if (i === 0) return [to];
    const from = corners[i - 1];
    const count = Math.ceil(8 * gap(from.point, to.point));
    const within = Array.from({ length: count - 1 }, (_, step) => ({
      point: advance(from.point, between(from.point, to.point), (step + 1) / count),
      at: from.at + ((to.at - from.at) * (step + 1)) / count,
    }));
    return [...within, to];
  });
}

/** Each shares an edge with the one before. */
function crossedCells(samples: Sample[]): Map<number, Pair> {
  const cells = new Map<number, Pair>();
  let before = Math.floor(samples[0].point[1] + 1e-9);
  for (const { point } of samples) {
    const [column, row] = point.map((value) => Math.floor(value + 1e-9));
    for (const each of [before, row]) cells.set(keyOf(column, each), [column, each]);
    before = row;
  }
  return cells;
}

/** Counts the loop's crossings of the row, to the right of the cell's centre. */
function centreTest(samples: Sample[]): (cell: Pair) => boolean {
  const crossings = new Map<number, number[]>();
  for (let i = 1; i < samples.length; i++) {
    const [a, b] = [samples[i - 1].point, samples[i].point];
    const rows = [a, b].map(([, y]) => Math.floor(y - CENTRE[1]));
    if (rows[0] === rows[1]) continue;
    const row = Math.max(...rows);
    const x = a[0] + ((row + CENTRE[1] - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
    if (!crossings.get(row)?.push(x)) crossings.set(row, [x]);
  }
  return ([column, row]) => crossings.get(row)?.reduce((odd, x) => odd !== x > column + CENTRE[0], false) ?? false;
}

/** The edges between the cells that it holds and the others, if they are one path that does not touch itself. */
function trace(crossed: Pair[], holds: Staircase['holds']): Staircase['steps'] | { fault: Pair } {
  const leaving = new Map<number, { vertex: Pair; way: number }>();
  for (const vertex of crossed.flatMap(([column, row]) => cellsAround([column + 1, row + 1]))) {
    const held = LEFT.map((offset) => holds(advance(vertex, offset, 1)));
    const ways = [0, 1, 2, 3].filter((way) => held[way] && !held[(way + 3) % 4]);
    if (ways.length > 1) return { fault: vertex };
    if (ways.length === 1) leaving.set(keyOf(...vertex), { vertex, way: ways[0] });
  }
  const steps: Staircase['steps'] = [];
  for (let next = leaving.values().next().value; next;) {
    const { vertex, way }: { vertex: Pair; way: number } = next;
    leaving.delete(keyOf(...vertex));
    steps.push({ vertex, cell: advance(vertex, LEFT[way], 1) });
    next = leaving.get(keyOf(...advance(vertex, WAYS[way], 1)));
  }
  for (const { vertex } of leaving.values()) return { fault: vertex };
  return steps.length > 0 ? steps : { fault: crossed[0] };
}
