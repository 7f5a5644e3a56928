// Terminals border the coupled system. Each obeys V + Z I = V₀, with the current I into the model, and has one unknown:
//
//   beside a cell   V = gᵀE, and the unknown is u = −jkη I:   A E + g u = 0        gᵀE + (jZ / kη) u = V₀
//   in free air     I = j hᵀe / η, and the unknown is V:      T e − k h V = 0      −k hᵀe + (jkη / Z) V = (jkη / Z) V₀
//
// For a gap, g = −∫ v · ∇φ / ∫ |∇φ|² and h = ∫ f · ∇φ. So a port loses no power of its own, and the matrix stays symmetric.
// The V and I of a mode are the amplitudes of its e and h, and Z = 1 matches it.
import { loadVector } from '../../bem/local-matrices.ts';
import { EntryList, type Entries } from '../../linalg/sparse/entries.ts';
import { lowerBound } from '../../linalg/sparse/lists.ts';
import { complex, divide, magnitude, multiply, ONE, subtract, type Complex } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE, wavenumber } from '../../math/constants.ts';
import { cross, times } from '../../math/vector.ts';
import { traceOn } from '../carriers.ts';
import type { Discretisation } from '../discretisation.ts';
import type { Gap } from './gap.ts';
import type { Gate } from './gate.ts';
import { portModes, type Coupling, type Mode } from './modes.ts';

export interface Terminal {
  gate: Gate;
  /** Its unknown in the dense system. */
  row: number;
  /** Whether it is a port of the network, and not a lumped element or a mode that is only absorbed. */
  driven: boolean;
  /** Z, which it ends in. */
  ohms: Complex;
  /** g on the volume's unknowns, or −k h on the surface's. */
  coupling: Coupling;
  mode?: Mode;
}

/** A short and an open circuit, as far as any model can tell. */
const [LEAST_OHMS, MOST_OHMS] = [1e-9, 1e15];

/** A gap in free air belongs to `outer`, which has the boundary elements. */
export function terminalsAt(discretisation: Discretisation, frequency: number, outer = discretisation): Terminal[] {
  return discretisation.gates.flatMap((gate, index): Terminal[] => {
    const { port, gap, first } = gate;
    const load = port.load && finite(port.load(frequency));
    if (gap) {
      const coupling = gate.sides
        ? besideCells(discretisation, gate, gate.sides, gap)
        : inAir(outer, outer.gates[index], outer.gates[index].gap ?? gap, wavenumber(frequency));
      return [{ gate, row: first, driven: port.modes > 0, ohms: load ?? ONE, coupling }];
    }
    const modes = portModes(discretisation, gate, frequency);
    return Array.from({ length: gate.count }, (_, i) => {
      const [mode, driven] = [modes.at(i), i < port.modes];
      const ohms = load && mode && driven ? divide(load, mode.ohms) : ONE;
      return { gate, row: first + i, driven, ohms, coupling: mode?.coupling ?? [], mode };
    });
  });
}

/**
 * A driven port may end in anything, since the solutions are combined afterwards. With a reactance, all that is imaginary
 * in the matrix is the model's own loss, and it keeps its digits however small it is.
 */
export function withoutLoss(terminal: Terminal): Terminal {
  return terminal.driven ? { ...terminal, ohms: complex(0, magnitude(terminal.ohms)) } : terminal;
}

function finite(ohms: Complex): Complex {
  if (magnitude(ohms) < LEAST_OHMS) return complex(LEAST_OHMS);
  return magnitude(ohms) < MOST_OHMS ? ohms : complex(MOST_OHMS);
}

/** The trace of E is n × f, so ∫ v · d = ∫ f · (d × n). */
function besideCells({ carriers, numbering }: Discretisation, gate: Gate, sides: number[], gap: Gap): Coupling {
  return sides.flatMap((side, triangle) => {
    const { order, unknowns } = traceOn(carriers, numbering, side);
    const weights = loadVector(gate.patches, triangle, order, (point, normal) =>
      times(cross(gap.gradient(point), normal), -1 / gap.squares),
    );
    return unknowns.flatMap((unknown, local) => (unknown < 0 ? [] : { unknown, weight: complex(weights[local]) }));
  });
}

function inAir({ domain, surface }: Discretisation, gate: Gate, gap: Gap, k: number): Coupling {
  const { start, local, unknown, sign } = surface.electric;
  return gate.faces.flatMap((face) => {
    const triangle = lowerBound(domain.surface, face);
    const weights = loadVector(surface.patches, triangle, surface.order[triangle], (point) => gap.gradient(point));
    return Array.from({ length: start[triangle + 1] - start[triangle] }, (_, i) => {
      const term = start[triangle] + i;
      return { unknown: unknown[term], weight: complex(-k * sign[term] * weights[local[term]]) };
    });
  });
}

/** The terminal's own entry of the matrix. */
export function diagonalOf({ gate, ohms }: Terminal, k: number): Complex {
  const factor = k * VACUUM_IMPEDANCE;
  return gate.sides ? multiply(complex(0, 1 / factor), ohms) : divide(complex(0, factor), ohms);
}

/** The couplings to the volume's unknowns, among which the terminals begin at `first`. */
export function volumeBorder(terminals: Terminal[], first: number): Entries {
  const list = new EntryList();
  for (const terminal of terminals) if (terminal.gate.sides) addCoupling(list, first + terminal.row, terminal.coupling);
  return list.all;
}

/** The rest, among the surface's unknowns. */
export function surfaceBorder(terminals: Terminal[], k: number): Entries {
  const list = new EntryList();
  for (const terminal of terminals) {
    list.add(terminal.row, terminal.row, diagonalOf(terminal, k));
    if (!terminal.gate.sides) addCoupling(list, terminal.row, terminal.coupling);
  }
  return list.all;
}

function addCoupling(list: EntryList, row: number, coupling: Coupling): void {
  for (const { unknown, weight } of coupling) {
    list.add(unknown, row, weight);
    list.add(row, unknown, weight);
  }
}

/** The right side for V₀ = 1. */
export function sourceOf(terminal: Terminal, k: number): Complex {
  return terminal.gate.sides ? ONE : diagonalOf(terminal, k);
}

/** V and I, from the terminal's unknown and its coupling times the solution. Neither is a difference, as in `stateOf`. */
export function readState(
  { gate }: Terminal,
  k: number,
  unknown: Complex,
  reading: Complex,
): { voltage: Complex; current: Complex } {
  const factor = 1 / (k * VACUUM_IMPEDANCE);
  return gate.sides
    ? { voltage: reading, current: multiply(complex(0, factor), unknown) }
    : { voltage: unknown, current: multiply(complex(0, -factor), reading) };
}

/** V and I, from the value of the terminal's unknown and its V₀. */
export function stateOf(
  { gate, ohms }: Terminal,
  k: number,
  unknown: Complex,
  source: Complex,
): { voltage: Complex; current: Complex } {
  if (!gate.sides) return { voltage: unknown, current: divide(subtract(source, unknown), ohms) };
  const current = multiply(complex(0, 1 / (k * VACUUM_IMPEDANCE)), unknown);
  return { voltage: subtract(source, multiply(ohms, current)), current };
}
