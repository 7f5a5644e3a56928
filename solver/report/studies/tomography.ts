// What a `tomography` study found. Its map is among the fields.
import type { TomographyEntry } from '../../case/schemas/tomography.ts';
import { alongAxes, rowsOf, type Row } from '../../results/rows.ts';
import {
  formatPermittivity,
  inclusionsOf,
  NETWORK_FIT_TABLE,
  TOMOGRAPHY_TABLE,
} from '../../results/tables/tomography.ts';
import { percent } from '../../studies/amounts.ts';
import { readFrequencies } from '../../studies/frequencies.ts';
import type { Block, BlockOf, Tile } from '../model.ts';
import { portsSection } from '../sections/ports.ts';
import type { ReportedRun, StudyReport } from '../sections/subject.ts';
import { lengthUnit, significant, whole, withoutFolders } from '../wording.ts';
import { studySection } from './study-section.ts';

const CONVENTIONS = [
  'The permittivity is ε′ − jε″ at the first frequency, for the time factor exp(+jωt). The contrast is its difference from the first guess, and is taken to be the same at every frequency.',
  'The misfit is the root mean square of the relative differences between the entries of S and the data. The iteration ends once it is down to the noise level, which for calibrated data is that of two measurements.',
  'Of the maps that fit the data, a smooth one is found. It blurs what is smaller than about half a wavelength in the region.',
  'An inclusion is a peak of the contrast with all round it that is above half of its height. Its permittivity and its contrast are the means over that body.',
];

export function tomographyReport(run: ReportedRun): StudyReport {
  const { given, written, tables } = run;
  const [history, fit] = [TOMOGRAPHY_TABLE, NETWORK_FIT_TABLE].map((own) =>
    tables.filter(({ name }) => name === own).flatMap(rowsOf),
  );
  const [frequencies, inclusions, last] = [readFrequencies(given), inclusionsOf(tables), history.at(-1)];
  const { region, data, empty } = written.file.study as TomographyEntry;
  const nameOf = (path = ''): string => withoutFolders(path.split('/').at(-1) ?? '');
  const entries: BlockOf<'facts'>['entries'] = [
    ['Region', [region].flat().join(', ')],
    ['Data', `${nameOf(data)}${last ? `, ${whole(fit.length)} entries of S` : ''}`],
    ['Calibration', empty === undefined ? 'None' : `By the empty chamber, ${nameOf(empty)}`],
  ];
  const unit = lengthUnit(given.unit.name);
  const lengths = (row: Row, key: string, between: string): string => {
    const step = 10 ** Math.floor(Math.log10(Math.max(...alongAxes(row, 'size_*_m')) / given.unit.metres) - 2);
    return alongAxes(row, key)
      .map((length) => significant(step * Math.round(length / given.unit.metres / step), 6))
      .join(between);
  };
  const table: Block = {
    kind: 'table',
    caption: 'What stands out in the map, the strongest first.',
    columns: ['', `Centre (${unit})`, `Size (${unit})`, 'Permittivity', 'Contrast', 'At the peak'].map(
      (heading, i) => ({ heading, numeric: i > 0 }),
    ),
    rows: inclusions.map((row) => [
      whole(row.inclusion),
      lengths(row, '*_m', ', '),
      lengths(row, 'size_*_m', ' × '),
      formatPermittivity(row.epsilon_real, row.epsilon_loss),
      formatPermittivity(row.contrast_real, row.contrast_loss, true),
      formatPermittivity(row.peak_contrast_real, row.peak_contrast_loss, true),
    ]),
  };
  const none: Block = { kind: 'text', text: 'The first guess fits the data as well as any map, so nothing was found.' };
  const strongest = inclusions.slice(0, 1).flatMap((row): Tile[] => [
    {
      label: `Inclusion at (${unit})`,
      value: lengths(row, '*_m', ', '),
      detail: `${lengths(row, 'size_*_m', ' × ')} ${unit} across`,
    },
    {
      label: 'Its permittivity',
      value: formatPermittivity(row.epsilon_real, row.epsilon_loss),
      detail: `a contrast of ${formatPermittivity(row.contrast_real, row.contrast_loss, true)}`,
    },
  ]);
  const ending: Tile[] = last
    ? [
        {
          label: 'Misfit',
          value: percent(last.misfit),
          detail: `after ${whole(last.iteration)} steps, for a noise of ${percent(last.noise)}`,
        },
      ]
    : [];
  return {
    subject: 'Tomography report',
    frequencies,
    headline: [...strongest, ...ending],
    sections: [
      portsSection(run),
      studySection(run, frequencies, entries, CONVENTIONS),
      { heading: 'Inclusions', blocks: last ? [inclusions.length > 0 ? table : none] : [] },
    ],
  };
}
