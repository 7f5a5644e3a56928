// The pixels of an image, in model coordinates. This file runs in the browser too.
import { cross, plus, times, type Vector } from '../../math/vector.ts';
import { roundStep } from '../../results/levels.ts';
import { planeAxes, type Aperture } from './aperture.ts';
import { floorToTwoDigits, imageLimits } from './limits.ts';
import { axisOver, placeOn, SAMPLES_PER_CELL, type Axis } from './profiles.ts';
import type { Sampling } from './sampling.ts';
import { extentAlong, type Target } from './target.ts';

/** u varies fastest in an image. */
export interface ImageGrid {
  /** The point of the plane that is nearest to the model's origin. */
  origin: Vector;
  axes: [Vector, Vector];
  u: Axis;
  v: Axis;
  /** How far it reaches beyond the model. */
  margin: number;
}

/** In metres. What is left out follows the model. */
export interface Framing {
  height?: number;
  margin?: number;
}

/** Along the longer side. */
const MOST_PIXELS = 600;
/** The usual margin holds the main lobe of any window, and at least a share of the model. */
const MARGIN = { cells: 3, share: 0.15, mostSizes: 10 };
/** Of an image whose model is not known. */
const BLIND_CELLS = 128;

/** The point at a pixel, which need not be a whole one. */
export function pointOf({ origin, axes, u, v }: ImageGrid, i: number, j: number): Vector {
  return plus(origin, plus(times(axes[0], placeOn(u, i)), times(axes[1], placeOn(v, j))));
}

/** Round the model, or else round the origin. A picture may ask for more pixels than the resolution does. */
export function gridOver(
  band: Sampling,
  aperture: Aperture,
  target: Target | undefined,
  { height, margin }: Framing,
  leastPixels = 1,
): ImageGrid {
  const axes = planeAxes(aperture);
  const normal = cross(...axes);
  const { range, crossRange } = imageLimits(band, aperture);
  const [finer, coarser] = [Math.min, Math.max].map((pick) => pick(range.cell, crossRange.cell));
  const blind = { middle: 0, size: Math.min(range.extent, crossRange.extent, BLIND_CELLS * finer) };
  const [alongU, alongV, across] = [...axes, normal].map((way) => (target ? extentAlong(target, way) : blind));
  const size = Math.max(alongU.size, alongV.size, finer);
  const usual = target ? Math.max(MARGIN.cells * coarser, MARGIN.share * size) : 0;
  const rim = Math.min(margin ?? usual, MARGIN.mostSizes * size);
  const side = size + 2 * rim;
  const wanted = Math.max(Math.min(finer / SAMPLES_PER_CELL, side / leastPixels), side / MOST_PIXELS);
  const step = floorToTwoDigits(wanted);
  const [u, v] = [alongU, alongV].map(({ middle, size: own }) => {
    const reach = Math.max(own / 2 + rim, finer);
    return axisOver(middle - reach, middle + reach, step);
  });
  // Rounded, so that the plane does not follow the chance of a mesh.
  const notch = roundStep(size / 100);
  const offset = (aperture.held === 'theta' ? height : undefined) ?? notch * Math.round(across.middle / notch);
  return { origin: times(normal, offset), axes, u, v, margin: rim };
}
