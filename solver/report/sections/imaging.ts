// The ISAR image over the model's outline, with its limits and its peaks.
import type { RcsEntry } from '../../case/schema.ts';
import { describeAperture, describeLayover, lookAt, type Aperture } from '../../studies/imaging/aperture.ts';
import { allAtOnce } from '../../studies/imaging/image.ts';
import { imageLimits, limitFacts, sweepWarnings } from '../../studies/imaging/limits.ts';
import { outlineOn } from '../../studies/imaging/outline.ts';
import { colourRange, formPicture } from '../../studies/imaging/picture.ts';
import { returnsIn, type Returns } from '../../studies/imaging/returns.ts';
import { chooseAperture, readImaging } from '../../studies/imaging/settings.ts';
import { extentAlong, type Target } from '../../studies/imaging/target.ts';
import { describeWindow } from '../../studies/imaging/windows.ts';
import { FIGURE_WIDTH, type Block, type Section } from '../model.ts';
import { radarImage } from '../picture/radar-image.ts';
import { solvedTarget } from '../solved-target.ts';
import { decibels, lengthUnit, significant } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

const HEADING = 'Radar image';
const PIXELS = 500;
/** A run that has not asked for an image gets one if the model is at least so many of its longer cells across. */
const WORTHWHILE_CELLS = 3;
const MEANING =
  'The image is formed by back-projection of the monostatic echoes. The peak of a point scatterer is its RCS. ' +
  'An echo that has bounced or crept returns late, and appears beyond its source as the radar sees it. ' +
  'The resolution is that without a window.';

export function imagingSection({ given, tables, mesh }: ReportedRun): Section {
  const [{ imaging }, place] = [given.file.study as RcsEntry, given.place.at('study', 'imaging')];
  const returns = imaging === false ? undefined : returnsIn(tables);
  if (!returns) return { heading: HEADING, blocks: [] };
  const settings = readImaging(imaging, given.scope, place);
  const aperture = chooseAperture(returns.directions, settings, place);
  const { target, whole } = mesh.scene ? solvedTarget(given, mesh.scene) : {};
  if (!imaging && !(aperture && target && isWorthwhile(returns, aperture, target)))
    return { heading: HEADING, blocks: [] };
  const weighting: [string, string] = ['Weighting', describeWindow(settings)];
  if (!aperture)
    return {
      heading: 'Range profiles',
      blocks: [{ kind: 'facts', entries: [weighting, ...limitFacts(returns.band)] }],
    };

  const picture = allAtOnce(formPicture(returns, aperture, target, settings, PIXELS));
  const { grid, peaks } = picture;
  const unit = { ...given.unit, name: lengthUnit(given.unit.name) };
  const notch = 10 ** Math.floor(Math.log10(grid.u.step / unit.metres));
  const coordinate = (metres: number): string => significant(notch * Math.round(metres / unit.metres / notch), 7);
  const toward = aperture.arc.isClosed ? undefined : lookAt(aperture, aperture.arc.middle).toward;
  const outline = outlineOn(grid.axes, whole?.surfaces ?? []);
  const svg = radarImage(
    { ...picture, range: colourRange(picture, settings.dynamicRange), outline, toward },
    FIGURE_WIDTH,
    unit,
  );
  const pair = settings.polarisation.toUpperCase();
  const plane = aperture.held === 'theta' ? ` in the plane z = ${coordinate(grid.origin[2])} ${unit.name}` : '';
  const caption = [
    `ISAR image of ${pair}${plane}.`,
    whole ? 'White lines are the outline of the model.' : '',
    toward ? 'The arrow is the line of sight in the middle of the aperture.' : '',
  ];
  const list: Block = {
    kind: 'table',
    caption: `The strongest peaks of ${pair}, without the side lobes of stronger ones.`,
    columns: [
      { heading: 'Peak' },
      ...[...['x', 'y', 'z'].map((axis) => `${axis} (${unit.name})`), 'RCS (dBsm)'].map((heading) => ({
        heading,
        numeric: true,
      })),
    ],
    rows: peaks.map(({ place: point, level }, i) => [`${i + 1}`, ...point.map(coordinate), decibels(level)]),
  };
  return {
    heading: HEADING,
    blocks: [
      {
        kind: 'facts',
        entries: [['Aperture', describeAperture(aperture)], weighting, ...limitFacts(returns.band, aperture)],
      },
      { kind: 'text', text: [MEANING, describeLayover(aperture) ?? ''].join(' ').trim() },
      { kind: 'figure', caption: caption.filter(Boolean).join(' '), svg },
      ...(peaks.length > 0 ? [list] : []),
    ],
  };
}

function isWorthwhile(returns: Returns, aperture: Aperture, target: Target): boolean {
  const { range, crossRange } = imageLimits(returns.band, aperture);
  const { toward, along } = lookAt(aperture, aperture.arc.middle);
  const size = Math.max(extentAlong(target, toward).size, extentAlong(target, along).size);
  return (
    size >= WORTHWHILE_CELLS * Math.max(range.cell, crossRange.cell) &&
    sweepWarnings(returns, aperture, target).length === 0
  );
}
