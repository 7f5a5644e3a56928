// The window's controls, by the names that a screen reader gives them.
import type { Locator, Page } from 'playwright-core';

export function controlsOf(page: Page) {
  const labelled = (label: string): Locator => page.getByLabel(label, { exact: true });
  const byRole = (role: Parameters<Page['getByRole']>[0], name: string): Locator =>
    page.getByRole(role, { name, exact: true });

  async function type(label: string, text: string): Promise<void> {
    await labelled(label).fill(text);
    await page.keyboard.press('Enter');
  }

  async function menu(title: string, entry: string): Promise<void> {
    await byRole('button', title).click();
    await page.getByRole('menuitem', { name: entry }).click();
  }

  /** So many pixels from the middle of the 3D view. */
  async function pointInView(right = 0, down = 0): Promise<[number, number]> {
    const box = await labelled('3D view').boundingBox();
    if (!box) throw new Error('The 3D view is hidden.');
    return [box.x + box.width / 2 + right, box.y + box.height / 2 + down];
  }

  /** Red, green and blue at a pixel of a PNG picture, by default in its middle. */
  function colourOf(png: Buffer, at?: [number, number]): Promise<number[]> {
    return page.evaluate(
      async ([base64, pixel]) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
        const [x, y] = (pixel ?? [image.width / 2, image.height / 2]).map(Math.floor);
        const brush = new OffscreenCanvas(1, 1).getContext('2d')!;
        brush.drawImage(image, -x, -y);
        return [...brush.getImageData(0, 0, 1, 1).data.slice(0, 3)];
      },
      [png.toString('base64'), at] as const,
    );
  }

  /** Drags a file or folder onto the window, as a file manager does. */
  async function drop(path: string): Promise<void> {
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await browser.send('Input.dispatchDragEvent', { type, x: 640, y: 300, data });
  }

  return { labelled, byRole, type, menu, pointInView, colourOf, drop };
}
