// The parameters that an optimisation varies, and the map from the unit cube to their bounds.
import type { Value } from '../../case/schema.ts';
import type { Bounds } from '../../case/schemas/measure.ts';
import { Scope, type Site } from '../../case/scope.ts';
import type { Finding } from '../../errors.ts';
import { readVariable, type Parametric, type Variable } from '../variables.ts';
import type { Coordinates } from './coordinates.ts';

const MOST_VARIABLES = 20;
/** Positive bounds that are so many times apart are searched on a logarithmic scale. */
const WIDE = 10;
/** As a share of the bounds. */
const ON_BOUND = 1e-4;

export class Space {
  readonly variables: Variable[];
  /** The case's own values, moved within the bounds. */
  readonly start: Coordinates;
  readonly notices: Finding[] = [];
  private readonly ranges: { from: number; to: number; isWide: boolean }[];
  private readonly given: Parametric;
  private readonly site: Site;

  constructor(given: Parametric, vary: Record<string, Bounds>, site: Site) {
    [this.given, this.site] = [given, site];
    const entries = Object.entries(vary);
    if (entries.length === 0) throw site.error('this optimisation varies nothing. Name a parameter and its bounds.');
    if (entries.length > MOST_VARIABLES)
      throw site.error(
        `${entries.length} parameters are too many, and ${MOST_VARIABLES} is the limit. Fix some of them.`,
      );
    this.variables = entries.map(([name, { from, to }]) => readVariable(given, name, [from, to], site.at(name)));
    this.ranges = this.variables.map(({ name, read }) => {
      const [from, to] = (['from', 'to'] as const).map((end) => read(vary[name][end], site.at(name, end)));
      if (from >= to) throw site.at(name).error('these bounds leave no room. Make "to" larger than "from".');
      if (!Number.isFinite(to - from)) throw site.at(name).error('these bounds are too far apart. Narrow them.');
      return { from, to, isWide: from > 0 && to >= WIDE * from };
    });
    this.start = this.variables.map(({ name, nominal, write }, i) => {
      const { from, to, isWide } = this.ranges[i];
      const value = Math.min(Math.max(nominal, from), to);
      const message = `"${name}" lies outside its bounds, so the search starts from ${write(Number(value.toPrecision(6)))}.`;
      if (value !== nominal) this.notices.push({ message, path: ['design', 'vary', name] });
      return isWide ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
    });
  }

  /** In SI units. */
  valuesAt(x: Coordinates): number[] {
    return this.ranges.map(({ from, to, isWide }, i) =>
      isWide ? from * (to / from) ** x[i] : from + (to - from) * x[i],
    );
  }

  /** The derivative of each value by its coordinate. */
  ratesAt(values: number[]): number[] {
    return this.ranges.map(({ from, to, isWide }, i) => (isWide ? values[i] * Math.log(to / from) : to - from));
  }

  /** As the case writes them. */
  setAt(x: Coordinates): Record<string, Value> {
    const values = this.valuesAt(x);
    return Object.fromEntries(this.variables.map(({ name, write }, i) => [name, write(values[i])]));
  }

  /** The case's parameters there. */
  scopeAt(x: Coordinates): Scope {
    const { file, scope } = this.given;
    return new Scope({ ...file.parameters, ...this.setAt(x) }, {}, scope.metres, this.site, { lazy: true });
  }

  onBounds(x: Coordinates): string[] {
    return this.variables.filter((_, i) => Math.min(x[i], 1 - x[i]) < ON_BOUND).map(({ name }) => name);
  }
}
