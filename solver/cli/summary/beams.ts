// The lines that say what an antenna radiates.
import { formatFrequency } from '../../case/units.ts';
import {
  bestOfEach,
  figuresOf,
  peakOf,
  percent,
  widthsOf,
  type Figures,
} from '../../report/studies/antenna-figures.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import { readTable } from '../../results/read.ts';
import type { Summary } from '../../results/summary.ts';

const MOST_PORTS = 2;

export function radiationLines(folder: string, { files }: Summary): string[][] {
  const [ports, array] = ['radiation.csv', 'array.csv'].map((file) =>
    files.includes(file) ? bestOfEach(figuresOf(readTable(folder, file))) : [],
  );
  return [
    ...ports.slice(0, MOST_PORTS).flatMap((row) => beamLines(ports.length > 1 ? `Port ${row.port}` : 'Gain', row)),
    ...array.flatMap((row) => beamLines('Array', row)),
  ];
}

export function beamLines(label: string, row: Figures): string[][] {
  const [realised, directivity] = [row.peak_realized_gain_dbi, row.peak_directivity_dbi].map((x) => x.toFixed(2));
  const lobes = row.side_lobe_level_db > FLOOR_DB ? `, side lobe ${row.side_lobe_level_db.toFixed(1)} dB` : '';
  return [
    [label, `${realised} dBi realised at ${formatFrequency(row.frequency_hz, 7)}, towards ${peakOf(row)}`],
    [
      '',
      `directivity ${directivity} dBi, efficiency ${percent(row.radiation_efficiency)}, beam ${widthsOf(row)}${lobes}`,
    ],
  ];
}
