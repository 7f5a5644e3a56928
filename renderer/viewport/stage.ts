// The vtk.js scene. It follows a list of drawings, and renders only when something has changed.
import '@kitware/vtk.js/Rendering/OpenGL/Actor.js';
import '@kitware/vtk.js/Rendering/OpenGL/Camera.js';
import '@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper.js';
import '@kitware/vtk.js/Rendering/OpenGL/Renderer.js';
import vtkPlane from '@kitware/vtk.js/Common/DataModel/Plane.js';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import type { Plane } from '../../solver/results/scene.ts';
import { createBatcher } from './batches.ts';
import { VIEW_ANGLE, type View } from './camera.ts';
import { lookupTable } from './colour-scale.ts';
import type { Drawing } from './drawing.ts';
import { createProp, type Prop } from './stage-prop.ts';

export interface Stage {
  show(drawings: readonly Drawing[], clip: Plane | undefined): void;
  look(view: View): void;
  /** Renders at once, since the canvas can be read only until the browser has shown it. */
  render(): HTMLCanvasElement;
  dispose(): void;
}

/** Undefined if there is no WebGL 2. The canvas is clear where nothing is drawn. */
export function createStage(canvas: HTMLCanvasElement): Stage | undefined {
  const context = canvas.getContext('webgl2', { powerPreference: 'high-performance' });
  if (!context) return undefined;
  const surface = vtkOpenGLRenderWindow.newInstance({ canvas });
  const output = vtkRenderWindow.newInstance({ numberOfLayers: 2 });
  const main = vtkRenderer.newInstance();
  const top = vtkRenderer.newInstance();
  const camera = main.getActiveCamera();
  const plane = vtkPlane.newInstance();
  const tables = {
    viridis: lookupTable('viridis'),
    inferno: lookupTable('inferno'),
    diverging: lookupTable('diverging'),
  };
  camera.setViewAngle(VIEW_ANGLE);
  main.setBackground(0, 0, 0, 0);
  top.setLayer(1);
  top.setPreserveColorBuffer(true);
  top.setActiveCamera(camera);
  output.addView(surface);
  output.addRenderer(main);
  output.addRenderer(top);

  const batch = createBatcher();
  let props = new Map<string, Prop>();
  let frame = 0;

  function render(): HTMLCanvasElement {
    cancelAnimationFrame(frame);
    frame = 0;
    output.render();
    return canvas;
  }

  function renderSoon(): void {
    frame ||= requestAnimationFrame(render);
  }

  function show(drawings: readonly Drawing[], clip: Plane | undefined): void {
    if (clip) plane.set({ origin: [...clip.origin], normal: [...clip.normal] });
    const before = props;
    props = new Map();
    for (const drawing of batch(drawings)) {
      const cut = drawing.clipped && clip ? plane : undefined;
      // Whatever needs other shaders gets a prop of its own.
      const key = [drawing.key, typeof drawing.paint, drawing.lineWidth, drawing.onTop, Boolean(cut)].join();
      const prop = before.get(key) ?? createProp(drawing.onTop ? top : main, tables, cut);
      before.delete(key);
      props.set(key, prop);
      prop.update(drawing);
    }
    before.forEach((prop) => prop.dispose());
    renderSoon();
  }

  function look(view: View): void {
    surface.setSize(Math.round(view.width * devicePixelRatio), Math.round(view.height * devicePixelRatio));
    camera.setPosition(...view.eye);
    camera.setFocalPoint(...view.target);
    camera.setViewUp(...view.up);
    camera.setParallelProjection(view.orthographic);
    camera.setParallelScale((view.pixel * view.height) / 2);
    camera.setClippingRange(...view.depths);
    renderSoon();
  }

  function dispose(): void {
    cancelAnimationFrame(frame);
    props.forEach((prop) => prop.dispose());
    for (const object of [surface, output, top, main, camera, plane, ...Object.values(tables)]) object.delete();
    // A page may hold only a few contexts, so this one must not wait for the garbage collector.
    if (!context?.isContextLost()) context?.getExtension('WEBGL_lose_context')?.loseContext();
  }

  return { show, look, render, dispose };
}
