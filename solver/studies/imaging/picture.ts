// An image of one polarisation with its peaks, as the tables, the report and the app all form it. This file runs in the
// browser too.
import { dot, type Vector } from '../../math/vector.ts';
import { FLOOR_DB } from '../../results/columns.ts';
import type { Range } from '../../results/levels.ts';
import { foreshortening, lookAt, type Aperture } from './aperture.ts';
import { gridOver, type ImageGrid } from './grid.ts';
import { backProject, expose, type Steps } from './image.ts';
import { imageLimits } from './limits.ts';
import { findPeaks, type Peak } from './peaks.ts';
import type { Returns } from './returns.ts';
import type { Sampling } from './sampling.ts';
import type { ImagingSettings } from './settings.ts';
import { extentAlong, type Target } from './target.ts';

export interface RadarPicture {
  grid: ImageGrid;
  /** Of each pixel, in dBsm. */
  levels: Float64Array;
  peaks: Peak[];
}

export function* formPicture(
  returns: Returns,
  aperture: Aperture,
  target: Target | undefined,
  settings: ImagingSettings,
  leastPixels?: number,
): Steps<RadarPicture> {
  const grid = gridOver(returns.band, aperture, target, settings, leastPixels);
  const exposure = expose(returns, aperture, settings.polarisation, settings);
  const levels = yield* backProject(exposure, grid);
  const peaks = yield* findPeaks(exposure, grid, levels, settings, ownCopy(returns.band, aperture, target));
  return { grid, levels, peaks };
}

/** Of the colours, up to a whole decibel. An image of nothing takes the lowest. */
export function colourRange({ levels }: Pick<RadarPicture, 'levels'>, dynamicRange: number): Range {
  const top = Math.ceil(levels.reduce((a, b) => Math.max(a, b), FLOOR_DB + dynamicRange));
  return [top - dynamicRange, top];
}

/** An image repeats, and its margin may reach into the next copy. This tells whether a place is in the model's own. */
function ownCopy(band: Sampling, aperture: Aperture, target?: Target): (place: Vector) => boolean {
  if (!target) return () => true;
  const { toward, along } = lookAt(aperture, aperture.arc.middle);
  const { range, crossRange } = imageLimits(band, aperture);
  const strips = [
    { way: toward, extent: range.extent * foreshortening(aperture), ...extentAlong(target, toward) },
    { way: along, extent: crossRange.extent, ...extentAlong(target, along) },
  ];
  return (place) =>
    strips.every(({ way, extent, middle, size }) => size > extent || Math.abs(dot(way, place) - middle) <= extent / 2);
}
