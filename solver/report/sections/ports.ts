// The ports and the lumped elements of a model.
import type { PortEntry } from '../../case/antenna-schema.ts';
import { PORT_KINDS, type PortKind } from '../../case/port-list.ts';
import { readPorts } from '../../studies/ports.ts';
import type { Cell, Section } from '../model.ts';
import { capitalised, complexNumber, lengthUnit, significant } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

/** With its colour in the picture of the model. */
function kindCell(kind: PortKind): Cell {
  return { text: capitalised(kind), colour: PORT_KINDS[kind].colour };
}

export function portsSection({ given, written }: ReportedRun): Section {
  const { ports = [], elements = [] } = written.file;
  const unit = lengthUnit(given.unit.name);
  let last = 0;
  const rows = readPorts(given).map(({ modes, impedance, deembed }, i) => {
    if (i >= ports.length) {
      const { surface, name = '', circuit, resistance: R, inductance: L, capacitance: C } = elements[i - ports.length];
      const parts = Object.entries({ R, L, C }).flatMap(([symbol, value]) =>
        value === undefined ? [] : `${symbol} = ${value}`,
      );
      return [
        '–',
        name,
        `${surface}`,
        kindCell('element'),
        parts.join(', ') + (parts.length > 1 ? `, in ${circuit}` : ''),
      ];
    }
    const { surface, name = '', type, load }: PortEntry = ports[i];
    last += modes;
    const reference = impedance ? `${complexNumber(impedance)} Ω` : 'Matched to its modes';
    const shift = deembed ? `, ${significant(deembed / given.unit.metres)} ${unit} inside` : '';
    const isLoaded = load !== undefined && given.file.study.type === 'rcs';
    const ending = isLoaded ? `Load: ${[load].flat().join(', ')}` : undefined;
    const numbers = modes > 1 ? `${last - modes + 1} to ${last}` : `${last}`;
    return [numbers, name, `${surface}`, kindCell(type), ending ?? reference + shift];
  });
  const shares = { Port: 0.5, Name: 1, Surface: 1, Type: 0.7, 'Reference or value': 2 };
  const columns = Object.entries(shares).map(([heading, share]) => ({ heading, share }));
  const caption = elements.length > 0 ? 'Ports and lumped elements.' : 'Ports.';
  return { heading: 'Ports', blocks: rows.length > 0 ? [{ kind: 'table', caption, columns, rows }] : [] };
}
