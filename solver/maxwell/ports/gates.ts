// Where each port meets the field. A port is a few terminals, each with one unknown: a lumped port has one, and a wave
// port one for each mode.
import { buildPatches } from '../../bem/patches.ts';
import { InputError, type Finding } from '../../errors.ts';
import type { Carriers } from '../carriers.ts';
import { isSheet, SHIELDED, type Domain } from '../domain.ts';
import type { Model } from '../model.ts';
import { fitGate } from '../symmetry/ports.ts';
import { findGap } from './gap.ts';
import { centreOf, terminalCount, type Gate } from './gate.ts';

/** A port that no field reaches has no gate. */
export function findGates(model: Model, domain: Domain, carriers: Carriers): { gates: Gate[]; warnings: Finding[] } {
  const { mesh, topology } = model;
  const gates: Gate[] = [];
  const warnings: Finding[] = [];
  for (const port of model.ports) {
    const faces = Array.from(port.triangles, (triangle) => topology.triangleFace[triangle]);
    const patches = buildPatches(mesh, topology, faces);
    const refuseAt = (index: number, cause: string): void => {
      if (index >= 0) throw new InputError(port.blame(cause, centreOf(patches, index)));
    };
    if (faces.every((face) => domain.medium[2 * face] === SHIELDED && domain.medium[2 * face + 1] === SHIELDED)) {
      warnings.push(port.blame('is shut in by metal, so it has no effect.', centreOf(patches, 0)));
      continue;
    }
    const cellSides = faces.map((face) => [2 * face, 2 * face + 1].filter((side) => domain.medium[side] >= 0));
    const inAir = cellSides.every(({ length }) => length === 0);
    if (port.type === 'wave') {
      const cure =
        'Fill the guide with a body, of air if need be, and put the port on its outer face or against metal.';
      const [bare, buried] = [0, 2].map((count) => cellSides.findIndex(({ length }) => length === count));
      refuseAt(bare, `has no meshed volume behind it. ${cure}`);
      refuseAt(buried, `has meshed volumes on both sides. ${cure}`);
    } else if (inAir) {
      const onWall = faces.findIndex((face) => !isSheet(domain, face));
      refuseAt(onWall, 'is shorted: it lies on a metal body. Put it in a gap between two conductors.');
    } else {
      const outside = cellSides.findIndex(({ length }) => length === 0);
      refuseAt(outside, 'lies partly on a body and partly in free air. Keep it to one, or add a body of air round it.');
    }
    const last = gates.at(-1);
    const first = last ? last.first + last.count : 0;
    const sides = inAir ? undefined : cellSides.map(([side]) => side);
    const gate = { port, faces, patches, sides, first, count: terminalCount(port) };
    if (domain.cut) gates.push(fitGate(model, domain.cut, gate, warnings));
    else
      gates.push(
        port.type === 'wave' ? gate : { ...gate, gap: findGap(model, domain, () => carriers, gate, warnings) },
      );
  }
  return { gates, warnings };
}
