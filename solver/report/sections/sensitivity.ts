// Where a bump or a dent changes the mean RCS of a sector.
import { norm, plus, times, unit, type Vector } from '../../math/vector.ts';
import { boundingBox, longestSide } from '../../mesh/bounding-box.ts';
import { rowsOf } from '../../results/rows.ts';
import {
  SECTOR_TABLE,
  SENSITIVITY_PAIRS,
  SENSITIVITY_TABLE,
  SENSITIVITY_UNIT,
  sensitivityMap,
  type SensitivityMap,
} from '../../results/tables/sensitivity.ts';
import { directionOf } from '../../studies/rcs/directions.ts';
import type { Sector } from '../../studies/rcs/settings.ts';
import { FIGURE_WIDTH, type Block, type Section } from '../model.ts';
import { DIVERGING, fieldPicture } from '../picture/field.ts';
import { describeDirections } from '../studies/study-section.ts';
import { decibels, hertz, lengthUnit, significant, spreadOver } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

const [MOST_DRAWN, MOST_LISTED] = [2, 8];
const MEANING =
  `The map is the change of the sector's mean RCS for a small bump, in decibels for each cubic wavelength of its volume. ` +
  'A dent has the other sign: a bump lowers the RCS where the map is blue, and a dent where it is red. ' +
  'It holds for a smooth change that is much lower than a wavelength.';

export function sensitivitySection({ tables, given }: ReportedRun, sector?: Sector): Section {
  const [table, means] = [SENSITIVITY_TABLE, SECTOR_TABLE].map((own) => tables.find(({ name }) => name === own));
  if (!sector || !table || !means) return { heading: 'Sensitivity', blocks: [] };
  const length = { ...given.unit, name: lengthUnit(given.unit.name) };
  const mapsOf = (most: number): (SensitivityMap & { pair: string; frequency: string; mean: number })[] =>
    spreadOver(rowsOf(means), most).flatMap((row) =>
      SENSITIVITY_PAIRS.flatMap((pair) => {
        const map = sensitivityMap(table, row.frequency_hz, pair);
        const about = { pair: pair.toUpperCase(), frequency: hertz(row.frequency_hz), mean: row[`${pair}_dbsm`] };
        return map ? [{ ...map, ...about }] : [];
      }),
    );
  const toward = radarOf(sector);
  const figures = mapsOf(MOST_DRAWN).map(({ field, values, range, pair, frequency }): Block => {
    const shown = Float32Array.from(values);
    const levels = { values: shown, typical: shown, unit: SENSITIVITY_UNIT, size: 1, range };
    const panels = [toward, times(toward, -1)].map((side) => ({ field, levels, toward: side, colours: DIVERGING }));
    const caption = `Sensitivity of ${pair} at ${frequency}. Left: the side of the radar. Right: the far side.`;
    return { kind: 'figure', caption, svg: fieldPicture(panels, FIGURE_WIDTH, length) };
  });
  const best: Block = {
    kind: 'table',
    caption: `Where a bump and where a dent lowers the mean most. Places are x, y, z in ${length.name}, and changes in ${SENSITIVITY_UNIT}.`,
    columns: [
      { heading: 'Wave', share: 1.3 },
      { heading: 'Mean (dBsm)', numeric: true, share: 1.2 },
      ...['Bump at', 'Dent at'].flatMap((heading) => [
        { heading, numeric: true, share: 2 },
        { heading: 'Change', numeric: true, share: 0.8 },
      ]),
    ],
    rows: mapsOf(MOST_LISTED).map((map) => [
      `${map.pair}, ${map.frequency}`,
      decibels(map.mean),
      ...cureCells(map, 'bump', length.metres),
      ...cureCells(map, 'dent', length.metres),
    ]),
  };
  const entries: [string, string][] = [
    [sector.incident ? 'Observers' : 'Monostatic sector', describeDirections(sector.directions)],
  ];
  if (sector.incident) entries.unshift(['Incidence', describeDirections(sector.incident)]);
  return {
    heading: 'Sensitivity',
    blocks: [{ kind: 'facts', entries }, { kind: 'text', text: MEANING }, best, ...figures],
  };
}

function cureCells(map: SensitivityMap, kind: 'bump' | 'dent', metres: number): string[] {
  const { place, value } = map[kind];
  const change = kind === 'bump' ? value : -value;
  if (change >= 0) return ['Nowhere', '–'];
  const size = longestSide(boundingBox({ coordinates: map.field.points }));
  const step = 10 ** Math.floor(Math.log10(size / metres) - 2);
  return [
    place.map((each) => significant(step * Math.round(each / metres / step), 6)).join(', '),
    significant(change, 3),
  ];
}

/** The middle of its directions, or the first if they lie all round. It is turned a little, for a view in depth. */
function radarOf({ directions, incident = directions }: Sector): Vector {
  const radials = incident.map((angles) => directionOf(angles)[0]);
  const mean = times(radials.reduce(plus), 1 / radials.length);
  return unit(plus(norm(mean) > 0.2 ? unit(mean) : radials[0], [0.2, 0.25, 0.3]));
}
