// `npm run icons`: draws resources/icons/icon.svg, in Chromium, as the files that Linux, Windows and macOS want.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../test/e2e/app.ts';
import { projectRoot } from '../kernels.ts';

const FOLDER = join(projectRoot, 'resources', 'icons');
const LINUX = [16, 32, 48, 128, 256];
const WINDOWS = [16, 24, 32, 48, 64, 256];
/** Each size, by the name of its entry. */
const MAC = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };
/** A Mac's icons leave this share of their width free on each side. */
const MAC_MARGIN = 100 / 1024;

const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage();
const source = `data:image/svg+xml;base64,${readFileSync(join(FOLDER, 'icon.svg'), 'base64')}`;

async function draw(size: number, margin = 0): Promise<Buffer> {
  const address = await page.evaluate(
    async ([src, side, free]) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
      canvas.getContext('2d')!.drawImage(image, free, free, side - 2 * free, side - 2 * free);
      return canvas.toDataURL();
    },
    [source, size, Math.round(margin * size)] as const,
  );
  return Buffer.from(address.split(',')[1], 'base64');
}

/** A header of 6 bytes, an entry of 16 for each picture, and the pictures. A size of 256 is written as 0. */
function ico(pictures: Buffer[]): Buffer {
  const head = Buffer.alloc(6 + 16 * pictures.length);
  head.writeUInt16LE(1, 2);
  head.writeUInt16LE(pictures.length, 4);
  let offset = head.length;
  pictures.forEach(({ length }, i) => {
    const entry = head.subarray(6 + 16 * i);
    entry.set([WINDOWS[i] % 256, WINDOWS[i] % 256, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += length;
  });
  return Buffer.concat([head, ...pictures]);
}

/** An ICNS file, and each entry in it, is a name, its whole length and its content. */
function icnsBlock(name: string, content: Buffer): Buffer {
  const block = Buffer.concat([Buffer.from(name), Buffer.alloc(4), content]);
  block.writeUInt32BE(block.length, 4);
  return block;
}

for (const size of LINUX) writeFileSync(join(FOLDER, `${size}x${size}.png`), await draw(size));
writeFileSync(join(FOLDER, 'icon.ico'), ico(await Promise.all(WINDOWS.map((size) => draw(size)))));
const entries = Object.entries(MAC).map(async ([name, size]) => icnsBlock(name, await draw(size, MAC_MARGIN)));
writeFileSync(join(FOLDER, 'icon.icns'), icnsBlock('icns', Buffer.concat(await Promise.all(entries))));
await browser.close();
