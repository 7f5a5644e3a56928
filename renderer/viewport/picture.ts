// The view as a PNG file.
import type { Stage } from './stage.ts';

export async function takePicture(stage: Stage, overlay: SVGSVGElement, background: string): Promise<Uint8Array> {
  const annotations = new Image();
  annotations.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(overlay))}`;
  await annotations.decode();
  const rendered = stage.render();
  const picture = new OffscreenCanvas(rendered.width, rendered.height);
  const brush = picture.getContext('2d');
  if (!brush) throw new Error('The picture cannot be drawn.');
  brush.fillStyle = background;
  brush.fillRect(0, 0, picture.width, picture.height);
  for (const layer of [rendered, annotations]) brush.drawImage(layer, 0, 0, picture.width, picture.height);
  return new Uint8Array(await (await picture.convertToBlob()).arrayBuffer());
}
