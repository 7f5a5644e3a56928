// The lines of a solve's summary that say how well its ports are matched.
import { formatFrequency } from '../../case/units.ts';
import { columnOf } from '../../results/columns.ts';
import { formatEdges, formatWidth, MATCHED_DB, matchesOf, type Match } from '../../results/network/bandwidth.ts';
import { NETWORK_TABLE } from '../../results/network/table.ts';
import { readTable } from '../../results/read.ts';
import type { Summary } from '../../results/summary.ts';

const [MOST_PORTS, MOST_BANDS] = [4, 3];

export function matchLines(folder: string, { files, frequencies }: Summary): string[][] {
  const file = `${NETWORK_TABLE}.csv`;
  const matches = files.includes(file) ? matchesOf(readTable(folder, file)) : [];
  return matches.slice(0, MOST_PORTS).map((match) => {
    const best = `${match.minimum.value.toFixed(2)} dB at ${formatFrequency(match.minimum.frequency, 7)}`;
    return [columnOf(match.key).label, frequencies > 1 ? `lowest ${best}; ${describeBands(match)}` : best];
  });
}

function describeBands({ bands }: Match): string {
  if (bands.length === 0) return `never under ${MATCHED_DB} dB`;
  const listed = bands.slice(0, MOST_BANDS).map((band) => `from ${formatEdges(band)}, ${formatWidth(band)}`);
  const more = bands.length > MOST_BANDS ? [`in ${bands.length - MOST_BANDS} more`] : [];
  return `under ${MATCHED_DB} dB ${[...listed, ...more].join(' and ')}`;
}
