// The probes of a case, and the table of what they read.
import type { Place } from '../case/document.ts';
import type { Case } from '../case/read.ts';
import type { Value } from '../case/schema.ts';
import { gather } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { minus, norm, plus, times, type Vector } from '../math/vector.ts';
import { unitKey } from '../results/columns.ts';
import type { Quantity, Table } from '../results/results.ts';
import { tableWith } from '../results/rows.ts';
import { PROBES_TABLE } from '../results/tables/probes.ts';

export { PROBES_TABLE };
const MOST_POINTS = 10_000;

export interface Probe {
  points: Vector[];
  place: Place;
}

export function readProbes({ file, scope, place: top }: Case): Probe[] {
  let total = 0;
  return gather(
    (file.probes ?? []).map(({ at, to, count }, i) => (): Probe => {
      const place = top.at('probes', i);
      const pointOf = (entries: Value[], key: string): Vector => {
        const [x, y, z] = entries.map((entry) => scope.number(entry, 'length', place.at(key)));
        return [x, y, z];
      };
      const start = pointOf(at, 'at');
      if (!to) return { points: [start], place };
      const [along, length] = [
        minus(pointOf(to, 'to'), start),
        scope.integer(count, 2, MOST_POINTS, place.at('count')),
      ];
      if (norm(along) === 0) throw place.at('to').error('the line ends where it starts. Move this end, or remove it.');
      if ((total += length) > LIMITS.probePoints)
        throw place
          .at('count')
          .error(`the lines have more than ${LIMITS.probePoints} points in all. Lower the counts.`);
      return { points: Array.from({ length }, (_, k) => plus(start, times(along, k / (length - 1)))), place };
    }),
  );
}

export function pointsOf(probes: Probe[]): Float64Array {
  return Float64Array.from(probes.flatMap(({ points }) => points.flat()));
}

/** What was read at all the points, in one state. */
export interface Probing {
  /** Such as { frequency_hz: 1e9, port: 2 }. */
  coordinates: Record<string, number>;
  /** Every state has the same names here. */
  quantities: Quantity[];
}

/** A row for each state and each point that `isRead`. */
export function probeTable(probes: Probe[], states: Probing[], isRead: (point: number) => boolean = () => true): Table {
  const places = probes.flatMap(({ points }, i) =>
    points.map((point) => [i + 1, norm(minus(point, points[0])), ...point]),
  );
  const keys = [
    ...Object.keys(states[0].coordinates),
    ...['probe', 'distance_m', 'x_m', 'y_m', 'z_m'],
    ...states[0].quantities.flatMap(quantityKeys),
  ];
  const rows = states.flatMap(({ coordinates, quantities }) =>
    places.flatMap((place, point) =>
      isRead(point)
        ? [...Object.values(coordinates), ...place, ...quantities.flatMap((each) => valuesAt(each, point))]
        : [],
    ),
  );
  return tableWith(PROBES_TABLE, keys, rows);
}

/** The magnitude, and then the components. A real scalar is only itself. */
export function quantityKeys({ name, unit, components, isReal }: Quantity): string[] {
  const axes = components === 1 ? [''] : ['_x', '_y', '_z'];
  const parts = axes.flatMap((axis) => (isReal ? axis : [`${axis}_real`, `${axis}_imag`]));
  return [...new Set(['', ...parts])].map((part) => `${name.toLowerCase()}${part}${unitKey(unit)}`);
}

export function valuesAt({ components, values, isReal }: Quantity, point: number): number[] {
  const all = [...values.subarray(2 * components * point, 2 * components * (point + 1))];
  const parts = isReal ? all.filter((_, at) => at % 2 === 0) : all;
  return parts.length === 1 ? parts : [Math.hypot(...parts), ...parts];
}
