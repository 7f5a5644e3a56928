// The edits of the sketcher. Each is a step of the project's undo, so the 3D view follows and nothing waits for an "OK".
import { computed, ref, type ComputedRef, type Ref } from 'vue';
import { advance, between, type Pair } from '../../../solver/cad/solids/plane.ts';
import type { ProfileEntry, SolidDraft } from '../../../solver/case/schemas/geometry.ts';
import { tidy } from '../../../solver/case/units.ts';
import { entryAt, isBranch, setEntry, type Path } from '../../model/case.ts';
import { spliceProfile } from '../../model/solids/edits.ts';
import { useModelling } from '../solids/modelling.ts';
import type { Handle } from './outline.ts';

export type Tool = 'point' | 'arc' | 'spline';

export interface Sketching {
  profile: ComputedRef<ProfileEntry>;
  /** The path of the selected point or curve. What is drawn next follows it. */
  chosen: Ref<Handle['path'] | undefined>;
  set(path: Path, entry: unknown): void;
  insert(before: number, entry: ProfileEntry[number]): void;
  /** `ends` are those of the outline. */
  draw(tool: Tool, to: Pair, ends: (Pair | undefined)[]): void;
  remove(path: Handle['path']): void;
  clear(): void;
}

export function useSketching(props: { solid: SolidDraft; path: Path }): Sketching {
  const modelling = useModelling();
  const chosen = ref<Handle['path']>();
  const profile = computed(() => {
    const written = entryAt(props.solid, props.path);
    return (
      Array.isArray(written) ? written.map((entry: unknown) => (isBranch(entry) ? entry : [])) : []
    ) as ProfileEntry;
  });

  function set(path: Path, entry: unknown): void {
    modelling.edit('Change the profile', props.solid.name, (_, solid) =>
      setEntry(solid, [...props.path, ...path], entry),
    );
  }

  function splice(label: string, ...change: Parameters<typeof spliceProfile>[3]): void {
    modelling.edit(label, props.solid.name, (draft, solid) => spliceProfile(draft, solid, props.path, change));
  }

  function insert(before: number, entry: ProfileEntry[number]): void {
    splice('Add to the profile', before, 0, entry);
    chosen.value = 'spline' in entry ? [before, 'spline', 0] : 'to' in entry ? [before, 'to'] : [before];
  }

  function draw(tool: Tool, to: Pair, ends: (Pair | undefined)[]): void {
    const index = Math.min(chosen.value?.[0] ?? Infinity, profile.value.length - 1);
    const [last, from] = [profile.value[index], ends[index]];
    if (tool === 'point' || !from) return insert(index + 1, [...to]);
    if (tool === 'arc') return insert(index + 1, { through: bulge(from, to), to: [...to] });
    if (!('spline' in last)) return insert(index + 1, { spline: [[...to]] });
    const place = Number(chosen.value?.[2] ?? last.spline.length - 1) + 1;
    set([index, 'spline'], last.spline.toSpliced(place, 0, [...to]));
    chosen.value = [index, 'spline', place];
  }

  /** An arc without its middle point becomes a straight side. */
  function remove([index, key, place]: Handle['path']): void {
    const entry = profile.value[index];
    if (!entry) return;
    if ('spline' in entry && entry.spline.length > 1) set([index, 'spline'], entry.spline.toSpliced(Number(place), 1));
    else if ('to' in entry && key === 'through') set([index], entry.to);
    else splice('Delete from the profile', index, 1);
    chosen.value = undefined;
  }

  return {
    profile,
    chosen,
    set,
    insert,
    draw,
    remove,
    clear: () => splice('Clear the profile', 0, profile.value.length),
  };
}

/** To the right of the chord, which is outwards on a profile that is drawn anticlockwise. */
function bulge(from: Pair, to: Pair): [number, number] {
  const chord = between(from, to);
  const [u, v] = advance(advance(from, chord, 0.5), [chord[1], -chord[0]], 0.25);
  return [tidy(u), tidy(v)];
}
