// One drawing as a vtk.js actor.
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import type vtkPlane from '@kitware/vtk.js/Common/DataModel/Plane.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import type vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import type { ColourMap } from './colour-scale.ts';
import type { Drawing } from './drawing.ts';
import { fractions } from './numbers.ts';

export interface Prop {
  update(drawing: Drawing): void;
  dispose(): void;
}

/** vtk.js wants each cell's size before its points. */
function cellList(indices: Uint32Array = new Uint32Array(), size: number): Uint32Array {
  const cells = new Uint32Array((indices.length / size) * (size + 1)).fill(size);
  for (let i = 0; i < indices.length; i++) cells[i + Math.floor(i / size) + 1] = indices[i];
  return cells;
}

function polyData({ shape, lineWidth }: Drawing): vtkPolyData {
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(shape.points, 3);
  if (lineWidth) data.getLines().setData(cellList(shape.edges, 2));
  else data.getPolys().setData(cellList(shape.triangles, 3));
  if (shape.normals && !lineWidth)
    data.getPointData().setNormals(vtkDataArray.newInstance({ numberOfComponents: 3, values: shape.normals }));
  return data;
}

/** Of a colour written as #rrggbb. */
function channels(colour: string): [number, number, number] {
  const packed = parseInt(colour.slice(1, 7), 16);
  return [(packed >> 16) / 255, ((packed >> 8) & 255) / 255, (packed & 255) / 255];
}

export function createProp(
  renderer: vtkRenderer,
  tables: Record<ColourMap, vtkColorTransferFunction>,
  clip: vtkPlane | undefined,
): Prop {
  const mapper = vtkMapper.newInstance({ useLookupTableScalarRange: true });
  const actor = vtkActor.newInstance();
  // Pushes faces back a little, so that their edges show.
  mapper.setResolveCoincidentTopologyToPolygonOffset();
  if (clip) mapper.addClippingPlane(clip);
  actor.setMapper(mapper);
  renderer.addActor(actor);
  let shown: Drawing | undefined;
  let data: vtkPolyData | undefined;

  function update(drawing: Drawing): void {
    const { shape, paint, lineWidth, opacity = 1, shading = 0.62 } = drawing;
    const isNew = shape !== shown?.shape;
    if (isNew || !data) {
      const old = data;
      mapper.setInputData((data = polyData(drawing)));
      old?.delete();
    }
    const property = actor.getProperty();
    property.set({ opacity, ambient: 1 - shading, diffuse: shading, lighting: !lineWidth, lineWidth: lineWidth ?? 1 });
    mapper.setRelativeCoincidentTopologyPolygonOffsetParameters(drawing.behind ? 1 : 0, drawing.behind ? 4 : 0);
    if (typeof paint === 'string') property.setColor(...channels(paint));
    else if (isNew || paint !== shown?.paint) {
      const scalars = vtkDataArray.newInstance({ values: fractions(paint.values, paint.scale.range) });
      (paint.per === 'point' ? data.getPointData() : data.getCellData()).setScalars(scalars);
      mapper.setInterpolateScalarsBeforeMapping(paint.per === 'point');
      mapper.setLookupTable(tables[paint.scale.map]);
      data.modified();
    }
    shown = drawing;
  }

  function dispose(): void {
    renderer.removeActor(actor);
    for (const object of [actor.getProperty(), actor, mapper, data]) object?.delete();
  }

  return { update, dispose };
}
