// What the pointer means in a plot: the place under it, and the zoom that the wheel or a dragged frame asks for.
import { DEGREE } from '../../solver/math/constants.ts';
import { nearest } from '../../solver/report/plots/cut.ts';
import type { Figure } from '../../solver/report/plots/figure.ts';
import type { Span } from '../../solver/report/plots/limits.ts';
import { clamp } from '../../solver/report/plots/lines.ts';
import type { Look } from '../../solver/report/plots/look.ts';
import { dialOf } from '../../solver/report/plots/polar.ts';
import type { Place } from '../../solver/report/plots/readout.ts';
import { pixelOfReflection } from '../../solver/report/plots/smith.ts';

export type Pixel = [number, number];
export type Zoom = Pick<Look, 'x' | 'y'>;

/** The narrowest view, as a share of its distance from zero. Beyond it, ticks run out of digits. */
const NARROWEST = 1e-7;

const along = ([from, to]: Span, share: number): number => from + (to - from) * share;
const shareOf = ([from, to]: Span, value: number): number => (value - from) / (to - from);

function coordinatesAt({ box, x, y }: Look, [left, top]: Pixel): Required<Place> {
  const [across, down] = [(left - box.left) / box.width, (top - box.top) / box.height];
  return { x: along(x, clamp(across, [0, 1])), y: along(y, 1 - clamp(down, [0, 1])) };
}

/** Undefined outside the axes. */
export function placeAt(figure: Figure, look: Look, [left, top]: Pixel): Place | undefined {
  const { box } = look;
  const margin = 8;
  if (figure.spec.kind === 'polar') {
    const { cx, cy, r, start, sense } = dialOf(figure, box);
    const angle = sense * (Math.atan2(cy - top, left - cx) / DEGREE - start);
    return Math.hypot(left - cx, top - cy) <= r + margin ? { x: angle } : undefined;
  }
  const outside = Math.max(box.left - left, left - box.left - box.width, box.top - top, top - box.top - box.height);
  if (outside > margin) return undefined;
  return figure.spec.kind === 'smith' ? nearestReflection(figure, look, [left, top]) : coordinatesAt(look, [left, top]);
}

/** The frequency of the sample that is nearest in a Smith chart. */
function nearestReflection({ curves }: Figure, look: Look, pixel: Pixel): Place {
  const { x: re, y: im } = coordinatesAt(look, pixel);
  let best = { x: 0, apart: Infinity };
  for (const { x, locus } of curves) {
    locus?.points.forEach((point, i) => {
      const apart = Math.hypot(point.re - re, point.im - im);
      if (apart < best.apart) best = { x: x[i], apart };
    });
  }
  return { x: best.x };
}

/** `y` is a value's height, or in a map the second coordinate. In a Smith chart the curve settles the place. */
export function pixelOf(figure: Figure, look: Look, x: number, y: number, curve = 0): Pixel {
  const { box } = look;
  const own = figure.curves.at(curve);
  if (own?.locus) return pixelOfReflection(look, own.locus.points[nearest(own.x, x)]);
  const up = clamp(shareOf(look.y, y), [0, 1]);
  if (figure.spec.kind !== 'polar') return [box.left + box.width * shareOf(look.x, x), box.top + box.height * (1 - up)];
  const { cx, cy, r, start, sense } = dialOf(figure, box);
  const angle = (start + sense * x) * DEGREE;
  return [cx + r * up * Math.cos(angle), cy - r * up * Math.sin(angle)];
}

function scaled(span: Span, about: number, factor: number): Span {
  const [from, to] = span.map((end) => about + (end - about) * factor);
  return to - from > NARROWEST * (1 + Math.abs(about)) ? [from, to] : span;
}

/** Moved, and if need be shrunk, to lie inside `whole`. */
function within([from, to]: Span, whole: Span): Span {
  if (to - from >= whole[1] - whole[0]) return whole;
  const start = clamp(from, [whole[0], whole[1] - (to - from)]);
  return [start, start + to - from];
}

/** A map or a Smith chart zooms both ways, a Cartesian plot along x, and a polar one in its radius. */
export function zoomAbout(figure: Figure, look: Look, whole: Zoom, pixel: Pixel, factor: number): Zoom {
  if (figure.spec.kind === 'polar') return { x: whole.x, y: within(scaled(look.y, look.y[1], factor), whole.y) };
  const at = coordinatesAt(look, pixel);
  const scalesY = figure.grid !== undefined || figure.spec.kind === 'smith' || factor > 1;
  return {
    x: within(scaled(look.x, at.x, factor), whole.x),
    y: scalesY ? within(scaled(look.y, at.y, factor), whole.y) : look.y,
  };
}

/** A frame that is flat in one direction leaves that direction as it is. */
export function zoomToFrame(look: Look, corners: [Pixel, Pixel]): Zoom {
  const [a, b] = corners.map((corner) => coordinatesAt(look, corner));
  const span = (axis: 'x' | 'y', side: number): Span => {
    const [from, to] = [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])];
    const isFlat = Math.abs(corners[0][side] - corners[1][side]) < 12 || to - from <= NARROWEST * (1 + Math.abs(to));
    return isFlat ? look[axis] : [from, to];
  };
  return { x: span('x', 0), y: span('y', 1) };
}

export function pan({ box, x, y }: Look, whole: Zoom, [right, down]: Pixel): Zoom {
  const moved = (span: Span, share: number): Span => [along(span, share), along(span, 1 + share)];
  return { x: within(moved(x, -right / box.width), whole.x), y: within(moved(y, down / box.height), whole.y) };
}
