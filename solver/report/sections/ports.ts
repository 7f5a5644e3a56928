// The ports and the lumped elements of a model.
import type { Case } from '../../case/read.ts';
import type { ElementEntry, PortEntry } from '../../case/schemas/antenna.ts';
import { wavesOf } from '../../case/study-kinds.ts';
import { PORT_KINDS, type PortKind } from '../../case/port-list.ts';
import { readPorts, type PortDefinition } from '../../studies/model/ports.ts';
import type { Cell, Section } from '../model.ts';
import { capitalised, complexNumber, lengthUnit, significant } from '../wording.ts';
import { modeBlocks, numberedPorts, siteCells } from './port-fields.ts';
import type { ReportedRun } from './subject.ts';

const BARE_UNITS: Record<string, string> = { R: 'Ω', L: 'H', C: 'F' };

/** With its colour in the picture of the model. */
function kindCell(kind: PortKind): Cell {
  return { text: capitalised(kind), colour: PORT_KINDS[kind].colour };
}

export function portsSection(run: ReportedRun): Section {
  const { given, written } = run;
  const { ports = [], elements = [] } = written.file;
  const definitions = readPorts(given);
  const heading = ports.length > 0 ? 'Ports' : 'Lumped elements';
  if (definitions.length === 0) return { heading, blocks: [] };
  const rows = numberedPorts(run).map(({ tag, kind, entry, index }, i) => [
    tag,
    entry.name ?? '–',
    `${entry.surface}`,
    kindCell(kind),
    ...(run.ports ? siteCells(run, i) : []),
    kind === 'element' ? circuitOf(elements[index]) : endingOf(ports[index], definitions[i], given),
  ]);
  const site = run.ports && { [`Centre (${lengthUnit(given.unit.name)})`]: 1.5, Direction: 1.3 };
  const shares = { Number: 0.7, Name: 0.9, Surface: 1.1, Type: 0.9, ...site, 'Reference or value': 1.8 };
  const columns = Object.entries(shares).map(([heading, share]) => ({ heading, share }));
  const subject = ports.length > 0 && elements.length > 0 ? 'Ports and lumped elements' : heading;
  const ways = [
    ...(definitions.some(({ type }) => type === 'lumped') ? ['from minus to plus across a gap'] : []),
    ...(definitions.some(({ type }) => type === 'wave') ? ['into the model from a wave port'] : []),
  ];
  const caption = `${subject}.${run.ports ? ` The direction is ${ways.join(', and ')}.` : ''}`;
  return { heading, blocks: [{ kind: 'table', caption, columns, rows }, ...modeBlocks(run)] };
}

function circuitOf({ circuit, resistance: R, inductance: L, capacitance: C }: ElementEntry): string {
  const parts = Object.entries({ R, L, C }).flatMap(([symbol, value]) =>
    value === undefined ? [] : `${symbol} = ${value}${typeof value === 'number' ? ` ${BARE_UNITS[symbol]}` : ''}`,
  );
  return parts.join(', ') + (parts.length > 1 ? `, in ${circuit}` : '');
}

function endingOf(
  { load }: PortEntry,
  { impedance, deembed, load: ending }: PortDefinition,
  { file, unit }: Case,
): string {
  const reference = impedance ? `${complexNumber(impedance)} Ω` : 'Matched to its modes';
  if (wavesOf(file.study) !== 'rcs')
    return reference + (deembed ? `, ${significant(deembed / unit.metres)} ${lengthUnit(unit.name)} inside` : '');
  if (load === 'open' || load === 'short') return `${capitalised(load)} circuit`;
  return ending ? `Load of ${complexNumber(ending(0))} Ω` : reference;
}
