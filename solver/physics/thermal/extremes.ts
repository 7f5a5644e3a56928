// The lowest, the mean and the highest value of a scalar in each of some regions.
import { FAMILIES } from '../../fem/families.ts';
import { Sampler, sitesAt, type Sites } from '../../fem/sampler.ts';
import type { Space } from '../../fem/space.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { latticePoints } from '../../math/simplex.ts';
import { vectorAt, type Vector } from '../../math/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';

export interface Spread {
  min: number;
  mean: number;
  max: number;
}

/** An element that may hold an extreme is searched at so many steps along an edge. */
const CUTS = 12;
/** It must promise to beat the best so far by this share of the whole range. */
const WORTHWHILE = 1e-5;
const [VERTICES, VALUE] = [4, 3];

/** For a space of one order. */
export class Thermometer {
  private readonly space: Space;
  private readonly regionOf: Int32Array;
  private readonly sampler: Sampler;
  private readonly sites: Sites = sitesAt(3, latticePoints(3, CUTS));
  /** The values of the basis at the sites, as [site][function], and the largest of each function. */
  private readonly values: Float64Array;
  private readonly heights: Float64Array;
  /** Of each function of each element. */
  private readonly integrals: Float64Array;
  private readonly volumes: Float64Array;
  private readonly local: Float64Array;

  /** `regionOf` has a number below `count` for each element. */
  constructor(mesh: Mesh, space: Space, regionOf: Int32Array, count: number) {
    [this.space, this.regionOf, this.sampler] = [space, regionOf, new Sampler(mesh, space)];
    const [[order], n] = [space.order, space.start[1]];
    const isValue = (_: number, at: number): boolean => Math.floor(at / n) % FAMILIES.scalar.rows === VALUE;
    this.values = this.sites.basis('scalar', order).filter(isValue);
    [this.heights, this.local] = [new Float64Array(n), new Float64Array(n)];
    this.values.forEach((value, at) => (this.heights[at % n] = Math.max(this.heights[at % n], Math.abs(value))));
    [this.integrals, this.volumes] = [new Float64Array(space.unknowns.length), new Float64Array(count)];
    for (const point of this.sampler.over(order + mesh.order - 1)) {
      const row = point.basisRow(VALUE);
      for (let f = 0; f < n; f++) this.integrals[n * point.element + f] += point.weight * row[f];
      this.volumes[regionOf[point.element]] += point.weight;
    }
  }

  measure(x: DenseMatrix): { whole: Spread; regions: Spread[]; hottest: Vector } {
    const { regionOf, volumes, integrals, local } = this;
    const regions = Array.from(volumes, () => ({ min: Infinity, mean: 0, max: -Infinity }));
    const peak = { value: -Infinity, element: 0, site: 0 };
    const note = (element: number, site: number, value: number): void => {
      const region = regions[regionOf[element]];
      region.min = Math.min(region.min, value);
      region.max = Math.max(region.max, value);
      if (value > peak.value) Object.assign(peak, { value, element, site });
    };
    regionOf.forEach((region, element) => {
      this.gather(x, element);
      // The lattice begins with the vertices.
      for (let vertex = 0; vertex < VERTICES; vertex++) note(element, vertex, local[vertex]);
      for (let f = 0; f < local.length; f++)
        regions[region].mean += (local[f] * integrals[local.length * element + f]) / volumes[region];
    });
    const margin = WORTHWHILE * Math.max(...regions.map(({ min, max }) => Math.max(-min, max)));
    regionOf.forEach((region, element) => {
      this.gather(x, element);
      if (!this.mayExceed(regions[region], margin)) return;
      for (let site = VERTICES; site < this.sites.count; site++) note(element, site, this.valueAt(site));
    });
    const volume = volumes.reduce((a, b) => a + b);
    const whole = {
      min: Math.min(...regions.map(({ min }) => min)),
      mean: regions.reduce((sum, { mean }, region) => sum + (mean * volumes[region]) / volume, 0),
      max: peak.value,
    };
    return { whole, regions, hottest: vectorAt(this.sampler.moveTo(peak.element, this.sites, peak.site).position, 0) };
  }

  private gather({ values }: DenseMatrix, element: number): void {
    const { local, space } = this;
    for (let f = 0; f < local.length; f++) {
      const unknown = space.unknowns[local.length * element + f];
      local[f] = unknown < 0 ? 0 : values[2 * unknown];
    }
  }

  private mayExceed({ min, max }: Spread, margin: number): boolean {
    const { local, heights } = this;
    let reach = -margin;
    for (let f = VERTICES; f < local.length; f++) reach += Math.abs(local[f]) * heights[f];
    return (
      Math.max(local[0], local[1], local[2], local[3]) + reach > max ||
      Math.min(local[0], local[1], local[2], local[3]) - reach < min
    );
  }

  private valueAt(site: number): number {
    const { local, values } = this;
    let sum = 0;
    for (let f = 0; f < local.length; f++) sum += local[f] * values[local.length * site + f];
    return sum;
  }
}
