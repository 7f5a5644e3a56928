// Where the probes lie, and the most that each has read.
import type { Case } from '../../case/read.ts';
import type { Vector } from '../../math/vector.ts';
import { coordinatesOf } from '../../results/columns.ts';
import { unitFor } from '../../results/prefixes.ts';
import type { Table } from '../../results/results.ts';
import { rowsOf } from '../../results/rows.ts';
import { magnitudesOf, PROBES_TABLE } from '../../results/tables/probes.ts';
import { readProbes } from '../../studies/probes.ts';
import type { Block, Section } from '../model.ts';
import { formatHeld } from '../plots/wording.ts';
import { capitalised, lengthUnit, significant, whole } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

const MOST_PROBES = 24;

export function probesSection({ given, tables }: ReportedRun): Section {
  const probes = readProbes(given).slice(0, MOST_PROBES);
  if (probes.length === 0) return { heading: 'Probes', blocks: [] };
  const unit = lengthUnit(given.unit.name);
  const place = (point: Vector): string => point.map((x) => significant(x / given.unit.metres)).join(', ');
  const places: Block = {
    kind: 'table',
    caption: `The ${given.file.probes?.length === probes.length ? '' : `first ${MOST_PROBES} `}probes. All that they read is in probes.csv.`,
    columns: [
      { heading: 'Probe', share: 0.45 },
      { heading: 'Name' },
      ...[`At, or from (${unit})`, `To (${unit})`].map((heading) => ({ heading, share: 1.3 })),
      { heading: 'Points', share: 0.5, numeric: true },
    ],
    rows: probes.map(({ points }, i) => [
      `${i + 1}`,
      given.file.probes?.[i].name ?? '–',
      place(points[0]),
      points.length > 1 ? place(points[points.length - 1]) : '–',
      whole(points.length),
    ]),
  };
  const read = tables.filter(({ name, values }) => name === PROBES_TABLE && values.length > 0);
  return { heading: 'Probes', blocks: [places, ...read.map((table) => peaks(table, probes.length, given.unit))] };
}

function peaks(table: Table, count: number, { name, metres }: Case['unit']): Block {
  const all = rowsOf(table);
  const rows = [...new Set(all.map(({ probe }) => probe))]
    .filter((probe) => probe <= count)
    .flatMap((probe) => {
      const own = all.filter((row) => row.probe === probe);
      const swept = coordinatesOf(table).filter(({ key }) => own.some((row) => row[key] !== own[0][key]));
      return magnitudesOf(table).map(({ key, label, unit: plain }, i) => {
        const peak = own.reduce((best, row) => (Math.abs(row[key]) > Math.abs(best[key]) ? row : best));
        const { unit, size } = unitFor(peak[key], plain);
        const where = swept
          .map((column) =>
            column.key === 'distance_m'
              ? `${significant(peak.distance_m / metres)} ${lengthUnit(name)} along it`
              : formatHeld([{ column, value: peak[column.key] }]),
          )
          .join(', ');
        return [
          i === 0 ? `${probe}` : '',
          label,
          (peak[key] !== 0 && capitalised(where)) || '–',
          `${significant(peak[key] / size, 4, true)} ${unit}`,
        ];
      });
    });
  return {
    kind: 'table',
    caption: 'The largest magnitude of each quantity at each probe.',
    columns: [
      { heading: 'Probe', share: 0.45 },
      { heading: 'Quantity' },
      { heading: 'Where', share: 2.1 },
      { heading: 'Largest', numeric: true },
    ],
    rows,
  };
}
