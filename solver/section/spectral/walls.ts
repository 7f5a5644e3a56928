// What the walls of a model do to spectral elements in one polarisation: they part them, hold the field at zero, or add
// ∫ γ v u, where on a sheet in TE u and v are the jumps.
import { EntryList, type Entries } from '../../linalg/sparse/entries.ts';
import { tangentOn } from '../curve.ts';
import { holdsField, loadOf, type Polarisation, type Wall } from '../model.ts';
import { modesAt, nodesOf } from './basis.ts';
import type { Joint, QuadMesh, QuadSide } from './quads.ts';
import { slotsOn, stretchOf, type Tearing } from './tearing.ts';

/** Beyond the degree, for the length of a curved side. */
const EXTRA_NODES = 5;

interface Face {
  side: QuadSide;
  wall: Wall;
  /** Across which the jump is taken. */
  joint?: Joint;
}

export class Walls {
  /** Those across which the field is continuous. */
  readonly joints: Joint[];
  readonly held: QuadSide[];
  private readonly faces = new Map<number, Face>();
  private readonly mesh: QuadMesh;
  private readonly polarisation: Polarisation;

  constructor(mesh: QuadMesh, walls: Wall[], polarisation: Polarisation) {
    [this.mesh, this.polarisation] = [mesh, polarisation];
    const note = (face: Face): unknown => this.faces.set(4 * face.side.quad + face.side.side, face);
    for (const { wall, ...side } of mesh.metal) note({ side, wall: walls[wall] });
    for (const joint of mesh.joints) {
      if (joint.wall === undefined) continue;
      const wall = walls[joint.wall];
      if (wall.type === 'sheet') note({ side: joint.fine, wall, ...(polarisation === 'te' && { joint }) });
      else for (const side of [joint.fine, joint.coarse]) note({ side, wall });
    }
    this.joints = mesh.joints.filter(
      ({ wall }) => wall === undefined || (walls[wall].type === 'sheet' && polarisation === 'tm'),
    );
    this.held = [...this.faces.values()].filter(({ wall }) => holdsField(wall, polarisation)).map(({ side }) => side);
  }

  /** The modes of such a side must all be primal. */
  has({ quad, side }: QuadSide): boolean {
    return this.faces.has(4 * quad + side);
  }

  /** The slots that each sheet couples. */
  links(tearing: Tearing): number[][] {
    return [...this.faces.values()].flatMap(({ joint }) =>
      joint ? [[joint.fine, joint.coarse].flatMap((side) => slotsOn(tearing, side))] : [],
    );
  }

  entriesAt(frequency: number, tearing: Tearing): Entries {
    const list = new EntryList();
    for (const { side, wall, joint } of this.faces.values()) {
      if (!('ohms' in wall)) continue;
      const [own, behind] = [slotsOn(tearing, side), joint ? slotsOn(tearing, joint.coarse) : []];
      const [size, curve] = [own.length + behind.length, this.mesh.quads[side.quad].sides[side.side]];
      const [mass, [from, to]] = [new Float64Array(size * size), joint ? stretchOf(joint) : [-1, 1]];
      for (const { x, weight } of nodesOf(Math.max(own.length, behind.length) + EXTRA_NODES)) {
        const other = joint ? modesAt(behind.length - 1, from + ((to - from) * (1 + x)) / 2).values : [];
        const row = [...modesAt(own.length - 1, x).values, ...other.map((value) => -value)];
        const length = (weight * Math.hypot(...tangentOn(curve, (1 + x) / 2))) / 2;
        row.forEach((a, i) => row.forEach((b, j) => (mass[i + size * j] += length * a * b)));
      }
      list.addMatrix([...own, ...behind], mass, loadOf(wall.ohms(frequency), frequency, this.polarisation));
    }
    return list.all;
  }
}
