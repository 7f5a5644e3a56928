// The range profiles, the image and its peaks as tables. This file runs in the browser too.
import { PAIRS } from '../../case/polarisations.ts';
import { tidy } from '../../case/units.ts';
import { columnOf } from '../../results/columns.ts';
import type { Table } from '../../results/results.ts';
import { tableWith } from '../../results/rows.ts';
import { IMAGE_KEYS, IMAGE_TABLE, PEAK_KEYS, PEAKS_TABLE, PROFILES_TABLE } from '../../results/tables/imaging.ts';
import { directionOf } from '../rcs/directions.ts';
import type { Aperture } from './aperture.ts';
import { pointOf } from './grid.ts';
import { allAtOnce, amplitudeAt, backProject, expose } from './image.ts';
import { profileLimit, someOf } from './limits.ts';
import { formPicture } from './picture.ts';
import { placeOn, profilesTable, rangeAxis, usualReach, type Axis } from './profiles.ts';
import { levelOf, type Returns } from './returns.ts';
import type { ImagingSettings } from './settings.ts';
import { extentAlong, type Target } from './target.ts';

/** A profile reaches at least so many cells beyond the model. */
const SPARE_CELLS = 3;

export function imagingTableNames(aperture?: Aperture): string[] {
  return aperture ? [PROFILES_TABLE, IMAGE_TABLE, PEAKS_TABLE] : [PROFILES_TABLE];
}

/** Without an aperture, the profiles are those of every direction, and there is no image. */
export function imagingTables(
  returns: Returns,
  aperture: Aperture | undefined,
  target: Target | undefined,
  settings: ImagingSettings,
): Table[] {
  const looks = aperture?.looks ?? [...returns.directions.keys()];
  const profiles = profilesTable(returns, looks, settings, rangesOver(returns, looks, target));
  return aperture ? [profiles, ...pictureTables(returns, aperture, target, settings)] : [profiles];
}

/** The usual reach about the model, and all of the model from every direction. */
function rangesOver({ band, directions }: Returns, looks: number[], target?: Target): Axis {
  const extents = target
    ? someOf(looks).map((look) => extentAlong(target, directionOf(directions[look])[0]))
    : [{ middle: 0, size: 0 }];
  const [near, far] = [-1, 1].map((side) => {
    const ends = extents.map(({ middle, size }) => -side * middle + size / 2);
    return side * (Math.max(...ends) + SPARE_CELLS * profileLimit(band).cell);
  });
  const [middle, reach] = [(near + far) / 2, Math.max(usualReach(band), (far - near) / 2)];
  return rangeAxis(band, middle - reach, middle + reach);
}

function pictureTables(
  returns: Returns,
  aperture: Aperture,
  target: Target | undefined,
  settings: ImagingSettings,
): Table[] {
  const { grid, levels, peaks } = allAtOnce(formPicture(returns, aperture, target, settings));
  const exposures = PAIRS.map((pair) => expose(returns, aperture, pair, settings));
  const images = exposures.map((exposure, p) =>
    PAIRS[p] === settings.polarisation ? levels : allAtOnce(backProject(exposure, grid)),
  );
  const columns = IMAGE_KEYS.map(columnOf);
  const values = new Float64Array(levels.length * columns.length);
  levels.forEach((_, pixel) => {
    const [i, j] = [pixel % grid.u.count, Math.floor(pixel / grid.u.count)];
    const place = [placeOn(grid.u, i), placeOn(grid.v, j), ...pointOf(grid, i, j)].map(tidy);
    values.set([...place, ...images.map((image) => image[pixel])], pixel * columns.length);
  });
  const rows = peaks.flatMap(({ place }, i) => [
    i + 1,
    ...place,
    ...exposures.map((exposure) => levelOf(...amplitudeAt(exposure, place))),
  ]);
  return [{ name: IMAGE_TABLE, columns, values }, tableWith(PEAKS_TABLE, PEAK_KEYS, rows)];
}
