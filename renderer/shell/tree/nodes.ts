// The rows of the model tree.
import {
  Box,
  ChartLine,
  Cpu,
  Crosshair,
  Folder,
  History,
  Layers,
  Library,
  Plug,
  Plus,
  Radar,
  Repeat,
  Square,
  Table,
  Variable,
} from 'lucide-vue-next';
import { computed, type ComputedRef } from 'vue';
import type { Run } from '../../../electron/api.ts';
import { materialColour } from '../../../solver/case/assignments.ts';
import { listPorts, PORT_KINDS, type ListedPort } from '../../../solver/case/port-list.ts';
import { hasFrequencies, isSpectral, usesBulkProperties, usesPorts } from '../../../solver/case/study-kinds.ts';
import type { SceneGroup } from '../../../solver/results/scene.ts';
import { useCase } from '../../model/case.ts';
import { groupOf, itemOf, SECTIONS, stateOf } from '../../model/groups.ts';
import { useLayout } from '../../model/layout.ts';
import { portItem } from '../../model/ports.ts';
import { listProbes, PROBE_COLOUR, type ListedProbe } from '../../model/probes.ts';
import { useProject } from '../../model/project.ts';
import { useScene } from '../../model/scene.ts';
import { itemId, useSelection, type Item } from '../../model/selection.ts';
import { hasSolids } from '../../model/solids/list.ts';
import { isStale } from '../../model/stale.ts';
import { useValues } from '../../model/values.ts';
import { capitalised, formatSpan } from '../../model/wording.ts';
import { useAssigning } from '../../setup/assigning.ts';
import { boundaryNamed } from '../../setup/boundaries.ts';
import { DESIGN_TYPES } from '../../setup/design/registry.ts';
import { describeBulk, describeMaterial } from '../../setup/material/laws.ts';
import { STUDY_TYPES } from '../../setup/study/registry.ts';
import type { TreeNode } from './node.ts';
import { faceNodes, solidNodes } from './solid-nodes.ts';

type Look = Omit<TreeNode, 'id' | 'label' | 'item'>;

const node = (item: Item, label: string, look: Look): TreeNode => ({ id: itemId(item), item, label, ...look });
const heading = (label: string, look: Look): TreeNode => ({ id: label, label, ...look });

export function useNodes(): ComputedRef<TreeNode[]> {
  const [project, model, meshes, selection] = [useProject(), useCase(), useScene(), useSelection()];
  const [values, layout, assigning] = [useValues(), useLayout(), useAssigning()];

  /** An elementary entity within a physical group, or a bare face, is listed only once the user has dealt with it. */
  function groupNodes(dimension: 2 | 3): TreeNode[] {
    const [{ scene }, { draft }] = [meshes, model];
    if (!scene) return [];
    const groups = scene.groups.filter((group) => group.dimension === dimension);
    const covered = new Set(groups.flatMap(({ physical, parts }) => (physical ? parts : [])));
    const selected = groupOf(scene, selection.item);
    const isListed = (group: SceneGroup): boolean =>
      group.physical ||
      group === selected ||
      (!group.bare && group.parts.some((part) => !covered.has(part))) ||
      group.aliases.some((key) => Object.hasOwn(draft[SECTIONS[dimension]] ?? {}, key)) ||
      (selection.hidden.size === 1 && selection.hidden.has(itemId(itemOf(group))));
    return groups.filter(isListed).map(groupNode);
  }

  function groupNode(group: SceneGroup): TreeNode {
    const { value, colour, unassigned, port } = stateOf(model.draft, meshes.scene!, group);
    const name = port ? value : group.dimension === 2 || value === 'pec' ? boundaryNamed(value)?.brief : value;
    const detail = unassigned ? 'unassigned' : (name ?? 'mixed');
    return node(itemOf(group), group.label, { group, colour, detail, tone: unassigned ? 'error' : undefined });
  }

  function materialNodes(): TreeNode[] {
    const type = model.draft.study?.type;
    return Object.entries(model.draft.materials ?? {}).map(([name, material]) =>
      node({ kind: 'material', name }, name, {
        colour: materialColour(model.draft, name),
        detail: usesBulkProperties(type)
          ? describeBulk(material ?? {}, type)
          : describeMaterial(material ?? {}, (entry) => values.number(entry, 'number')),
      }),
    );
  }

  function portNode(port: ListedPort): TreeNode {
    const { label, kind, key, entry } = port;
    return node(portItem(port), capitalised(label), {
      colour: PORT_KINDS[kind].colour,
      detail: `${entry.name ?? key}`,
    });
  }

  function probeNode({ index, title, isLine }: ListedProbe): TreeNode {
    return node({ kind: 'probe', index }, title, { colour: PROBE_COLOUR, detail: isLine ? 'line' : 'point' });
  }

  function describeStudy(): string | undefined {
    const type = model.draft.study?.type;
    if (hasFrequencies(type)) return values.frequencies && formatSpan(values.frequencies, 'frequency');
    return Object.hasOwn(STUDY_TYPES, type) ? STUDY_TYPES[type].title.toLowerCase() : undefined;
  }

  function runNode({ id, name, status, case: solved }: Run): TreeNode {
    const stale = isStale(solved, model.draft);
    const detail = [status !== 'finished' && status, stale && 'stale'].filter(Boolean).join(', ');
    return node({ kind: 'run', id }, name, {
      detail,
      tone: status === 'failed' ? 'error' : stale ? 'warning' : undefined,
    });
  }

  function resultNodes(): TreeNode[] {
    const { plots = [], measurements = [] } = project.content ?? {};
    return [
      heading('Runs', { icon: History, children: project.runs.map(runNode) }),
      heading('Plots', {
        icon: ChartLine,
        children: plots.map(({ id, title }) => node({ kind: 'plot', id }, title, {})),
      }),
      heading('Measurements', {
        icon: Table,
        children: measurements.map(({ id, name }) => node({ kind: 'measurement', id }, name, {})),
      }),
    ].filter(({ children }) => children?.length);
  }

  return computed(() => {
    const { parameters, units, study, design, solver } = model.draft;
    const ports = listPorts(model.draft).map(portNode);
    const takesPorts = usesPorts(study?.type) || ports.length > 0;
    const drawing = {
      draft: model.draft,
      scene: meshes.scene,
      selected: groupOf(meshes.scene, selection.item),
      groupNode,
    };
    const [bodies, faces] = hasSolids(model.draft)
      ? [solidNodes(drawing), faceNodes(drawing)]
      : [groupNodes(3), groupNodes(2)];
    return [
      node({ kind: 'project' }, model.title, { icon: Folder }),
      node({ kind: 'parameters' }, 'Parameters', { icon: Variable, detail: Object.keys(parameters ?? {}).join(', ') }),
      node({ kind: 'geometry' }, 'Geometry', { icon: Box, detail: units === 'um' ? 'µm' : units, children: bodies }),
      heading('Materials', {
        icon: Layers,
        children: materialNodes(),
        actions: [
          { label: 'Material library', icon: Library, run: () => (layout.library = {}) },
          { label: 'Add a material', icon: Plus, run: () => assigning.create() },
        ],
      }),
      heading('Boundaries', { icon: Square, children: faces }),
      ...(takesPorts ? [node({ kind: 'ports' }, 'Ports', { icon: Plug, children: ports })] : []),
      node({ kind: 'probes' }, 'Probes', { icon: Crosshair, children: listProbes(model.draft).map(probeNode) }),
      node({ kind: 'study' }, 'Study', { icon: Radar, detail: describeStudy() }),
      node({ kind: 'design' }, 'Design', {
        icon: Repeat,
        detail: design && DESIGN_TYPES[design.type]?.title.toLowerCase(),
      }),
      node({ kind: 'solver' }, 'Solver', {
        icon: Cpu,
        detail: isSpectral(study?.type, solver?.method) ? 'spectral' : `order ${solver?.order ?? 'auto'}`,
      }),
      ...resultNodes(),
    ];
  });
}
