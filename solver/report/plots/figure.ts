// The numbers behind a plot. Drawing, readouts, statistics and exports all start from this.
import type { Complex } from '../../math/complex.ts';
import { columnOf, coordinatesOf } from '../../results/columns.ts';
import { POINTS_TABLE } from '../../results/design.ts';
import type { Column, Table } from '../../results/results.ts';
import type { Measurement, PlotSpec } from '../plot-spec.ts';
import { cutTable, distance, gridOf, hasColumn, samplesOf, throughPole, turnInto } from './cut.ts';
import type { Cut, Grid, Held, Samples } from './cut.ts';
import { isLiveProfile, liveProfiles } from './live-profiles.ts';
import { liesOn } from './overlap.ts';
import { commonReference, formatImpedance, locusOf, referencesOf, type Locus } from './reflection.ts';
import { strandsOf, type Strand } from './strands.ts';
import { formatHeld, printable, valueName } from './wording.ts';

export interface PlotSources {
  /** The id of the run that is shown. */
  current: string;
  runs: Record<string, { name: string; tables: Table[] }>;
  measurements?: Measurement[];
  /** The design points of that run whose curves are drawn. By default a spread of them. */
  points?: number[];
}

export interface Curve extends Samples {
  name: string;
  /** The key of its column. */
  quantity: string;
  origin: 'current' | 'run' | 'measurement';
  /** The median along x. That of a single point is infinite. */
  step: number;
  /** The design point that it belongs to. */
  point?: number;
  /** Of design points that lie on no line. */
  isScattered?: boolean;
  /** Whether it lies on an earlier curve, as HH does on VV for a sphere. */
  hidesAnother?: boolean;
  /** In a Smith chart. */
  locus?: Locus;
  /** The impedance that an S-parameter refers to, if that is the same for its ports and frequencies. */
  reference?: Complex;
}

export interface Figure {
  spec: PlotSpec;
  x: Column;
  y?: Column;
  /** What the values are, such as "RCS" in "dBsm". */
  value: Omit<Column, 'key'>;
  /** The cut through the current run. */
  held: Held[];
  curves: Curve[];
  /** Bands about the first curve, at its samples. */
  shades?: { name: string; low: Float64Array; high: Float64Array }[];
  grid?: Grid;
  /** Why something that the plot asks for is not drawn. */
  notes: string[];
}

export function figureOf(spec: PlotSpec, sources: PlotSources): Figure {
  const table = tableOf(spec, sources, sources.current);
  const first = columnIn(table, spec.quantities[0] ?? '');
  const isMeasure = spec.table === POINTS_TABLE && spec.quantities.length === 1;
  const value = { label: isMeasure ? first.label : valueName(spec.quantities), unit: first.unit };
  const figure: Figure = { spec, x: columnIn(table, spec.x), value, held: [], curves: [], notes: [] };
  const swept = spec.kind === 'map' ? [spec.x, spec.y ?? ''] : [spec.x];
  if (!table || ![...swept, first.key].every((key) => hasColumn(table, key))) {
    return { ...figure, notes: [`This run has no ${spec.table} results for this plot.`] };
  }
  if (spec.kind === 'map') {
    const cut = cutTable(table, swept, spec.cut);
    const label = first.unit === '°' || value.label === first.label ? first.label : `${first.label} ${value.label}`;
    const grid = gridOf(cut, spec.x, swept[1], first.key);
    return { ...figure, held: cut.held, y: columnIn(table, swept[1]), value: { label, unit: first.unit }, grid };
  }
  addRuns(figure, sources);
  for (const measurement of sources.measurements ?? []) {
    if (spec.measurements?.includes(measurement.id)) addMeasurement(figure, measurement);
  }
  return figure;
}

function tableOf(spec: PlotSpec, { runs }: PlotSources, id: string): Table | undefined {
  const tables = Object.hasOwn(runs, id) ? runs[id].tables : [];
  if (isLiveProfile(spec)) return liveProfiles(spec, tables);
  return tables.find(({ name, values }) => name === spec.table && values.length > 0);
}

/** The parameters and the measures of a design keep the names that the user gave them. */
function columnIn(table: Table | undefined, key: string): Column {
  const own = table?.name === POINTS_TABLE ? table.columns.find((column) => column.key === key) : undefined;
  return own ?? columnOf(key);
}

function addRuns(figure: Figure, sources: PlotSources): void {
  const { spec } = figure;
  const others = (spec.runs ?? []).filter((id) => id !== sources.current && Object.hasOwn(sources.runs, id));
  for (const id of [sources.current, ...others]) {
    const table = tableOf(spec, sources, id);
    const { name, tables } = sources.runs[id];
    if (!table || !hasColumn(table, spec.x)) {
      figure.notes.push(`${name} has no ${spec.table} results.`);
      continue;
    }
    const origin = id === sources.current ? 'current' : 'run';
    const {
      strands,
      note,
      implied = [],
    } = strandsOf(table, spec.x, tables, origin === 'current' ? sources.points : []);
    if (note && origin === 'current') figure.notes.push(note);
    for (const [i, strand] of strands.entries()) {
      const isFirst = origin === 'current' && i === 0;
      const whole = isFirst ? cutTable(strand.table, [spec.x], spec.cut) : sameCut(figure, strand.table, spec.x);
      const cut = { ...whole, held: whole.held.filter(({ column }) => !implied.includes(column.key)) };
      if (isFirst) figure.held = cut.held;
      addStrand(figure, strand, cut, origin, others.length > 0 ? `${name}: ` : '');
    }
  }
}

function addStrand(figure: Figure, strand: Strand, half: Cut, origin: Curve['origin'], prefix: string): void {
  const [{ spec }, { table, point, isScattered }] = [figure, strand];
  const cut = spec.bothHalves && spec.x === 'theta_deg' ? throughPole(half) : half;
  for (const quantity of spec.quantities.filter((key) => hasColumn(table, key))) {
    const { label, unit } = columnIn(table, quantity);
    const samples = samplesOf(cut, spec.x, quantity);
    if (unit !== figure.value.unit || (table.name === POINTS_TABLE && samples.x.length === 0)) continue;
    const name = !strand.name ? label : spec.quantities.length > 1 ? `${strand.name}: ${label}` : strand.name;
    addCurve(figure, cut, {
      name: prefix + name,
      quantity,
      origin,
      ...samples,
      ...(point && { point }),
      ...(isScattered && { isScattered }),
    });
  }
}

function addMeasurement(figure: Figure, { name, columns }: Measurement): void {
  const values = new Float64Array(columns.length * columns[0].values.length);
  columns.forEach((column, i) =>
    column.values.forEach((value, row) => (values[row * columns.length + i] = value ?? NaN)),
  );
  const table = { name, columns: columns.map(({ key }) => columnOf(key)), values };
  const isAngle = figure.x.unit === '°';
  const x = isAngle && !hasColumn(table, figure.x.key) ? 'angle_deg' : figure.x.key;
  const shown = table.columns.filter(
    ({ key }) => figure.spec.quantities.includes(key) || (key === 'rcs_dbsm' && figure.value.unit === 'dBsm'),
  );
  if (!hasColumn(table, x) || shown.length === 0) {
    const wanted = hasColumn(table, x) ? figure.spec.quantities.map(columnOf) : [figure.x];
    figure.notes.push(`${name} has no column for ${wanted.map(({ label }) => label).join(' or ')}.`);
    return;
  }
  const cut = sameCut(figure, table, x);
  const solved = figure.curves.at(0)?.x ?? [];
  const place = isAngle ? (angle: number) => turnInto(angle, solved[0], solved[solved.length - 1]) : undefined;
  for (const { key, label } of shown) {
    const samples = samplesOf(cut, x, key, place);
    const title = key === 'rcs_dbsm' ? name : `${name}: ${label}`;
    if (samples.x.length === 0) figure.notes.push(`${title} has no values in this cut.`);
    else addCurve(figure, cut, { name: title, quantity: key, origin: 'measurement', ...samples });
  }
}

/** The cut through another table that is nearest to the figure's. */
function sameCut({ held }: Figure, table: Table, swept: string): Cut {
  const wanted = Object.fromEntries(held.map(({ column, value }) => [column.key, value]));
  // An unnamed angle is the azimuth, as on a turntable.
  if (coordinatesOf(table).some(({ key }) => key === 'angle_deg')) wanted.angle_deg = wanted.phi_deg;
  return cutTable(table, [swept], wanted);
}

/** A curve from another cut than the figure's says so in its name. No two curves share a name. */
function addCurve({ spec, value, held, curves, notes }: Figure, cut: Cut, curve: Omit<Curve, 'step'>): void {
  const locus = spec.kind === 'smith' ? locusOf(cut, spec.x, curve.quantity) : undefined;
  if (spec.kind === 'smith' && !locus) return;
  const differing = cut.held.filter(({ column, value: at }) => {
    const own = held.find((candidate) => candidate.column.key === column.key);
    return !own || distance(column, own.value, at) > 1e-9 * (1 + Math.abs(at));
  });
  const stem = printable(curve.name) + (differing.length > 0 ? ` (${formatHeld(differing)})` : '');
  let name = stem;
  for (let copy = 2; curves.some((other) => other.name === name); copy++) name = `${stem} (${copy})`;
  const reference = commonReference(referencesOf(cut, curve.quantity));
  const first = curves.find(({ quantity }) => quantity === curve.quantity);
  if (reference && first?.reference && !commonReference([first.reference, reference])) {
    notes.push(
      `${name} refers to ${formatImpedance(reference)}, and ${first.name} to ${formatImpedance(first.reference)}.`,
    );
  }
  const hidesAnother = !locus && !curve.point && curves.some((other) => liesOn(curve, other, value.unit));
  curves.push({ ...curve, name, step: medianStep(curve.x), locus, reference, hidesAnother });
}

function medianStep(x: Float64Array): number {
  const steps = x.subarray(1).map((at, i) => at - x[i]);
  const sorted = steps.filter((step) => step > 0).sort();
  return sorted[(sorted.length - 1) >> 1] ?? Infinity;
}

/** A step wider than this is a hole in a measurement, across which nothing is drawn or compared. */
export function widestStep({ x, origin, step }: Curve): number {
  return origin === 'measurement' ? Math.max(10 * step, (x[x.length - 1] - x[0]) / 20) : Infinity;
}
