// One step of hp refinement. An element's error is the energy of the first degree that it lacks, extrapolated from the two
// highest that it has (after Mavriplis, 1994). The elements with most of the error are refined (Dörfler, 1996): those
// whose energies fall fast get a higher order. The others are cut, once a higher order has ceased to be the cheaper cure.
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { HIGHEST_ORDER } from '../../maxwell/orders.ts';
import { sharpVertices } from '../../maxwell/sharp-edges.ts';
import { cellSpectra, triangleSpectra, type Spectrum } from '../../maxwell/spectrum.ts';
import type { Unknowns } from '../study.ts';
import { cutGrid, gridOf, type Grid } from './grid.ts';

/** So large a share that a pass about halves the error. Only then does the change say how much is left. */
const MARKED_SHARE = 0.8;
/** The ratio of the energies of successive degrees above which the field counts as rough. */
const ROUGH = 0.15;
/** At a sharp edge the error goes as h / p², so a rough element's order rises by √2. From this order on, it is cut. */
const CUTTING_ORDER = 5;

/** The cells of the domain, and then the triangles of its surface. */
export class Indicator {
  private readonly discretisation: Discretisation;
  private readonly edges: Int32Array[];
  private readonly orders: number[];
  private readonly spectra: Spectrum[];

  constructor(discretisation: Discretisation) {
    const { model, domain, space, surface } = discretisation;
    const { cellEdges, faceEdges } = model.topology;
    this.discretisation = discretisation;
    this.edges = [
      ...Array.from(domain.cells, (cell) => cellEdges.subarray(6 * cell, 6 * cell + 6)),
      ...Array.from(domain.surface, (face) => faceEdges.subarray(3 * face, 3 * face + 3)),
    ];
    this.orders = [...space.order, ...surface.order.subarray(0, domain.surface.length)];
    this.spectra = this.orders.map((order) => new Float64Array(order + 1));
  }

  /** Each frequency counts alike. */
  add(frequency: number, { currents, field }: Unknowns): void {
    const { discretisation } = this;
    const spectra = [
      ...cellSpectra(discretisation, frequency, field),
      ...triangleSpectra(discretisation, frequency, currents),
    ];
    const total = spectra.reduce((sum, spectrum) => sum + sumOf(spectrum), 0) || 1;
    spectra.forEach((spectrum, element) =>
      spectrum.forEach((energy, degree) => (this.spectra[element][degree] += energy / total)),
    );
  }

  /** Undefined if nothing can be refined. Without `mayCut`, only orders rise. */
  refine(mayCut: boolean): Grid | undefined {
    const { edges, orders } = this;
    const { model, domain } = this.discretisation;
    const { topology } = model;
    const sharp = sharpVertices(model, domain);
    // An edge has the lowest order of its elements. An element is as good as its worst edge, or its worst at a sharp vertex.
    const ofEdge = new Uint8Array(topology.edgeCount).fill(HIGHEST_ORDER);
    edges.forEach((own, element) => own.forEach((edge) => (ofEdge[edge] = Math.min(ofEdge[edge], orders[element]))));
    const orderOf = (own: Int32Array): number => {
      const atSharp = own.filter(
        (edge) => sharp[topology.edgeVertices[2 * edge]] || sharp[topology.edgeVertices[2 * edge + 1]],
      );
      return Math.min(...(atSharp.length > 0 ? atSharp : own).map((edge) => ofEdge[edge]));
    };
    const verdicts = edges
      .map((own, element) => judge(own, this.spectra[element], orderOf(own)))
      .filter(({ order }) => mayCut || order < HIGHEST_ORDER)
      .sort((a, b) => b.error - a.error);
    if (verdicts.length === 0) return undefined;

    const [wanted, halved] = [0, 1].map(() => new Uint8Array(topology.edgeCount));
    let left = MARKED_SHARE * verdicts.reduce((sum, { error }) => sum + error, 0);
    for (const { own, order, error, isRough } of verdicts) {
      const isCut = mayCut && order >= (isRough ? CUTTING_ORDER : HIGHEST_ORDER);
      for (const edge of own) {
        if (isCut) halved[edge] = 1;
        else
          wanted[edge] = Math.max(
            wanted[edge],
            Math.min(HIGHEST_ORDER, isRough ? Math.round(order * Math.SQRT2) : order + 1),
          );
      }
      if ((left -= error) <= 0) break;
    }
    const raised = edges.map((own, element) => Math.max(orders[element], ...own.map((edge) => wanted[edge])));
    const grid = gridOf(this.discretisation, raised);
    return halved.includes(1) ? cutGrid(grid, topology, halved, sharp) : grid;
  }

  get grid(): Grid {
    return gridOf(this.discretisation, this.orders);
  }
}

function sumOf(energies: Spectrum): number {
  return energies.reduce((a, b) => a + b, 0);
}

/** Order p holds the degree p − 1 in full. Order 1 shows no decay, so it is raised first. */
function judge(
  own: Int32Array,
  spectrum: Spectrum,
  order: number,
): { own: Int32Array; order: number; error: number; isRough: boolean } {
  const highest = sumOf(spectrum.subarray(order - 1));
  if (order === 1) return { own, order, error: highest, isRough: false };
  const decay = Math.min(highest / spectrum[order - 2] || 0, 1);
  return { own, order, error: highest * decay, isRough: decay > ROUGH };
}
