// The arcs that the directions of a radar lie on, and the part of one that forms an image. Angles are in degrees.
// This file runs in the browser too.
import { tidy } from '../../case/units.ts';
import { DEGREE } from '../../math/constants.ts';
import type { Vector } from '../../math/vector.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Angles } from '../rcs/settings.ts';
import { samplingOf, type Sampling } from './sampling.ts';

export interface Aperture {
  /** The angle that is not swept, and its value. */
  held: keyof Angles;
  at: number;
  /** The other angle. It ascends without a jump, so it may pass 360°. */
  arc: Sampling;
  /** For each sample of the arc, its number among the directions. */
  looks: number[];
}

interface Look {
  angle: number;
  direction: number;
}

export const LEAST_LOOKS = 3;
export const ANGLE_SYMBOLS = { theta: 'θ', phi: 'φ' };
const SAME_ANGLE = 1e-7;
/** An arc is a whole turn if its longest step is at most so many times those beside it. */
const CLOSING_STEP = 1.5;

/** From −180° up to 180°. */
const wrapped = (angle: number): number => angle - 360 * Math.floor(angle / 360 + 0.5);
const isPole = (theta: number): boolean => Math.abs(wrapped(2 * theta)) < SAME_ANGLE;

export const isSameAngle = (a: number, b: number): boolean => Math.abs(wrapped(a - b)) < SAME_ANGLE;
export const sweptOf = ({ held }: Pick<Aperture, 'held'>): keyof Angles => (held === 'theta' ? 'phi' : 'theta');

/** Every sweep of φ and of θ. The best comes first: that with the most directions, and then that nearest to a plane. */
export function aperturesOf(directions: Angles[]): Aperture[] {
  const [rings, meridians] = (['theta', 'phi'] as const).map((held) => {
    const sweeps = new Map<number, Look[]>();
    directions.forEach((angles, direction) => {
      if (!sweeps.has(angles[held])) sweeps.set(angles[held], []);
      sweeps.get(angles[held])?.push({ angle: angles[sweptOf({ held })], direction });
    });
    return [...sweeps].filter(([, looks]) => looks.length > 1);
  });
  // Through a pole, θ goes on as −θ at φ + 180°. Both θ̂ and φ̂ change their signs there, so no echo does.
  const beyondPole = (phi: number, looks: Look[]): Look[] => {
    const opposite = looks.some(({ angle }) => isPole(angle)) && meridians.find(([at]) => isSameAngle(at, phi + 180));
    return opposite ? opposite[1].map(({ angle, direction }) => ({ angle: -angle, direction })) : [];
  };
  return [
    ...rings.flatMap(([at, looks]) => (isPole(at) ? [] : apertureOf('theta', at, looks))),
    ...meridians.flatMap(([at, looks]) => apertureOf('phi', at, [...looks, ...beyondPole(at, looks)])),
  ].sort((a, b) => b.looks.length - a.looks.length || foreshortening(b) - foreshortening(a));
}

/** Empty if it has too few directions. An open arc starts after its longest step. */
function apertureOf(held: Aperture['held'], at: number, all: Look[]): Aperture[] {
  const turned = ({ angle }: Look, from = 0): number => wrapped(angle - from - 180 + SAME_ANGLE) + 180 - SAME_ANGLE;
  const looks = all
    .toSorted((a, b) => turned(a) - turned(b))
    .filter((look, i, sorted) => i === 0 || !isSameAngle(look.angle, sorted[i - 1].angle));
  if (looks.length < LEAST_LOOKS) return [];
  const before = looks.map((look, i) => turned(look, looks[(i || looks.length) - 1].angle));
  const longest = before.reduce((best, step, i) => (step > before[best] + SAME_ANGLE ? i : best), 0);
  const beside = Math.max(before[(longest || looks.length) - 1], before[(longest + 1) % looks.length]);
  const isClosed = before[longest] <= CLOSING_STEP * beside;
  const first = isClosed ? looks.reduce((best, { angle }, i) => (angle < looks[best].angle ? i : best), 0) : longest;
  const ordered = [...looks.slice(first), ...looks.slice(0, first)];
  const start = ordered[0].angle;
  const angles = ordered.map((look) => look.angle + 360 * Math.round((start + turned(look, start) - look.angle) / 360));
  const arc = samplingOf(angles, isClosed ? 360 : undefined);
  return [{ held, at, arc, looks: ordered.map(({ direction }) => direction) }];
}

/** The directions within half the width of the centre, ends included. Undefined if they are too few. */
export function narrowed(whole: Aperture, centre = whole.arc.middle, width?: number): Aperture | undefined {
  const { held, at, arc, looks } = whole;
  const kept = arc.values
    .map((angle, i) => ({ angle: angle + 360 * Math.round((centre - angle) / 360), direction: looks[i] }))
    .filter(({ angle }) => Math.abs(angle - centre) <= (width ?? arc.span) / 2 + SAME_ANGLE);
  return kept.length === looks.length ? whole : apertureOf(held, at, kept).at(0);
}

/** Towards the radar, and along its way, at a value of the swept angle. */
export function lookAt({ held, at }: Aperture, angle: number): { toward: Vector; along: Vector } {
  const [toward, theta, phi] = directionOf(held === 'theta' ? { theta: at, phi: angle } : { theta: angle, phi: at });
  return { toward, along: held === 'theta' ? phi : theta };
}

/** The share of a line of sight that lies in the image's plane: sin θ on a cone, and else 1. */
export function foreshortening({ held, at }: Aperture): number {
  return held === 'theta' ? Math.abs(Math.sin(DEGREE * at)) : 1;
}

/** The axes u and v of the image's plane: x and y for a sweep of φ, and the horizontal and z for one of θ. */
export function planeAxes({ held, at }: Aperture): [Vector, Vector] {
  const azimuth = held === 'theta' ? 0 : DEGREE * (at - 180 * Math.floor(at / 180));
  const [x, y] = [Math.cos(azimuth), Math.sin(azimuth)].map((part) => (Math.abs(part) < 1e-15 ? 0 : part));
  return [[x, y, 0], held === 'theta' ? [0, 1, 0] : [0, 0, 1]];
}

export const formatAngle = (angle: number): string => `${Number(tidy(angle).toPrecision(6))}°`.replace('-', '−');

/** Such as "φ from −20° to 20° at θ = 90°". */
export function describeAperture(aperture: Aperture): string {
  const { held, at, arc } = aperture;
  const [from, to] = [arc.values[0], arc.values[arc.values.length - 1]].map(formatAngle);
  const swept = `${ANGLE_SYMBOLS[sweptOf(aperture)]} ${arc.isClosed ? 'all round' : `from ${from} to ${to}`}`;
  return `${swept} at ${ANGLE_SYMBOLS[held]} = ${formatAngle(at)}`;
}

/** Undefined unless the radar moves on a cone. */
export function describeLayover({ held, at }: Aperture): string | undefined {
  const slope = held === 'theta' ? 1 / Math.tan(DEGREE * at) : 0;
  if (Math.abs(slope) < 1e-6) return undefined;
  return (
    `At θ = ${formatAngle(at)} the radar moves on a cone. What lies ${slope > 0 ? 'above' : 'below'} the image's ` +
    `plane appears nearer to the radar by ${Number(Math.abs(slope).toPrecision(3))} times its distance from that plane, and a wide aperture blurs it.`
  );
}
