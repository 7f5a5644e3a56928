// What scatters, how the results scatter with it, and how many parts pass.
import type { ToleranceEntry } from '../../../case/schemas/tolerance.ts';
import { bandsAt } from '../../../design/tolerance/bands.ts';
import { densitiesOf, type ToleranceModel } from '../../../design/tolerance/model.ts';
import { readModel } from '../../../design/tolerance/read.ts';
import { sobolIndices, statisticsAt, type Statistics } from '../../../design/tolerance/statistics.ts';
import { counted } from '../../../studies/amounts.ts';
import { FIGURE_WIDTH, numeric, type Block, type Tile } from '../../model.ts';
import { figureOption, lookOf } from '../../plots/option.ts';
import { optionSvg } from '../../plots/svg.ts';
import { formatHeld } from '../../plots/wording.ts';
import { listNames, significant, unitInWords } from '../../wording.ts';
import type { DesignReport, ReportedDesign } from '../subject.ts';
import { bandFigure, bandRange, bandViews } from './band-figure.ts';
import { histogramOption, sobolOption } from './bar-charts.ts';
import { formatError, formatYield, MEASURE_HEADINGS, measureRow } from './measure-rows.ts';

const MOST = { tiles: 4, bands: 8, measures: 8 };
const SCALES = [1, 0.75, 0.5, 0.25];
const DISTRIBUTIONS = { normal: 'Normal', lognormal: 'Log-normal', uniform: 'Uniform' };

export function toleranceReport({ folder, summary, written }: ReportedDesign): DesignReport {
  const model = readModel(folder, summary);
  const [subject, heading] = ['Tolerance report', 'Tolerances'];
  const entry = written.file.design as ToleranceEntry;
  const inputs = inputTable(entry, written.file.parameters, written.unit.name, model);
  if (!model) {
    const text = 'The run has not come far enough for a model of the scatter.';
    return { subject, headline: [], sections: [{ heading, blocks: [inputs, { kind: 'text', text }] }] };
  }
  const statistics = statisticsAt(model, 1);
  return {
    subject,
    headline: headlineOf(statistics),
    sections: [
      { heading, blocks: [inputs, modelFacts(model)] },
      { heading: 'Scatter of the measures', blocks: model.measures.length > 0 ? measureBlocks(model, statistics) : [] },
      { heading: 'Scatter of the curves', blocks: bandBlocks(model, entry.curves) },
    ],
  };
}

function headlineOf({ passing, measures }: Statistics): Tile[] {
  const tiles = measures.map((spread): Tile => {
    const [name, , mean, , low, high] = measureRow(spread);
    return { label: `Mean ${name}`, value: mean, detail: `90% from ${low} to ${high}` };
  });
  if (passing !== undefined)
    tiles.unshift({ label: 'Yield', value: formatYield(passing), detail: 'of the parts keep to every limit' });
  return tiles.slice(0, MOST.tiles);
}

function inputTable(
  { random, fields }: ToleranceEntry,
  parameters: Record<string, number | string>,
  unit: string,
  model?: ToleranceModel,
): Block {
  const ofParameters = Object.entries(random).map(([name, { distribution, deviation, halfWidth }]) => [
    ...[name, DISTRIBUTIONS[distribution], `${parameters[name]}`],
    deviation === undefined ? `Within ±${halfWidth}` : `Deviation ${deviation}`,
  ]);
  const ofFields = Object.entries(fields).map(([name, { distribution, deviation, correlation, places }]) => {
    const kept = model?.inputs.find((input) => input.name === name);
    const modes = kept
      ? `; ${counted(kept.count, 'mode')} with ${significant(100 * (kept.share ?? 1))}% of the variance`
      : '';
    return [
      ...[name, `${DISTRIBUTIONS[distribution]} field`, listNames(Object.keys(places))],
      `Deviation ${deviation}, correlated over ${[correlation].flat().join(' by ')}${modes}`,
    ];
  });
  return {
    kind: 'table',
    caption: `What is random, as the case writes it. A bare length is in ${unitInWords(unit)}.`,
    columns: [
      { heading: 'Input' },
      { heading: 'Distribution' },
      { heading: 'About', share: 1.3 },
      { heading: 'Scatter', share: 2 },
    ],
    rows: [...ofParameters, ...ofFields],
  };
}

function modelFacts(model: ToleranceModel): Block {
  const [whole, ...sectors] = model.parts;
  const variables = counted(densitiesOf(model).length, 'random variable');
  const degree = Math.min(...(sectors.length > 0 ? sectors : [whole]).map((part) => part.degree));
  const reduced = `, reduced to ${sectors[0]?.directions?.length} in each of ${counted(sectors.length, 'sector')}`;
  return {
    kind: 'facts',
    entries: [
      ['Model', `Polynomial chaos of degree ${degree} in ${variables}${sectors.length > 0 ? reduced : ''}`],
      ['Model error', `Its RMS miss at ${counted(model.checks, 'further solve')}, as a share of the deviation`],
    ],
  };
}

function measureBlocks(model: ToleranceModel, statistics: Statistics): Block[] {
  const { measures, passing } = statistics;
  const names = model.inputs.map(({ name }) => name);
  const charts = measures.slice(0, MOST.measures).flatMap((spread): Block[] => {
    const { measure, histogram } = spread;
    const [tall, low] = [230, 76 + 28 * Math.min(names.length, 8)].map((height) => ({ width: FIGURE_WIDTH, height }));
    const blame = (): Block => ({
      kind: 'figure',
      caption: `The Sobol indices of ${measure.name}: what each input causes alone, and with the others.`,
      svg: optionSvg(sobolOption(names, sobolIndices(model, measure, 1), 'light', low), low),
    });
    const svg = optionSvg(histogramOption(spread, histogram, 'light', tall), tall);
    return [
      { kind: 'figure', caption: `The distribution of ${measure.name}.`, svg },
      ...(names.length > 1 ? [blame()] : []),
    ];
  });
  const rows = measures.map(measureRow);
  const scatter: Block = {
    kind: 'table',
    caption: 'The scatter of each measure. Of decibels, the mean and the deviation are those of the power.',
    columns: [{ heading: 'Measure' }, ...[...MEASURE_HEADINGS.slice(1, 6), 'Model error'].map(numeric)],
    rows: rows.map((row) => [...row.slice(0, 6), row[8]]),
  };
  return [scatter, ...(passing === undefined ? [] : [yieldTable(model, statistics, rows)]), ...charts];
}

function yieldTable(model: ToleranceModel, widest: Statistics, rows: string[][]): Block {
  const scaled = SCALES.map((scale) => (scale === 1 ? widest : statisticsAt(model, scale)));
  const own = rows.flatMap(([name, , , , , , limit], i) =>
    widest.measures[i].passing === undefined
      ? []
      : [[name, limit, ...scaled.map(({ measures }) => formatYield(measures[i].passing ?? 1))]],
  );
  const all = ['All', '', ...scaled.map(({ passing = 1 }) => formatYield(passing))];
  return {
    kind: 'table',
    caption: 'The yield, at the tolerances of the case and with all of them narrowed to a share of that.',
    columns: [
      { heading: 'Measure' },
      { heading: 'Limit', share: 2 },
      ...SCALES.map((scale) => numeric(`${100 * scale}%`)),
    ],
    rows: own.length > 1 ? [...own, all] : own,
  };
}

/** The usual curves, and those that the case names. */
function bandBlocks(model: ToleranceModel, named: string[] = []): Block[] {
  const [spreadAt, view] = [bandsAt(model, 1), { width: FIGURE_WIDTH, height: 264, title: false, cut: false }];
  const usual = bandViews(model).filter(({ isUsual, curve }) => isUsual || named.includes(curve.column.key));
  return usual.slice(0, MOST.bands).map((band): Block => {
    const drawn = bandFigure(band, spreadAt);
    const figure = { ...drawn, spec: { ...drawn.spec, range: bandRange(drawn) } };
    const place = figure.held.length > 0 ? `, at ${formatHeld(figure.held)}` : '';
    const error = formatError(band.curve.error);
    return {
      kind: 'figure',
      caption: `${band.spec.title}${place}. The bands hold 90% and 98% of the parts; the model error is ${error}.`,
      svg: optionSvg(figureOption(figure, lookOf(figure, 'light', view), view), view),
    };
  });
}
