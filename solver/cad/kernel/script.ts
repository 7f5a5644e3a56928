// A Gmsh script in the making. Only numbers that we print go into it, and no text of the user's.
import { InputError } from '../../errors.ts';
import type { Bounds } from '../solids/affine.ts';
import type { Solid } from '../solids/solid.ts';

/** A part of the script, with whom to blame if it fails. */
export interface Step {
  solid?: Solid;
  /** The solid whose coat it belongs to. */
  coatOf?: Solid;
  /** Completes "Gmsh could not …". */
  task: string;
  cure: string;
  /** The cause and the cure, if it leaves nothing. */
  ifEmpty?: string;
}

export const PREAMBLE = 'SetFactory("OpenCASCADE");';

export class Script {
  /** The size in metres of its unit. */
  readonly metres: number;
  readonly steps: Step[] = [];
  readonly files: Record<string, Uint8Array> = {};
  /** Set while a coat is written. */
  coatOf?: Solid;
  // Faces that are merged would have two names each.
  private readonly lines = [PREAMBLE, 'Geometry.OldNewReg = 0;', 'Geometry.OCCUnionUnify = 0;'];
  private variables = 0;

  constructor(metres: number) {
    this.metres = metres;
  }

  get text(): string {
    return this.lines.join('\n');
  }

  add(...lines: string[]): void {
    this.lines.push(...lines);
  }

  /** The mark is a warning, so that it keeps its order among the errors. */
  begin(step: Step): void {
    this.add(`Warning("step ${this.steps.push({ ...step, coatOf: this.coatOf }) - 1}");`);
  }

  /** Stores a list of tags, and gives what stands for it. */
  list(expression: string): string {
    const name = `list${this.variables++}()`;
    this.add(`${name} = ${expression};`);
    return name;
  }

  stopIfEmpty(list: string): void {
    this.add(`If (#${list} == 0)`, 'Warning("empty");', 'Abort;', 'EndIf');
  }

  /** Rounding errors would tilt a plane, or lift a point off an axis. */
  lengths(...metres: number[]): string {
    return decimals(...metres.map((length) => length / this.metres).map((x) => (Math.abs(x) < 1e-11 ? 0 : x)));
  }
}

export function decimals(...numbers: number[]): string {
  if (!numbers.every(Number.isFinite)) throw absurdSize();
  return numbers.join(', ');
}

/** A unit in which the model measures from 10 to 100, since OpenCASCADE's tolerance is always 1e-7. */
export function unitFor({ min, max }: Bounds): number {
  const size = Math.max(...max.map((x, axis) => Math.max(x - min[axis], 1e-3 * Math.abs(x))));
  if (!(size > 1e-12 && size < 1e9)) throw absurdSize();
  return Number(`1e${Math.floor(Math.log10(size)) - 1}`);
}

function absurdSize(): InputError {
  const message = 'the model is too large or too small to build. Check its sizes and its unit.';
  return new InputError({ message, path: ['geometry', 'solids'] });
}
