// The ports in the picture of a model: an arrow of fixed length at each, with its number. They show through the model.
import type { Vector } from '../../math/vector.ts';
import { arrowPath } from './annotate.ts';
import { inView, type Camera } from './camera.ts';

export interface PortMark {
  /** It holds nothing that a user wrote. */
  label: string;
  colour: string;
  /** In the mesh's unit. */
  centre: Vector;
  direction: Vector | 'radial';
}

type Point = [number, number];

const [ARROW, RING, TAG, LEADER] = [30, 5, 8, 24];
const TURNS = 8;

/** `shrink` is the size of one of the camera's pixels. */
export function portMarks(marks: PortMark[], camera: Camera, shrink: number): string {
  const spots = marks.map(({ centre }): Point => {
    const [x, y] = inView(camera, centre).map((along, axis) => shrink * (camera.zoom * along + camera.origin[axis]));
    return [x, y];
  });
  const taken = [...spots];
  const drawn = marks.map(({ label, colour, direction }, i) => {
    const [x, y] = spots[i];
    const [dx, dy] = direction === 'radial' ? [0, 0] : inView(camera, direction).map((part) => ARROW * part);
    const sign =
      direction === 'radial'
        ? `M${x - RING} ${y}a${RING} ${RING} 0 0 0 ${2 * RING} 0a${RING} ${RING} 0 0 0 ${-2 * RING} 0`
        : arrowPath([x - dx / 2, y - dy / 2], [dx, dy], 6);
    const [left, top] = freePlace(spots[i], Math.atan2(dy, dx), taken, [shrink * camera.width, shrink * camera.height]);
    taken.push([left, top]);
    const stroke = (ink: string, width: number): string =>
      `<path d="${sign}" fill="none" stroke="${ink}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;
    return [
      `<path d="M${x} ${y}L${left} ${top}" stroke="#1d2229" stroke-width="0.6"/>`,
      stroke('#ffffff', 3.6) + stroke('#1d2229', 1.6),
      `<circle cx="${left}" cy="${top}" r="${Math.max(TAG, 3 * label.length + 2)}" fill="#ffffff" stroke="${colour}" stroke-width="1.5"/>`,
      `<text x="${left}" y="${top + 3.5}" font-size="10" font-weight="bold" fill="#1d2229">${label}</text>`,
    ].join('');
  });
  return drawn.join('');
}

/** Beside the arrow if there is room, and else wherever round it there is most. */
function freePlace([x, y]: Point, angle: number, taken: Point[], size: Point): Point {
  const places = Array.from({ length: TURNS }, (_, turn): Point => {
    const towards = angle + Math.PI / 2 + (turn % 2) * Math.PI + (2 * Math.PI * (turn >> 1)) / TURNS;
    return [x + LEADER * Math.cos(towards), y + LEADER * Math.sin(towards)];
  });
  const room = (place: Point): number =>
    place[1] < TAG || place[1] > size[1] - TAG
      ? -1
      : Math.min(2.5 * TAG, ...taken.map(([a, b]) => Math.hypot(a - place[0], b - place[1])));
  return places.reduce((best, place) => (room(place) > room(best) ? place : best));
}
