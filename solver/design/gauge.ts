// Tells a measure that is mistaken, which ends a run as early as can be, from one that only lacks a value at some point.
import type { Case } from '../case/read.ts';
import type { Scope } from '../case/scope.ts';
import { hasFrequencies } from '../case/study-kinds.ts';
import { gather, InputError } from '../errors.ts';
import { columnOf, coordinatesOf } from '../results/columns.ts';
import type { Table } from '../results/results.ts';
import type { PreparedCase } from '../studies/prepared.ts';
import { coordinateNamed, findColumn, measure, measureIfAny, NoValue, readMeasures } from './measures.ts';
import { select, valuesOf, type Measure } from './measures.ts';
import { expectedTables } from './study-tables.ts';
import { variablesIn } from './usage.ts';
import type { Variable } from './variables.ts';

/** The tables that tell how the solver fared, and their columns. Which of them a solve writes is not known before it. */
const OF_SOLVER = {
  tables: ['iterations', 'sweep', 'convergence', 'degrees'],
  columns: /^(?:residual|unknowns|sample_hz|(?:error|change)(?:_db)?)$/,
};
const FREQUENCY = columnOf('frequency_hz');

export class Gauge {
  private readonly given: Case;
  private readonly variables: Variable[];
  private readonly measures: Measure[];
  /** Those that have had a value. */
  private readonly proven = new Set<Measure>();

  constructor(given: Case, variables: Variable[]) {
    const { file, place } = given;
    [this.given, this.variables] = [given, variables];
    this.measures = readMeasures(file.design?.measures ?? {}, file.parameters, place.at('design', 'measures'));
  }

  /** Refuses what is wrong whatever a solve gives. */
  foresee({ tables, plan, frequencies }: Pick<PreparedCase, 'tables' | 'plan' | 'frequencies'>): void {
    const names = [...tables, ...(plan.closing?.tables ?? [])];
    const expected = expectedTables(this.given.file).filter(({ name }) => names.includes(name));
    const unknown = names.filter(
      (name) => !OF_SOLVER.tables.includes(name) && expected.every((own) => own.name !== name),
    );
    const check = (each: Measure): void => {
      const isHidden =
        each.table === undefined
          ? unknown.length > 0 || OF_SOLVER.columns.test(each.column)
          : [...unknown, ...OF_SOLVER.tables].includes(each.table);
      const isOpen = expected.some(({ name, more }) => name === (each.table ?? name) && more?.test(each.column));
      const isListed = expected.some(({ columns }) => columns.some(({ key }) => key === each.column));
      if (isOpen || (isHidden && (each.table !== undefined || !isListed))) return;
      const { table } = findColumn(each, expected);
      const ranges = Object.entries(each.where).filter(
        ([name]) => coordinateNamed(table, name, each.place.at('where', name)).key === FREQUENCY.key,
      );
      if (!hasFrequencies(this.given.file.study.type) || this.mayMove(each)) return;
      if (!coordinatesOf(table).some(({ key }) => key === FREQUENCY.key)) return;
      const band = { name: table.name, columns: [FREQUENCY], values: Float64Array.from(frequencies) };
      select({ ...each, column: FREQUENCY.key, where: Object.fromEntries(ranges) }, [band], this.given.scope);
    };
    gather(this.measures.map((each) => () => check(each)));
  }

  /** Says of each measure that has no value at a solved point why it has none. */
  gapsAt(tables: Table[], scope: Scope): string[] {
    return this.measures.flatMap((each) => {
      try {
        measure(each, tables, scope);
        this.proven.add(each);
        return [];
      } catch (error) {
        const isLocal = this.proven.has(each) || (error instanceof NoValue && this.mayMove(each));
        if (!(error instanceof InputError && isLocal)) throw error;
        return `The measure "${each.name}" has no value: ${error.findings[0].message}`;
      }
    });
  }

  /** Says of each frequency of an extreme that is an end of its band that the true one may lie beyond. */
  endsAt(tables: Table[], scope: Scope): string[] {
    return this.measures.flatMap((each) => {
      const found = each.take === 'atMin' || each.take === 'atMax' ? measureIfAny(each, tables, scope) : undefined;
      if (found?.column.unit !== FREQUENCY.unit) return [];
      const { table, rows } = select(each, tables, scope);
      if (!coordinatesOf(table).some(({ key }) => key === FREQUENCY.key)) return [];
      const band = valuesOf(table, FREQUENCY.key, rows);
      if (band.some((f) => f < found.value) && band.some((f) => f > found.value)) return [];
      return `The measure "${each.name}" is at an end of its band, and the extreme may lie beyond. Widen the band.`;
    });
  }

  /** Whether its rows may differ from one point to the next. */
  private mayMove({ where }: Measure): boolean {
    const { study, probes } = this.given.file;
    return variablesIn([where, study, probes], this.given, this.variables).length > 0;
  }
}
