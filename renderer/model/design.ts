// The design of the open project, and the points of the run that is shown.
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { chosenPoints } from '../../electron/document.ts';
import { caseSchema, type CaseDraft, type Value } from '../../solver/case/schema.ts';
import type { Bounds } from '../../solver/case/schemas/measure.ts';
import { expectedTables, type ExpectedTable } from '../../solver/design/study-tables.ts';
import { readVariable, type Parametric, type Variable } from '../../solver/design/variables.ts';
import { describeSet } from '../../solver/report/design/point-sheet.ts';
import { isOfDesign, type PointRecord } from '../../solver/results/design.ts';
import type { Table } from '../../solver/results/results.ts';
import { useCase } from './case.ts';
import { notify } from './feedback.ts';
import { host } from './host.ts';
import { useProject } from './project.ts';
import { useResults } from './results.ts';
import { useValues } from './values.ts';

export type DesignDraft = NonNullable<CaseDraft['design']>;

/** The design, if it is of this type. */
export function designOfType<Type extends DesignDraft['type']>(
  draft: CaseDraft | undefined,
  type: Type,
): Extract<DesignDraft, { type: Type }> | undefined {
  return draft?.design?.type === type ? (draft.design as Extract<DesignDraft, { type: Type }>) : undefined;
}

export const useDesign = defineStore('design', () => {
  const [project, model, values, results] = [useProject(), useCase(), useValues(), useResults()];
  const file = computed((): Parametric['file'] => ({
    parameters: model.draft.parameters ?? {},
    geometry: caseSchema.shape.geometry.safeParse(model.draft.geometry).data ?? {},
  }));

  /** Undefined if there is no such parameter, or if it is wrong. */
  function variableOf(name: string, samples: Value[] = []): Variable | undefined {
    return values.read((scope, site) => readVariable({ file: file.value, scope }, name, samples, site)).value;
  }

  /** A range around a parameter's own value, in its own unit. */
  function boundsAround(name: string, share = 0.2): Bounds {
    const variable = variableOf(name);
    if (!variable?.nominal) return { from: variable?.write(0) ?? 0, to: variable?.write(1) ?? 1 };
    const { nominal, write } = variable;
    return { from: write(nominal - share * Math.abs(nominal)), to: write(nominal + share * Math.abs(nominal)) };
  }

  /** What a measure can be taken from: what the case tells, and whatever more the latest run of such a study has. */
  const tables = computed((): ExpectedTable[] => {
    const run = results.solved.findLast((each) => each.case.study.type === model.draft.study?.type);
    const solved = (run && results.of(run.id)?.tables) ?? [];
    const expected = expectedTables(model.draft).map((table) => {
      const columns = solved.find(({ name }) => name === table.name)?.columns ?? [];
      const isFurther = (key: string): boolean => table.columns.every((own) => own.key !== key);
      return { ...table, columns: [...table.columns, ...columns.filter(({ key }) => table.more && isFurther(key))] };
    });
    const isOther = ({ name }: Table): boolean =>
      !isOfDesign(name, run?.summary?.design) && expected.every((table) => table.name !== name);
    return [...expected, ...solved.filter(isOther)];
  });

  /** "Apply this design": writes a point's values into the parameters, as one step to undo. */
  function apply(set: PointRecord['set'], label = 'Apply the design'): void {
    model.edit(label, (draft) => (draft.parameters = { ...draft.parameters, ...set }));
    notify(`The model now has ${describeSet(set)}.`);
  }

  /** The points of the current run whose curves are laid over each other. With none, a spread of them is. */
  const chosen = computed({
    get: () => chosenPoints(project.view, results.current?.id),
    set: (points) => project.setView('points', { run: results.current?.id, points }),
  });

  /** A point of the current run whose own tables stand in the place of those of the point that the run shows. */
  const opened = shallowRef<{ point: number; tables: Table[] }>();
  watch([() => project.folder, () => results.current?.id], () => (opened.value = undefined), { flush: 'sync' });

  async function open({ point, key }: PointRecord): Promise<void> {
    const run = results.current;
    if (!run || point === run.summary?.design?.shown?.point) return void (opened.value = undefined);
    const found = await host.results(run.id, key);
    if (run.id === results.current?.id) opened.value = { point, tables: found.tables };
  }

  return { file, tables, chosen, opened, variableOf, boundsAround, apply, open };
});
