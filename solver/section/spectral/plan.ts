// Plans the spectral method: the square, its quadtree, the matched layer, the degrees, and what they will cost.
import { advance, between, cornersOf } from '../../cad/solids/plane.ts';
import { flopsPerSecond } from '../../linalg/dense/cost.ts';
import { wavenumber } from '../../math/constants.ts';
import { polylineOf } from '../curve.ts';
import type { SectionRequest, SectionSolver } from '../method.ts';
import { FREE, POLARISATIONS, type SectionModel } from '../model.ts';
import { regionWavenumbers } from '../resolution.ts';
import { demandOf, extentsOf, HIGHEST_DEGREE, mayResonate, phaseFor, primalDegreeOf, type Demand } from './degrees.ts';
import { depthsFor, wrap } from './layer.ts';
import type { QuadMesh, Square } from './quads.ts';
import { meshQuadtree } from './quadtree/mesh.ts';
import { Scatterer, type Discretisation } from './scatterer.ts';

/** The turn of a wave across a cell: the usual one, one so small that no cell resonates, and the least for a low order. */
const PHASE = { usual: 8, direct: 3, least: 0.5 };
/** With more radars than this it pays to make every mode primal, so that each takes one solve and no iteration. */
const FEW_RADARS = 8;
/** The largest cell, over the outline's span. */
const LARGEST = 0.3;
const MOST_ROOTS = 250;
/** The share of a matrix product's speed that the elements reach, and the time to assemble an unknown. */
const [EFFICIENCY, PER_UNKNOWN] = [0.3, 2.5e-5];

export function planSpectral(model: SectionModel, request: SectionRequest): Promise<SectionSolver> {
  return new Promise((resolve) => resolve(solverOf(model, request)));
}

function solverOf(model: SectionModel, request: SectionRequest): SectionSolver {
  const { demands, ...given } = discretise(model, request);
  const first = new Scatterer(model, given, 'tm', request);
  // Without walls, both polarisations have the same unknowns.
  const scatterers = { tm: first, te: model.walls.length > 0 ? new Scatterer(model, given, 'te', request) : first };
  const [{ bytes, flops }, { shapes, jumps }] = [scatterers.te.cost(), scatterers.te.tearing];
  const unknowns = shapes.reduce((sum, { degree }) => sum + (degree + 1) ** 2, 0);
  return {
    order: shapes.reduce((most, { degree }) => Math.max(most, degree), 0),
    unknowns,
    elements: shapes.length,
    bytes: new Set(Object.values(scatterers)).size * bytes,
    work: POLARISATIONS.length * (flops / (EFFICIENCY * flopsPerSecond()) + PER_UNKNOWN * unknowns),
    iterates: jumps.length > 0,
    rough: demands.find(({ rough }) => rough)?.rough,
    solve: (frequency, polarisation, job) => scatterers[polarisation].solve(frequency, polarisation, job),
  };
}

function discretise(model: SectionModel, request: SectionRequest): Discretisation & { demands: Demand[] } {
  const { frequencies, accuracy, incident } = request;
  const { inner, square, demands } = meshSquare(model, request);
  const lowest = wavenumber(frequencies.reduce((a, b) => Math.min(a, b)));
  const mesh = wrap(inner, square, depthsFor(inner, square, lowest, accuracy));
  const outermost = inner.outer.map(({ quad }) => demands[quad]).reduce((a, b) => (b.degree > a.degree ? b : a));
  const all = mesh.quads.map((quad, i) => demands.at(i) ?? { ...outermost, extents: extentsOf(quad) });
  const degrees = all.map(({ degree }) => degree);
  // Along a dense medium, the field outside varies as fast as that inside.
  for (const { fine, coarse } of inner.joints) {
    if (inner.quads[fine.quad].region === inner.quads[coarse.quad].region) continue;
    for (const { quad } of [fine, coarse])
      degrees[quad] = Math.max(degrees[quad], all[fine.quad].degree, all[coarse.quad].degree);
  }
  const isDirect = incident.length > FEW_RADARS && !demands.some(mayResonate);
  return {
    mesh,
    square,
    demands,
    degreeOf: (quad) => degrees[quad],
    primalOf: ({ quad }) => (isDirect ? Infinity : primalDegreeOf(all[quad])),
  };
}

/** How short the wave is in a graded medium shows only on a first mesh. */
function meshSquare(
  model: SectionModel,
  request: SectionRequest,
): { inner: QuadMesh; square: Square; demands: Demand[] } {
  const { order, accuracy, incident, refine } = request;
  const resolved = order === 'auto' ? Infinity : Math.max(PHASE.least, phaseFor(order, accuracy));
  const phase = Math.min(resolved, incident.length > FEW_RADARS ? PHASE.direct : PHASE.usual);
  const guess = regionWavenumbers(model, request.frequencies);
  const sizes = new Map([FREE, ...model.media.keys()].map((region) => [region, phase / guess(region)]));
  const meshed = (): ReturnType<typeof meshSquare> => {
    const { square, band } = squareRound(model, sizes);
    const largestIn = (region: number): number => Math.min(band, sizes.get(region) ?? band) / 2 ** refine;
    const inner = meshQuadtree(model.pieces, { square, band, largestIn, accuracy });
    return { inner, square, demands: inner.quads.map((quad) => demandOf(model, quad, request)) };
  };
  const first = meshed();
  const limit = order === 'auto' ? phaseFor(HIGHEST_DEGREE - 8, accuracy) : 2 * phase;
  const coarse = first.demands.flatMap(({ k, extents }, quad) => {
    const { region } = first.inner.quads[quad];
    return k > guess(region) && k * Math.max(...extents) > limit ? [{ region, k }] : [];
  });
  // Near a pole no size would do, so the cells shrink to a quarter at the most.
  for (const { region, k } of coarse)
    sizes.set(region, Math.min(sizes.get(region) ?? Infinity, Math.max(limit / 2 / k, phase / guess(region) / 4)));
  return coarse.length > 0 ? meshed() : first;
}

/** One row of the largest cells runs round it, half a cell clear of the outline. Halving them meets the smallest size. */
function squareRound({ pieces }: SectionModel, sizes: Map<number, number>): { square: Square; band: number } {
  const [low, high] = cornersOf(pieces.flatMap(({ curve }) => polylineOf(curve)));
  const span = Math.max(...between(low, high));
  const largest = Math.min(LARGEST * span, sizes.get(FREE) ?? Infinity);
  let band = Math.min(
    largest,
    ...new Set(pieces.flatMap(({ sides }) => sides.map((side) => sizes.get(side) ?? largest))),
  );
  while (2 * band <= largest || span > MOST_ROOTS * band) band *= 2;
  const half = (band * (Math.ceil(span / band) + 3)) / 2;
  return { square: { centre: advance(low, between(low, high), 0.5), half }, band };
}
