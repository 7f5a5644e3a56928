// The `study` of a case, with its sweeps written out.
import type { Place } from '../../case/document.ts';
import type { Case } from '../../case/read.ts';
import type { RcsEntry, Sweep } from '../../case/schema.ts';
import type { Scope } from '../../case/scope.ts';
import { isSpectral } from '../../case/study-kinds.ts';
import { expandSweep } from '../../case/sweep.ts';
import { isBelowHorizon } from '../../maxwell/symmetry/planes.ts';
import { derivativesName } from '../../results/tables/derivatives.ts';
import { readDerivatives } from '../derivatives/settings.ts';
import { readFrequencies, readSomeOf } from '../frequencies.ts';
import { readImagingRequest } from '../imaging/request.ts';
import { directionOf } from './directions.ts';
import type { Angles, RcsSettings, Sector } from './settings.ts';

/** The rows of one table at one frequency. */
const MOST_ROWS = 2_000_000;

export function readRcsSettings(given: Case): RcsSettings {
  const { scope, file } = given;
  const { monostatic, bistatic, keepSolution } = file.study as RcsEntry;
  const place = given.place.at('study');
  const settings: RcsSettings = {
    frequencies: readFrequencies(given),
    tables: [...(monostatic ? ['monostatic'] : []), ...(bistatic ? ['bistatic'] : [])],
    monostatic: monostatic ? readDirections(monostatic, 1, scope, place.at('monostatic')) : [],
  };
  if (bistatic) {
    const incident = readDirections(bistatic.incident, 1, scope, place.at('bistatic', 'incident'));
    settings.bistatic = { incident, observers: readDirections(bistatic, incident.length, scope, place.at('bistatic')) };
  }
  if (!monostatic && !bistatic) throw place.error('this study asks for no directions. Add "monostatic" or "bistatic".');
  settings.imaging = readImagingRequest(given, settings.frequencies, settings.monostatic);
  const fields = readFields(given, settings);
  if (file.ground) {
    refuseBelowGround(settings.monostatic, place.at('monostatic', 'theta'));
    refuseBelowGround(settings.bistatic?.incident ?? [], place.at('bistatic', 'incident', 'theta'));
    refuseBelowGround(settings.bistatic?.observers ?? [], place.at('bistatic', 'theta'));
    const named = place.at('fields', 'incident').value ? place.at('fields', 'incident') : place.at('fieldWave');
    refuseBelowGround(fields ? [fields.incident] : [], named.at('theta'));
  }
  const derivatives = readDerivatives(given, settings.frequencies);
  const tables = [...settings.tables, ...(derivatives ? settings.tables.map(derivativesName) : [])];
  return { ...settings, tables, fields, keepSolution, sensitivity: readSector(given, settings), derivatives };
}

function readSector({ file, scope, place: top }: Case, settings: RcsSettings): Sector | undefined {
  const [{ sensitivity }, place] = [file.study as RcsEntry, top.at('study', 'sensitivity')];
  if (!sensitivity) return undefined;
  if (!isSpectral(file.study.type, file.solver.method)) {
    const cause = 'only the spectral method, for one smooth metal body, maps the sensitivity';
    throw place.error(`${cause}. Set "solver.method" to "spectral", or remove this key.`, {
      message: `${cause}. Choose that method for the solver, or turn the sensitivity off.`,
    });
  }
  const { frequencies, monostatic, bistatic } = settings;
  if (sensitivity === true)
    return bistatic && monostatic.length === 0
      ? { frequencies, directions: bistatic.observers, incident: bistatic.incident }
      : { frequencies, directions: monostatic };
  const incident = sensitivity.incident && readDirections(sensitivity.incident, 1, scope, place.at('incident'));
  return {
    frequencies: readSomeOf(frequencies, sensitivity.frequencies, scope, place.at('frequencies')),
    directions: readDirections(sensitivity, incident?.length ?? 1, scope, place),
    incident,
  };
}

function refuseBelowGround(directions: Angles[], place: Place): void {
  const below = directions.find((angles) => isBelowHorizon(directionOf(angles)[0]));
  if (below) throw place.error(`θ = ${below.theta}° lies below the ground. Keep θ within 90° of the zenith.`);
}

export function readDirections(
  entry: { theta: Sweep; phi: Sweep },
  repeats: number,
  scope: Scope,
  place: Place,
): Angles[] {
  const [thetas, phis] = (['theta', 'phi'] as const).map((key) =>
    expandSweep(entry[key], 'angle', scope, place.at(key)),
  );
  const rows = repeats * thetas.length * phis.length;
  if (rows > MOST_ROWS) {
    throw place.error(`this asks for ${rows} rows at each frequency, and two million is the limit. Take larger steps.`);
  }
  return thetas.flatMap((theta) => phis.map((phi) => ({ theta, phi })));
}

function readFields({ file, scope, place: top }: Case, settings: RcsSettings): RcsSettings['fields'] {
  const { fields, fieldWave, keepSolution } = file.study as RcsEntry;
  const chosen = fieldWave && readDirections(fieldWave, 1, scope, top.at('study', 'fieldWave'))[0];
  if (!fields) return chosen && keepSolution ? { incident: chosen, frequencies: [] } : undefined;
  const { incident, frequencies } = fields === true ? {} : fields;
  const place = top.at('study', 'fields');
  return {
    incident: incident
      ? readDirections(incident, 1, scope, place.at('incident'))[0]
      : (chosen ?? (settings.bistatic?.incident ?? settings.monostatic)[0]),
    frequencies: readSomeOf(settings.frequencies, frequencies, scope, place.at('frequencies')),
  };
}
