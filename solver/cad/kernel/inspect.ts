// Has Gmsh list and measure what a script has built, and mesh its faces coarsely.
import { join } from 'node:path';
import { InputError } from '../../errors.ts';
import { scaleMesh, type Mesh } from '../../mesh/mesh.ts';
import { readMsh } from '../../mesh/msh/read.ts';
import type { Work } from '../assembly.ts';
import { cached } from '../cache.ts';
import { runGmsh, type GmshOutcome } from '../gmsh.ts';
import type { Script, Step } from './script.ts';

const [SKIN_FILE, REPORT_FILE] = ['skin.msh', 'report.txt'];
const SECOND_TRY = 'Mesh.MeshSizeFactor = 0.4; Mesh.Algorithm = 1;';
const KINDS = ['piece', 'part', 'volume', 'wall', 'face', 'curve'] as const;

/** A face that closes on itself, as on a wire, has a seam twice in its boundary. Several elements must fit round it. */
const GIRTH = [
  'distinct() = Unique(b());',
  'If (#distinct() < #b())',
  'For k In {1 : #b() - 1}',
  'For l In {0 : k - 1}',
  'If (b(k) == b(l))',
  'seam = Mass Curve{b(k)}; girth = Min(girth, mass / (seam + 1e-9));',
  'EndIf',
  'EndFor',
  'EndFor',
  'EndIf',
];

export interface Inspection {
  /**
   * The numbers on each line of the report, in the script's unit: a `piece` has a tag, a volume and its number; a `part`,
   * before the model is saved, and a `volume` have a tag, a volume and a box; a `face` a tag and an area; a `wall` and a
   * `curve` the tag of what they bound, and their own.
   */
  rows: Record<(typeof KINDS)[number], number[][]>;
  /** In metres. */
  skin: Mesh;
  files: Record<string, Uint8Array>;
}

/** A step that Gmsh could not do. */
export class StepError extends InputError {
  readonly step: Step;
  /** Whether Gmsh did it, and nothing came of it. */
  readonly isEmpty: boolean;

  constructor(step: Step, message = `Gmsh could not ${step.task}. ${step.cure}.`) {
    const site = step.coatOf?.site.at('coating') ?? step.solid?.site;
    super(site?.error(message).findings ?? { message, path: ['geometry', 'solids'] });
    this.step = step;
    this.isEmpty = message === step.ifEmpty;
  }
}

/** Ends a script. With `reloading`, the tags that it reports are those that the saved file gives, and `drawn` is the share of the model's size that is no added air. */
export function writeInspection(
  script: Script,
  reloading?: { file: string; lines: string; drawn: number },
  solid?: Step['solid'],
): void {
  const listVolumes = (kind: string, isMeasured = '1'): string[] => [
    'tags() = Volume{:};',
    'For i In {0 : #tags() - 1}',
    `mass = 0; If (${isMeasured})`,
    'mass = Mass Volume{tags(i)};',
    'EndIf',
    'b() = BoundingBox Volume{tags(i)};',
    `Printf("${kind}${' %.17g'.repeat(8)}", tags(i), mass, b(0), b(1), b(2), b(3), b(4), b(5));`,
  ];
  const listBoundary = (kind: string, entity: string): string[] => [
    `b() = Abs(Boundary { ${entity}{tags(i)}; });`,
    'For k In {0 : #b() - 1}',
    `Printf("${kind} %.17g %.17g", tags(i), b(k));`,
    'EndFor',
  ];
  if (reloading)
    script.add(
      ...listVolumes('part', '#tags() > 1'),
      'EndFor',
      `Save "${reloading.file}";`,
      'Delete Model;',
      reloading.lines,
    );
  script.add(...listVolumes('volume'), ...listBoundary('wall', 'Volume'), 'EndFor');
  script.add('girth = 1e300;', 'tags() = Surface{:};', 'For i In {0 : #tags() - 1}', 'mass = Mass Surface{tags(i)};');
  script.add('Printf("face %.17g %.17g", tags(i), mass);', ...listBoundary('curve', 'Surface'), ...GIRTH, 'EndFor');
  script.begin({ solid, task: 'mesh the faces', cure: 'Look for very small or thin parts' });
  script.add(
    'b() = BoundingBox Surface{tags()};',
    'size = Sqrt((b(3) - b(0))^2 + (b(4) - b(1))^2 + (b(5) - b(2))^2);',
    `Mesh.MeshSizeMax = size / 8; Mesh.MeshSizeMin = Min(size / ${Math.round(60 / (reloading?.drawn ?? 1))}, girth / 7);`,
    'Mesh.MeshSizeFromCurvature = 12; Mesh.MeshSizeExtendFromBoundary = 0;',
    'Mesh.MinimumCirclePoints = 12; Mesh.MinimumCurvePoints = 4; Mesh.LcIntegrationPrecision = 1e-4;',
    'Mesh.ElementOrder = 2; Mesh.Binary = 1;',
    'Mesh 2;',
    `Save "${SKIN_FILE}";`,
  );
}

/** `outputs` are the other files that the script writes. */
export async function inspect(script: Script, outputs: string[], work: Work): Promise<Inspection> {
  try {
    return await run(script.text, script, outputs, work);
  } catch (error) {
    if (!(error instanceof StepError) || error.step !== script.steps.at(-1)) throw error;
    return run(`${SECOND_TRY}\n${script.text}`, script, outputs, work);
  }
}

async function run(text: string, script: Script, outputs: string[], { signal }: Work): Promise<Inspection> {
  const { files } = script;
  const entry = await cached(['inspection', text, ...Object.values(files)], async () => {
    const wanted = [...outputs, SKIN_FILE];
    const outcome = await runGmsh({ script: text, files, outputs: wanted, signal });
    refuseFailure(script.steps, outcome, wanted);
    const report = outcome.lines.filter((line) => KINDS.some((kind) => line.startsWith(`${kind} `))).join('\n');
    return { ...(outcome.outputs as Record<string, Buffer>), [REPORT_FILE]: Buffer.from(report) };
  });
  const lines = entry.files[REPORT_FILE].toString().split('\n');
  const rowsOf = (kind: string): number[][] =>
    lines.filter((line) => line.startsWith(`${kind} `)).map((line) => line.split(' ').slice(1).map(Number));
  const rows = Object.fromEntries(KINDS.map((kind) => [kind, rowsOf(kind)])) as Inspection['rows'];
  const skin = readSkin(join(entry.folder, SKIN_FILE), rows.face.length, script.steps[script.steps.length - 1]);
  return { rows, skin: scaleMesh(skin, script.metres), files: entry.files };
}

function readSkin(path: string, faceCount: number, step: Step): Mesh {
  try {
    const { mesh } = readMsh(path);
    if (mesh.order === 2 && mesh.entities.length === faceCount) return mesh;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new StepError(step);
}

/** Errors in the last step, which meshes, are judged by the mesh. */
function refuseFailure(steps: Step[], { lines, crashed, outputs }: GmshOutcome, wanted: string[]): void {
  let step = steps[0];
  const failure = (reason: string): StepError =>
    new StepError(step, `Gmsh could not ${step.task} (${reason}). ${step.cure}.`);
  for (const line of lines) {
    const [, level, text] = /^(Warning|Error)\s*: (?:'script.geo', line \d+ ?: )?(.*)/.exec(line) ?? [];
    if (level === 'Error' && (step !== steps.at(-1) || line.includes('script.geo'))) throw failure(text);
    if (level !== 'Warning') continue;
    if (text === 'empty') throw step.ifEmpty ? new StepError(step, step.ifEmpty) : failure('nothing is left');
    if (/^step \d+$/.test(text)) step = steps[Number(text.slice(5))];
  }
  if (crashed || wanted.some((name) => !outputs[name])) throw failure('it stopped unexpectedly');
}

export function listsByKey(pairs: number[][]): Map<number, number[]> {
  const lists = new Map<number, number[]>();
  for (const [key, value] of pairs) if (!lists.get(key)?.push(value)) lists.set(key, [value]);
  return lists;
}
