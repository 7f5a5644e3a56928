// A coil, as the user gives it and with the way that its current takes.
import type { Finding } from '../../errors.ts';
import type { Vector } from '../../math/vector.ts';

export interface Coil {
  name: string;
  /** Ascending. */
  cells: Int32Array;
  /** A stranded coil has an even current, and a solid one that of a conductor at DC. */
  type: 'stranded' | 'solid';
  turns: number;
  /** The current goes round it by the right hand. */
  axis?: Vector;
  /** Of a conductor that is no loop: the faces of the topology where the current enters and leaves. */
  ends?: { from: Int32Array; to: Int32Array };
  /** Completes a sentence that begins with the coil's name. */
  blame: (cause: string, place: Vector, key?: 'region' | 'axis' | 'from' | 'to') => Finding;
}

export interface Winding extends Coil {
  /**
   * A potential that rises by 1 along the whole way of the current, and is linear in each cell. Round a loop it has no
   * single value, so it is given by its rises from the first vertex of each cell to the other three.
   */
  rises: Float64Array;
  /** Of a loop: the direction of its magnetic moment, unless it has none. */
  normal?: Vector;
}
