// The script that builds a model: the Booleans of each piece, the cuts that give later pieces their space, and the
// fragments that make all of them conform. It saves the result and loads it again, as the mesher will.
import { boundsMeet, extentOf, joinBounds, type Bounds } from '../solids/affine.ts';
import { ADDED_AIR } from './air.ts';
import { writeImprints, type UnitCell } from './cell.ts';
import { writeInspection } from './inspect.ts';
import type { Piece } from './pieces.ts';
import { PREAMBLE, Script } from './script.ts';
import { isSheet, type Compound, type Shape } from './shape.ts';
import { writeTrim, type HalfSpace } from './trim.ts';
import { writeLeaf } from './write-leaf.ts';

export const MODEL_FILE = 'model.brep';
/** Unlike ShapeFromFile, this keeps the sheets beside the volumes. */
export const LOADING = `${PREAMBLE}\nMerge "${MODEL_FILE}";`;

export const NUDGE = 'Faces that nearly coincide or just touch are the usual cause: move or resize one a little';
const BOOLEANS = {
  union: { verb: 'BooleanUnion', task: 'form the union', ifEmpty: undefined },
  subtract: {
    verb: 'BooleanDifference',
    task: 'subtract',
    ifEmpty: 'the subtraction leaves nothing. Put the solid to keep first, or make the others smaller.',
  },
  intersect: {
    verb: 'BooleanIntersection',
    task: 'intersect',
    ifEmpty: 'the solids have nothing in common. Move them so that they overlap.',
  },
};

/** A ball of added air is left out, since it is far larger than what it holds. */
export function drawnBounds(pieces: Piece[], cell?: UnitCell): Bounds {
  return joinBounds(pieces.filter(({ solid }) => cell ?? solid.name !== ADDED_AIR).map(({ bounds }) => bounds));
}

/** Each piece yields to those after it. */
export function writeModel(pieces: Piece[], metres: number, halves: HalfSpace[] = [], cell?: UnitCell): Script {
  const script = new Script(metres);
  const written = new Map<Shape, string>();
  const lists = pieces.map(({ solid, shape, body, material }) => {
    script.coatOf = material === undefined ? undefined : solid;
    const list = written.get(shape) ?? writeShape(script, shape);
    written.set(shape, list);
    return body === undefined ? list : script.list(`{${list.replace('()', `(${body})`)}}`);
  });
  const volumes = [...pieces.keys()].filter((i) => !isSheet(pieces[i].shape));
  for (const i of volumes) {
    const { solid, bounds, material } = pieces[i];
    const later = volumes.filter((k) => k > i && boundsMeet(bounds, pieces[k].bounds, 1e-3 * metres));
    if (later.length === 0) continue;
    script.coatOf = material === undefined ? undefined : solid;
    script.begin({ solid, task: 'cut the later bodies out of this one', cure: NUDGE });
    const tools = later.map((k) => lists[k]).join(', ');
    script.add(`${lists[i]} = BooleanDifference { Volume{${lists[i]}}; Delete; } { Volume{${tools}}; };`);
  }
  pieces.forEach((piece, i) => {
    script.coatOf = piece.material === undefined ? undefined : piece.solid;
    writeTrim(script, lists[i], piece, halves);
  });
  script.coatOf = undefined;
  const sheets = lists.filter((_, i) => isSheet(pieces[i].shape));
  script.begin({ task: 'make the bodies and sheets conform', cure: NUDGE });
  for (const i of volumes) {
    const tag = lists[i].replace('()', '(i)');
    script.add(`For i In {0 : #${lists[i]} - 1}`, `mass = ${sheets.length > 0 ? `Mass Volume{${tag}}` : 0};`);
    script.add(`Printf("piece %.17g %.17g ${i}", ${tag}, mass);`, 'EndFor');
  }
  const { shape } = pieces[0];
  if (pieces.length > 1 || (sheets.length > 0 && !('form' in shape))) writeFragments(script, sheets);
  if (cell) writeImprints(script, cell);
  const drawn = extentOf(drawnBounds(pieces, cell)) / extentOf(joinBounds(pieces.map(({ bounds }) => bounds)));
  writeInspection(script, { file: MODEL_FILE, lines: LOADING, drawn });
  return script;
}

/** A volume that stays whole keeps its tag. The parts of the others are numbered after a dummy, in their order. */
function writeFragments(script: Script, sheets: string[]): void {
  const [volumes, surfaces] = [script.list('Volume{:}'), script.list(`{${sheets.join(', ')}}`)];
  script.add('dummy = newv;', 'Box(dummy) = {0, 0, 0, 1, 1, 1};', `If (#${volumes} + #${surfaces} > 1)`);
  script.add(`BooleanFragments { Volume{${volumes}}; Surface{${surfaces}}; Delete; } {}`, 'EndIf');
  script.add('Recursive Delete { Volume{dummy}; }');
}

function writeShape(script: Script, shape: Shape): string {
  if ('form' in shape) return writeLeaf(script, shape);
  const { solid, operation } = shape;
  const { verb, task, ifEmpty } = BOOLEANS[operation];
  const [first, ...others] = operandsOf(shape).map((child) => ({
    kind: isSheet(child) ? 'Surface' : 'Volume',
    list: writeShape(script, child),
  }));
  // Sheets are joined by the fragments.
  if (operation === 'union' && (isSheet(shape) || others.length === 0))
    return script.list(`{${[first, ...others].map(({ list }) => list).join(', ')}}`);
  script.begin({ solid, task, cure: NUDGE, ifEmpty });
  const rounds = operation === 'intersect' ? others.map((other) => [other]) : [others];
  const entities = (all: (typeof first)[]): string =>
    `{ ${all.map(({ kind, list }) => `${kind}{${list}};`).join(' ')} Delete; }`;
  return rounds.reduce((object, tools) => {
    const list = script.list(`${verb} ${entities([object])} ${entities(tools)}`);
    script.stopIfEmpty(list);
    return { ...object, list };
  }, first).list;
}

/** A union that is added or taken away need not be formed first. A sheet leads an intersection. */
function operandsOf({ operation, children }: Compound): Shape[] {
  const spread = (child: Shape): Shape[] =>
    'form' in child || child.operation !== 'union' ? [child] : child.children.flatMap(spread);
  if (operation === 'intersect') return children.toSorted((a, b) => Number(isSheet(b)) - Number(isSheet(a)));
  return operation === 'union' ? children.flatMap(spread) : [children[0], ...children.slice(1).flatMap(spread)];
}
