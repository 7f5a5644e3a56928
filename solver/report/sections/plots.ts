// The plots, each with the numbers that belong to it: sectors, markers, and the distance from measured data.
import { isDecibels } from '../../results/columns.ts';
import { MATCHED_DB } from '../../results/network/bandwidth.ts';
import { NETWORK_TABLE } from '../../results/network/table.ts';
import { FIGURE_WIDTH, numeric, type Block, type Section, type TableColumn } from '../model.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { BAND_HEADINGS, bandRows } from '../plots/bands.ts';
import { figureOf, type Figure, type PlotSources } from '../plots/figure.ts';
import { isPlaceMap } from '../plots/option.ts';
import { markerReadouts } from '../plots/readout.ts';
import { meanDifferences, statisticsOf } from '../plots/statistics.ts';
import { plotSvg } from '../plots/svg.ts';
import { formatHeld, formatPlace, worthTelling } from '../plots/wording.ts';
import { decibels, significant, whole } from '../wording.ts';

/** Three Cartesian plots fit on a page, under a heading, or two of those that are round or square. */
const HEIGHTS: Record<PlotSpec['kind'], number> = { cartesian: 264, polar: 370, map: 264, smith: 400 };
/** Up to so many plots need not be crowded. */
const FEW = { plots: 2, height: 330 };
/** Beyond three curves, each may need a line of the legend. */
const LEGEND_LINE = 18;
const MOST_HEIGHT = 780;
const BAND_SHARES = [2.6, 2.35, 1.15, 1.8, 1.05, 1.1];
const SECTOR_WIDTHS = [5, 10, 15, 30, 45, 90];
const ECHO_UNITS = ['dBsm', 'dBm'];
const [MOST_SECTORS, LEAST_SAMPLES] = [4, 16];

/** If the user has marked no sectors, the first echo against an angle gets the usual ones, unless `divides` is false. */
export function plotsSection(specs: PlotSpec[], sources: PlotSources, divides = true): Section {
  const figures = specs.map((spec) => figureOf(spec, sources));
  const divided = !divides || specs.some(({ sectors }) => sectors?.length) ? undefined : figures.find(usualSectors);
  const blocks = figures.flatMap((figure) =>
    plotBlocks(
      figure,
      sources,
      plotHeight(figure, specs.length),
      figure === divided ? usualSectors(figure) : figure.spec.sectors,
    ),
  );
  return { heading: 'Plots', blocks };
}

function plotHeight({ spec, curves }: Figure, plots: number): number {
  const usual = Math.max(HEIGHTS[isPlaceMap(spec) ? 'smith' : spec.kind], plots <= FEW.plots ? FEW.height : 0);
  return Math.min(usual + LEGEND_LINE * Math.max(curves.length - 3, 0), MOST_HEIGHT);
}

function usualSectors({ x: { unit }, value, curves }: Figure): PlotSpec['sectors'] {
  const angles = curves.at(0)?.x;
  if (unit !== '°' || !ECHO_UNITS.includes(value.unit) || !angles || angles.length < LEAST_SAMPLES) return undefined;
  const [first, span] = [angles[0], Math.min(angles[angles.length - 1] - angles[0], 360)];
  const width = SECTOR_WIDTHS.find((each) => span <= MOST_SECTORS * each) ?? span;
  return Array.from({ length: Math.ceil(span / width) }, (_, i) => ({
    from: first + i * width,
    to: first + Math.min((i + 1) * width, span),
  }));
}

function plotBlocks(figure: Figure, sources: PlotSources, height: number, sectors: PlotSpec['sectors']): Block[] {
  const { spec, held, notes, curves, grid } = figure;
  if (curves.length === 0 && !grid) return [{ kind: 'text', text: [`${spec.title}:`, ...notes].join(' ') }];
  const told = worthTelling(held);
  const untold = told.filter((each) => !` ${spec.title} `.includes(` ${formatHeld([each])} `));
  const goesOn = told.some((each) => spec.title.endsWith(`, ${formatHeld([each])}`));
  const cut = untold.length > 0 ? `, ${goesOn ? '' : 'at '}${formatHeld(untold)}` : '';
  const caption = [`${spec.title}${cut}.`, ...notes].join(' ');
  const tables = [
    sectorTable({ ...figure, spec: { ...spec, sectors } }),
    bandTable(figure),
    markerTable(figure),
    differenceTable(figure),
  ];
  return [
    { kind: 'figure', caption, svg: plotSvg(spec, sources, { width: FIGURE_WIDTH, height, title: false, cut: false }) },
    ...tables.filter((table) => table.rows.length > 0).map((table): Block => ({ kind: 'table', ...table })),
  ];
}

interface PlotTable {
  caption: string;
  columns: TableColumn[];
  rows: string[][];
}

function sectorTable(figure: Figure): PlotTable {
  const { spec, value } = figure;
  const level = (amount: number): string => (isDecibels(value.unit) ? decibels(amount) : significant(amount));
  const isArea = value.unit === 'dBsm';
  return {
    caption: `Sector statistics of the preceding plot${value.unit && `, in ${value.unit}`}. Both ends of a sector count.`,
    columns: [
      { heading: 'Sector', share: 1.7 },
      { heading: 'Curve', share: 1.7 },
      ...['Samples', 'Peak', 'Peak at', 'Median', 'Mean'].map(numeric),
      ...(isArea ? [{ ...numeric('Mean (m²)'), share: 1.3 }] : []),
    ],
    rows: (spec.sectors?.length ? statisticsOf(figure) : []).map((row) => [
      ...[row.sector, row.curve, whole(row.samples), level(row.peak), row.peakAt, level(row.median), level(row.mean)],
      ...(isArea ? [significant(10 ** (row.mean / 10), 4, true)] : []),
    ]),
  };
}

/** Those of the run itself at the usual level are in the section on its match. */
function bandTable(figure: Figure): PlotTable {
  const { spec, value, curves } = figure;
  const isToldAlready =
    spec.table === NETWORK_TABLE && spec.level === MATCHED_DB && curves.every(({ origin }) => origin === 'current');
  return {
    caption: `The bands under ${formatPlace(spec.level ?? 0, value.unit)} in the preceding plot.`,
    columns: BAND_HEADINGS.map((heading, i) => ({
      heading,
      share: BAND_SHARES[i],
      numeric: i > 1,
    })),
    rows: isToldAlready ? [] : bandRows(figure),
  };
}

function markerTable(figure: Figure): PlotTable {
  return {
    caption: 'The markers of the preceding plot.',
    columns: [
      { heading: 'Marker', share: 0.4 },
      { heading: 'Place' },
      { heading: 'Curve', share: 1.5 },
      numeric('Value'),
    ],
    rows: markerReadouts(figure).flatMap(({ name, where, entries }) =>
      entries.map((entry) => [name, where, entry.name, entry.text]),
    ),
  };
}

function differenceTable(figure: Figure): PlotTable {
  const differences = meanDifferences(figure);
  const unit = differences.at(0)?.unit;
  return {
    caption: `Solved minus measured in the preceding plot, ${unit ? `in ${unit}` : 'as a number'}.`,
    columns: [
      { heading: 'Solved', share: 1.5 },
      { heading: 'Measured', share: 2 },
      ...['Samples', 'Mean', 'Mean absolute'].map(numeric),
    ],
    rows: differences.map((row) => [
      row.solved,
      row.measured,
      whole(row.samples),
      decibels(row.mean),
      decibels(row.meanAbsolute),
    ]),
  };
}
