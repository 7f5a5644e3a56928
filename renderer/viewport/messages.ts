// Why the view is empty, and what the user can do about it.
import { isPlanar, isSpectral } from '../../solver/case/study-kinds.ts';
import { useMeshed } from '../model/meshed.ts';
import { useProject } from '../model/project.ts';
import { useResults } from '../model/results.ts';
import { useScene } from '../model/scene.ts';
import { useSelection } from '../model/selection.ts';
import { capitalised } from '../model/wording.ts';
import { useModelling } from '../setup/solids/modelling.ts';
import { useCommands } from '../shell/commands.ts';
import type { FieldKind } from './field-views.ts';

interface Message {
  title: string;
  text?: string;
  actions?: Record<string, () => unknown>;
}

interface ViewMessages {
  ofModel: (mode: 'model' | 'mesh') => Message;
  ofFields: (kind: FieldKind | undefined, failure: string | undefined) => Message;
}

const FIRST_SHAPES = ['box', 'sphere', 'cylinder'] as const;

export function useViewMessages(): ViewMessages {
  const [project, loaded, results, selection] = [useProject(), useScene(), useResults(), useSelection()];
  const [meshed, modelling, commands] = [useMeshed(), useModelling(), useCommands()];
  const toStudy = { 'Show the study': () => (selection.item = { kind: 'study' }) };

  function solidsMessage(count: number, mode: 'model' | 'mesh'): Message {
    if (count === 0) {
      const shapes = FIRST_SHAPES.map((type) => [`Add a ${type}`, () => modelling.add(type)] as const);
      const actions = { ...Object.fromEntries(shapes), 'Import a CAD file…': () => commands.run('importCad') };
      return { title: 'Nothing is drawn yet', text: 'Start with one of these. The toolbar has more shapes.', actions };
    }
    if (loaded.failure) return { title: 'The solids cannot be built', text: capitalised(loaded.failure) };
    if (mode === 'model') return { title: 'Building the solids…' };
    if (isPlanar(project.content?.case.study?.type))
      return { title: 'A section needs no mesh', text: 'It makes its own elements when it is solved.' };
    if (meshed.isAwaited) return { title: 'Meshing…' };
    const meshing = { actions: { 'Make the mesh': () => commands.run('mesh') } };
    if (meshed.failure) return { ...meshing, title: 'The solids could not be meshed', text: meshed.failure };
    if (isSpectral(project.content?.case.study?.type, project.content?.case.solver?.method))
      return {
        title: 'The spectral method needs no mesh',
        text: 'It solves on a smooth body, which may be fitted to the shapes.',
        actions: { 'Show that body': () => commands.run('mesh') },
      };
    return {
      ...meshing,
      title: 'Not meshed yet',
      text: 'The mesh follows from the shapes and the study. Solving makes it too.',
    };
  }

  function ofModel(mode: 'model' | 'mesh'): Message {
    const solids = project.content?.case.geometry?.solids;
    if (solids) return solidsMessage(solids.length, mode);
    if (loaded.failure) return { title: 'The mesh cannot be shown', text: loaded.failure };
    if (project.content?.case.geometry?.mesh) return { title: 'Reading the mesh…' };
    return { title: 'No mesh yet', text: 'Import a Gmsh mesh, or drop one on the window.' };
  }

  function sectionMessage(id: string): Message {
    const [run, text] = [results.of(id), results.failures.get(id)];
    if (!run) return text ? { title: 'The fields cannot be shown', text } : { title: 'Reading the run…' };
    return {
      title: 'This run has no near field',
      text: 'Turn on “Near field” in the study, and solve again.',
      actions: toStudy,
    };
  }

  function bodyMessage(id: string): Message {
    const text = results.failures.get(id) ?? (results.of(id) && 'Its tables have been changed. Solve again.');
    return text ? { title: 'The body cannot be shown', text } : { title: 'Reading the run…' };
  }

  function ofFields(kind: FieldKind | undefined, failure: string | undefined): Message {
    if (!results.current)
      return {
        title: 'No fields yet',
        text: 'Solve the project to see its fields here.',
      };
    if (kind === 'recovery' || kind === 'sensitivity') return bodyMessage(results.current.id);
    if (kind === 'section') return sectionMessage(results.current.id);
    if (failure) return { title: 'The fields cannot be shown', text: failure };
    if (kind === 'image') return { title: 'Forming the image…' };
    const run = results.of(results.current.id);
    if (!run || run.solutions?.frequencies.length) return { title: 'Reading the run…' };
    const text = 'Fields are computed from the solution. Turn on “3D results” in the study, and solve again.';
    return {
      title: 'This run kept no solution',
      text,
      actions: toStudy,
    };
  }

  return { ofModel, ofFields };
}
