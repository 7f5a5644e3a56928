// The `imaging` of an `rcs` case: what is checked before the solve, and the tables that follow its last frequency.
import type { Case } from '../../case/read.ts';
import type { RcsEntry } from '../../case/schema.ts';
import type { Finding } from '../../errors.ts';
import { MONOSTATIC_TABLE } from '../../results/tables/imaging.ts';
import type { Angles, RcsSettings } from '../rcs/settings.ts';
import type { Findings } from '../study.ts';
import { describeLayover, LEAST_LOOKS } from './aperture.ts';
import { limitFacts, sweepWarnings } from './limits.ts';
import { LEAST_FREQUENCIES, returnsIn } from './returns.ts';
import { samplingOf } from './sampling.ts';
import { chooseAperture, readImaging } from './settings.ts';
import { imagingTableNames, imagingTables } from './tables.ts';
import type { Target } from './target.ts';

export function readImagingRequest(
  { file, scope, place: top }: Case,
  frequencies: number[],
  directions: Angles[],
): RcsSettings['imaging'] {
  const [{ imaging }, place] = [file.study as RcsEntry, top.at('study', 'imaging')];
  if (!imaging) return undefined;
  if (directions.length === 0)
    throw place.error('an image is made from monostatic echoes. Add monostatic directions, or turn imaging off.');
  if (frequencies.length < LEAST_FREQUENCIES)
    throw place.error(
      `ranges are told apart by a band of at least ${LEAST_FREQUENCIES} frequencies. Sweep the frequency, or turn imaging off.`,
    );
  const settings = readImaging(imaging, scope, place);
  const band = samplingOf(frequencies.toSorted((a, b) => a - b));
  const aperture = chooseAperture(directions, settings, place);
  const at = ({ message, path = [] }: Finding): Finding => top.at(...path).finding(message);
  const limits = limitFacts(band, aperture).map(([label, value]) => `${label}: ${value}.`);
  const opening = aperture
    ? 'The sweep sets the limits of the image.'
    : `There will be range profiles only, since an image needs a sweep of at least ${LEAST_LOOKS} directions.`;
  const message = [opening, ...limits, (aperture && describeLayover(aperture)) ?? ''].join(' ').trim();

  return (target) => ({
    notices: [{ message, path: ['study', 'imaging'] }],
    warnings: sweepWarnings({ band, directions }, aperture, target).map(at),
    closing: {
      source: MONOSTATIC_TABLE,
      tables: imagingTableNames(aperture),
      make(source) {
        const returns = returnsIn([source]);
        // The table lists a repeated direction once, so its directions are numbered in their own way.
        return returns
          ? imagingTables(returns, chooseAperture(returns.directions, settings, place), target, settings)
          : [];
      },
    },
  });
}

/** `target` is called only if the case asks for an image. */
export function withImaging<Own extends Findings>(plan: Own, { imaging }: RcsSettings, target: () => Target): Own {
  if (!imaging) return plan;
  const { notices, warnings, closing } = imaging(target());
  return { ...plan, notices: [...plan.notices, ...notices], warnings: [...plan.warnings, ...warnings], closing };
}
