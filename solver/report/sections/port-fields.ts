// Where the ports lie and which way they point, and the modes of the wave ports.
import { listPorts, PORT_KINDS, type ListedPort } from '../../case/port-list.ts';
import { norm, times } from '../../math/vector.ts';
import { readPorts } from '../../studies/model/ports.ts';
import { FIGURE_WIDTH, type Block, type BlockOf } from '../model.ts';
import { modePicture, PANELS_IN_ROW, type ModePanel } from '../picture/mode.ts';
import type { PortMark } from '../picture/port-marks.ts';
import { complexNumber, describeDirection, hertz, lengthUnit, significant, withoutNoise } from '../wording.ts';
import type { ReportedRun } from './subject.ts';

const [PANELS_IN_FIGURE, MOST_PANELS] = [2 * PANELS_IN_ROW, 24];
const MISSING =
  'The result folder has no readable ports.bin, so the places, the directions and the modes of the ports are left out.';

export interface NumberedPort extends ListedPort {
  /** Of its modes in the network. An element has none. */
  numbers: number[];
  /** Such as "1", "2–3", or "E1" for an element. */
  tag: string;
}

export function numberedPorts({ given, written }: ReportedRun): NumberedPort[] {
  const definitions = readPorts(given);
  let last = 0;
  return listPorts(written.file).map((port, i) => {
    const numbers = Array.from({ length: definitions[i].modes }, () => ++last);
    const tag = numbers.length > 1 ? `${numbers[0]}–${last}` : `${numbers.at(0) ?? `E${port.index + 1}`}`;
    return { ...port, numbers, tag };
  });
}

export function marksOf(run: ReportedRun): PortMark[] {
  const ports = run.ports ? numberedPorts(run) : [];
  return (run.ports ?? []).map(({ index, centre, direction }) => ({
    label: ports[index].tag,
    colour: PORT_KINDS[ports[index].kind].colour,
    centre: times(centre, 1 / run.given.unit.metres),
    direction,
  }));
}

/** The centre and the direction of one port, as cells. A port that metal shuts in has neither. */
export function siteCells({ ports = [], given }: ReportedRun, index: number): string[] {
  const view = ports.find((each) => each.index === index);
  if (!view) return ['–', '–'];
  // Rounding leaves such as 1e-17 where zero is meant.
  const least = 1e-6 * Math.max(norm(view.centre), 1e-3 * given.unit.metres);
  const centre = view.centre.map((x) => significant(Math.abs(x) < least ? 0 : x / given.unit.metres));
  return [centre.join(', '), view.direction === 'radial' ? 'Radial' : describeDirection(view.direction)];
}

export function modeBlocks(run: ReportedRun): Block[] {
  if (!run.ports) return [{ kind: 'text', text: MISSING }];
  const ports = numberedPorts(run);
  const panels = run.ports.flatMap(({ index, section }) =>
    (section?.modes ?? []).flatMap((mode, i, { length }) => {
      const number = ports[index].numbers[i];
      const title = `Port ${number}${length > 1 ? `, mode ${i + 1}` : ''}${mode.kind ? ` (${mode.kind})` : ''}`;
      return section ? { title, section, mode, number, order: i + 1 } : [];
    }),
  );
  if (panels.length === 0) return [];
  const at = hertz(panels[0].section.frequency);
  const numbers = { 'Cut-off': 1.1, 'α (Np/m)': 1.1, 'β (rad/m)': 1.1, 'Impedance (Ω)': 1.6 };
  const table: BlockOf<'table'> = {
    kind: 'table',
    caption: `The modes at ${at}, with γ = α + jβ. The impedance is that of the line, from power and current, or else the wave impedance.`,
    columns: [
      ...Object.entries({ Port: 0.5, Mode: 0.5, Kind: 1 }).map(([heading, share]) => ({ heading, share })),
      ...Object.entries(numbers).map(([heading, share]) => ({ heading, share, numeric: true })),
    ],
    rows: panels.map(({ number, order, mode: { kind = '–', cutOff, gamma, ohms } }) => {
      const { re: alpha, im: beta } = withoutNoise(gamma);
      const lowest = cutOff === undefined ? '–' : cutOff === 0 ? 'None' : hertz(Number(cutOff.toPrecision(4)));
      return [
        `${number}`,
        `${order}`,
        kind,
        lowest,
        significant(alpha),
        significant(beta),
        complexNumber(withoutNoise(ohms)),
      ];
    }),
  };
  // Alike in their row of the table, apart from the port's number.
  const likeness = table.rows.map((row) => JSON.stringify(row.slice(1)));
  const distinct = panels.filter((_, i) => likeness.indexOf(likeness[i]) === i);
  return [table, ...modeFigures(run, distinct, at, distinct.length < panels.length)];
}

function modeFigures({ given: { unit } }: ReportedRun, panels: ModePanel[], at: string, hasRepeats: boolean): Block[] {
  const count = Math.ceil(Math.min(panels.length, MOST_PANELS) / PANELS_IN_FIGURE);
  return Array.from({ length: count }, (_, i) => {
    const shown = panels.slice(i * PANELS_IN_FIGURE, (i + 1) * PANELS_IN_FIGURE);
    const has = (kind: 'interface' | 'mirror'): boolean => shown.some(({ section }) => section.lines[kind].length > 0);
    const caption = [
      `The electric field of ${shown.length > 1 ? 'each mode' : 'the mode'} at ${at}, in decibels from its peak. Arrows show its part across the port.`,
      `Metal is black${has('interface') ? ', and white lines part materials' : ''}.`,
      ...(has('mirror') ? ['Red lines are symmetry planes; only modes of their symmetry are solved.'] : []),
      ...(i === count - 1 && hasRepeats ? ['Of ports with the same modes, only the first is drawn.'] : []),
      ...(i === count - 1 && panels.length > MOST_PANELS ? ['The further modes are not drawn.'] : []),
    ].join(' ');
    return { kind: 'figure', caption, svg: modePicture(shown, FIGURE_WIDTH, { ...unit, name: lengthUnit(unit.name) }) };
  });
}
