// What derivatives change in a plan, and the refusals that need the mesh.
import { gather } from '../../errors.ts';
import type { Layout } from '../../maxwell/discretisation.ts';
import type { Cell } from '../../maxwell/periodic/cell.ts';
import type { Gate } from '../../maxwell/ports/gate.ts';
import { changedMaterials, domainIn } from '../../maxwell/slope.ts';
import { LEAST_FREQUENCIES } from '../band/choice.ts';
import type { Plan } from '../study.ts';
import { BY_DIFFERENCES, type Differentiated } from './settings.ts';

const IN_FULL = { message: 'With derivatives, every frequency is solved in full.', path: ['study', 'derivatives'] };

export function withoutInterpolation(plan: Plan, frequencies: readonly number[]): Plan {
  const isMissed = plan.interpolation?.byDefault && frequencies.length >= LEAST_FREQUENCIES;
  return { ...plan, interpolation: undefined, notices: [...plan.notices, ...(isMissed ? [IN_FULL] : [])] };
}

/** A parameter that changes what a wave port's modes are made of moves the port. */
export function refuseMovedModes(layout: Layout, parameters: Differentiated[], frequency: number): void {
  const gates = layout.gates.filter(({ port }) => port.type === 'wave');
  gather(
    parameters.map((parameter) => (): void => {
      const moved = gates.length > 0 && gates.find(changeTest(layout, parameter, frequency));
      if (!moved) return;
      const cause = `"${parameter.name}" changes the filling or the walls of the wave port "${moved.port.name}", and so its modes.`;
      throw parameter.place.error(`${cause} Begin the guide with a piece that it leaves alone, or sweep it instead.`);
    }),
  );
}

function changeTest(layout: Layout, parameter: Differentiated, frequency: number): (gate: Gate) => boolean {
  const { model, domain } = layout;
  const changed = changedMaterials(parameter, model, frequency);
  const other = domainIn(layout, parameter.neighboursOf(model)[0].model);
  const edgesOf = (face: number): number[] => [...model.topology.faceEdges.subarray(3 * face, 3 * face + 3)];
  const ohmsOn = ({ boundary }: typeof domain, face: number): string => {
    const kind = boundary.at(face);
    return 'ohms' in kind ? JSON.stringify(kind.ohms(frequency)) : '';
  };
  const walls = [...domain.boundary.facesWhere((kind) => 'ohms' in kind)];
  const edges = new Set(walls.filter((face) => ohmsOn(domain, face) !== ohmsOn(other, face)).flatMap(edgesOf));
  return ({ faces, sides = [] }) =>
    sides.some((side) => changed[model.cellMaterial[domain.medium[side]]]) ||
    faces.flatMap(edgesOf).some((edge) => edges.has(edge));
}

export function refuseMovedHalfSpaces({ layout, ends }: Cell, parameters: Differentiated[], frequency: number): void {
  const { model, domain } = layout;
  const cells = ends.flatMap(({ sides }) => sides.map((side) => domain.medium[side]));
  gather(
    parameters.map((parameter) => (): void => {
      const changed = changedMaterials(parameter, model, frequency);
      const cell = cells.find((each) => changed[model.cellMaterial[each]]);
      if (cell === undefined) return;
      const { name } = model.materials[model.cellMaterial[cell]];
      throw parameter.place.error(
        `"${parameter.name}" changes "${name}", in which the plane waves come or leave. ${BY_DIFFERENCES}`,
      );
    }),
  );
}
