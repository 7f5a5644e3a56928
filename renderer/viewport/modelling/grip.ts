// A handle that has been taken hold of: what dragging it does to the case. Changes are in the case's unit.
import type { CaseDraft, Value } from '../../../solver/case/schema.ts';
import type { SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { dot, minus, norm, times, unit } from '../../../solver/math/vector.ts';
import { entryAt, type Path } from '../../model/case.ts';
import { outcomeOf, scopeOf } from '../../model/values.ts';
import type { Ray } from '../ray-cast.ts';
import { handlesOf, type Handle } from './handles.ts';
import { isLiteral, shiftLength, sourceOf } from './lengths.ts';
import { isSound, placeSolids, positionKey, withOperands, type ImportBounds, type Placed } from './placed.ts';
import { stopsAlong, type Stop } from './snapping.ts';
import { landmarksOf } from './wireframe.ts';

export interface Grip {
  line: Ray;
  /** How far the handle goes along its line for a change of 1. */
  gain: number;
  /** The length at the start. */
  value: number;
  /** What the grid rounds, with the change: the length if it is a plain number, and else only the change. */
  rounded: number;
  /** The name of the parameter that changes, if one does. */
  parameter?: string;
  stops: Stop[];
  /** The places in the list of the solids that change with it. */
  changing: number[];
  apply(draft: CaseDraft, change: number): void;
  /** Undefined if the change would break a solid. */
  attempt(change: number): { solids: Placed[]; written: Value } | undefined;
}

/** Of the solid's size. It is small, to find a slope, and far above the digits to which lengths are written. */
const PROBE = 1e-3;

/** In metres, or NaN. */
export function lengthsOf(draft: CaseDraft): (value: Value) => number {
  const scope = scopeOf(draft);
  return (value) => outcomeOf(scope, (_, site) => scope.number(value, 'length', site)).value ?? NaN;
}

/** Writes out the default, or adds the move, that a path leads into. */
function makeWay(solid: SolidDraft, [key, step]: Path): void {
  if (key === 'transforms') (solid.transforms ??= [])[step as number] ??= { type: 'move', by: [0, 0, 0] };
  else if (!(key in solid)) Object.assign(solid, { [key]: [0, 0, 0] });
}

export function valueOf(draft: CaseDraft, { entry }: Placed, { path }: Handle): number {
  return lengthsOf(draft)((entryAt(entry, path) as Value | undefined) ?? 0) / scopeOf(draft).metres;
}

/** `which` counts in `handlesOf`. Other expressions may depend on the length, so its effect is found by trying. */
export function takeGrip(start: CaseDraft, index: number, which: number, imports?: ImportBounds): Grip {
  const before = placeSolids(start, imports);
  const own = (solids: Placed[]): Placed => solids.find((solid) => solid.index === index) as Placed;
  const handle = handlesOf(own(before), lengthsOf(start))[which];
  const root: Path = ['geometry', 'solids', index];
  const position = positionKey(own(before).entry) ?? '';
  const nominal = times(handle.rate, scopeOf(start).metres);
  let follow: readonly number[] = [];

  function apply(draft: CaseDraft, change: number): void {
    if (change === 0) return;
    const shift = (path: Path, by: number): void => {
      makeWay(entryAt(draft, root) as SolidDraft, path);
      shiftLength(draft, [...root, ...path], by);
    };
    shift(handle.path, change);
    follow.forEach((share, axis) => Math.abs(share) > 1e-12 && shift([position, axis], share * change));
  }

  function trial(change: number): { draft: CaseDraft; solids: Placed[] } | undefined {
    const draft = { ...start, ...structuredClone({ geometry: start.geometry, parameters: start.parameters }) };
    apply(draft, change);
    const solids = placeSolids(draft, imports);
    return solids.every((solid, i) => isSound(solid) || !isSound(before[i])) ? { draft, solids } : undefined;
  }

  const marks = landmarksOf(own(before)).map(({ point }) => point);
  const size = marks.reduce((most, point) => Math.max(most, norm(minus(point, marks[0]))), 0) / norm(nominal);
  const small = Number((PROBE * size).toPrecision(1));
  function probe(): { rate: Handle['rate']; solids: Placed[] } {
    for (const change of [small, -small]) {
      const { draft, solids } = trial(change) ?? {};
      const moved = draft && solids && handlesOf(own(solids), lengthsOf(draft))[which];
      if (moved) return { rate: times(minus(moved.point, handle.point), 1 / change), solids };
    }
    return { rate: nominal, solids: before };
  }

  const direction = unit(nominal);
  const isStill = ({ rate }: { rate: Handle['rate'] }): boolean =>
    Math.abs(dot(rate, direction)) < 1e-3 * norm(nominal);
  // A position that is written in terms of the size, such as -width / 2, follows by itself.
  if (handle.follow && isStill(probe())) follow = handle.follow;
  const probed = probe();
  const gain = isStill(probed) ? norm(nominal) : Number(dot(probed.rate, direction).toPrecision(7));

  const signature = (solid: Placed): string => JSON.stringify(landmarksOf(solid));
  const primitives = before.filter(({ primitive }) => primitive);
  const changing = primitives.filter((solid) => signature(solid) !== signature(probed.solids[before.indexOf(solid)]));
  const fixed = primitives.filter((solid) => !changing.includes(solid) && !withOperands(own(before)).includes(solid));
  const dragged = handle.axis === undefined ? [] : marks;
  const source = sourceOf(start, [...root, ...handle.path]);
  const value = valueOf(start, own(before), handle);
  return {
    line: { origin: handle.point, direction },
    // The probe has only so many digits, and two faces that snap together must meet to the last.
    gain: Math.abs(gain / norm(nominal) - 1) < 1e-5 ? norm(nominal) : gain,
    value,
    rounded: isLiteral((entryAt(start, source) as Value | undefined) ?? 0) ? value : 0,
    parameter: source[0] === 'parameters' ? String(source[1]) : undefined,
    stops: stopsAlong(direction, handle.point, dragged, fixed.flatMap(landmarksOf)),
    changing: changing.map((solid) => solid.index),
    apply,
    attempt(change) {
      const tried = trial(change);
      return tried && { solids: tried.solids, written: (entryAt(tried.draft, source) as Value | undefined) ?? 0 };
    },
  };
}
