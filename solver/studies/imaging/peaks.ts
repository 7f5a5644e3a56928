// The scattering centres of an image: its local maxima, without the side lobes and the aliases of stronger ones.
// This file runs in the browser too.
import type { Vector } from '../../math/vector.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import { pointOf, type ImageGrid } from './grid.ts';
import { amplitudeAt, withoutPoint, type Exposure, type Steps } from './image.ts';
import { levelOf } from './returns.ts';

export interface Peak {
  place: Vector;
  /** In dBsm. */
  level: number;
}

/** A maximum that loses more decibels than this when the stronger peaks are taken out of the echoes belongs to them. */
const EXPLAINED = 6;
/** For each peak that is asked for. */
const TRIES = 6;

/** The strongest comes first. Only where `mayHold` says so can there be one. */
export function* findPeaks(
  exposure: Exposure,
  grid: ImageGrid,
  levels: Float64Array,
  { peaks: most, dynamicRange }: { peaks: number; dynamicRange: number },
  mayHold: (place: Vector) => boolean,
): Steps<Peak[]> {
  const maxima = maximaOf(grid, levels).filter(({ place }) => mayHold(place));
  const peaks: Peak[] = [];
  let rest = exposure;
  for (const { place, level } of maxima.slice(0, TRIES * most)) {
    if (peaks.length === most || level < maxima[0].level - dynamicRange) break;
    const own = amplitudeAt(rest, place);
    if (levelOf(...own) > level - EXPLAINED) {
      peaks.push({ place, level: levelOf(...amplitudeAt(exposure, place)) });
      rest = withoutPoint(rest, place, own);
    }
    yield;
  }
  return peaks.sort((a, b) => b.level - a.level);
}

function maximaOf(grid: ImageGrid, levels: Float64Array): Peak[] {
  const width = grid.u.count;
  const earlier = [1, width - 1, width, width + 1];
  const maxima: Peak[] = [];
  for (let j = 1; j < grid.v.count - 1; j++)
    for (let i = 1, at = j * width + 1; i < width - 1; i++, at++) {
      const level = levels[at];
      if (level <= FLOOR_DB || earlier.some((back) => levels[at - back] >= level || levels[at + back] > level))
        continue;
      const [di, dj] = summitOf((right, up) => levels[at + right + up * width]);
      maxima.push({ place: pointOf(grid, i + di, j + dj), level });
    }
  return maxima.sort((a, b) => b.level - a.level);
}

/** The top of the quadratic through a pixel and its neighbours, in pixels from it. A ridge has none. */
function summitOf(level: (right: number, up: number) => number): [number, number] {
  const [x, y] = [(level(1, 0) - level(-1, 0)) / 2, (level(0, 1) - level(0, -1)) / 2];
  const [xx, yy] = [level(1, 0) + level(-1, 0), level(0, 1) + level(0, -1)].map((sum) => sum - 2 * level(0, 0));
  const xy = (level(1, 1) + level(-1, -1) - level(1, -1) - level(-1, 1)) / 4;
  const determinant = xx * yy - xy * xy;
  const shift: [number, number] = [(xy * y - yy * x) / determinant, (xy * x - xx * y) / determinant];
  return determinant > 0 && Math.hypot(...shift) < 3 ? shift : [0, 0];
}
