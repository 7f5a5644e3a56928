// Coils and ports as impressed currents. A stranded coil and a port are just that. A solid coil is a voltage U spread along
// its way, which is the same as impressing its steady current for U / R, and letting the conductor carry the rest. With Z′
// for the impedance matrix of the impressed currents c, and R for the resistance at DC, the terminals have
//
//   stranded coil, port     I = c              U = Z′c + R c
//   solid coil              I = c − Z′c / R    U = R c
import { assembleSerially } from '../../fem/assemble.ts';
import { isotropic, mediaOf } from '../../fem/families.ts';
import { elementsByCell, unknownsOf } from '../../fem/space.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { inverse, product, tabulate, type SmallMatrix } from '../../linalg/small/matrix.ts';
import { sparseMatrix } from '../../linalg/sparse/matrix.ts';
import { add, complex, scale, subtract } from '../../math/complex.ts';
import { verticesOf } from '../../mesh/mesh.ts';
import { problemPattern } from '../../multilevel/problem.ts';
import type { Winding } from '../coils/coil.ts';
import { CoilCurrent } from '../coils/current.ts';
import type { Numbered } from './enclosure.ts';
import { addPiece, pieceOf, settle, type Steady } from './steady.ts';

export type Source = { type: 'stranded'; current: CoilCurrent } | { type: 'solid' | 'port'; steady: Steady };

export function coilSource(numbered: Numbered, winding: Winding): Source {
  const { model, space } = numbered;
  const { mesh, topology, materials, cellMaterial } = model;
  const { cells, rises, ends } = winding;
  const elements = elementsByCell(space, mesh.tetrahedra.count);
  const own = Array.from(cells, (cell) => ({
    cell,
    order: space.order[elements[cell]],
    unknowns: unknownsOf(space, elements[cell]),
  }));
  if (winding.type === 'stranded') {
    const order = own.reduce((most, element) => Math.max(most, element.order), 1);
    return { type: 'stranded', current: new CoilCurrent(model, winding, order) };
  }
  const piece = pieceOf(3, own);
  const mass = sparseMatrix(problemPattern(piece, []));
  const media = mediaOf(
    'curl',
    materials.map(({ conductivity = 0 }) => isotropic(conductivity, 0)),
  );
  assembleSerially(piece, { mesh, cellMedium: cellMaterial, media }, mass);
  const endFaces = ends ? [...ends.from, ...ends.to] : [];
  const held = new Set(endFaces.flatMap((face) => [...topology.faceVertices.subarray(3 * face, 3 * face + 3)]));
  if (!ends) held.add(verticesOf(mesh, 3, cells[0])[0]);
  const steady = settle({
    piece,
    mass,
    cornersOf: (element) => ({
      nodes: verticesOf(mesh, 3, cells[element]),
      levels: [0, ...rises.subarray(3 * element, 3 * element + 3)],
    }),
    // The ends lie on metal, where no edge has unknowns.
    isHeld: (node, other) => other === undefined && held.has(node),
  });
  return { type: 'solid', steady };
}

/** A column for one ampere of each. */
export function loadsOf({ space }: Numbered, sources: Source[]): DenseMatrix {
  const loads = denseMatrix(space.size, sources.length);
  sources.forEach((source, column) => {
    if (source.type === 'stranded') source.current.addLoad(space, loads, column);
    else addPiece(source.steady.piece, source.steady.load, columnValues(loads, column));
  });
  return loads;
}

export function resistanceOf(source: Source): number {
  if (source.type === 'stranded') return source.current.resistance ?? 0;
  return source.type === 'solid' ? source.steady.resistance : 0;
}

/** The impedance matrix at the terminals, and the matrix that takes their currents to the impressed ones. */
export function atTerminals(sources: Source[], impressed: SmallMatrix): { impedance: SmallMatrix; drive: SmallMatrix } {
  const n = sources.length;
  const [isSolid, resistances] = [sources.map(({ type }) => type === 'solid'), sources.map(resistanceOf)];
  const currents = tabulate(n, n, (i, j) =>
    subtract(complex(Number(i === j)), scale(impressed[i][j], isSolid[i] ? 1 / resistances[i] : 0)),
  );
  const voltages = tabulate(n, n, (i, j) =>
    add(complex(i === j ? resistances[i] : 0), scale(impressed[i][j], isSolid[i] ? 0 : 1)),
  );
  const drive = inverse(currents);
  return { impedance: product(voltages, drive), drive };
}
