// The values at a place in a plot. They are always those of the nearest sample, and never interpolated.
import type { Complex } from '../../math/complex.ts';
import type { PlotSpec } from '../plot-spec.ts';
import { nearest, turnInto } from './cut.ts';
import { formatPower, isLogarithmic } from './decades.ts';
import type { Curve, Figure } from './figure.ts';
import { formatImpedance } from './reflection.ts';
import { formatHeld, formatPlace, formatValue } from './wording.ts';

export type Place = NonNullable<PlotSpec['markers']>[number];

export interface Readout {
  place: Place;
  /** Such as "φ = 30°". */
  where: string;
  entries: Entry[];
}

interface Entry {
  name: string;
  /** An index into the figure's curves. */
  curve?: number;
  x: number;
  value: number;
  text: string;
  /** In a Smith chart. */
  point?: Complex;
  impedance?: Complex;
}

export function readoutAt(figure: Figure, at: Place): Readout | undefined {
  const { grid, curves } = figure;
  const { label, unit } = figure.value;
  if (grid && figure.y) {
    const [i, j] = [nearest(grid.x, at.x), nearest(grid.y, at.y ?? grid.y[0])];
    const [x, y, value] = [grid.x[i], grid.y[j], grid.values[j * grid.x.length + i]];
    const where = formatHeld([
      { column: figure.x, value: x },
      { column: figure.y, value: y },
    ]);
    const entries = Number.isNaN(value) ? [] : [{ name: label, x, value, text: formatValue(value, unit) }];
    return { place: { x, y }, where, entries };
  }
  if (curves.length === 0) return undefined;
  const indexIn = (curve: Curve, x: number): number => nearestSample(curve, x, figure.spec.kind === 'polar');
  const lead = curves.find((curve) => covers(curve, at.x, figure)) ?? curves[0];
  const place = { x: lead.x[indexIn(lead, at.x)] };
  const entries = curves.flatMap((own, curve) => {
    if (!covers(own, place.x, figure)) return [];
    const index = indexIn(own, place.x);
    const [x, value] = [own.x[index], own.values[index]];
    const [here, there] = [place.x, x].map((position) => formatPlace(position, figure.x.unit));
    const [point, ohms] = [own.locus?.points[index], own.locus?.impedances[index]];
    const impedance = ohms && Number.isFinite(ohms.re + ohms.im) ? ohms : undefined;
    const amount = isLogarithmic(figure.spec) ? formatPower(value) : formatValue(value, unit);
    const level = (impedance ? `${formatImpedance(impedance)}, ` : '') + amount;
    return { name: own.name, curve, x, value, point, impedance, text: level + (here === there ? '' : ` at ${there}`) };
  });
  const ranges = (figure.shades ?? []).map(({ name, low, high }): Entry => {
    const index = indexIn(curves[0], place.x);
    const [from, to] = [low, high].map((edge) => formatValue(edge[index], unit));
    const text = `${from.replace(/ dB\w*$/, '')} to ${to}`;
    return { name, curve: 0, x: place.x, value: curves[0].values[index], text };
  });
  return { place, where: formatHeld([{ column: figure.x, value: place.x }], true), entries: [...entries, ...ranges] };
}

function covers({ x }: Curve, at: number, { spec }: Figure): boolean {
  const [first, last] = [x[0], x[x.length - 1]];
  const place = spec.kind === 'polar' ? turnInto(at, first, last) : at;
  return place >= first && place <= last;
}

function nearestSample({ x }: Curve, at: number, isRound: boolean): number {
  const middle = (x[0] + x[x.length - 1]) / 2;
  return nearest(x, isRound ? turnInto(at, middle - 180, middle + 180) : at);
}

/** The plot's markers, numbered from 1. */
export function markerReadouts(figure: Figure): (Readout & { name: string })[] {
  return (figure.spec.markers ?? []).flatMap((marker, i) => {
    const readout = readoutAt(figure, marker);
    return readout ? { name: `M${i + 1}`, ...readout } : [];
  });
}
