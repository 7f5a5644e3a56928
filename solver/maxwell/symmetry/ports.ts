// Ports that meet a plane. A port that a symmetry plane cuts is one port with its image, and has the impedance of the
// whole. Any other is driven together with its images.
import { buildPatches } from '../../bem/patches.ts';
import { InputError, type Finding } from '../../errors.ts';
import { norm, times, type Vector } from '../../math/vector.ts';
import type { MirrorPlane } from '../../mesh/mirror-plane.ts';
import { findCarriers, type Carriers } from '../carriers.ts';
import type { Cut, Domain, Whole } from '../domain.ts';
import type { Model } from '../model.ts';
import { findGap, metalEdges, type Gap } from '../ports/gap.ts';
import { centreOf, type Gate } from '../ports/gate.ts';
import { commonPlanes } from './mirror.ts';
import { copiesOf, maskOf, statedParity } from './planes.ts';

/** Of a unit vector: a smaller component is rounding. */
const ASKEW = 1e-3;

/** Completes the gate of a port on the given part. */
export function fitGate(model: Model, cut: Cut, gate: Gate, warnings: Finding[]): Gate {
  const { port, faces } = gate;
  if (port.type === 'lumped') return { ...gate, gap: findCutGap(model, cut, gate, warnings) };
  // The load is meant for the modes of the stated symmetry. Those of the other classes are absorbed.
  const isStated = ((statedParity(model) ^ cut.electric) & cuttingPlanes(model, cut, faces)) === 0;
  return isStated ? gate : { ...gate, port: { ...port, load: undefined } };
}

/** The symmetry planes across which a port goes on into its image, with no metal between. */
export function cuttingPlanes(model: Model, cut: Cut, faces: number[]): number {
  const bare = edgesOf(model, cut, faces).filter(({ isMetal }) => !isMetal);
  return bare.reduce((mask, { ends }) => mask | commonPlanes(cut.nodePlanes, ends), 0) & (copiesOf(model) - 1);
}

/** The edges of a port's faces, and whether a conductor of the whole model ends on each. */
function edgesOf({ topology }: Model, { whole }: Cut, faces: number[]): { ends: Int32Array; isMetal: boolean }[] {
  const images = whole.faces.flatMap((numbers) => faces.map((face) => numbers[face]));
  const metal = metalEdges(whole.model, whole.domain, images);
  return faces.flatMap((face) =>
    Array.from(topology.faceEdges.subarray(3 * face, 3 * face + 3), (edge, i) => ({
      ends: topology.edgeVertices.subarray(2 * edge, 2 * edge + 2),
      isMetal: metal.has(whole.model.topology.faceEdges[3 * whole.faces[0][face] + i]),
    })),
  );
}

/**
 * The weights w in 1 / Z = Σ w I² for the whole line, where I are the currents of a mode of the given part, and
 * `conductors` their nodes. A magnetic plane through a conductor doubles its current. An electric plane doubles the
 * voltage, if it stands for the other wire of a pair, and not for a ground that the line has anyway.
 */
export function lineWeights(
  { model, domain: { cut } }: { model: Model; domain: Domain },
  { faces }: Gate,
  conductors: number[][],
): number[] {
  if (!cut) return conductors.map(() => 1);
  const planesAt = (nodes: number[]): number => nodes.reduce((mask, node) => mask | cut.nodePlanes[node], 0);
  const pieces = (mask: number): number => 2 ** [1, 2, 4].filter((bit) => mask & bit).length;
  const cutting = cuttingPlanes(model, cut, faces);
  const metal = edgesOf(model, cut, faces).flatMap(({ ends, isMetal }) => (isMetal ? [...ends] : []));
  const electric = cutting & cut.electric;
  const isGrounded = (planesAt(metal) & (electric | copiesOf(model))) > 0;
  const inSeries = conductors.length === 1 && !isGrounded && pieces(electric) === 2 ? 2 : 1;
  return conductors.map((nodes) => pieces(planesAt(nodes) & cutting & ~electric) / inSeries);
}

/**
 * The gap of the whole port, as the given part sees it. There it has 1/a of the voltage and 1/b of the current, where
 * ab is the number of its pieces. A transformer of the ratio √(a/b) restores the impedance and keeps the power.
 */
function findCutGap(model: Model, cut: Cut, gate: Gate, warnings: Finding[]): Gap {
  const { whole, facePlanes } = cut;
  const { port, patches, sides } = gate;
  const planes = model.planes ?? [];
  const refuse = (cause: string): InputError => new InputError(port.blame(cause, centreOf(patches, 0)));
  const lyingIn = gate.faces.reduce((mask, face) => mask | facePlanes[face], 0);
  if (lyingIn >= copiesOf(model))
    throw refuse('is shorted: it lies in the ground plane. Stand it on the ground, under the conductor that it feeds.');
  if (gate.faces.some((face) => facePlanes[face] !== lyingIn))
    throw refuse('lies only partly in a symmetry plane. Make it flat, or do without that plane.');

  const cutting = lyingIn | cuttingPlanes(model, cut, gate.faces);
  const pieces = whole.faces.filter((_, image) => (image & ~cutting) === 0);
  const faces = [...new Set(pieces.flatMap((numbers) => gate.faces.map((face) => numbers[face])))];
  const site = { port, faces, patches: buildPatches(whole.model.mesh, whole.model.topology, faces), sides };
  const gap = findGap(whole.model, whole.domain, () => carriersOf(whole), site, warnings);

  const point = centreOf(patches, 0);
  const across = maskOf(planes, (plane, bit) => {
    if (!(bit & cutting)) return false;
    const isOdd = isOddIn(gap, point, plane);
    if (isOdd === undefined)
      throw refuse(`has a direction askew to the symmetry plane ${nameOf(plane)}. Change either.`);
    return isOdd;
  });
  const wrong = (across ^ cut.electric) & cutting;
  if (wrong && model.driven && port.modes > 0) {
    const first = wrong & -wrong;
    const [way, type] = across & first ? ['across', 'electric'] : ['along', 'magnetic'];
    throw refuse(`drives a field ${way} the symmetry plane ${nameOf(planes[Math.log2(first)])}. Make that ${type}.`);
  }
  // A field of another class puts no voltage on the gap.
  const factor = wrong ? 0 : Math.sqrt(pieces.length);
  return { ...gap, gradient: (at) => times(gap.gradient(at), factor), squares: gap.squares * (lyingIn ? 2 : 1) };
}

/** They are found once for all ports and classes of fields, and may be freed when the layout is done. */
const wholeCarriers = new WeakMap<Whole, WeakRef<Carriers>>();

function carriersOf(whole: Whole): Carriers {
  const carriers = wholeCarriers.get(whole)?.deref() ?? findCarriers(whole.model.topology, whole.domain);
  wholeCarriers.set(whole, new WeakRef(carriers));
  return carriers;
}

/** Whether the gap's field is minus its own image, if it is symmetric at all. */
function isOddIn(gap: Gap, point: Vector, { axis, at }: MirrorPlane): boolean | undefined {
  const flip = ([x, y, z]: Vector, about: number): Vector => [
    axis === 0 ? 2 * about - x : x,
    axis === 1 ? 2 * about - y : y,
    axis === 2 ? 2 * about - z : z,
  ];
  const [here, there] = [gap.gradient(point), flip(gap.gradient(flip(point, at)), 0)];
  return [false, true].find(
    (isOdd) => Math.hypot(...here.map((x, i) => x + (isOdd ? there[i] : -there[i]))) < ASKEW * norm(here),
  );
}

function nameOf({ axis }: MirrorPlane): string {
  return `"${'xyz'[axis]}"`;
}
