// A quarter of the example patch for openEMS, in millimetres, and its S11 from the port's voltage and current in time.
import { add, complex, divide, exponential, scale, subtract, ZERO } from '../../../solver/math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_PERMEABILITY, VACUUM_PERMITTIVITY } from '../../../solver/math/constants.ts';
import { FREQUENCIES } from './band.ts';
import { evenLines, gradedLines, sizeNear } from './grid.ts';
import { runPeer } from './peer.ts';

const [BOARD, RIM, HEIGHT, VIA, VIA_RADIUS, PROBE_RADIUS] = [40, 17.2, 1, 11, 0.6, 0.4];
const [EPSILON, LOSS_TANGENT, COPPER, CENTRE] = [2.5, 0.002, 5.8e7, 5.8e9];
/** Of the pulse, in hertz; and the seconds after which the port's voltage is over 35 dB below its peak. */
const [HALF_BAND, DURATION] = [2e9, 4.5e-9];
/** A quarter of the port has four times its 50 Ω. */
const RESISTANCE = 200;

/**
 * The nodes within n/2 + 1/4 cells of the middle of n × n cells act as a round wire of this radius, in cells. It follows
 * from their capacitance on an endless grid. Cells are sized by it, since a plain staircase is a third of a cell too thin.
 */
const STAIRCASE_RADIUS = { 1: 0.7178, 2: 0.9549, 3: 1.5744, 4: 2.1837, 6: 3.053, 8: 4.0502 };

/** `layers` cells lie across the substrate and across a via. All errors of the grid fall about as 1 / layers. */
function gridOf({ layers, margin, absorber }) {
  const [fine, bulk] = [HEIGHT / layers, 1 / Math.sqrt(layers)];
  const [probeCell, viaCell] = [PROBE_RADIUS / STAIRCASE_RADIUS[1], VIA_RADIUS / STAIRCASE_RADIUS[layers]];
  // openEMS puts a magnetic wall in the middle of the first cell.
  const probe = evenLines(-probeCell / 2, probeCell, 2);
  const via = evenLines(VIA - (layers / 2 + 1) * viaCell, viaCell, layers + 2);
  // The rule of thirds: the metal ends a third of the way into a cell.
  const rim = evenLines(RIM - fine / 3, fine, 1);
  const substrate = evenLines(0, fine, layers);
  const [inPatch, inAir, growth] = [2 * bulk, 4.5 * bulk, 0.55 * bulk];
  const far = margin + (absorber === 'MUR' ? 0 : 8 * inAir);
  const across = (x) => Math.min(sizeNear([probe, via, rim], growth, x), x < RIM ? inPatch : inAir);
  const up = (z) => Math.min(sizeNear([substrate], growth, z), inAir);
  return {
    xy: gradedLines([...probe, ...via, ...rim, BOARD, BOARD + far], across),
    z: gradedLines([-far, ...substrate, HEIGHT + far], up),
    probe: probe[1],
    viaRadius: (layers / 2 + 0.25) * viaCell,
  };
}

function modelOf(settings) {
  const { xy, z, probe, viaRadius } = gridOf(settings);
  const ends = (...points) => points.map(([x, y, z], i) => `<P${i + 1} X="${x}" Y="${y}" Z="${z}"/>`).join('');
  const box = (priority, from, to) => `<Box Priority="${priority}">${ends(from, to)}</Box>`;
  const slab = (priority, edge, bottom, top) => box(priority, [-1, -1, bottom], [edge, edge, top]);
  const post = (bottom, top) => `<Primitives>${box(3, [probe, probe, bottom], [probe, probe, top])}</Primitives>`;
  // Between two plates, copper's loss is that of a further tan δ of skin depth / height. Perfect metal runs faster.
  const skinDepth = 1000 / Math.sqrt(Math.PI * CENTRE * VACUUM_PERMEABILITY * COPPER);
  const conductivity = 2 * Math.PI * CENTRE * VACUUM_PERMITTIVITY * EPSILON * (LOSS_TANGENT + skinDepth / HEIGHT);
  const open = ['xmax', 'ymax', 'zmin', 'zmax'].map((side) => `${side}="${settings.absorber}"`).join(' ');
  // openEMS looks at its criterion of energy only every four seconds, so a count of steps ends it sooner, and repeatably.
  const least = (lines) => Math.min(...lines.slice(1).map((line, i) => line - lines[i])) / 1000;
  const steps = Math.round(DURATION * SPEED_OF_LIGHT * Math.hypot(Math.SQRT2 / least(xy), 1 / least(z)));
  return `<?xml version="1.0" encoding="UTF-8"?>
<openEMS>
  <FDTD NumberOfTimesteps="${steps}" endCriteria="1e-30" f_max="${CENTRE + HALF_BAND}">
    <Excitation Type="0" f0="${CENTRE}" fc="${HALF_BAND}"/>
    <BoundaryCond xmin="PMC" ymin="PMC" ${open}/>
  </FDTD>
  <ContinuousStructure CoordSystem="0">
    <RectilinearGrid DeltaUnit="0.001" CoordSystem="0">
      <XLines>${xy}</XLines><YLines>${xy}</YLines><ZLines>${z}</ZLines>
    </RectilinearGrid>
    <Properties>
      <Material Name="substrate">
        <Property Epsilon="${EPSILON}" Kappa="${conductivity}"/>
        <Primitives>${slab(1, BOARD, 0, HEIGHT)}</Primitives>
      </Material>
      <Metal Name="copper">
        <Primitives>
          ${slab(2, BOARD, 0, 0)}${slab(2, RIM, HEIGHT, HEIGHT)}
          <Cylinder Priority="2" Radius="${viaRadius}">${ends([VIA, VIA, 0], [VIA, VIA, HEIGHT])}</Cylinder>
        </Primitives>
      </Metal>
      <LumpedElement Name="load" Direction="2" Caps="1" R="${RESISTANCE}">${post(0, HEIGHT)}</LumpedElement>
      <Excitation Name="source" Type="0" Excite="0,0,-1">${post(0, HEIGHT)}</Excitation>
      <ProbeBox Name="voltage" Type="0" Weight="-1">${post(0, HEIGHT)}</ProbeBox>
      <ProbeBox Name="current" Type="1" Weight="1" NormDir="2">${post(HEIGHT / 2, HEIGHT / 2)}</ProbeBox>
    </Properties>
  </ContinuousStructure>
</openEMS>
`;
}

function spectrum(samples, frequency) {
  const term = ([time, value]) => scale(exponential(complex(0, -2 * Math.PI * frequency * time)), value);
  return samples.map(term).reduce(add, ZERO);
}

/** `settings` has `layers`, the `margin` of air round the board, and the `absorber` beyond it: MUR or PML_8. */
export function solveWithOpenems(settings, threads) {
  const command = ['openEMS', 'patch.xml', `--numThreads=${threads}`];
  const { seconds, log, tables } = runPeer(command, { 'patch.xml': modelOf(settings) }, ['voltage', 'current']);
  const s11 = FREQUENCIES.map((frequency) => {
    const [voltage, current] = tables.map((samples) => spectrum(samples, frequency));
    const drop = scale(current, RESISTANCE);
    return divide(subtract(voltage, drop), add(voltage, drop));
  });
  return { seconds, cells: Number(log.match(/with ([\d.]+) cells/)[1]), s11 };
}
