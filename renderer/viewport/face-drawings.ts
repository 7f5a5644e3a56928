// The ways in which the faces of a model are drawn.
import { itemOf } from '../model/groups.ts';
import { boundaryNamed } from '../setup/boundaries.ts';
import type { ColourScale } from './colour-scale.ts';
import type { Drawing, Shape, Swatch } from './drawing.ts';
import type { Face } from './surfaces.ts';

const SEE_THROUGH = 0.35;
const AIR = 0.16;
export const EDGE_COLOUR = '#2a2f37';
const LEFTOVER = '#8a919c';
export const HIGHLIGHT = '#ffd83d';
const QUALITY: ColourScale = { name: 'Element quality', unit: '', map: 'viridis', range: [0, 1] };

const outline = ({ key, facets, isSection }: Face, role: string): Pick<Drawing, 'key' | 'shape' | 'clipped'> => ({
  key: `${role} ${key}`,
  shape: facets,
  clipped: !isSection,
});

export function assignedFace(face: Face, transparent: boolean): Drawing {
  const isAir = face.value === 'air';
  return {
    ...outline(face, 'face'),
    paint: face.colour,
    opacity: isAir ? AIR : transparent ? SEE_THROUGH : 1,
    yields: isAir,
    item: face.item,
    group: face.group && itemOf(face.group),
    face: face.own && itemOf(face.own),
    describe: () => face.text,
  };
}

export function casingFace(face: Face): Drawing {
  return { ...assignedFace(face, true), opacity: AIR, yields: true };
}

/** Of an operand that is drawn only because its Boolean has failed. It needs no material. */
export function leftoverFace(face: Face): Drawing {
  return { ...assignedFace(face, true), paint: LEFTOVER, opacity: AIR, describe: () => face.group?.label ?? '' };
}

export function qualityFace(face: Face, transparent: boolean): Drawing {
  const { quality } = face.facets;
  return {
    ...assignedFace(face, transparent),
    paint: { values: quality, per: 'triangle', scale: QUALITY },
    opacity: transparent ? SEE_THROUGH : 1,
    shading: 0.3,
    yields: false,
    describe: ({ triangle }) => `${face.text}\nQuality ${quality[triangle].toFixed(2)}`,
  };
}

export function elementEdges(face: Face, colour = EDGE_COLOUR): Drawing {
  return { ...outline(face, 'edges'), lineWidth: 1, paint: colour };
}

const rims = new WeakMap<Shape, Shape>();

/** The edges that only one triangle has. A smooth face shares its points, so these are its border and its creases. */
export function rimOf({ points, triangles }: Pick<Face['facets'], 'points' | 'triangles'>): Shape {
  const [count, lone] = [points.length / 3, new Set<number>()];
  triangles.forEach((a, i) => {
    const b = triangles[i % 3 === 2 ? i - 2 : i + 1];
    const edge = Math.min(a, b) * count + Math.max(a, b);
    if (!lone.delete(edge)) lone.add(edge);
  });
  return { points, edges: Uint32Array.from([...lone].flatMap((edge) => [Math.floor(edge / count), edge % count])) };
}

/** The edges of a solid's face, as against those of its elements. */
export function border(face: Face, colour = EDGE_COLOUR): Drawing {
  const shape = face.isSection ? face.facets : (rims.get(face.facets) ?? rimOf(face.facets));
  rims.set(face.facets, shape);
  return { ...outline(face, 'border'), shape, lineWidth: 1, paint: colour };
}

/** Of a solid's face, whose elements mean nothing. A tint would muddy the colour of a solid that has handles anyway. */
export function highlightSolid(face: Face, isTinted: boolean): Drawing[] {
  const lit = border(face, HIGHLIGHT);
  const covered = { ...lit, key: `covered ${face.key}`, opacity: 0.3, onTop: true };
  return [lit, covered, ...(isTinted ? [ghost(face, HIGHLIGHT, 0.2)] : [])];
}

/** A tint that shows through everything before it. */
export function ghost(face: Face, colour: string, opacity: number): Drawing {
  return { ...outline(face, 'ghost'), paint: colour, opacity, onTop: true };
}

/** Lights up the edges of a face, and faintly where it is covered, which leaves its own colour to be seen. */
export function highlight(face: Face, { fine, transparent }: { fine: boolean; transparent: boolean }): Drawing[] {
  // The edges of a fine mesh would run together.
  if (fine) return [ghost(face, HIGHLIGHT, 0.2)];
  const edges = elementEdges(face, HIGHLIGHT);
  return [{ ...edges, key: `covered ${face.key}`, opacity: 0.3, onTop: true }, ...(transparent ? [] : [edges])];
}

/** One for each material or boundary that is drawn. */
export function swatchesOf(faces: Face[]): Swatch[] {
  const colours = new Map(
    faces.map(({ value, colour }) => [boundaryNamed(value)?.brief ?? value ?? 'Unassigned', colour]),
  );
  return [...colours].map(([name, colour]) => ({ name, colour }));
}
