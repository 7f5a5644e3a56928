// The keys of a `tomography` study, and its data at each frequency.
import { createHash } from 'node:crypto';
import type { Place } from '../../case/document.ts';
import { locate, type Case } from '../../case/read.ts';
import type { TomographyEntry } from '../../case/schemas/tomography.ts';
import { formatFrequency } from '../../case/units.ts';
import { STATIC } from '../../case/study-kinds.ts';
import { gather } from '../../errors.ts';
import type { SmallMatrix } from '../../linalg/small/matrix.ts';
import { nearestIn } from '../../math/ascending.ts';
import { magnitude, ZERO } from '../../math/complex.ts';
import {
  INCLUSIONS_TABLE,
  NETWORK_FIT_TABLE,
  PERMITTIVITY_TABLE,
  TOMOGRAPHY_TABLE,
} from '../../results/tables/tomography.ts';
import { readTouchstone } from '../../results/touchstone/read.ts';
import { counted } from '../amounts.ts';
import { readFrequencies } from '../frequencies.ts';
import { keysAt, type Named } from '../model/named.ts';
import { readPorts } from '../model/ports.ts';
import { readNoise } from '../recovery/settings.ts';
import type { StudySettings } from '../study.ts';
import { readOutputs, type Outputs } from '../volume/outputs.ts';

const MOST_ITERATIONS = 2000;
/** A file may round a frequency by this share. */
const ROUNDING = 1e-6;
/** −180 dB. A file in decibels cannot hold a zero, and has a floor such as −200 or −999 in its place. */
const NOT_MEASURED = 1e-9;

export interface TomographySettings extends StudySettings {
  region: Named[];
  /** S at each frequency. An entry that is zero was not measured. */
  data: SmallMatrix[];
  empty?: SmallMatrix[];
  noise: number;
  mostIterations: number;
  outputs: Outputs;
  /** The key "study". */
  place: Place;
}

interface Measured {
  path: string;
  matrices: SmallMatrix[];
}

export function readTomography(given: Case): TomographySettings {
  const [entry, place] = [given.file.study as TomographyEntry, given.place.at('study')];
  const [frequencies, ports] = gather([() => readFrequencies(given), () => countPorts(given)]);
  const measured = (key: 'data' | 'empty'): Measured | undefined =>
    entry[key] === undefined ? undefined : readMeasured(entry[key], place.at(key), frequencies, ports);
  const [region, data, empty, noise, mostIterations, outputs] = gather([
    () => readRegion(place.at('region')),
    () => measured('data') ?? refuseWithoutData(place.at('data')),
    () => measured('empty'),
    () => readNoise(given),
    () => given.scope.integer(entry.iterations, 1, MOST_ITERATIONS, place.at('iterations')),
    () => readOutputs(given),
  ]);
  const files = empty ? [data, empty] : [data];
  const digest = createHash('sha256').update(JSON.stringify(files.map(({ matrices }) => matrices)));
  return {
    frequencies,
    steps: [STATIC],
    tables: [INCLUSIONS_TABLE, TOMOGRAPHY_TABLE, PERMITTIVITY_TABLE, NETWORK_FIT_TABLE, ...outputs.tables],
    inputs: { paths: files.map(({ path }) => path), digest: digest.digest('hex') },
    ...{ region, data: data.matrices, empty: empty?.matrices, noise, mostIterations, outputs, place },
  };
}

function countPorts(given: Case): number {
  const { file, place } = given;
  if (Object.values(file.symmetry ?? {}).some(Boolean))
    throw place.at('symmetry').error('tomography cannot assume that the object is symmetric. Give the whole chamber.');
  const count = readPorts(given).reduce((sum, { modes }) => sum + modes, 0);
  if (count > 1) return count;
  throw place.at('ports').error('tomography needs ports round the region. Add them, in the order of the data.');
}

function readRegion(at: Place): Named[] {
  const named = keysAt(at);
  if (named.length > 0) return named;
  throw at.error('this study has no region. Add "region", the volume in which the permittivity is sought.', {
    message: 'this study has no region. Choose the body in which the permittivity is sought.',
  });
}

function refuseWithoutData(at: Place): never {
  throw at.error('this study has no data. Add "data", the path of a Touchstone file.', {
    message: 'this study has no data. Import a Touchstone file.',
  });
}

function readMeasured(written: string, at: Place, frequencies: number[], ports: number): Measured {
  const path = locate(written, at.file, at);
  const networks = at.reading(path, () => readTouchstone(path));
  const { length } = networks[0].s;
  if (length !== ports)
    throw at.error(
      `the file has ${counted(length, 'port')}, and the model ${ports}. Give the model the ports of the file.`,
    );
  const measured = networks.map(({ frequency }) => frequency);
  const matrices = frequencies.map((wanted) => {
    const nearest = networks[nearestIn(measured, wanted)];
    const { frequency } = nearest;
    const s = nearest.s.map((row) => row.map((value) => (magnitude(value) < NOT_MEASURED ? ZERO : value)));
    if (Math.abs(frequency - wanted) > ROUNDING * wanted)
      throw at.error(
        `the file has no data at ${formatFrequency(wanted)}. Give the study frequencies that it has; the nearest is ${formatFrequency(frequency)}.`,
      );
    if (s.flat().every((value) => magnitude(value) === 0))
      throw at.error(
        `all of S is zero at ${formatFrequency(wanted)}. Leave that frequency out, or export the file again.`,
      );
    return s;
  });
  return { path, matrices };
}
