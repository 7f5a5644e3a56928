// Pictures of the volume solution that a run has kept: a few states, on the skin or on a slice through the middle,
// or through what a tomography has found.
import { hasFrequencies, isWaveStudy, usesBulkProperties } from '../../case/study-kinds.ts';
import { InputError } from '../../errors.ts';
import { minus, norm, vectorAt, type Vector } from '../../math/vector.ts';
import { alongAxes } from '../../results/rows.ts';
import { keptFrequencies } from '../../results/solution-files.ts';
import { inclusionsOf } from '../../results/tables/tomography.ts';
import {
  displaced,
  EXTENT_IN_AIR,
  hasDecibels,
  inDecibels,
  levelsOf,
  magnification,
  middleOf,
  sliceAxis,
} from '../../studies/volume/appearance.ts';
import { KeptVolume, type VolumeOutline } from '../../studies/volume/kept.ts';
import { FIGURE_WIDTH, type Block, type Section } from '../model.ts';
import { fieldPicture, type FieldPanel } from '../picture/field.ts';
import { inSentence } from '../plots/wording.ts';
import { hertz, lengthUnit, significant, spreadOver } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

const [MOST_STATES, MOST_FREQUENCIES, PANELS_IN_FIGURE] = [4, 2, 2];
/** A mode may vanish on the usual slice. Another is taken if the field there is so many times stronger. */
const STRONGER = 3;

interface Subject {
  kept: KeptVolume;
  outline: VolumeOutline;
  state: number;
  reading: VolumeOutline['readings'][number];
  /** The frequency and the state, as far as there are any. */
  title: string;
}

export function fieldsSection(run: ReportedRun): Section {
  const section = (blocks: Block[]): Section => ({ heading: 'Fields', blocks });
  if (isWaveStudy(run.given.file.study.type)) return section([]);
  try {
    const subjects = subjectsOf(run);
    const count = Math.ceil(subjects.length / PANELS_IN_FIGURE);
    return section(
      Array.from({ length: count }, (_, i) =>
        figureOf(run, subjects.slice(i * PANELS_IN_FIGURE, (i + 1) * PANELS_IN_FIGURE)),
      ),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return section([
      { kind: 'text', text: 'The kept solution cannot be read, so the pictures of the fields are left out.' },
    ]);
  }
}

/** A lone state shows its second quantity too. */
function subjectsOf({ folder, summary, given }: ReportedRun): Subject[] {
  const all = [...keptFrequencies(summary.files).keys()].sort((a, b) => a - b);
  const frequencies = spreadOver(all, MOST_FREQUENCIES);
  return frequencies.flatMap((frequency) => {
    const kept = new KeptVolume(folder, summary.files, given, frequency);
    const { outline } = kept;
    const [numbers, most] = [[...outline.states.keys()], MOST_STATES / frequencies.length];
    const later = numbers.filter((state) => outline.states[state].number > 0);
    const states = outline.coordinate === 'time_s' ? spreadOver(later, most) : numbers.slice(0, most);
    return states.flatMap((state) => {
      const title = [hasFrequencies(given.file.study.type) && hertz(frequency), inSentence(outline.states[state].title)]
        .filter(Boolean)
        .join(', ');
      return outline.readings
        .slice(0, states.length > 1 ? 1 : 2)
        .map((reading) => ({ kept, outline, state, reading, title }));
    });
  });
}

function figureOf({ given, tables }: ReportedRun, subjects: Subject[]): Block {
  const focus = inclusionsOf(tables).map((row) => alongAxes(row, '*_m'))[0];
  const unit = { ...given.unit, name: lengthUnit(given.unit.name) };
  const panels = subjects.map((subject) =>
    usesBulkProperties(given.file.study.type) ? onSkin(subject) : onSlice(subject, unit, focus),
  );
  const texts = subjects.map(({ reading, title }, i) => [reading.title, title, panels[i].note]);
  const peak = subjects[0].outline.isReal ? '' : ' Magnitudes are peak values.';
  return { kind: 'figure', caption: captionOf(texts) + peak, svg: fieldPicture(panels, FIGURE_WIDTH, unit) };
}

/** Each has its quantity first. What both pictures share is said once. */
function captionOf([left, right = left]: string[][]): string {
  const sentence = (parts: string[], lead = ''): string => {
    const words = parts.filter(Boolean).map((part, i) => (i > 0 || lead ? inSentence(part) : part));
    return words.length > 0 ? `${lead}${words.join(', ')}.` : '';
  };
  const subject = left[0] === right[0] ? left[0] : `${left[0]} (left) and ${inSentence(right[0])} (right)`;
  const shared = left.filter((part, i) => i > 0 && part === right[i]);
  const own = (parts: string[]): string[] => parts.filter((_, i) => i > 0 && left[i] !== right[i]);
  const sentences = [sentence([subject, ...shared]), sentence(own(left), 'Left: '), sentence(own(right), 'Right: ')];
  return sentences.filter(Boolean).join(' ');
}

function onSkin({ kept, outline: { bounds }, state, reading }: Subject): FieldPanel & { note: string } {
  const field = kept.read({ state, reading: reading.name });
  const displacement = field.quantities.at(1);
  if (!displacement) return { field, levels: levelsOf(field), note: '' };
  const factor = magnification(displacement, norm(minus(bounds.max, bounds.min)) / 2);
  const points = displaced(field.points, displacement, factor);
  return { field: { ...field, points }, levels: levelsOf(field), note: `drawn ${significant(factor)} times as large` };
}

function onSlice(
  { kept, outline: { bounds, hasAir }, state, reading }: Subject,
  unit: { name: string; metres: number },
  focus?: Vector,
): FieldPanel & { note: string } {
  const [middle, usual] = [middleOf(bounds), sliceAxis(bounds, hasAir)];
  const width = norm(minus(bounds.max, bounds.min)) * (hasAir ? EXTENT_IN_AIR : 1);
  const { skin } = kept;
  const cut = (axis: 0 | 1 | 2): FieldPanel & { note: string; strength: number } => {
    const centre = vectorAt(middle.with(axis, (focus ?? middle)[axis]), 0);
    const field = kept.read({ state, reading: reading.name, slice: { centre, axis, width } });
    const levels = levelsOf(field);
    const shown = hasAir && hasDecibels(reading) ? inDecibels(levels) : levels;
    const note = `at ${'xyz'[axis]} = ${significant(centre[axis] / unit.metres)} ${unit.name}`;
    const strength = levels.values.some(Boolean) ? levels.size * levels.range[1] * (axis === usual ? STRONGER : 1) : 0;
    return { field, levels: shown, note, strength, slice: { axis, at: centre[axis], skin } };
  };
  return (hasAir ? [usual] : ([0, 1, 2] as const)).map(cut).reduce((a, b) => (b.strength > a.strength ? b : a));
}
