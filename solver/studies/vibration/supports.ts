// Puts the supports and the loads on the body, and refuses a piece that they leave free to move.
import { gather, InputError } from '../../errors.ts';
import type { Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { faceNodes } from '../../mesh/faces.ts';
import type { Load, Support } from '../../physics/vibration/problem.ts';
import { findFreedom } from '../../physics/vibration/rigid-motions.ts';
import type { Named } from '../model/named.ts';
import type { Body } from '../volume/body.ts';
import type { VibrationSettings } from './settings.ts';

/** "*" is all of the skin that nothing else names. */
export function placeOnBody(body: Body, settings: VibrationSettings): { supports: Support[]; loads: Load[] } {
  const sites: { type?: string; where: Named[] }[] = [...settings.supports, ...settings.loads];
  const named = gather(
    sites.map((site) => () => body.faces(site.where, site.type === 'pressure' ? 'skin' : 'anywhere')),
  );
  const isNamed = new Set(named.flatMap((faces) => [...faces]));
  const others = body.skin.filter((face) => !isNamed.has(face));
  const faces = sites.map(({ where }, i) => {
    const all = where.find(({ key }) => key === '*');
    if (all && named[i].length + others.length === 0)
      throw all.place.error('this leaves no face of the body, since all are named. Name one, or remove the entry.');
    return all ? Int32Array.from([...named[i], ...others]) : named[i];
  });
  return {
    supports: settings.supports.map(({ axes }, i) => ({ axes, faces: faces[i] })),
    loads: settings.loads.map((load, i) => ({ ...load, faces: faces[settings.supports.length + i] })),
  };
}

export function refuseLoosePieces(
  { mesh, topology }: Model,
  body: Body,
  supports: Support[],
  { top }: VibrationSettings,
): void {
  const at = top.at('study', 'supports');
  const faults = body.pieces().flatMap(({ cells, among }) => {
    const nodes = supports.map(({ faces }) =>
      Array.from(among(faces)).flatMap((face) => [...faceNodes(mesh, topology, face)]),
    );
    if (nodes.every(({ length }) => length === 0))
      return body.blame(cells, at, 'has no support. Hold one of its faces, or join it to a body that is held.');
    const held = [0, 1, 2].map((axis) => nodes.flatMap((own, i) => (supports[i].axes.includes(axis) ? own : [])));
    const { slides, turns } = findFreedom(mesh.coordinates, held);
    const motions = [
      ...(slides.length > 0 ? [`slide along ${slides.map((axis) => 'xyz'[axis]).join(' and ')}`] : []),
      ...(turns.length > 0 ? [`turn about ${turns.map(nameOf).join(' and ')}`] : []),
    ];
    const cause = `is not held fast: its supports let it ${motions.join(', and ')}. Hold it along more axes, or on another face.`;
    return motions.length > 0 ? body.blame(cells, at, cause) : [];
  });
  if (faults.length > 0) throw new InputError(faults);
}

function nameOf(direction: Vector): string {
  const parts = direction.map((part) => Number(part.toFixed(2)) + 0);
  const axes = [0, 1, 2].filter((axis) => parts[axis] !== 0);
  return axes.length === 1 ? 'xyz'[axes[0]] : `the direction (${parts.join(', ')})`;
}
