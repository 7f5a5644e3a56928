// One frequency of an `antenna` study: drives each port in turn, and finds the waves that come back. They are Kurokawa's
// power waves, a = (V + Z I) / 2√R and b = (V − Z* I) / 2√R, for the reference impedance Z = R + jX.
import { blas } from '../../linalg/blas/blas.ts';
import { blockOf } from '../../linalg/dense/columns.ts';
import { columnValues, denseMatrix, entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { inverse, product, tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { add, complex, conjugate, divide, exponential, magnitude, multiply, ONE } from '../../math/complex.ts';
import { scale, squareRoot, subtract, ZERO, type Complex } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Planned } from '../../maxwell/choose.ts';
import { lostPower } from '../../maxwell/losses.ts';
import { readState, sourceOf, stateOf, type Terminal } from '../../maxwell/ports/terminals.ts';
import { reactions, surfaceSlopeTimes, volumeSlopeTimes, type MaterialParameter } from '../../maxwell/slope.ts';
import { copiesOf } from '../../maxwell/symmetry/planes.ts';
import type { Effort, Excitations, MaxwellSystem } from '../../maxwell/systems.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Network } from '../../results/results.ts';
import { circuitOf } from './circuit.ts';

/** A column for each port: one watt arrives there and nothing at the others. Amplitudes are peak values. */
export interface Response extends Pick<Effort, 'residual'>, Partial<Omit<Effort, 'residual'>> {
  network: Network;
  currents: DenseMatrix;
  field: DenseMatrix;
  /** The watts lost in materials, surfaces, lumped elements and modes that are not ports. Absent if interpolated. */
  dissipated?: number[];
  /** How many modes of the ports propagate. */
  regime?: number;
  /** The derivatives of S, by the name of the parameter. */
  slopes?: Map<string, SmallMatrix>;
}

export class Driver {
  private readonly planned: Planned;
  private readonly system: MaxwellSystem;
  private readonly parameters?: MaterialParameter[];

  constructor(planned: Planned, parameters?: MaterialParameter[]) {
    this.parameters = parameters;
    this.planned = planned;
    this.system = planned.createSystem();
  }

  async respond(frequency: number, job: Job): Promise<Response> {
    const { system } = this;
    const { seconds } = this.planned.cost;
    const k = wavenumber(frequency);
    const assembly = seconds.surface + seconds.volume + seconds.elimination;
    const assembled = assembly / (assembly + seconds.solving);
    await system.assemble(frequency, seconds, portion(job, 0, assembled));

    const ports = system.terminals.filter(({ driven }) => driven);
    const excitations = portExcitations(ports, k, this.planned.discretisation.surface.size);
    const [raw, currents] = [excitations.currents, denseMatrix(excitations.currents.rows, ports.length)];
    const { field: rawField, readings, ...effort } = await system.solve(excitations, portion(job, assembled, 1));

    const [incident, returning] = waveMatrices(ports, k, (i, j) => entryOf(raw, ports[i].row, j), ONE);
    const sources = inverse(incident);
    const copies = copiesOf(this.planned.discretisation.model);
    combine(raw, sources, 1 / copies, currents);
    const field = denseMatrix(rawField.rows, ports.length);
    combine(rawField, sources, 1 / copies, field);

    const inLoads = (column: number): number =>
      system.terminals
        .filter(({ driven }) => !driven)
        .reduce((sum, load) => {
          const { current } = stateOf(load, k, entryOf(currents, load.row, column), ZERO);
          return sum + (magnitude(current) ** 2 * load.ohms.re * powerShare(load)) / 2;
        }, 0);
    const circuit =
      readings &&
      circuitOf(ports, (port, j) => readState(port, k, entryOf(raw, port.row, j), readings[port.row][j]), sources);
    const network = {
      frequency,
      s: product(returning, sources),
      references: ports.map(({ gate, mode }) => gate.port.impedance ?? mode?.ohms ?? ONE),
      lines: ports.map(({ mode }) => mode && { gamma: mode.gamma, ohms: mode.ohms }),
      names: ports.map(nameOf),
      ...(circuit && { circuit }),
    };
    const dissipated: number[] = [];
    for (const column of ports.keys()) {
      const [outside, inside] = [currents, field].map((matrix) => columnValues(matrix, column));
      const lost = await lostPower(
        this.planned.discretisation,
        frequency,
        (x) => system.fieldLoss(x, job),
        outside,
        inside,
      );
      dissipated.push(copies * (lost + inLoads(column)));
    }
    const regime = system.terminals.filter(({ mode }) => mode && mode.gamma.im > mode.gamma.re).length;
    const slopes = this.parameters && new Map<string, SmallMatrix>();
    for (const parameter of this.parameters ?? []) {
      const { discretisation } = this.planned;
      const loads = [
        await volumeSlopeTimes(parameter, discretisation, frequency, rawField, job.pool),
        surfaceSlopeTimes(parameter, discretisation, frequency, raw),
      ];
      slopes?.set(parameter.name, scatteringSlope(ports, k, reactions([rawField, raw], loads), network.s, sources));
    }
    return { network, currents, field, dissipated, regime, slopes, ...effort };
  }
}

/** Each port in turn has V₀ = 1. */
export function portExcitations(ports: Terminal[], k: number, size: number): Excitations {
  const [sides, currents] = [0, 1].map(() => denseMatrix(size, ports.length));
  ports.forEach((port, column) => setEntry(sides, port.row, column, sourceOf(port, k)));
  return { sides, currents, inside: [...ports.keys()], nameOf: (column) => `port ${column + 1}` };
}

/** The matrices of the waves a and b, from the unknown of each port in each solution, and the V₀ that drove it. */
export function waveMatrices(
  ports: Terminal[],
  k: number,
  unknownAt: (port: number, column: number) => Complex,
  source: Complex,
): SmallMatrix[] {
  const waves = ports.map((port, i) =>
    ports.map((_, j) => wavesAt(port, stateOf(port, k, unknownAt(i, j), i === j ? source : ZERO))),
  );
  return [0, 1].map((way) => tabulate(ports.length, ports.length, (i, j) => waves[i][j][way]));
}

/**
 * S = b a⁻¹, so S′ = (b′ − S a′) a⁻¹. `changes` are xᵢᵀ A′ xⱼ for the solutions with V₀ = 1. Each is the change of the
 * unknown of port i in solution j, but for the sign and that port's right side.
 */
export function scatteringSlope(
  ports: Terminal[],
  k: number,
  changes: DenseMatrix,
  s: SmallMatrix,
  sources: SmallMatrix,
): SmallMatrix {
  const unknownAt = (i: number, j: number): Complex => divide(entryOf(changes, i, j), scale(sourceOf(ports[i], k), -1));
  const [incident, returning] = waveMatrices(ports, k, unknownAt, ZERO);
  const followed = product(s, incident);
  return product(
    tabulate(ports.length, ports.length, (i, j) => subtract(returning[i][j], followed[i][j])),
    sources,
  );
}

function nameOf({ gate: { port, first }, row }: Terminal): string {
  return `${port.name ?? ''}${port.modes > 1 ? `, mode ${row - first + 1}` : ''}`;
}

/** A mode below its cut-off carries no power. */
function powerShare({ mode }: Terminal): number {
  return mode ? mode.ohms.re / magnitude(mode.ohms) : 1;
}

/** The waves a and b. Those of a mode are first carried to the reference plane. */
function wavesAt({ gate: { port }, mode }: Terminal, { voltage, current }: ReturnType<typeof stateOf>): Complex[] {
  if (!mode) return powerWaves(voltage, current, port.impedance ?? ONE);
  const delay = exponential(scale(mode.gamma, -port.deembed));
  const a = multiply(scale(add(voltage, current), 0.5), delay);
  const b = divide(scale(subtract(voltage, current), 0.5), delay);
  if (!port.impedance) return [a, b];
  const root = squareRoot(mode.ohms);
  return powerWaves(multiply(add(a, b), root), divide(subtract(a, b), root), port.impedance);
}

function powerWaves(voltage: Complex, current: Complex, ohms: Complex): Complex[] {
  const waves = [add(voltage, multiply(ohms, current)), subtract(voltage, multiply(conjugate(ohms), current))];
  return waves.map((wave) => scale(wave, 0.5 / Math.sqrt(ohms.re)));
}

/** A wave of √2 carries one watt. A symmetric model shares its watt among its copies. */
function combine(raw: DenseMatrix, sources: SmallMatrix, watts: number, out: DenseMatrix): void {
  const n = sources.length;
  const weights = sources.flatMap((_, j) => sources.flatMap((row) => [row[j].re, row[j].im]));
  const block = { values: Float64Array.from(weights), offset: 0, stride: n };
  blas().gemm(false, false, raw.rows, n, n, complex(Math.sqrt(2 * watts)), blockOf(raw), block, ZERO, blockOf(out));
}
